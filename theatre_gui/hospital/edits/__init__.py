"""Changes to a hospital that keep its tables and schedule in step."""
