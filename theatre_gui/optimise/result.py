"""What an optimiser reports as it goes, and when it ends."""

import math
from dataclasses import dataclass
from typing import Literal

from theatre_gui.hospital.schedule import NO_SCHEDULE, Schedule
from theatre_gui.hospital.text.wording import counted, listed

Method = Literal["risk", "published"]
Status = Literal["optimal", "feasible", "clashes", "infeasible"]

TOLERANCE = 1e-5
"""Shortfalls closer than this are equal."""


@dataclass(frozen=True)
class Progress:
    """What an optimiser is doing, and the best that it has so far."""

    text: str
    fraction: float | None = None
    """How much of the work is done, where that can be told."""
    best: Schedule | None = None
    shortfall: float | None = None
    """Of `best`."""


@dataclass(frozen=True)
class Result:
    """The schedule that was found, and how good it is known to be."""

    status: Status
    """'optimal' is proven. 'feasible' is valid but not proven best. With 'infeasible' there is no schedule."""
    schedule: Schedule = NO_SCHEDULE
    shortfall: float | None = None
    """Bed-nights short a week, noon counts included: what the risk method minimises."""
    bound: float | None = None
    """No schedule that meets the rules has a lower `shortfall`."""
    changes: int | None = None
    colours: int | None = None
    sampled_unused_bed_days: float | None = None
    """The published objective's own figure. It reflects the draws, and is no saving."""
    problems: tuple[str, ...] = ()
    cut_short: bool = False
    """Stop or the time limit ended the search."""
    seconds: float = 0.0
    gave_up: bool = False
    """With 'infeasible': Stop or the time limit came first, so a schedule may yet exist."""
    shortfall_before: float | None = None
    """That of the schedule from which changes are counted, if it meets the rules."""
    max_changes: int | None = None
    locked: bool = False

    @property
    def verdict(self) -> str:
        """How good the schedule is, in a sentence or two. A proof or a gap holds only within the limits it names."""
        if self.status == "infeasible":
            return "No schedule was found in time, though one may exist." if self.gave_up else "No schedule was found."
        if self.status == "clashes":
            return f"The best schedule found has {counted(self.schedule.clashes, 'clash', 'clashes')}."
        limits = [] if self.max_changes is None else [f"at most {counted(self.max_changes, 'change')}"]
        limits += ["the locks kept"] * self.locked
        this = f"With {listed(limits)}, this" if limits else "This"
        if self.sampled_unused_bed_days is not None:
            return f"{this} schedule {'is the best for' if self.status == 'optimal' else 'fits'} the sampled patients."
        if self.status == "optimal":
            return f"{this} schedule is proven to be the best{'' if limits else ' possible'}."
        if not self.bound or self.shortfall is None:
            return f"{this} is the best schedule found. How far it is from the best possible is not known."
        return f"{this} schedule is {_gap_in_words(self.shortfall, self.bound, self.shortfall_before)}."


def _gap_in_words(shortfall: float, bound: float, before: float | None) -> str:
    """Rounded so as never to claim more than is proven."""
    percent = 100 * (shortfall / bound - 1)
    gap = f"{max(math.ceil(10 * percent), 1) / 10:g}%" if percent < 1 else f"{math.ceil(percent)}%"
    if percent >= 50:
        gap = f"{math.ceil(100 * (shortfall - bound)) / 100:.2f} bed-nights a week"
    share = math.floor(100 * (before - shortfall) / (before - bound)) if before and before > shortfall else 0
    return f"within {gap} of the best possible" + f", and has at least {share}% of the possible gain" * (share > 0)
