"""The page that sets the forecast beside real nights."""
