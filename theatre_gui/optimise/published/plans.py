"""A specialty's plans (section 4.1): every way to give it all its sessions. They are counted first."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.text.wording import listed

MAX_PLANS = 20_000
_MAX_STATES = 150_000


class _State(NamedTuple):
    """All that the choices so far mean for those to come."""

    sessions: int = 0
    weeks: tuple[int, ...] = ()
    """The least and the most sessions in a finished week."""
    this_week: int = 0
    part_day: bool = False
    at_once: tuple[int, ...] = ()
    """Theatres held today, for each rule of At most at once and each part."""


class Plans:
    """The plans of one specialty, as paths through its choices for each theatre on each day."""

    def __init__(self, book: Rulebook, specialty: int, max_states: int = _MAX_STATES) -> None:
        self._book, self._specialty = book, specialty
        self._need, self._unit = int(book.need[specialty]), int(book.unit[specialty])
        self._caps = [cap for cap in book.caps if specialty in cap.specialties]
        self._layers: list[list[tuple[_State, tuple[int, ...], _State]]] = []
        self.states = 0
        self.count = self._count(max_states)
        """None if counting would take too long."""

    def enumerate(self) -> IntArray:
        """[plan, session]: positions in the flattened [theatre, day, part] grid."""
        tails: dict[_State, list[tuple[int, ...]]] = {state: [()] for state in self._ends}
        for layer in reversed(self._layers):
            heads: dict[_State, list[tuple[int, ...]]] = {}
            for state, cells, after in layer:
                if after in tails:
                    heads.setdefault(state, []).extend(cells + tail for tail in tails[after])
            tails = heads
        plans = tails.get(_State(), [])
        return np.array(plans, dtype=int).reshape(len(plans), self._need)

    def _count(self, max_states: int) -> int | None:
        ways = {_State(): 1}
        for layer in self._steps(ways):
            self._layers.append(layer)
            self.states += len(layer)
            if self.states > max_states:
                return None
            before = dict(ways)
            ways.clear()
            for state, _, after in layer:
                ways[after] = ways.get(after, 0) + before[state]
        self._ends = [state for state in ways if state.sessions == self._need]
        return sum(ways[state] for state in self._ends)

    def _steps(self, states: dict[_State, int]) -> Iterator[list[tuple[_State, tuple[int, ...], _State]]]:
        """Each layer of choices, from the states that the caller has reached by then."""
        book, specialty = self._book, self._specialty
        possible, per_week = book.allowed[specialty] | book.always[specialty], len(book.hospital.calendar.weekdays)
        for day in range(possible.shape[1]):
            for theatre in np.flatnonzero(possible[:, day].any(axis=1)).tolist():
                choices = list(self._choices(theatre, day))
                yield [
                    (state, cells, after)
                    for state in states
                    for cells, load in choices
                    if (after := self._taking(state, len(cells), load))
                ]
            yield [(state, (), after) for state in states if (after := self._ending(state, (day + 1) % per_week == 0))]

    def _choices(self, theatre: int, day: int) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
        """The sets of sessions that it may hold in one theatre on one day, and their load on the caps."""
        book, parts = self._book, self._book.parts
        allowed = np.flatnonzero(book.allowed[self._specialty, theatre, day]).tolist()
        always = set(np.flatnonzero(book.always[self._specialty, theatre, day]).tolist())
        first = (theatre * book.open.shape[1] + day) * parts
        for size in sorted({0, self._need % parts, parts}) if self._unit > 1 else range(parts + 1):
            for held in filter(always.issubset, combinations(allowed, size)):
                load = [int(p in held and cap.sessions[theatre, day, p]) for cap in self._caps for p in range(parts)]
                yield tuple(first + part for part in held), tuple(load)

    def _taking(self, state: _State, size: int, load: tuple[int, ...]) -> _State | None:
        part_day = size % self._unit > 0
        week_limit = self._need / self._book.hospital.calendar.weeks + self._unit
        if state.sessions + size > self._need or state.this_week + size > week_limit or (part_day and state.part_day):
            return None
        at_once = tuple(map(sum, zip(state.at_once, load, strict=True))) if state.at_once else load
        if any(held > self._caps[index // self._book.parts].most for index, held in enumerate(at_once)):
            return None
        return _State(state.sessions + size, state.weeks, state.this_week + size, state.part_day or part_day, at_once)

    def _ending(self, state: _State, week_too: bool) -> _State | None:
        if not week_too:
            return state._replace(at_once=())
        least, most = min((*state.weeks, state.this_week)), max((*state.weeks, state.this_week))
        return _State(state.sessions, (least, most), 0, state.part_day) if most - least <= self._unit else None


def count_plans(book: Rulebook) -> list[Plans]:
    """For every specialty, within one allowance of work, so that the answer always comes quickly."""
    counted: list[Plans] = []
    left = _MAX_STATES
    for specialty in range(len(book.need)):
        counted.append(Plans(book, specialty, left))
        left -= counted[-1].states
    return counted


def enumerate_plans(book: Rulebook) -> list[IntArray]:
    """Every specialty's plans. Raises InputError, before listing any, if there are more than MAX_PLANS."""
    counted = count_plans(book)
    known = {row.name: each.count for row, each in zip(book.hospital.specialties, counted, strict=True) if each.count}
    if (vertices := sum(known.values())) > MAX_PLANS or any(each.count is None for each in counted):
        size = f"{vertices:,} plans" if all(each.count is not None for each in counted) else "too many plans to count"
        largest = listed(f"{name} has {known[name]:,}" for name in sorted(known, key=lambda name: -known[name])[:2])
        raise InputError(
            f"The published method lists every plan, and its limit is {MAX_PLANS:,}. This hospital has {size}"
            f"{f' ({largest})' if largest else ''}. Use the risk method, or allow each specialty fewer theatres."
        )
    return [each.enumerate() for each in counted]
