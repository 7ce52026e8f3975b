"""What the risk method is asked: the rules, and how far it may stray from the schedule in use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from theatre_gui.beds.forecast.census import Census, censuses
from theatre_gui.beds.forecast.exact import demand
from theatre_gui.hospital.arrays import BoolArray, FloatArray
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import NO_SCHEDULE, Schedule

Held = BoolArray
"""A schedule as [holder, theatre, day, part]."""


@dataclass(frozen=True, eq=False)
class Task:
    """What the risk method is asked: the rules, the schedule that changes count from, and any limit on them."""

    book: Rulebook
    baseline: Schedule = NO_SCHEDULE
    max_changes: int | None = None

    @cached_property
    def baseline_held(self) -> Held:
        return self.book.held(self.baseline)

    @property
    def censuses(self) -> tuple[Census, ...]:
        return censuses(self.book.hospital)

    @property
    def weeks(self) -> int:
        return self.book.hospital.calendar.weeks

    @cached_property
    def by_part(self) -> BoolArray:
        """[holder]: whether a noon count makes its part of the day matter."""
        matters = np.zeros(len(self.book.need), dtype=bool)
        for census in self.censuses:
            matters[census.feeders] |= census.noon
        return matters

    def daily(self, held: Held) -> FloatArray:
        """[holder, kind, operating day], with kinds as in `BlockModel.daily`."""
        sessions = held.sum(axis=1)
        everything = sessions.sum(axis=2)
        first = np.where(self.by_part[:, None], sessions[:, :, 0], everything)
        return np.stack([first, everything - first], axis=1).astype(float)

    def on_calendar(self, daily: FloatArray) -> FloatArray:
        """Spread the last axis from operating days to all days, as a census wants it."""
        calendar = self.book.hospital.calendar
        counts = np.zeros((*daily.shape[:-1], calendar.nights))
        counts[..., calendar.days] = daily
        return counts

    def counts(self, held: Held) -> FloatArray:
        """As `session_counts` gives them."""
        return self.on_calendar(self.daily(held))

    def shortfalls(self, held: Held) -> FloatArray:
        """[census], exact, in bed-nights a week."""
        counts = self.counts(held)
        return np.array([each.share * demand(each, counts).shortfall.sum() / self.weeks for each in self.censuses])

    def shortfall(self, held: Held) -> float:
        return float(self.shortfalls(held).sum())

    def changes(self, held: Held) -> int:
        return len(self.baseline.bookings) - int((held & self.baseline_held).sum())

    def within_changes(self, held: Held) -> bool:
        return self.max_changes is None or self.changes(held) <= self.max_changes


def clashes_in(held: Held) -> int:
    """The bookings beyond the first, over all sessions."""
    return int(np.maximum(held.sum(axis=0) - 1, 0).sum())
