"""Simulated annealing over swaps and chains of swaps, scored a batch at a time."""

import math
import time
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.neighbourhood import Moves, Neighbourhood
from theatre_gui.optimise.risk.task import Held, Task
from theatre_gui.optimise.scoring import Effect, Scorer

_HOT, _COLD = 0.15, 0.012
"""Temperatures, as shares of the cost of a steep step, and of a middling step, uphill from a local optimum."""
_ROUGH, _FINE = 3e-4, 1e-9
"""Precision of scores: as a share of the shortfall while annealing, and outright while polishing."""
_BATCHES_BETWEEN_RESETS = 64
_OVERDRAFT_DAYS = 3
"""How far the walk may stray past a limit on changes, to try a new chain of swaps before it gives up an old one."""

Watcher = Callable[[float, Callable[[], Held]], bool]
"""Told the share done and how to get the best so far. Returns whether to go on."""


class Walk:
    """A schedule that takes random steps, and remembers the best that it has seen within the changes allowed."""

    def __init__(self, task: Task, held: Held, rng: Generator, precision: float) -> None:
        self._task, self._rng = task, rng
        self.neighbourhood = Neighbourhood(task, held)
        self.batch = min(max(4 * self.neighbourhood.pieces, 384), 1536)
        self._scorer = Scorer(task.censuses, task.on_calendar(task.daily(held)), task.book.parts, precision)
        self.spare_changes = math.inf if task.max_changes is None else task.max_changes - task.changes(held)
        self.overdraft = 0
        self._steps = 0
        self._cost = self._least = self._reset()
        self._best = self.neighbourhood.holder.copy()

    def best(self) -> Held:
        return self.neighbourhood.held(self._best)

    def now(self) -> Held:
        return self.neighbourhood.held(self.neighbourhood.holder)

    def uphill(self) -> FloatArray:
        """The costs of a sample of steps that make things worse."""
        costs = np.concatenate([self._propose()[1] for _ in range(4)])
        return np.append(costs[costs > TOLERANCE], TOLERANCE)

    def step(self, temperature: float, price: float = 0.0) -> int:
        """Try a batch of moves by Metropolis's rule, charging `price` a change. Returns how many helped."""
        moves, costs = self._propose()
        allowance = temperature * self._rng.standard_exponential(len(costs)) - price * moves.changes - _FINE
        promising = costs < allowance
        helped = 0
        if promising.any():
            helped = self._take(moves.only(promising), self._scorer.effects(promising), allowance[promising])
        self._steps += 1
        if self._steps % _BATCHES_BETWEEN_RESETS == 0:
            self._cost = self._reset()
        return helped

    def _reset(self) -> float:
        return self._scorer.reset(self._task.on_calendar(self._task.daily(self.now())))

    def _propose(self) -> tuple[Moves, FloatArray]:
        moves = self.neighbourhood.propose(self.batch, self._rng)
        moves = moves.only(moves.changes <= self.spare_changes + self.overdraft)
        return moves, self._scorer.changes(self.neighbourhood.shifts(moves), len(moves.changes))

    def _take(self, moves: Moves, effects: list[Effect], allowance: FloatArray) -> int:
        """Go through the promising moves in turn, since each alters what the next would do."""
        rule_counts, touched, made = self.neighbourhood.rule_counts, set[int](), list[int]()
        best_after, helped = None, 0
        for index, (source, target, holder, real, changes, limit) in enumerate(
            zip(*moves.as_lists(), allowance.tolist(), strict=True)
        ):
            if changes > self.spare_changes + self.overdraft or not touched.isdisjoint(source):
                continue
            if rule_counts.needed and not rule_counts.permit(holder, source, target, real):
                continue
            if (cost := self._scorer.apply(effects[index], limit)) is None:
                continue
            if rule_counts.needed:
                rule_counts.commit()
            touched.update(source)
            made.append(index)
            self.spare_changes -= changes
            self._cost += cost
            helped += cost < -TOLERANCE or changes < 0
            if self._cost < self._least and self.spare_changes >= 0:
                self._least, best_after = self._cost, len(made)
        if best_after is not None:
            self.neighbourhood.make(moves, made[:best_after])
            self._best = self.neighbourhood.holder.copy()
        self.neighbourhood.make(moves, made[best_after:])
        return helped


def anneal(
    task: Task, held: Held, effort: int, rng: Generator, control: Control, watch: Watcher, heat: float = 1.0
) -> Held:
    """Try about `effort` moves for each piece that can move, or as many as the time allows.

    A `heat` below 1 skips the hottest part of the cooling, and so keeps the outline of `held`.
    """
    walk = _rough_walk(task, held, rng)
    if not walk.neighbourhood.pieces:
        return held
    for _ in range(10 * walk.neighbourhood.pieces // walk.batch + 5):
        walk.step(0)
    # The scorer is fitted to the schedule that it starts from, and the descent has taken that far.
    descended = walk.best()
    walk = _rough_walk(task, descended, rng)
    uphill, price = walk.uphill(), 0.0
    hot, cold = _HOT * float(np.quantile(uphill, 0.8)), _COLD * float(np.median(uphill))
    if task.max_changes:
        # Trading one change for another means first giving up a gain, which is a far higher step.
        gain = task.shortfall(task.baseline_held) - task.shortfall(descended)
        hot, cold = max(hot, gain / task.max_changes), max(cold, gain / task.max_changes / 20)
        walk.overdraft = _OVERDRAFT_DAYS * task.book.parts
    hot = cold * (max(hot, cold) / cold) ** heat
    steps, started, seconds = effort * walk.neighbourhood.pieces / walk.batch, time.monotonic(), control.remaining
    step, done = 0, 0.0
    while done < 1 and not control.expired() and watch(done, walk.best):
        temperature = hot * (cold / hot) ** done
        walk.step(temperature, price)
        if task.max_changes is not None:
            # Changes cost just enough to keep the walk swinging about the limit.
            price = max(price * (0.95 if walk.spare_changes >= 0 else 1.05), temperature / 20)
        step += 1
        # The clock gives the count a start, so that it has no say in a run that fits the time limit.
        by_clock = ((time.monotonic() - started) / seconds - 0.1) / 0.9
        control.cut_short |= by_clock > step / steps
        done = max(step / steps, by_clock)
    return walk.best()


def _rough_walk(task: Task, held: Held, rng: Generator) -> Walk:
    return Walk(task, held, rng, min(max(_ROUGH * task.shortfall(held), _FINE), 10 * _ROUGH))


def polished(task: Task, held: Held, rng: Generator, control: Control) -> Held:
    """Go downhill with precise scores, undoing changes that gain next to nothing."""
    walk = Walk(task, held, rng, _FINE)
    patience = idle = 20 * walk.neighbourhood.pieces // walk.batch + 3 if walk.neighbourhood.pieces else 0
    while idle and not control.expired():
        idle = patience if walk.step(0, TOLERANCE / 100) else idle - 1
    reached = walk.now()
    return reached if task.shortfall(reached) < task.shortfall(held) + TOLERANCE / 10 else held
