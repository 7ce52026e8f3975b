"""Simulated annealing of a subproblem: many replicas take their steps together, in one array operation each."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.optimise.risk.lns.moves import MoveMaker, Moves
from theatre_gui.optimise.risk.lns.subproblem import Subproblem

_COLD = 0.015
"""The last temperature, as a share of the size of a middling step."""
_MOST_PROPOSALS = 2048
_HOTTER_WITHIN_LIMIT = 3
"""Trading one change for another means first giving up a gain, which is a far higher step."""

_OVERDRAFT = 6
"""How far a replica may stray past a limit on changes, to try a new chain of swaps before it gives up an old one."""


class Effort(NamedTuple):
    """How thoroughly a neighbourhood is annealed."""

    pieces: int
    """The sessions or whole days that are freed."""
    replicas: int
    steps: float
    """For each piece."""
    moves: int
    """Scored in one step, over all replicas: enough to outweigh numpy's cost for each call, and to fit the cache."""
    heat: float
    """The first temperature, as a share of the size of a steep step."""


class Job(NamedTuple):
    """One annealing, as it is sent to a worker."""

    subproblem: Subproblem
    effort: Effort
    seed: int
    temperatures: tuple[float, float] | None = None
    """The first and the last, if they are not to follow from the sizes of the steps."""


class Replicas:
    """Replicas of a subproblem. It remembers the best that any has reached within the changes allowed."""

    def __init__(self, problem: Subproblem, replicas: int, moves: int, rng: Generator) -> None:
        self._problem, self._rng = problem, rng
        sample = MoveMaker(problem, 1, moves, rng)
        valid = np.mean([len(sample.propose(problem.occupant[None]).number) for _ in range(6)])
        self._tries = int(min(moves * moves / (valid + 1), _MOST_PROPOSALS) / replicas) + 1
        self._maker = MoveMaker(problem, replicas, self._tries, rng)
        self.occupants = np.tile(problem.occupant, (replicas, 1))
        self.changes = np.zeros(replicas, dtype=int)
        self._times = problem.logs.shape[1]
        # Conjugates, so that a real dot product with the terms gives the real part of the complex one.
        logs = problem.logs.conj().astype(np.complex64)
        self._ratios = (np.exp(logs)[:, None] * np.exp(-logs)[:, :, None]).reshape(len(logs) * self._times**2, -1)
        self._buffers = np.empty((2, replicas * self._tries, logs.shape[2]), dtype=np.complex64)
        self._terms = problem.terms(self.occupants[:1]).astype(np.complex64).repeat(replicas, axis=0)
        self.cost = self._terms.real.sum(axis=1, dtype=float)
        self.best, self.least = problem.occupant, float(self.cost[0])

    def step(self, temperature: float, price: float) -> None:
        """Each replica tries some moves by Metropolis's rule, at `price` a change, and makes one that passes."""
        problem, moves = self._problem, self._maker.propose(self.occupants)
        cost, shifting = self._costs(moves)
        score = cost - temperature * self._rng.standard_exponential(len(cost)) * shifting - 1e-12
        changes = np.zeros(0, dtype=int)
        if price:
            changes = self._maker.changes(moves)
            score += price * changes - temperature * self._rng.standard_exponential(len(cost)) * ~shifting
            score[self.changes[moves.replica] + changes > problem.spare_changes + _OVERDRAFT] = 1
        passed = np.flatnonzero(score < 0)
        passed = passed[self._maker.within_quotas(moves, passed)] if problem.quotas else passed
        scores = np.zeros(len(self.cost) * self._tries)
        scores[moves.number[passed]] = score[passed]
        choice = scores.reshape(-1, self._tries).argmin(axis=1) + np.arange(0, len(scores), self._tries)
        made = np.searchsorted(moves.number, choice[scores[choice] < 0])

        replicas = moves.replica[made]
        self._maker.make(moves, made, self.occupants)
        self.cost[replicas] += cost[made]
        if price:
            self.changes[replicas] += changes[made]
        made = made[shifting[made]]
        self._terms[moves.replica[made]] *= self._buffers[0, np.cumsum(shifting)[made] - 1].conj()

        costs = np.where(self.changes <= problem.spare_changes, self.cost, np.inf) if price else self.cost
        if costs[leader := costs.argmin()] < self.least:
            self.best, self.least = self.occupants[leader].copy(), float(costs[leader])

    def uphill(self) -> FloatArray:
        """The sizes of a sample of steps."""
        costs = np.abs(np.concatenate([self._costs(self._maker.propose(self.occupants))[0] for _ in range(4)]))
        return np.append(costs[costs > 1e-7], 1e-7)

    def _costs(self, moves: Moves) -> tuple[FloatArray, np.ndarray]:
        """What each move adds to the shortfall, and whether it changes any session's time."""
        before, after = self._problem.time[moves.source], self._problem.time[moves.target]
        shifting = (before != after).any(axis=0)
        some = np.flatnonzero(shifting)
        legs, replica = ((moves.occupant * self._times + before) * self._times + after)[:, some], moves.replica[some]
        ratio, other = self._buffers[:, : len(some)]
        self._ratios.take(legs[0], axis=0, out=ratio, mode="clip")
        for leg in legs[1:]:
            ratio *= self._ratios.take(leg, axis=0, out=other, mode="clip")
        self._terms.take(replica, axis=0, out=other, mode="clip")
        cost = np.zeros(len(shifting))
        cost[some] = np.vecdot(other.view(np.float32), ratio.view(np.float32)) - self.cost[replica]
        return cost, shifting


def anneal(job: Job, go_on: Callable[[], bool] = lambda: True) -> IntArray:
    """The best occupant of each cell that was found."""
    problem = job.subproblem
    if not problem.logs.size:
        return problem.occupant
    with np.errstate(all="ignore"):
        replicas = Replicas(problem, job.effort.replicas, job.effort.moves, np.random.default_rng(job.seed))
        uphill = replicas.uphill()
        hot, cold = job.effort.heat * float(np.quantile(uphill, 0.8)), _COLD * float(np.median(uphill))
        limited = math.isfinite(problem.spare_changes)
        hot, cold = job.temperatures or (hot, cold)
        hot, price = max(hot * (_HOTTER_WITHIN_LIMIT if limited else 1), cold), cold * limited
        steps = int(job.effort.steps * job.effort.pieces)
        for step, temperature in enumerate([*np.geomspace(hot, cold, steps).tolist(), *[cold / 100] * 12]):
            replicas.step(temperature, price)
            if limited:
                # Changes cost just enough to keep half of the replicas within the limit.
                over = np.mean(replicas.changes > problem.spare_changes) > 0.5
                price = max(price * (1.05 if over else 0.95), temperature / 20)
            if step % 32 == 0 and not go_on():
                break
    return replicas.best
