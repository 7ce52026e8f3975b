"""A hospital's rules as arrays, for the optimisers and the checks on a schedule."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.model import ALWAYS, AT_MOST, NEVER, Hospital, Rule
from theatre_gui.hospital.problems import FIRST_ROW
from theatre_gui.hospital.schedule import Booking, Locks, Schedule, Session

Cell = tuple[int, int, int]
"""A session by position: theatre, operating day, part."""


@dataclass(frozen=True, eq=False)
class Scope:
    """The specialties and sessions that one row of Rules speaks of."""

    row: int
    rule: Rule
    specialties: list[int]
    sessions: BoolArray  # [theatre, day, part]

    @property
    def most(self) -> int:
        return self.rule.number or 0

    @property
    def name(self) -> str:
        return f"Rules, row {self.row + FIRST_ROW}"


@dataclass(frozen=True, eq=False)
class Rulebook:
    """Days here are positions in `calendar.days`. Names and times that are wrong are passed over."""

    hospital: Hospital
    open: BoolArray  # [theatre, day, part]
    allowed: BoolArray  # [specialty, theatre, day, part]
    always: BoolArray  # [specialty, theatre, day, part]
    need: IntArray  # [specialty]
    scopes: tuple[Scope, ...]

    @property
    def parts(self) -> int:
        return len(self.hospital.calendar.parts)

    @cached_property
    def unit(self) -> IntArray:
        """The sessions that each specialty takes at a time: a day's, or one."""
        return np.array([self.parts if each.whole_days else 1 for each in self.hospital.specialties], dtype=int)

    @cached_property
    def caps(self) -> tuple[Scope, ...]:
        """The rules of At most at once."""
        return tuple(scope for scope in self.scopes if scope.rule.kind == AT_MOST)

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
        return Session(self.hospital.theatres[theatre].name, self.hospital.calendar.days[day], int(part))

    def held(self, schedule: Schedule) -> BoolArray:
        """[specialty, theatre, day, part], for the bookings that the hospital has room for."""
        held = np.zeros_like(self.allowed)
        for name, session in schedule.bookings:
            specialty, cell = self.hospital.specialty_index.get(name), self.cell(session)
            if specialty is not None and cell is not None:
                held[specialty][cell] = True
        return held

    def schedule(self, held: BoolArray) -> Schedule:
        return Schedule.of(
            Booking(self.hospital.specialties[specialty].name, self.session(*cell))
            for specialty, *cell in np.argwhere(held).tolist()
        )

    def locked(self, schedule: Schedule, locks: Locks) -> "Rulebook":
        """These rules with what is locked made compulsory."""
        if not locks:
            return self
        fixed = np.zeros_like(self.allowed)
        fixed[_indices(locks.specialties, self.hospital.specialty_index)] = True
        fixed[:, _indices(locks.theatres, self.hospital.theatre_index)] = True
        for cell in filter(None, map(self.cell, locks.sessions)):
            fixed[:, cell[0], cell[1], cell[2]] = True
        held = self.held(schedule)
        return replace(self, allowed=self.allowed & (held | ~fixed), always=self.always | (held & fixed))

    def why_forbidden(self, specialty: int, cell: Cell) -> str | None:
        """What keeps a specialty out of a session, whatever else is booked."""
        if self.allowed[specialty][cell]:
            return None
        row, theatre = self.hospital.specialties[specialty], self.hospital.theatres[cell[0]].name
        if row.theatres and theatre not in row.theatres:
            return f"{theatre} is not one of {row.name}'s theatres"
        if not self.open[cell]:
            return f"{theatre} is closed then"
        scope = self.scope_of(NEVER, specialty, cell)
        return f"{row.name} is never there then ({scope.name})" if scope else "a lock keeps it out"

    def scope_of(self, kind: str, specialty: int, cell: Cell) -> Scope | None:
        """The first rule of a kind that covers this specialty and session."""
        for scope in self.scopes:
            if scope.rule.kind == kind and specialty in scope.specialties and scope.sessions[cell]:
                return scope
        return None


@lru_cache(maxsize=4)
def rulebook(hospital: Hospital) -> Rulebook:
    calendar = hospital.calendar
    shape = (len(hospital.theatres), len(calendar.days), len(calendar.parts))

    def times(texts: Iterable[str]) -> BoolArray:
        covered = np.zeros(shape[1:], dtype=bool)
        for text in texts:
            with suppress(ValueError):
                for day, part in calendar.slots_at(text):
                    covered[calendar.days.index(day), part] = True
        return covered

    def theatres(names: tuple[str, ...]) -> BoolArray:
        chosen = np.full((shape[0], 1, 1), not names)
        chosen[_indices(names, hospital.theatre_index)] = True
        return chosen

    is_open = ~np.array([times(theatre.closed) for theatre in hospital.theatres], dtype=bool).reshape(shape)
    usable = [theatres(specialty.theatres) for specialty in hospital.specialties]
    allowed = np.array([is_open & each for each in usable], dtype=bool).reshape((len(usable), *shape))
    always = np.zeros_like(allowed)
    scopes = []
    for row, rule in enumerate(hospital.rules):
        sessions = theatres(rule.theatres) & (times(rule.when) if rule.when else np.ones(shape[1:], dtype=bool))
        scope = Scope(row, rule, _indices(rule.specialties, hospital.specialty_index), sessions)
        scopes.append(scope)
        for specialty in scope.specialties:
            if rule.kind == NEVER:
                allowed[specialty] &= ~sessions
            elif rule.kind == ALWAYS:
                # A closed session does not exist, and a blank Theatre is all that the specialty may use.
                always[specialty] |= sessions & is_open & (usable[specialty] | bool(rule.theatres))
    need = np.array([min(max(each.sessions or 0, 0), 2**31) for each in hospital.specialties], dtype=int)
    return Rulebook(hospital, is_open, allowed, always, need, tuple(scopes))


def _indices(names: Iterable[str], index: Mapping[str, int]) -> list[int]:
    return sorted({index[name] for name in names if name in index})
