"""The largest hospital and the longest run that the program accepts, all well above real use."""

MAX_THEATRES = 500
MAX_WARDS = 300
MAX_SPECIALTIES = 600
MAX_SURGEONS = 2_000
MAX_SEASONS = 12
MAX_ADMISSIONS = 500
MAX_MULTIPLIER = 10
MAX_TABLE_ROWS = 20_000
MAX_COUNTS = 500_000
MAX_CHOICES = 100_000_000
"""The sessions of the cycle, times the specialties, surgeons and rules."""
MAX_WEEKS = 12
MAX_PARTS = 6
MAX_BEDS = 5_000
MAX_SESSIONS = 10_000
MAX_PATIENTS = 100
MAX_NIGHTS = 365
MAX_RUNS = 100_000
MAX_SCENARIOS = 100
MAX_COLOURS = 10
MAX_SEED = 2**31 - 1
MAX_SECONDS = 86_400
