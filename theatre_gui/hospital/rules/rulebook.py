"""A hospital's rules as arrays, for the optimisers and the checks on a schedule."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.constraints import Bar, Constraint, Duty, Period, Quota
from theatre_gui.hospital.rules.kinds import KINDS, Grid
from theatre_gui.hospital.schedule import Booking, Locks, Schedule, Session

Cell = tuple[int, int, int]
"""A session by position: theatre, operating day, part."""


@dataclass(frozen=True, eq=False)
class Rulebook:
    """The rules as arrays. Holders are positions in `hospital.holders`, and days are positions in `calendar.days`."""

    hospital: Hospital
    open: BoolArray  # [theatre, day, part]
    allowed: BoolArray  # [holder, theatre, day, part]
    always: BoolArray  # [holder, theatre, day, part]
    need: IntArray  # [holder]
    unit: IntArray  # [holder]
    """The sessions that each takes at a time: a day's, or one. Only a remainder makes a part day."""
    constraints: tuple[Constraint, ...]

    def __reduce__(self) -> tuple[object, ...]:
        """For another process, which makes the constraints again: their messages are functions.

        Locks go with it. Constraints that differ from the hospital's own would not.
        """
        return _with_locks, (self.hospital, self.allowed, self.always)

    @property
    def parts(self) -> int:
        """The sessions in a day."""
        return len(self.hospital.calendar.parts)

    @cached_property
    def quotas(self) -> tuple[Quota, ...]:
        """The rules that `allowed` and `always` cannot state, as they depend on what else is held."""
        return tuple(each for each in self.constraints if isinstance(each, Quota))

    @cached_property
    def caps(self) -> tuple[Quota, ...]:
        """The quotas on theatres held at one time."""
        return tuple(quota for quota in self.quotas if quota.per is Period.SLOT)

    @cached_property
    def quotas_of(self) -> list[list[Quota]]:
        """By holder."""
        found: list[list[Quota]] = [[] for _ in self.need]
        for quota in self.quotas:
            for holder in quota.holders:
                found[holder].append(quota)
        return found

    @cached_property
    def _day_index(self) -> Mapping[int, int]:
        return {day: index for index, day in enumerate(self.hospital.calendar.days)}

    def cell(self, session: Session) -> Cell | None:
        """None if the hospital has no such session."""
        theatre, day = self.hospital.theatre_index.get(session.theatre), self._day_index.get(session.day)
        if theatre is None or day is None or session.part >= self.parts:
            return None
        return theatre, day, session.part

    def session(self, theatre: int, day: int, part: int) -> Session:
        """The session at a position in the arrays."""
        return Session(self.hospital.theatres[theatre].name, self.hospital.calendar.days[day], int(part))

    def sessions(self, chosen: BoolArray) -> list[Session]:
        """The sessions marked in a [theatre, day, part] array."""
        return [self.session(*cell) for cell in np.argwhere(chosen).tolist()]

    def held(self, schedule: Schedule) -> BoolArray:
        """[holder, theatre, day, part], for the bookings that the hospital has room for."""
        held = np.zeros_like(self.allowed)
        for name, session in schedule.bookings:
            holder, cell = self.hospital.holder_index.get(name), self.cell(session)
            if holder is not None and cell is not None:
                held[holder][cell] = True
        return held

    def schedule(self, held: BoolArray) -> Schedule:
        """The schedule marked in a [holder, theatre, day, part] array."""
        return Schedule.of(
            Booking(self.hospital.holders[holder].name, self.session(*cell))
            for holder, *cell in np.argwhere(held).tolist()
        )

    def locked(self, schedule: Schedule, locks: Locks) -> "Rulebook":
        """These rules with what is locked made compulsory. A locked specialty's surgeons are locked too."""
        if not locks:
            return self
        fixed, hospital = np.zeros_like(self.allowed), self.hospital
        fixed[[hospital.holder_index[name] for name in locks.holders(hospital) & hospital.holder_index.keys()]] = True
        fixed[:, [each.name in locks.theatres for each in hospital.theatres]] = True
        for cell in filter(None, map(self.cell, locks.sessions)):
            fixed[:, cell[0], cell[1], cell[2]] = True
        held = self.held(schedule)
        return replace(self, allowed=self.allowed & (held | ~fixed), always=self.always | (held & fixed))

    def with_constraints(self, constraints: Iterable[Constraint]) -> "Rulebook":
        """With only these, and no locks."""
        kept = tuple(constraints)
        allowed, always = np.ones_like(self.allowed), np.zeros_like(self.allowed)
        for each in kept:
            if isinstance(each, Bar):
                allowed[np.ix_(each.holders, each.theatres)] &= ~each.times
            elif isinstance(each, Duty):
                always[each.holder] |= each.sessions
        return replace(self, allowed=allowed, always=always, constraints=kept)

    def meets_quotas(self, held: BoolArray, holders: Iterable[int]) -> bool:
        """Those of these holders, in a schedule that gives everyone their sessions."""
        for quota in {each for holder in holders for each in self.quotas_of[holder]}:
            counts, (least, most) = quota.count(held[quota.holders].sum(axis=0)), quota.limits(self.need)
            if ((counts < least) | (counts > most)).any():
                return False
        return True

    def why_forbidden(self, holder: int, cell: Cell) -> str | None:
        """What keeps a holder out of a session, whatever else is booked."""
        if self.allowed[holder][cell]:
            return None
        bar, names = self.bar_on(holder, cell), (self.hospital.holders[holder].name, self.session(*cell).theatre)
        return bar.reason(*names) if bar else "a lock keeps it out"

    def bar_on(self, holder: int, cell: Cell) -> Bar | None:
        """The first constraint that keeps a holder out of a session, if any does."""
        bars = (each for each in self.constraints if isinstance(each, Bar) and each.times[cell[1:]])
        return next((each for each in bars if holder in each.holders and cell[0] in each.theatres), None)

    def duty_on(self, holder: int, cell: Cell) -> Duty | None:
        """The first constraint that gives a holder a session, if any does."""
        duties = (each for each in self.constraints if isinstance(each, Duty))
        return next((each for each in duties if each.holder == holder and each.sessions[cell]), None)


@lru_cache(maxsize=4)
def rulebook(hospital: Hospital) -> Rulebook:
    """Every constraint of a hospital, with no locks."""
    grid = Grid(hospital)
    need = np.array([min(max(each.sessions or 0, 0), 2**31) for each in hospital.holders], dtype=int)
    unit = np.array([grid.shape[2] if each.whole_days else 1 for each in hospital.holders], dtype=int)
    nothing = np.zeros((len(need), *grid.shape), dtype=bool)
    empty = Rulebook(hospital, grid.open, nothing, nothing, need, unit, ())
    return empty.with_constraints(constraint for kind in KINDS for constraint in kind(grid))


def _with_locks(hospital: Hospital, allowed: BoolArray, always: BoolArray) -> Rulebook:
    return replace(rulebook(hospital), allowed=allowed, always=always)
