"""Choosing which holders to free, and cutting their layout out of a schedule."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, FloatArray, IntArray
from theatre_gui.hospital.rules.constraints import Period
from theatre_gui.optimise.risk.lns.layout import Layout, Quotas
from theatre_gui.optimise.risk.task import Held, Task

_WARD_PULL = (0.3, 8)
"""How much more a shared ward draws a holder into a cluster than a shared theatre: a range to draw from."""


class Neighbourhood(NamedTuple):
    """Where a layout lies in the whole schedule."""

    holders: IntArray
    sessions: IntArray  # [cell, session]: positions in the flattened [theatre, day, part]
    layout: Layout

    def applied(self, occupant: IntArray, held: Held) -> Held:
        """`held`, with the freed sessions where the annealing put them."""
        after = held.copy()
        flat = after.reshape(len(held), -1)
        for places, value in ((self.layout.occupant, False), (occupant, True)):
            cells = np.flatnonzero(places < len(self.holders))
            flat[self.holders[places[cells], None], self.sessions[cells]] = value
        return after


class Neighbourhoods:
    """The neighbourhoods of one task's schedules. Days with a clash stay as they are."""

    def __init__(self, task: Task, held: Held) -> None:
        book = task.book
        self._task = task
        self._frozen = book.always.any(axis=0) | (held.sum(axis=0) > 1).any(axis=2, keepdims=True)
        # Where one session of a whole day is fixed, so is the rest.
        self._frozen |= (held & book.always.any(axis=3, keepdims=True))[book.unit > 1].any(axis=0)
        self._allowed = book.allowed & ~self._frozen
        self.pieces = np.ceil((held & ~self._frozen).sum(axis=(1, 2, 3)) / book.unit / task.weeks)
        """[holder]: the sessions or whole days that it can move in a week."""
        self.pieces[~(self._allowed & ~held).any(axis=(1, 2, 3))] = 0
        self._changes_week = np.zeros(len(held), dtype=bool) | (task.weeks > 1)
        for quota in book.quotas:
            if quota.per is Period.WEEK and len(set(quota.limits(book.need))) == 1:
                self._changes_week[quota.holders] = False

        self._usable = np.asarray(self._allowed.any(axis=(2, 3)), dtype=float)  # [holder, theatre]
        self._load = np.zeros((len(held), len(task.censuses)))  # [holder, census]
        for index, each in enumerate(task.censuses):
            self._load[each.feeders, index] = each.share * np.sqrt((each.mean**2).sum(axis=3)).max(axis=(1, 2))

    def choose(self, held: Held, pieces: float, visits: FloatArray, rng: Generator, busy: BoolArray) -> IntArray:
        """A cluster with about so many pieces, grown from the least visited holder along theatres and wards."""
        free = self.pieces > 0
        if self.pieces.sum() <= 1.3 * pieces:
            return np.flatnonzero(free)
        rooms = held.sum(axis=(2, 3)) / np.maximum(held.sum(axis=(1, 2, 3)), 1)[:, None]
        rooms_tie = self._usable / np.maximum(self._usable.sum(axis=1, keepdims=True), 1)
        load = self._load / np.maximum(self._load.sum(axis=0), 1e-9)
        own = self._load / np.maximum(self._load.sum(axis=1, keepdims=True), 1e-9)
        chosen = [int(np.argmin(np.where(free, visits + rng.random(len(free)) + 1e3 * busy, np.inf)))]
        if self._task.max_changes:
            # Changes are traded between two parts of the hospital.
            changed = np.flatnonzero(free & (self._task.baseline_held & ~held).any(axis=(1, 2, 3)))
            if len(changed) and (other := int(rng.choice(changed))) not in chosen:
                swapped = (held[other] & self._task.baseline_held).any(axis=(1, 2, 3)) & free
                chosen = list(dict.fromkeys([*chosen, other, *np.flatnonzero(swapped).tolist()]))
        pull, ward_weight, done = np.full(len(free), 1e-6), math.exp(rng.uniform(*np.log(_WARD_PULL))), 0
        while self.pieces[chosen].sum() < pieces:
            for holder in chosen[done:]:
                pull += rooms @ rooms_tie[holder] + rooms_tie @ rooms[holder] + ward_weight * (load @ own[holder])
            done, free[chosen] = len(chosen), False
            chances = (pull * free * np.where(busy, 0.05, 1)) ** 2
            chosen.append(int(rng.choice(len(free), p=chances / chances.sum())))
        return np.sort(chosen)

    def weeks_for(self, holders: IntArray, rng: Generator) -> IntArray:
        """One week of the cycle, or sometimes two where a holder may change week or the weeks can trade changes."""
        linked = self._changes_week[holders].any() or bool(self._task.max_changes)
        return rng.permutation(self._task.weeks)[: 1 + (linked and rng.random() < 0.5)]

    def cut(self, held: Held, holders: IntArray, weeks: IntArray) -> Neighbourhood:
        """The holders' sessions in these weeks, and the empty ones that they may use."""
        task, book, count = self._task, self._task.book, len(holders)
        days = np.flatnonzero(np.isin(np.array(book.hospital.calendar.days) // 7, weeks))
        own = held[holders] & ~self._frozen
        occupant = np.where(own.any(axis=0), own.argmax(axis=0), count + (held.any(axis=0) | self._frozen))
        occupant[(occupant == count) & ~self._allowed[holders].any(axis=(0, 3))[..., None]] = count + 1
        theatre, day = np.nonzero((occupant[:, days] <= count).any(axis=2))
        sessions = np.ravel_multi_index((theatre[:, None], days[day, None], np.arange(book.parts)), occupant.shape)
        by_day = bool(np.all((book.unit[holders] == book.parts) & (book.need[holders] % book.parts == 0)))
        sessions = sessions if by_day else sessions.reshape(-1, 1)
        occupant = occupant.ravel()[sessions].max(axis=1)

        def by_cell(by_holder: BoolArray, empty: bool) -> BoolArray:  # [occupant, cell, session]
            its = by_holder[holders].reshape(count, -1)[:, sessions]
            return np.concatenate([its, np.full_like(its[:1], empty), np.zeros_like(its[:1])])

        layout = Layout(
            occupant,
            by_cell(self._allowed, True).all(axis=2) & (occupant <= count),
            1 if by_day else book.parts,
            np.append(book.unit[holders] > 1, [False, False]),
            np.unique(days[day] // len(book.hospital.calendar.weekdays), return_inverse=True)[1].repeat(
                book.parts // sessions.shape[1]
            ),
            np.append(self._changes_week[holders], [False, False]),
            self._quotas(held, holders, sessions, occupant, len(weeks)),
            by_cell(task.baseline_held, False).sum(axis=2),
            math.inf if task.max_changes is None else task.max_changes - task.changes(held),
        )
        return Neighbourhood(holders, sessions, layout)

    def _quotas(
        self, held: Held, holders: IntArray, sessions: IntArray, occupant: IntArray, weeks: int
    ) -> Quotas | None:
        book = self._task.book
        least, most, rows_of = list[int](), list[int](), defaultdict(list)
        for quota in dict.fromkeys(each for holder in holders for each in book.quotas_of[holder]):
            if quota.per is Period.WEEK and weeks == 1:
                continue
            periods, local = np.unique(quota.period.ravel()[sessions], return_inverse=True)
            rows = np.where(periods >= 0, len(least) + np.arange(len(periods)), -1)[local.reshape(sessions.shape)]
            members = np.flatnonzero(np.isin(holders, quota.holders))
            inside = rows[np.isin(occupant, members)].ravel()
            outside = quota.count(held[quota.holders].sum(axis=0))[periods]
            outside -= np.bincount(inside[inside >= 0] - len(least), minlength=len(periods))
            for member in members.tolist():
                rows_of[member].append(rows)
            low, high = quota.limits(book.need)
            least += np.where(periods >= 0, low - outside, 0).tolist()
            most += np.where(periods >= 0, high - outside, 0).tolist()
        if not rows_of:
            return None
        table = np.full(
            (len(holders) + 2, len(sessions), max(map(len, rows_of.values())) * sessions.shape[1]), -1, dtype=np.int32
        )
        for member, its in rows_of.items():
            table[member, :, : len(its) * sessions.shape[1]] = np.hstack(its)
        return Quotas(table % (len(least) + 1), np.array([*least, -(2**30)]), np.array([*most, 2**30]))
