"""The search's outer loop: anneal the whole once, then hand out neighbourhoods and take in what improves it."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.lns.neighbourhood import Neighbourhood, Neighbourhoods
from theatre_gui.optimise.risk.lns.replicas import Job
from theatre_gui.optimise.risk.lns.subproblem import Subproblems
from theatre_gui.optimise.risk.lns.walk import anneal_whole
from theatre_gui.optimise.risk.task import Held, Task, clashes_in
from theatre_gui.optimise.risk.workers import Workers

_PIECES, _REPLICAS, _STEPS, _HEAT = (30, 110), (16, 48), (1.5, 8), (0.1, 0.6)
"""No one setting suits every hospital, so each job draws its own from these ranges. Steps are for each piece."""
_PRECISION = (5e-4, 5e-5)
"""Terms that vary by less than this share of a neighbourhood's shortfall are left out. It is drawn too."""
_GAIN = 1e-4
"""The share of the shortfall that earns more passes."""
_MOST_PASSES = 160
"""Over all the holders."""

Watcher = Callable[[Held, float], bool]
"""Told the best schedule and the share of the work done. Returns whether to go on."""


class _Pending(NamedTuple):
    before: Held
    neighbourhood: Neighbourhood
    answer: Future[IntArray]


class Improvement:
    """Large-neighbourhood search.

    Answers are taken in the order asked, so that the workers' speed has no say in the result.
    """

    def __init__(self, task: Task, held: Held, rng: Generator) -> None:
        self._task, self._rng = task, rng
        self.best, self.shortfall = held, task.shortfall(held)
        self._neighbourhoods = Neighbourhoods(task, held)
        self._pieces = self._neighbourhoods.pieces
        self._visits = np.zeros(len(held))

    def anneal(self, moves_a_piece: float, control: Control, watch: Callable[[Callable[[], Held]], bool]) -> None:
        """Every holder at once, in this process."""
        if self._pieces.any():
            whole = self._neighbourhoods.cut(self.best, np.flatnonzero(self._pieces), np.arange(self._task.weeks))
            moves = moves_a_piece * self._pieces.sum() * self._task.weeks
            self._offer(anneal_whole(self._task, self.best, whole, moves, self._rng, control, watch))

    def polish(self, control: Control) -> None:
        """Cold and precise, for the last decimal places of a proof in a small hospital."""
        if self._pieces.any():
            holders = np.flatnonzero(self._pieces)
            whole = self._neighbourhoods.cut(self.best, holders, self._neighbourhoods.weeks_for(holders, self._rng))
            subproblem = Subproblems(self._task, self.best).of(whole, self.best, TOLERANCE / 1000)
            job = Job(subproblem, 16, 200, 0, 0, (10 * TOLERANCE, TOLERANCE / 100))
            self._take(self.best, whole, job(control))

    def run(self, workers: Workers, control: Control, watch: Watcher, patience: float) -> None:
        """Until `patience` passes over the holders have gained nothing, or the time is up."""
        if not self._pieces.any():
            return
        subproblems, pending = Subproblems(self._task, self.best), deque[_Pending]()
        last_gain, to_beat, done = self._passes, self.shortfall, 0.0
        try:
            while done < 1 and not control.expired() and watch(self.best, done):
                while len(pending) < max(workers.cores, 2):
                    busy = np.zeros(len(self._pieces), dtype=bool)
                    for each in pending:
                        busy[each.neighbourhood.holders] = True
                    neighbourhood, job = self._next(subproblems, busy, self._passes - last_gain)
                    pending.append(_Pending(self.best, neighbourhood, workers.submit(job, control)))
                before, neighbourhood, answer = pending.popleft()
                self._take(before, neighbourhood, control.result_of(answer))
                if self.shortfall < (1 - _GAIN) * to_beat - TOLERANCE:
                    last_gain, to_beat = self._passes, self.shortfall
                done = max((self._passes - last_gain) / patience, self._passes / _MOST_PASSES)
        finally:
            for each in pending:
                each.answer.cancel()

    @property
    def _passes(self) -> float:
        return float(self._visits @ self._pieces / self._pieces.sum() / self._task.weeks)

    def _next(self, subproblems: Subproblems, busy: BoolArray, stale: float) -> tuple[Neighbourhood, Job]:
        """The more `stale` passes have gained nothing, the larger, longer and hotter the annealings tend to be."""
        low, high = np.array([_PIECES, _REPLICAS, _STEPS, _HEAT, _PRECISION]).T
        drawn = low * (high / low) ** (self._rng.random(len(low)) ** (2 / (1 + stale / 2)))
        wanted, replicas, steps, heat, precision = drawn.tolist()
        holders = self._neighbourhoods.choose(self.best, wanted, self._visits, self._rng, busy)
        neighbourhood = self._neighbourhoods.cut(self.best, holders, self._neighbourhoods.weeks_for(holders, self._rng))
        self._visits[holders] += 1
        pieces = self._pieces[holders].sum()
        precision *= max(self.shortfall * pieces / self._pieces.sum() / self._task.weeks, 1e-3)
        subproblem, seed = subproblems.of(neighbourhood, self.best, precision), int(self._rng.integers(2**62))
        return neighbourhood, Job(subproblem, int(replicas), int(steps * min(pieces, wanted)), heat, seed)

    def _take(self, before: Held, neighbourhood: Neighbourhood, occupant: IntArray) -> None:
        """Other answers may have come in since `before`. This one joins them if it can, or else replaces them."""
        if np.array_equal(occupant, neighbourhood.layout.occupant):
            return
        task, holders = self._task, neighbourhood.holders
        alone = neighbourhood.applied(occupant, before)
        if self.best is not before:
            joined = self.best.copy()
            joined[holders] = alone[holders]
            fits = clashes_in(joined) <= clashes_in(before) and task.within_changes(joined)
            if fits and task.book.meets_quotas(joined, holders.tolist()):
                self._offer(joined)
        self._offer(alone)

    def _offer(self, held: Held) -> None:
        if (shortfall := self._task.shortfall(held)) < self.shortfall - TOLERANCE / 1000:
            self.best, self.shortfall = held, shortfall
