"""The user's corrections to the reading of patient records."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RecordCorrections:
    """The user's answers about patient records: only headers and names, and nothing of any patient."""

    columns: tuple[tuple[str, str], ...] = ()
    """(field, the header of its column)."""
    not_used: tuple[tuple[str, str], ...] = ()
    """(field, a header that was wrongly taken for it)."""
    names: tuple[tuple[str, str, str], ...] = ()
    """(field, a name in the records, the hospital's name for it or '' to leave its rows out)."""
    declined: tuple[str, ...] = ()
    """The parts that are not to be fitted."""
    headers: tuple[str, ...] = ()
    """Those of the columns that were used. What follows holds only for a file that has them all."""
    specialty: str = ""
    date_order: str = ""
    stay_unit: str = ""
    stay_from: str = ""
    hidden_rows: bool = False
