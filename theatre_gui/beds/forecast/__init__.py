"""The exact forecast of demand for beds, and what follows from it."""
