"""Theatre Planner."""

__version__ = "1.0.0"
