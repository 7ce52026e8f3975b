"""Choosing which holders to free, and cutting their subproblem out of a schedule."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.beds.forecast.census import Census
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray, IntArray
from theatre_gui.hospital.rules.constraints import Period
from theatre_gui.optimise.risk.contour import Contour, contour
from theatre_gui.optimise.risk.lns.subproblem import Quotas, Subproblem
from theatre_gui.optimise.risk.task import Held, Task

_WARD_PULL = (0.3, 8)
"""How much more a shared ward draws a holder into a cluster than a shared theatre: a range to draw from."""
_SPREADS, _LOG_ALIASING = 6, 11
"""A contour's points, in standard deviations of demand, and the factor by which what lies below them is damped."""


class Neighbourhood(NamedTuple):
    """Where a subproblem lies in the whole schedule."""

    holders: IntArray
    sessions: IntArray  # [cell, session]: positions in the flattened [theatre, day, part]
    subproblem: Subproblem

    def applied(self, occupant: IntArray, held: Held) -> Held:
        """`held`, with the freed sessions where the annealing put them."""
        after = held.copy()
        flat = after.reshape(len(held), -1)
        for places, value in ((self.subproblem.occupant, False), (occupant, True)):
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

        counts = task.counts(held)
        self._contours = [_search_contour(each, counts, book.parts) for each in task.censuses if len(each.feeders)]
        self._usable = np.asarray(self._allowed.any(axis=(2, 3)), dtype=float)  # [holder, theatre]
        self._load = np.zeros((len(held), len(self._contours)))  # [holder, contour]
        for index, each in enumerate(self._contours):
            self._load[each.census.feeders, index] = np.sqrt((each.census.mean**2).sum(axis=3)).max(axis=(1, 2))

    def choose(self, held: Held, pieces: int, visits: FloatArray, rng: Generator, busy: BoolArray) -> IntArray:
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

    def cut(self, held: Held, holders: IntArray, precision: float, rng: Generator) -> Neighbourhood:
        """The holders' sessions in one week, or in two where they may change week."""
        task, book, count = self._task, self._task.book, len(holders)
        calendar = book.hospital.calendar
        weeks = rng.permutation(task.weeks)[: 1 + (self._changes_week[holders].any() and rng.random() < 0.5)]
        days = np.flatnonzero(np.isin(np.array(calendar.days) // 7, weeks))

        own = held[holders] & ~self._frozen
        occupant = np.where(own.any(axis=0), own.argmax(axis=0), count + (held.any(axis=0) | self._frozen))
        occupant[(occupant == count) & ~self._allowed[holders].any(axis=(0, 3))[..., None]] = count + 1
        theatre, day = np.nonzero((occupant[:, days] <= count).any(axis=2))
        sessions = np.ravel_multi_index((theatre[:, None], days[day, None], np.arange(book.parts)), occupant.shape)
        by_day = bool(np.all((book.unit[holders] == book.parts) & (book.need[holders] % book.parts == 0)))
        kinds = 1 if by_day or not task.by_part[holders].any() else 2
        time = day if by_day else (kinds * day[:, None] + np.minimum(np.arange(book.parts), kinds - 1)).ravel()
        sessions = sessions.reshape(len(time), -1)
        occupant = occupant.ravel()[sessions].max(axis=1)

        def by_cell(by_holder: BoolArray, empty: bool) -> BoolArray:  # [occupant, cell, session]
            its = by_holder[holders].reshape(count, -1)[:, sessions]
            return np.concatenate([its, np.full_like(its[:1], empty), np.zeros_like(its[:1])])

        allowed = by_cell(self._allowed, True).all(axis=2) & (occupant <= count)
        logs, log_terms = self._logs(held, holders, np.array(calendar.days)[days], by_day, kinds)
        placed = np.zeros(logs.shape[:2])
        np.add.at(placed, (occupant, time), 1)
        log_rest = log_terms - np.tensordot(placed, logs, axes=2)
        matters = _matters(logs, log_rest, placed, allowed @ np.eye(logs.shape[1])[time] > 0, precision)
        subproblem = Subproblem(
            occupant,
            allowed,
            1 if by_day else book.parts,
            np.append(book.unit[holders] > 1, [False, False]),
            time,
            np.ascontiguousarray(logs[:, :, matters]),
            log_rest[matters],
            self._quotas(held, holders, sessions, occupant, len(weeks)),
            by_cell(task.baseline_held, False).sum(axis=2),
            math.inf if task.max_changes is None else task.max_changes - task.changes(held),
        )
        return Neighbourhood(holders, sessions, subproblem)

    def _logs(
        self, held: Held, holders: IntArray, days: IntArray, by_day: bool, kinds: int
    ) -> tuple[ComplexArray, ComplexArray]:
        """[occupant, time, term] for a cell, and [term] for the whole schedule, on the wards that they feed."""
        counts, parts = self._task.counts(held), self._task.book.parts
        by_cell, whole = [np.zeros((len(holders) + 2, len(days) * kinds, 0), complex)], [np.zeros(0, complex)]
        for index in np.flatnonzero(self._load[holders].any(axis=0)):
            census, logs, _ = each = self._contours[index]
            _, feeder, occupant = np.intersect1d(census.feeders, holders, return_indices=True)
            its = census.on_days(logs[feeder], days)
            its = (its[:, :1] + (parts - 1) * its[:, -1:]) if by_day else its[:, [0, -1][:kinds]]
            whole.append(each.log_terms(counts).ravel())
            by_cell.append(np.zeros((len(holders) + 2, len(days) * kinds, len(whole[-1])), complex))
            by_cell[-1][occupant] = its.swapaxes(1, 2).reshape(len(feeder), len(days) * kinds, -1)
        return np.concatenate(by_cell, axis=2), np.concatenate(whole)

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
        table = np.full((len(holders) + 2, len(sessions), max(map(len, rows_of.values())) * sessions.shape[1]), -1)
        for member, its in rows_of.items():
            table[member, :, : len(its) * sessions.shape[1]] = np.hstack(its)
        return Quotas(table % (len(least) + 1), np.array([*least, -(2**30)]), np.array([*most, 2**30]))


def _search_contour(census: Census, counts: FloatArray, parts: int) -> Contour:
    """Wide enough for any demand within a move or two. Demand past that costs too much, never too little."""
    reach = (census.mean_demand(counts) - census.beds).max() + parts * census.mean.max()
    spread = math.sqrt(census.demand_variance(counts).max() + 1)
    size = 2 * math.ceil(max(_SPREADS * spread + max(reach - spread, 0), 12) / 2) + 1
    whole = contour(census, size, _LOG_ALIASING / size, from_below=False)
    moduli = whole.log_terms(counts).real
    points = int(np.flatnonzero((moduli > moduli[:, :1] - 20).any(axis=0))[-1]) + 1
    return Contour(census, whole.logs[..., :points], whole.log_weights[:, :points])


def _matters(
    logs: ComplexArray, log_rest: ComplexArray, placed: FloatArray, usable: BoolArray, precision: float
) -> BoolArray:
    """[term]: whether it varies by `precision` as the freed sessions move, judged by placing them at random."""
    shares, pieces = usable / np.maximum(usable.sum(axis=1, keepdims=True), 1), placed.sum(axis=1)
    mean = (shares[:, None] @ logs)[:, 0]
    apart = logs - mean[:, None]
    real, imaginary = (np.tensordot(shares * pieces[:, None], each**2, axes=2) for each in (apart.real, apart.imag))
    now, typical = np.tensordot(placed, logs.real, axes=2), pieces @ mean.real + np.sqrt(real)
    size = log_rest.real + np.maximum(now, typical) + np.log(np.clip(real + imaginary, 1e-30, 1)) / 2
    return np.asarray(size > math.log(precision))
