"""What is wrong or missing in a hospital's tables."""
