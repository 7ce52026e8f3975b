"""A holder's plans (section 4.1): every way to give it all its sessions. They are counted first."""

from collections import Counter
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
_Tally = tuple[int, int]
"""One of a holder's quotas, and one of its periods."""


class _State(NamedTuple):
    """All that the choices so far mean for those to come."""

    sessions: int = 0
    part_day: bool = False
    counts: frozenset[tuple[_Tally, int]] = frozenset()
    """Sessions held in the quotas' periods that have not yet ended."""


class Plans:
    """The plans of one holder, as paths through its choices for each theatre on each day."""

    def __init__(self, book: Rulebook, holder: int, max_states: int = _MAX_STATES) -> None:
        self._book, self._holder = book, holder
        self._need, self._unit = int(book.need[holder]), int(book.unit[holder])
        self._quotas = book.quotas_of[holder]
        # The least of a shared quota may be met by another holder, so that is left to the model.
        self._limits = [(0, q.most) if len(q.holders) > 1 else q.limits(book.need) for q in self._quotas]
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
            self.states += len(layer) * (1 + len(self._quotas) // 8)  # a state costs more with many quotas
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
        possible = self._book.allowed[self._holder] | self._book.always[self._holder]
        last_days = [
            {p: day for day in range(q.period.shape[1]) for p in np.unique(q.period[:, day])} for q in self._quotas
        ]
        for day in range(possible.shape[1]):
            for theatre in np.flatnonzero(possible[:, day].any(axis=1)).tolist():
                choices = list(self._choices(theatre, day))
                yield [
                    (state, cells, after)
                    for state in states
                    for cells, load in choices
                    if (after := self._taking(state, len(cells), load))
                ]
            ended = {(at, p) for at, its in enumerate(last_days) for p, last in its.items() if last == day and p >= 0}
            yield [(state, (), after) for state in states if (after := self._ending(state, ended))]

    def _choices(self, theatre: int, day: int) -> Iterator[tuple[tuple[int, ...], Counter[_Tally]]]:
        """The sets of sessions that it may hold in one theatre on one day, and their load on the quotas."""
        book, parts = self._book, self._book.parts
        allowed = np.flatnonzero(book.allowed[self._holder, theatre, day]).tolist()
        always = set(np.flatnonzero(book.always[self._holder, theatre, day]).tolist())
        first = (theatre * book.open.shape[1] + day) * parts
        for size in sorted({0, self._need % parts, parts}) if self._unit > 1 else range(parts + 1):
            for held in filter(always.issubset, combinations(allowed, size)):
                load = [(at, q.period.item(theatre, day, part)) for at, q in enumerate(self._quotas) for part in held]
                yield tuple(first + part for part in held), Counter(each for each in load if each[1] >= 0)

    def _taking(self, state: _State, size: int, load: Counter[_Tally]) -> _State | None:
        part_day = size % self._unit > 0
        if state.sessions + size > self._need or (part_day and state.part_day):
            return None
        counts = dict(state.counts)
        for tally, more in load.items():
            counts[tally] = counts.get(tally, 0) + more
            if counts[tally] > self._limits[tally[0]][1]:
                return None
        return _State(state.sessions + size, state.part_day or part_day, frozenset(counts.items()))

    def _ending(self, state: _State, ended: set[_Tally]) -> _State | None:
        counts = dict(state.counts)
        if any(counts.pop(tally, 0) < self._limits[tally[0]][0] for tally in ended):
            return None
        return state._replace(counts=frozenset(counts.items()))


def count_plans(book: Rulebook) -> list[Plans]:
    """For every holder, within one allowance of work, so that the answer always comes quickly."""
    counted: list[Plans] = []
    left = _MAX_STATES
    for holder in range(len(book.need)):
        counted.append(Plans(book, holder, left))
        left -= counted[-1].states
    return counted


def enumerate_plans(book: Rulebook) -> list[IntArray]:
    """Every holder's plans. Raises InputError, before listing any, if there are more than MAX_PLANS."""
    counted = count_plans(book)
    known = {row.name: each.count for row, each in zip(book.hospital.holders, counted, strict=True) if each.count}
    if (vertices := sum(known.values())) > MAX_PLANS or any(each.count is None for each in counted):
        size = f"{vertices:,} plans" if all(each.count is not None for each in counted) else "too many plans to count"
        largest = listed(f"{name} has {known[name]:,}" for name in sorted(known, key=lambda name: -known[name])[:2])
        raise InputError(
            f"The published method lists every plan, and its limit is {MAX_PLANS:,}. This hospital has {size}"
            f"{f' ({largest})' if largest else ''}. Use the risk method, or allow each specialty fewer theatres."
        )
    return [each.enumerate() for each in counted]
