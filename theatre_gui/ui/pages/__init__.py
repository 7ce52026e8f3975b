"""The pages of results: Schedule, Beds and Compare."""
