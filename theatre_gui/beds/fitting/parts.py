"""What dated records tell besides stays and routing. The user may decline each part."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import listed

LEFT = " is left as it was, "
NOT_COVERED = "most patients there are not in the records"


class Part(StrEnum):
    """A pattern that fitting can write, named as in the workbook."""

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


def left_for(part: Part, names: Sequence[str], reason: str) -> list[Finding]:
    """A finding that a part was not written for these wards or specialties, if there are any."""
    return [Finding(part, f"{part} is left as it was for {listed(names)}, since {reason}.", False)] if names else []


def in_words(findings: Iterable[Finding]) -> list[str]:
    """The sentences, with the parts that were left whole for the same reason put in one."""
    said: dict[str, list[Part]] = {}
    for part, text, _ in findings:
        reason = text.removeprefix(f"{part}{LEFT}")
        said.setdefault(reason, []).extend([part] if reason != text else [])
    return [
        f"{listed(parts)}{LEFT if len(parts) == 1 else ' are left as they were, '}{text}" if parts else text
        for text, parts in said.items()
    ]
