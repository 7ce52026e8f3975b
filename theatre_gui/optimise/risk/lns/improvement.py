"""The search's outer loop: hand out neighbourhoods, and take in each answer that improves the schedule."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.lns.annealing import Effort, Job, anneal
from theatre_gui.optimise.risk.lns.neighbourhood import Neighbourhood, Neighbourhoods
from theatre_gui.optimise.risk.task import Held, Task, clashes_in
from theatre_gui.optimise.risk.workers import Workers

_EFFORTS = (Effort(60, 6, 1, 128, 0.08), Effort(60, 12, 3, 192, 0.15), Effort(60, 24, 10, 224, 0.3))
_WORTH_STAYING = (0.004, 0.002)
"""The share of the shortfall that a pass must gain for the next to be made with the same effort."""
_POLISH = Effort(60, 16, 5, 224, 0)
_PRECISION = 2e-5
"""Terms that vary by less than this share of a neighbourhood's shortfall are left out."""

_GAIN = 1e-4
"""The share of the shortfall that earns more passes."""
_MOST_PASSES = 80
"""Over all the holders."""

Watcher = Callable[[Held, float], bool]
"""Told the best schedule and the share of the work done. Returns whether to go on."""


class _Pending(NamedTuple):
    before: Held
    neighbourhood: Neighbourhood
    answer: Future[IntArray]


class Improvement:
    """Answers are taken in the order asked, so that the workers' speed has no say in the result."""

    def __init__(self, task: Task, held: Held, rng: Generator) -> None:
        self._task, self._rng = task, rng
        self.best, self.shortfall = held, task.shortfall(held)
        self._neighbourhoods = Neighbourhoods(task, held)
        self._pieces = self._neighbourhoods.pieces
        self._visits = np.zeros(len(held))
        self._level, self._pass_began = 0, (0.0, self.shortfall)

    @property
    def _passes(self) -> float:
        return float(self._visits @ self._pieces / self._pieces.sum() / self._task.weeks)

    def run_briefly(self, passes: float, control: Control, watch: Watcher) -> None:
        """Quick passes in this process, which are over before a worker could start."""
        until = self._pieces.any() and self._passes + passes
        while until and self._passes < until and not control.expired() and watch(self.best, 0):
            neighbourhood, job = self._next(self._pieces < 0)
            self._take(self.best, neighbourhood, anneal(job, lambda: not control.expired()))

    def polish(self, control: Control) -> None:
        """Cold and precise, for the last decimal places of a proof in a small hospital."""
        if self._pieces.any():
            neighbourhood = self._neighbourhoods.cut(
                self.best, np.flatnonzero(self._pieces), TOLERANCE / 1000, self._rng
            )
            job = Job(neighbourhood.subproblem, _POLISH, 0, (10 * TOLERANCE, TOLERANCE / 100))
            self._take(self.best, neighbourhood, anneal(job, lambda: not control.expired()))

    def run(
        self, workers: Workers, control: Control, watch: Watcher, patience: float
    ) -> None:
        """Until so many passes have gained nothing, or the time is up."""
        pending: deque[_Pending] = deque()
        last_gain, to_beat, done = self._pieces.any() and self._passes, self.shortfall, 0.0
        try:
            while self._pieces.any() and done < 1 and not control.expired() and watch(self.best, done):
                while len(pending) < max(workers.cores, 2):
                    busy = np.zeros(len(self._pieces), dtype=bool)
                    for each in pending:
                        busy[each.neighbourhood.holders] = True
                    neighbourhood, job = self._next(busy)
                    pending.append(_Pending(self.best, neighbourhood, workers.anneal(job)))
                before, neighbourhood, answer = pending.popleft()
                self._take(before, neighbourhood, control.result_of(answer))
                if self.shortfall < (1 - _GAIN) * to_beat - TOLERANCE:
                    last_gain, to_beat = self._passes, self.shortfall
                done = max((self._passes - last_gain) / patience, self._passes / _MOST_PASSES)
        finally:
            for each in pending:
                each.answer.cancel()

    def _next(self, busy: BoolArray) -> tuple[Neighbourhood, Job]:
        effort = self._effort()
        holders = self._neighbourhoods.choose(self.best, effort.pieces, self._visits, self._rng, busy)
        self._visits[holders] += 1
        pieces = int(self._pieces[holders].sum())
        precision = _PRECISION * max(self.shortfall * pieces / self._pieces.sum() / self._task.weeks, 1e-3)
        neighbourhood = self._neighbourhoods.cut(self.best, holders, precision, self._rng)
        seed = int(self._rng.integers(2**62))
        return neighbourhood, Job(neighbourhood.subproblem, effort._replace(pieces=pieces), seed)

    def _effort(self) -> Effort:
        """Quick annealings gain most at first. When a pass of them gains little, the next is more thorough."""
        began, before = self._pass_began
        if self._level < len(_WORTH_STAYING) and self._passes >= began + 1:
            self._level += before - self.shortfall <= _WORTH_STAYING[self._level] * before
            self._pass_began = self._passes, self.shortfall
        return _EFFORTS[self._level]

    def _take(self, before: Held, neighbourhood: Neighbourhood, occupant: IntArray) -> None:
        """Other answers may have come in since `before`. This one joins them if it can, or else replaces them."""
        if np.array_equal(occupant, neighbourhood.subproblem.occupant):
            return
        task, holders = self._task, neighbourhood.holders
        candidates = [neighbourhood.applied(occupant, before)]
        if self.best is not before:
            joined = self.best.copy()
            joined[holders] = candidates[0][holders]
            fits = clashes_in(joined) <= clashes_in(before) and task.within_changes(joined)
            candidates += [joined] * (fits and task.book.meets_quotas(joined, holders.tolist()))
        for held in candidates:
            if (shortfall := task.shortfall(held)) < self.shortfall - TOLERANCE / 1000:
                self.best, self.shortfall = held, shortfall
