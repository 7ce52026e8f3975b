"""Kelley's cutting planes for a ward with no table: each night's shortfall is held above its tangents."""

import math
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.forecast.census import Census
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.contour import contour
from theatre_gui.optimise.risk.lower_bound.intercept import Night, intercept
from theatre_gui.optimise.risk.lower_bound.linear_program import LinearProgram, Solution
from theatre_gui.optimise.risk.lower_bound.region import Region
from theatre_gui.optimise.risk.task import Task

_CLOSE_ENOUGH = 0.003
"""Of a night's shortfall."""


class _Cut(NamedTuple):
    row: int
    height: float
    slopes: FloatArray


class Tangents:
    """One ward's cutting planes.

    With fixed lists the shortfall is only nearly convex, so no tangent counts until `correction` has lowered it.
    """

    def __init__(self, task: Task, census: Census, region: Region, program: LinearProgram, copies: int) -> None:
        """Where the program is of one week that stands for `copies`, so are these nights."""
        self._task, self._program = task, program
        self._days = np.array(task.book.hospital.calendar.days)
        every = np.arange(len(region.least)).reshape(len(task.book.need), -1)[census.feeders].ravel()
        self._used = region.most[every] > 0
        self._counts = every[self._used]
        self._region = region.only(self._counts)
        row, day = np.divmod(self._counts, len(self._days))
        self._columns = row * (len(self._days) // copies) + day % (len(self._days) // copies)
        self._nights = len(census.beds) // copies

        typical = self._on_calendar(region.centre())
        mean = census.mean_demand(typical)
        spread = math.sqrt(max(census.demand_variance(typical).max(), mean.max() / 2) + 1)
        self._size = 2 * math.ceil(5 * spread + min(max((mean - census.beds).max(), 0), 5 * spread) / 2)
        self._log_radius = 1.5 / spread
        single = contour(census, self._size, self._log_radius, from_below=True)
        self._contour = single._replace(log_weights=single.log_weights + math.log(copies))
        self._scale = copies * census.share / task.weeks
        self._shortfalls = program.add_columns(np.ones(self._nights))
        self._cuts: list[list[_Cut]] = [[] for _ in range(self._nights)]

    def cut_at(self, daily: FloatArray, least_gain: float, solution: Solution | None = None) -> float:
        """Add the tangents at these counts that lift the solution by `least_gain`. Returns the lift in all."""
        census, counts, point = self._contour.census, self._on_calendar(daily), daily[self._counts]
        beyond = self._scale * (census.mean_demand(counts) - census.beds)
        most = self._scale * np.sqrt(census.demand_variance(counts) + 1) + np.maximum(beyond, 0)
        with np.errstate(all="ignore"):
            terms = np.exp(self._contour.log_terms(counts))
        values = terms.real.sum(axis=1)
        sound = (values >= beyond) & (values <= most) & (np.abs(terms).sum(axis=1) < 100 * most)
        values = np.where(sound, values, beyond)  # far past the beds, the mean alone is nearly exact
        lifts = values[: self._nights] - (0 if solution is None else solution.values[self._shortfalls])
        nights, entries, heights, gradients = np.flatnonzero(lifts > least_gain), [], [], []
        for night in nights.tolist():
            if sound[night]:
                slopes = (self._on_night(self._contour.logs, night) @ terms[night]).real
            else:
                slopes = self._scale * self._on_night(census.mean, night)
            slopes[np.abs(slopes) < max(1e-3 * np.abs(slopes).max(initial=0), 1e-8)] = 0
            by_column = np.bincount(self._columns, slopes)
            some = np.flatnonzero(by_column)
            entries.append((np.append(some, self._shortfalls[night]), np.append(-by_column[some], 1)))
            heights.append(float(values[night] - slopes @ point))
            gradients.append(slopes)
        rows = self._program.add_rows(entries, heights).tolist()
        for night, cut in zip(nights.tolist(), map(_Cut, rows, heights, gradients), strict=True):
            self._cuts[night].append(cut)
        return float(lifts[nights].sum())

    def correction(self, solution: Solution, tolerance: float, control: Control) -> float:
        """What the objective gains, or mostly loses, when each night's mix of tangents is moved to be valid."""
        census, change = self._contour.census, 0.0
        for night, cuts in enumerate(self._cuts):
            mix = [(solution.duals[cut.row], cut) for cut in cuts if cut.row < len(solution.duals)]
            if not any(dual for dual, _ in mix):
                continue
            its = Night(
                self._on_night(self._contour.logs, night),
                self._contour.log_weights[night],
                self._on_night(census.mean, night),
                float(census.admitted[night]),
                int(census.beds[night]),
                self._scale,
                self._size,
                self._log_radius,
            )
            slopes, point = np.sum([dual * cut.slopes for dual, cut in mix], axis=0), solution.values[self._columns]
            near = tolerance + _CLOSE_ENOUGH * solution.values[self._shortfalls[night]]
            change += intercept(its, slopes, self._region, point, near, hurry=control.expired())
            change -= sum(dual * cut.height for dual, cut in mix)
        return change

    def _on_calendar(self, daily: FloatArray) -> FloatArray:
        return self._task.on_calendar(daily.reshape(len(self._task.book.need), 2, -1))

    def _on_night(self, per_session: np.ndarray, night: int) -> np.ndarray:
        its = self._contour.census.on_night(per_session, self._days, night)[:, [0, -1]]
        return np.asarray(its.reshape(-1, *its.shape[3:])[self._used])
