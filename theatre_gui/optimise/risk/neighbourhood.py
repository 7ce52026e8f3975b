"""A schedule as the search holds it, and the random moves that keep it within the rules."""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.optimise.risk.rule_counts import RuleCounts
from theatre_gui.optimise.risk.task import Held, Task
from theatre_gui.optimise.scoring import WHOLE_DAY, Shifts

_EMPTY = -1
_CHAINS, _MIXED_DAYS, _OTHER_WEEK, _SAME_DAY = 0.2, 0.2, 0.2, 0.15
"""The shares of proposals that pass round three places, that move a day shared by several specialties, and
that may change week; and of those that only change theatre, the share kept."""


class Moves(NamedTuple):
    """Each passes the holders of two or three places round. Arrays are [move, leg, part]."""

    source: IntArray
    target: IntArray
    holder: IntArray
    real: BoolArray
    """False for padding: a third leg of a swap, further parts of a single session, and empty sessions."""
    changes: IntArray  # [move]

    def only(self, chosen: IntArray | BoolArray) -> "Moves":
        return Moves(
            self.source[chosen], self.target[chosen], self.holder[chosen], self.real[chosen], self.changes[chosen]
        )

    def as_lists(self) -> list[list[Any]]:
        """Each field as a list by move, with legs and parts run together."""
        by_leg = (each.reshape(len(each), 3 * each.shape[2]).tolist() for each in self[:4])
        return [*by_leg, self.changes.tolist()]


class Neighbourhood:
    """Sessions are numbered through [theatre, day, part]. Days with a clash stay as they are."""

    def __init__(self, task: Task, held: Held) -> None:
        book, calendar = task.book, task.book.hospital.calendar
        specialties, self._parts = len(held), book.parts
        frozen = book.always.any(axis=0) | (held.sum(axis=0) > 1).any(axis=2, keepdims=True)
        self._frozen_held: Held = held & frozen
        self._movable = ~frozen.ravel()
        self.holder = np.where(held.any(axis=0), held.argmax(axis=0), _EMPTY).ravel()

        # Each table has a last row for _EMPTY.
        self._allowed = np.vstack([book.allowed.reshape(specialties, -1), np.ones_like(self._movable)]) & self._movable
        self._baseline = np.vstack([task.baseline_held.reshape(specialties, -1), np.zeros_like(self._movable)])
        self._whole = np.append(book.unit > 1, False)
        self._by_part = np.append(task.by_part, False)
        self._uneven = np.append(
            (book.need % calendar.weeks > 0) | (book.need // calendar.weeks % book.unit > 0), False
        )
        self._day = np.broadcast_to(np.array(calendar.days)[:, None], book.open.shape).ravel()
        self._weeks, self._week = calendar.weeks, self._day // 7

        owner, cell = np.nonzero(self._allowed)
        key = owner * self._weeks + self._week[cell]
        self._options = np.append(cell[np.argsort(key, kind="stable")], 0)
        self._option_count = np.bincount(key, minlength=len(self._allowed) * self._weeks)
        self._option_start = np.cumsum(self._option_count) - self._option_count
        self._has_choice = np.append((book.allowed & ~frozen & ~held).any(axis=(1, 2, 3)), False)
        self.rule_counts = RuleCounts(task, held)

    @property
    def pieces(self) -> int:
        """The sessions and whole days that have somewhere else to go."""
        holders = self.holder[self._movable & self._has_choice[self.holder]]
        return int(np.ceil(np.where(self._whole[holders], 1 / self._parts, 1).sum()))

    def held(self, holder: IntArray) -> Held:
        held = self._frozen_held.copy()
        cells = np.flatnonzero(self._movable & (holder != _EMPTY))
        held.reshape(len(held), -1)[holder[cells], cells] = True
        return held

    def propose(self, count: int, rng: Generator) -> Moves:
        """Up to `count` moves that obey every rule but those of `RuleCounts`."""
        holder, parts = self.holder, self._parts
        days = holder.reshape(-1, parts)
        # A whole day, or a part day of several sessions, moves only with its day.
        solid = ((days[:, :, None] == days[:, None]).sum(axis=2) > 1).ravel() & self._whole[holder]
        first = rng.choice(np.flatnonzero(self._movable & self._has_choice[holder]), count)
        second = self._targets(first, rng)
        chain = (rng.random(count) < _CHAINS) & (holder[second] != _EMPTY)
        third = np.where(chain, self._targets(second, rng), second)
        whole_day = solid[first] | solid[second] | solid[third] | (rng.random(count) < _MIXED_DAYS)

        places = np.stack([first, second, third], axis=1)
        places -= whole_day[:, None] * (places % parts)
        first, second, third = places.T
        same_day = (self._day[first] == self._day[second]) & (self._day[first] == self._day[third])
        keep = (first != second) & (first != third) & ((second != third) == chain)
        keep &= (holder[first] != holder[second]) | (whole_day & ~solid[first])
        keep &= ~same_day | (rng.random(count) < _SAME_DAY)
        places, chain, whole_day = places[keep], chain[keep], whole_day[keep]

        source = places[:, :, None] + whole_day[:, None, None] * np.arange(parts)
        target = source[:, [1, 2, 0]]
        target[~chain, 1] = source[~chain, 0]
        moved = holder[source]
        keep = self._allowed[moved, target].reshape(-1, 3 * parts).all(axis=1)
        source, target, moved, chain, whole_day = (each[keep] for each in (source, target, moved, chain, whole_day))
        real = moved != _EMPTY
        real[~chain, 2] = False
        real[~whole_day, :, 1:] = False
        lost = (self._baseline[moved, source] & real).astype(int) - (self._baseline[moved, target] & real)
        return Moves(source, target, moved, real, lost.reshape(-1, 3 * parts).sum(axis=1))

    def shifts(self, moves: Moves) -> Shifts:
        """What the moves mean for beds. A day held by one specialty goes as one."""
        source, target, holder, real, _ = moves
        solid = (real & (holder == holder[:, :, :1])).all(axis=2, keepdims=True)
        matters = real & ((self._day[source] != self._day[target]) | (self._by_part[holder] & ~solid))
        matters[:, :, 1:] &= ~solid
        move, leg, _ = where = np.nonzero(matters)
        source, target, whole = source[where], target[where], solid[move, leg, 0]
        from_kind, to_kind = (np.where(whole, WHOLE_DAY, cells % self._parts > 0) for cells in (source, target))
        return Shifts(move, holder[where], from_kind, self._day[source], to_kind, self._day[target])

    def make(self, moves: Moves, chosen: list[int]) -> None:
        """Carry out moves that have no session in common."""
        self.holder[moves.target[chosen]] = moves.holder[chosen]

    def _targets(self, cells: IntArray, rng: Generator) -> IntArray:
        holder, week = self.holder[cells], self._week[cells]
        if self._uneven.any():
            roams = self._uneven[holder] & (rng.random(len(cells)) < _OTHER_WEEK)
            week = np.where(roams, rng.integers(self._weeks, size=len(cells)), week)
        key = holder % len(self._allowed) * self._weeks + week
        picks: IntArray = self._option_start[key] + (rng.random(len(cells)) * self._option_count[key]).astype(int)
        return self._options[picks]
