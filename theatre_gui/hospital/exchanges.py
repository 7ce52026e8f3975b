"""The difference between two schedules, split into whole swaps and rotations.

Each place that changes hands is an edge from its old holder to its new one, and "nobody" is a holder too. A swap is
then a cycle of two edges, and a rotation a longer one. This is a cycle decomposition that takes the shortest first.
"""

import heapq
import sys
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby, zip_longest
from typing import NamedTuple

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Booking, Schedule, Session

_NOBODY = ""


class Exchange(NamedTuple):
    """Bookings that end and bookings that begin, which belong together."""

    lost: frozenset[Booking]
    gained: frozenset[Booking]

    @classmethod
    def between(cls, before: Schedule, after: Schedule) -> "Exchange":
        """The whole difference, as one."""
        return cls(before.bookings - after.bookings, after.bookings - before.bookings)

    @classmethod
    def joining(cls, parts: Iterable["Exchange"]) -> "Exchange":
        """Several that have no booking in common, as one."""
        lost, gained = zip(*parts, strict=True)
        return cls(frozenset().union(*lost), frozenset().union(*gained))

    def made_in(self, schedule: Schedule) -> Schedule:
        """The schedule once this is carried out."""
        return Schedule(schedule.bookings - self.lost | self.gained)


class _Edge(NamedTuple):
    """Sessions of one theatre's day, with the old and the new holder of each."""

    sessions: tuple[Session, ...]
    old: tuple[str, ...]
    new: tuple[str, ...]


def exchanges(hospital: Hospital, before: Schedule, after: Schedule) -> list[Exchange]:
    """Split the changes between two schedules into swaps, rotations, gains and losses, in order of the week."""
    singles = list(_edges(Exchange.between(before, after)))
    days = [list(day) for _, day in groupby(singles, lambda edge: edge.sessions[0][:2])]
    parts = list(range(len(hospital.calendar.parts)))
    whole = [
        _Edge(*(sum(field, ()) for field in zip(*day, strict=True)))
        for day in days
        if [edge.sessions[0].part for edge in day] == parts
    ]
    cycles = _cycles(whole)
    done = {session for cycle in cycles for edge in cycle for session in edge.sessions}
    singles = [edge for edge in singles if edge.sessions[0] not in done]
    short = _cycles(singles)
    loose = sorted(set(singles).difference(*short))

    def split_days(cycle: list[_Edge]) -> set[Hashable]:
        index = hospital.holder_index
        held = ((name, edge.sessions[0][:2]) for edge in cycle for name in (*edge.old, *edge.new) if name in index)
        return {(name, day) for name, day in held if hospital.holders[index[name]].whole_days}

    chains = _joined([([edge], set(filter(None, edge.old + edge.new))) for edge in loose])
    cycles += _joined([(cycle, split_days(cycle)) for cycle in short + chains])
    cycles.sort(key=lambda cycle: min((edge.sessions[0].slot, edge) for edge in cycle))
    return list(map(_exchange, cycles))


def _edges(difference: Exchange) -> Iterator[_Edge]:
    old, new = (Schedule(each).holders for each in difference)
    for session in sorted({*old, *new}):
        for left, came in zip_longest(old.get(session, ()), new.get(session, ()), fillvalue=_NOBODY):
            yield _Edge((session,), (left,), (came,))


def _cycles(edges: list[_Edge]) -> list[list[_Edge]]:
    """Those within a day come first, as they only change theatres, and then those within a week, which keep it even."""
    cycles: list[list[_Edge]] = []
    for span in (1, 7, sys.maxsize):
        together = defaultdict(list)
        for edge in sorted(set(edges).difference(*cycles)):
            together[edge.sessions[0].day // span].append(edge)
        cycles += [cycle for each in together.values() for cycle in _shortest_first(each)]
    return cycles


def _shortest_first(edges: list[_Edge]) -> Iterator[list[_Edge]]:
    leaving: dict[tuple[str, ...], list[_Edge]] = defaultdict(list)
    for edge in edges:
        leaving[edge.old].append(edge)
    queue = sorted((2, edge) for edge in edges)
    while queue:
        length, edge = heapq.heappop(queue)
        if edge not in leaving[edge.old] or not (cycle := _cycle_through(edge, leaving)):
            continue
        if len(cycle) > length:
            heapq.heappush(queue, (len(cycle), edge))
            continue
        for each in cycle:
            leaving[each.old].remove(each)
        yield cycle


def _cycle_through(first: _Edge, leaving: dict[tuple[str, ...], list[_Edge]]) -> list[_Edge]:
    """A shortest one, by breadth-first search, in the same theatre if that can be. Empty if there is none."""
    paths, seen = [[first]], {first.new}
    for path in paths:
        for edge in sorted(leaving[path[-1].new], key=lambda e: e.sessions[0].theatre != first.sessions[0].theatre):
            if edge.new == first.old:
                return [*path, edge]
            if edge.new not in seen:
                seen.add(edge.new)
                paths.append([*path, edge])
    return []


def _joined(groups: list[tuple[list[_Edge], set[Hashable]]]) -> list[list[_Edge]]:
    """Run together the groups that share a key."""
    joined: list[tuple[list[_Edge], set[Hashable]]] = []
    for edges, keys in groups:
        linked = [each for each in joined if each[1] & keys]
        joined = [each for each in joined if not each[1] & keys]
        joined.append(([edge for its, _ in linked for edge in its] + edges, keys.union(*(its for _, its in linked))))
    return [edges for edges, _ in joined]


def _exchange(cycle: list[_Edge]) -> Exchange:
    handovers = [each for edge in cycle for each in zip(*edge, strict=True)]
    return Exchange(
        frozenset(Booking(old, session) for session, old, _ in handovers if old),
        frozenset(Booking(new, session) for session, _, new in handovers if new),
    )
