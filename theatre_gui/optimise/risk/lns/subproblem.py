"""A neighbourhood's shortfall, as the few hundred terms of its wards' contours that vary within it."""

import math

import numpy as np

from theatre_gui.beds.forecast.census import Census
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray, IntArray
from theatre_gui.optimise.risk.contour import Contour, contour
from theatre_gui.optimise.risk.lns.neighbourhood import Neighbourhood
from theatre_gui.optimise.risk.lns.replicas import Subproblem
from theatre_gui.optimise.risk.task import Held, Task

_SPREADS, _LOG_ALIASING = 6, 11
"""A contour's points, in standard deviations of demand, and the factor by which what lies below them is damped."""


class Subproblems:
    """Makes subproblems, for schedules whose demand is not far above that of `held`."""

    def __init__(self, task: Task, held: Held) -> None:
        self._task, counts = task, task.counts(held)
        self._contours = [_search_contour(each, counts, task.book.parts) for each in task.censuses if len(each.feeders)]
        self._feeds = np.zeros((len(held), len(self._contours)), dtype=bool)
        for index, each in enumerate(self._contours):
            self._feeds[each.census.feeders, index] = True

    def of(self, neighbourhood: Neighbourhood, held: Held, precision: float) -> Subproblem:
        task, (holders, sessions, layout) = self._task, neighbourhood
        day, part = np.divmod(sessions[:, 0] % task.book.open[0].size, task.book.parts)
        days, day = np.unique(day, return_inverse=True)
        kinds = 2 if layout.width > 1 and task.by_part[holders].any() else 1
        time = kinds * day + np.minimum(part, kinds - 1)
        calendar_days = np.array(task.book.hospital.calendar.days)[days]
        logs, log_terms = self._logs(held, holders, calendar_days, sessions.shape[1], kinds)
        placed = np.zeros(logs.shape[:2])
        np.add.at(placed, (layout.occupant, time), 1)
        usable = layout.allowed @ np.eye(logs.shape[1])[time] > 0
        matters = _matters(logs, log_terms, placed, usable, precision)
        return Subproblem(layout, time, logs[:, :, matters].astype(np.complex64), np.exp(log_terms[matters]))

    def _logs(
        self, held: Held, holders: IntArray, days: IntArray, size: int, kinds: int
    ) -> tuple[ComplexArray, ComplexArray]:
        """[occupant, time, term] for a cell of `size` sessions, and [term] for the whole schedule."""
        counts, shape = self._task.counts(held), (len(holders) + 2, len(days) * kinds)
        by_cell, whole = [np.zeros((*shape, 0), complex)], [np.zeros(0, complex)]
        for index in np.flatnonzero(self._feeds[holders].any(axis=0)):
            census, logs, _ = each = self._contours[index]
            _, feeder, occupant = np.intersect1d(census.feeders, holders, return_indices=True)
            its = census.on_days(logs[feeder], days)
            its = its[:, [0, -1][:kinds]] + (size - 1) * its[:, -1:]
            whole.append(each.log_terms(counts).ravel())
            by_cell.append(np.zeros((*shape, len(whole[-1])), complex))
            by_cell[-1][occupant] = its.swapaxes(1, 2).reshape(len(feeder), shape[1], len(whole[-1]))
        return np.concatenate(by_cell, axis=2), np.concatenate(whole)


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
    logs: ComplexArray, log_terms: ComplexArray, placed: FloatArray, usable: BoolArray, precision: float
) -> BoolArray:
    """[term]: whether it varies by `precision` as the freed sessions move, judged by placing them at random."""
    shares, pieces = usable / np.maximum(usable.sum(axis=1, keepdims=True), 1), placed.sum(axis=1)
    mean = (shares[:, None] @ logs)[:, 0]
    apart = logs - mean[:, None]
    real, imaginary = (np.tensordot(shares * pieces[:, None], each**2, axes=2) for each in (apart.real, apart.imag))
    now, typical = np.tensordot(placed, logs.real, axes=2), pieces @ mean.real + np.sqrt(real)
    size = log_terms.real + np.maximum(typical - now, 0) + np.log(np.clip(real + imaginary, 1e-30, 1)) / 2
    return np.asarray(size > math.log(precision))
