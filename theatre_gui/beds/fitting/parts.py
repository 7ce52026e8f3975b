"""What dated records tell besides stays and routing. The user may decline each part."""

from enum import StrEnum
from typing import NamedTuple

from theatre_gui.hospital.model import Hospital


class Part(StrEnum):
    """Named as in the workbook."""

    ARRIVALS = "Arrivals"
    WEEKEND = "Weekend discharge"
    ADMISSIONS = "Admissions"
    SEASONS = "Seasons"
    OCCUPANCY = "Occupancy"


class Finding(NamedTuple):
    """A sentence or two for a manager: what was found and what it replaced, or what was left and why."""

    part: Part
    text: str
    written: bool


Learnt = tuple[Hospital, list[Finding]]
"""The hospital with one part fitted, and what there is to say about it."""
