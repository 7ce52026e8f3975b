"""The user's corrections to the reading of patient records."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RecordCorrections:
    columns: tuple[tuple[str, str], ...] = ()
    """(field, the header of its column)."""
