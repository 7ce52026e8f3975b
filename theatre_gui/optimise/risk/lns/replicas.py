"""Simulated annealing of a subproblem: many replicas take their steps together, in one array operation each."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import ComplexArray, FloatArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lns.layout import Layout
from theatre_gui.optimise.risk.lns.moves import OVERDRAFT, MoveMaker, Moves, next_price

_COLD = 0.015
"""The last temperature, as a share of the size of a middling step."""
_MOVES, _MOST_PROPOSALS = 224, 2048
"""For one step, over all replicas: enough to outweigh numpy's cost for each call, and few enough to fit the cache."""
_HOTTER_WITHIN_LIMIT = 3
"""Trading one change for another means first giving up a gain, which is a far higher step."""


class Subproblem(NamedTuple):
    """A layout and its shortfall, which but for a constant is the sum of the terms' real parts."""

    layout: Layout
    time: IntArray  # [cell]: its day, and its kind of session where a noon count tells them apart
    logs: ComplexArray  # [occupant, time, term]: of what it multiplies each term by, there
    terms: ComplexArray  # [term], for the layout as it is


class Replicas:
    """Replicas of a subproblem. It remembers the best that any has reached within the changes allowed."""

    def __init__(self, problem: Subproblem, replicas: int, rng: Generator) -> None:
        self._time, self._rng = problem.time, rng
        layout = self._layout = problem.layout
        sample = MoveMaker(layout, 1, _MOVES, rng)
        valid = np.mean([len(sample.propose(layout.occupant[None]).number) for _ in range(6)])
        self._tries = int(min(_MOVES**2 / (valid + 1), _MOST_PROPOSALS) / replicas) + 1
        self._maker = MoveMaker(layout, replicas, self._tries, rng)
        self.occupants = np.tile(layout.occupant, (replicas, 1))
        self.changes = np.zeros(replicas, dtype=int)
        self._times = problem.logs.shape[1]
        # Conjugates, so that a real dot product with the terms gives the real part of the complex one.
        logs = problem.logs.conj()
        self._ratios = (np.exp(logs)[:, None] * np.exp(-logs)[:, :, None]).reshape(len(logs) * self._times**2, -1)
        self._buffers = np.empty((2, replicas * self._tries, logs.shape[2]), dtype=np.complex64)
        self._terms = np.tile(problem.terms.astype(np.complex64), (replicas, 1))
        self.cost = self._terms.real.sum(axis=1, dtype=float)
        self.best, self.least = layout.occupant, float(self.cost[0])

    def step(self, temperature: float, price: float) -> None:
        """Each replica tries some moves by Metropolis's rule, at `price` a change, and makes one that passes."""
        layout, moves = self._layout, self._maker.propose(self.occupants)
        cost, shifting = self._costs(moves)
        score = cost - temperature * self._rng.standard_exponential(len(cost)) * shifting - 1e-12
        changes = np.zeros(0, dtype=int)
        if price:
            changes = self._maker.changes(moves)
            score += price * changes - temperature * self._rng.standard_exponential(len(cost)) * ~shifting
            score[self.changes[moves.replica] + changes > layout.spare_changes + OVERDRAFT] = 1
        passed = np.flatnonzero(score < 0)
        passed = passed[self._maker.within_quotas(moves, passed)] if layout.quotas else passed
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

        costs = np.where(self.changes <= layout.spare_changes, self.cost, np.inf) if price else self.cost
        if costs[leader := costs.argmin()] < self.least:
            self.best, self.least = self.occupants[leader].copy(), float(costs[leader])

    def uphill(self) -> FloatArray:
        """The sizes of a sample of steps."""
        costs = np.abs(np.concatenate([self._costs(self._maker.propose(self.occupants))[0] for _ in range(4)]))
        return np.append(costs[(costs > 1e-7) & np.isfinite(costs)], 1e-7)

    def _costs(self, moves: Moves) -> tuple[FloatArray, np.ndarray]:
        """What each move adds to the shortfall, and whether it changes any session's time."""
        before, after = self._time[moves.source], self._time[moves.target]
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


@dataclass(frozen=True)
class Job:
    """One annealing, as it is sent to a worker."""

    subproblem: Subproblem
    replicas: int
    steps: int
    heat: float
    """The first temperature, as a share of the size of a steep step."""
    seed: int
    temperatures: tuple[float, float] | None = None
    """The first and the last, if they are not to follow from the sizes of the steps."""

    def __call__(self, control: Control) -> IntArray:
        """The best occupant of each cell that was found."""
        layout = self.subproblem.layout
        if not (self.subproblem.logs.size and layout.allowed.any()):
            return layout.occupant
        with np.errstate(all="ignore"):
            replicas = Replicas(self.subproblem, self.replicas, np.random.default_rng(self.seed))
            uphill, limited = replicas.uphill(), math.isfinite(layout.spare_changes)
            hot = self.heat * float(np.quantile(uphill, 0.8)) * (_HOTTER_WITHIN_LIMIT if limited else 1)
            hot, cold = self.temperatures or (hot, _COLD * float(np.median(uphill)))
            price = cold * limited
            for temperature in [*np.geomspace(max(hot, cold), cold, self.steps).tolist(), *[cold / 100] * 12]:
                replicas.step(temperature, price)
                if limited:
                    price = next_price(
                        price, temperature, over=bool(np.median(replicas.changes) > layout.spare_changes)
                    )
                if control.expired():
                    break
        return replicas.best
