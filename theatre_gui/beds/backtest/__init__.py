"""The forecast set beside the nights that the wards really had."""
