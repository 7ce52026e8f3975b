"""What a schedule does to beds: the exact forecast, the simulations, and stays fitted to records."""
