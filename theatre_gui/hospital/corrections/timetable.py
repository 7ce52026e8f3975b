"""The user's corrections to the reading of a timetable."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TimetableCorrections:
    cells: tuple[tuple[str, str], ...] = ()
    """(a cell's text, what it means)."""
