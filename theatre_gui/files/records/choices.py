"""What the user may say about how records are to be read. Whatever is left out is told from the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Literal

from theatre_gui.files.records.fields import Field

DateOrder = Literal["day-first", "month-first"]
Matches = Mapping[tuple[Field, str], str | None]
"""The hospital's name for a name in the records. One that the hospital lacks is added; None skips the rows."""

# Messages quote these captions of the window's, and the command line puts its flags in their place.
STAY_UNIT, STAY_FROM, HIDDEN_ROWS = "Stay is in", "Stay counts from", "Use hidden rows too"


class StayUnit(StrEnum):
    """What Length of stay counts, or times that are given as numbers rather than dates."""

    NIGHTS = "nights"
    HOURS = "hours"
    MINUTES = "minutes"
    SECONDS = "seconds"
    WEEKS = "weeks"

    @property
    def days(self) -> float:
        """The length of one unit, in days."""
        return {"nights": 1, "hours": 1 / 24, "minutes": 1 / 1440, "seconds": 1 / 86400, "weeks": 7}[self]


class StayFrom(StrEnum):
    """Where Length of stay begins."""

    SURGERY = "surgery"
    ADMISSION = "admission"


@dataclass(frozen=True)
class Choices:
    """The user's answers, beside which column is which."""

    specialty: str = ""
    """For the rows that name none."""
    as_of: date | None = None
    date_order: DateOrder | None = None
    matches: Matches = field(default_factory=dict)
    stay_unit: StayUnit | None = None
    stay_from: StayFrom | None = None
    hidden_rows: bool = False
    usual_order: DateOrder | None = None
    """The last file's, for when nothing in this one settles it."""
