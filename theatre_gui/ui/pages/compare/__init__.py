"""The Compare page: variants side by side."""
