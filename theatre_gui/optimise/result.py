"""What an optimiser reports as it goes, and when it ends."""

from dataclasses import dataclass
from typing import Literal

from theatre_gui.hospital.schedule import NO_SCHEDULE, Schedule

Method = Literal["risk", "published"]
Status = Literal["optimal", "feasible", "clashes", "infeasible"]

TOLERANCE = 1e-5
"""Shortfalls closer than this are equal."""


@dataclass(frozen=True)
class Progress:
    text: str
    fraction: float | None = None
    """How much of the work is done, where that can be told."""
    best: Schedule | None = None
    shortfall: float | None = None
    """Of `best`."""


@dataclass(frozen=True)
class Result:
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

    @property
    def verdict(self) -> str:
        """How good the schedule is, in a sentence."""
        if self.status == "infeasible":
            return "No schedule was found."
        if self.status == "clashes":
            return f"The best schedule found has {self.schedule.clashes} clash{'es' * (self.schedule.clashes > 1)}."
        if self.sampled_unused_bed_days is not None:
            return f"This schedule {'is the best for' if self.status == 'optimal' else 'fits'} the sampled patients."
        if self.status == "optimal":
            return "This schedule is proven to be the best possible."
        gap = (self.shortfall or 0) - (self.bound or 0)
        return f"This is the best schedule found. None can be more than {gap:.2f} bed-nights a week better."
