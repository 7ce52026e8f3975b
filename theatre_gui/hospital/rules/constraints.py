"""The three forms in which every kind of rule is stated, and which the checks, CBC and the search all take."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.calendar import Calendar
from theatre_gui.hospital.schedule import Session


class Source(NamedTuple):
    """What the user wrote that gives rise to a constraint."""

    table: str
    row: int
    cause: str
    """As it reads after 'given'."""
    remedy: str
    """How to give it up, as it reads after 'To resolve it,'."""


@dataclass(frozen=True, eq=False)
class Bar:
    """These holders hold no session in these theatres at these times."""

    source: Source | None
    holders: list[int]
    theatres: list[int]
    times: BoolArray  # [day, part]
    reason: Callable[[str, str], str]
    """Given the names of a holder and a theatre."""


@dataclass(frozen=True, eq=False)
class Duty:
    """One holder holds all of these sessions."""

    source: Source
    holder: int
    sessions: BoolArray  # [theatre, day, part]


class Period(Enum):
    """What a quota counts in: each session by itself, each part of a day over all theatres, or each week."""

    SESSION = auto()
    SLOT = auto()
    WEEK = auto()


@dataclass(frozen=True, eq=False)
class Quota:
    """In each period, these holders together hold from `least` to `most` of these sessions."""

    source: Source
    holders: list[int]
    calendar: Calendar
    sessions: BoolArray  # [theatre, day, part]
    per: Period
    breach: Callable[[list[Session], list[int]], str]
    """The message, given the sessions at fault and the count in every period."""
    least: int = 0
    most: float = math.inf
    spread: int | None = None
    """If given, the most by which the counts of two periods may differ."""

    @cached_property
    def period(self) -> IntArray:
        """[theatre, day, part]: the period that a session counts in, from 0, or −1 where it does not count."""
        _, days, parts = shape = self.sessions.shape
        number: IntArray
        if self.per is Period.SESSION:
            number = np.cumsum(self.sessions).reshape(shape) - 1
        elif self.per is Period.SLOT:
            number = np.arange(days * parts).reshape(days, parts)
        else:
            number = np.array(self.calendar.days, dtype=int)[:, None] // 7
        number = number.astype(np.int32)  # there may be thousands of quotas
        return np.broadcast_to(number, shape) if self.sessions.all() else np.where(self.sessions, number, -1)

    @cached_property
    def periods(self) -> int:
        """How many periods it counts in."""
        if self.per is Period.SESSION:
            return int(self.sessions.sum())
        return len(self.calendar.slots) if self.per is Period.SLOT else self.calendar.weeks

    def count(self, sessions: np.ndarray) -> IntArray:
        """[period]: the sum of a [theatre, day, part] array."""
        return np.bincount(self.period[self.sessions], sessions[self.sessions], self.periods).astype(int)

    def limits(self, need: IntArray) -> tuple[int, int]:
        """The least and the most in a period, `spread` included, where each holder has `need` sessions in all."""
        total = int(need[self.holders].sum())
        if self.spread is None:
            return self.least, int(min(self.most, total))
        least = total // self.spread // self.periods * self.spread
        return least, least + self.spread * (total > least * self.periods)


Constraint = Bar | Duty | Quota
