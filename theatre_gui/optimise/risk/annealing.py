"""Simulated annealing over swaps and chains of swaps, scored a batch at a time."""

import math
import time
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.board import Board, Moves
from theatre_gui.optimise.risk.task import Held, Task
from theatre_gui.optimise.scoring import Effect, Scorer, Shifts

_HOT, _COLD = 0.3, 0.008
"""Temperatures, as shares of the cost of a steep step, and of a middling step, uphill from a local optimum."""
_ROUGH, _FINE = 3e-4, 1e-9
"""Precision of scores: as a share of the shortfall while annealing, and outright while polishing."""
_BATCHES_BETWEEN_RESETS = 64

Watcher = Callable[[float, Callable[[], Held]], bool]
"""Told the share done and how to get the best so far. Returns whether to go on."""


class Walk:
    """A schedule that takes random steps, and remembers the best that it has seen."""

    def __init__(self, task: Task, held: Held, rng: Generator, precision: float) -> None:
        self._task, self._rng = task, rng
        self.board = Board(task, held)
        self.batch = min(max(4 * self.board.pieces, 384), 1536)
        self._scorer = Scorer(task.censuses, task.on_calendar(task.daily(held)), task.book.parts, precision)
        self.spare_changes = math.inf if task.max_changes is None else task.max_changes - task.changes(held)
        self._steps = 0
        self._cost = self._least = self._reset()
        self._best = self.board.holder.copy()

    def best(self) -> Held:
        return self.board.held(self._best)

    def now(self) -> Held:
        return self.board.held(self.board.holder)

    def uphill(self) -> FloatArray:
        """The costs of a sample of steps that make things worse."""
        costs = np.concatenate([self._propose()[2] for _ in range(4)])
        return np.append(costs[costs > TOLERANCE], TOLERANCE)

    def step(self, temperature: float, price: float = 0.0) -> int:
        """Try a batch of moves by Metropolis's rule, charging `price` a change. Returns how many helped."""
        moves, shifts, costs = self._propose()
        allowance = temperature * self._rng.standard_exponential(len(costs)) - price * moves.changes - _FINE
        promising = np.flatnonzero(costs < allowance)
        helped = self._take(moves.only(promising), self._scorer.effects(shifts, promising), allowance[promising])
        self._steps += 1
        if self._steps % _BATCHES_BETWEEN_RESETS == 0:
            self._cost = self._reset()
        return helped

    def _reset(self) -> float:
        return self._scorer.reset(self._task.on_calendar(self._task.daily(self.now())))

    def _propose(self) -> tuple[Moves, Shifts, FloatArray]:
        moves = self.board.propose(self.batch, self._rng)
        moves = moves.only(moves.changes <= self.spare_changes)
        shifts = self.board.shifts(moves)
        return moves, shifts, self._scorer.changes(shifts, len(moves.changes))

    def _take(self, moves: Moves, effects: list[Effect], allowance: FloatArray) -> int:
        """Go through the promising moves in turn, since each alters what the next would do."""
        tallies, touched, made = self.board.tallies, set[int](), list[int]()
        best_after, helped = None, 0
        for index, (source, target, holder, real, changes, limit) in enumerate(
            zip(*moves.as_lists(), allowance.tolist(), strict=True)
        ):
            if changes > self.spare_changes or not touched.isdisjoint(source):
                continue
            if tallies.needed and not tallies.permit(holder, source, target, real):
                continue
            if (cost := self._scorer.apply(effects[index], limit)) is None:
                continue
            if tallies.needed:
                tallies.commit()
            touched.update(source)
            made.append(index)
            self.spare_changes -= changes
            self._cost += cost
            helped += cost < -TOLERANCE or changes < 0
            if self._cost < self._least:
                self._least, best_after = self._cost, len(made)
        if best_after is not None:
            self.board.make(moves, made[:best_after])
            self._best = self.board.holder.copy()
        self.board.make(moves, made[best_after:])
        return helped


def anneal(
    task: Task, held: Held, effort: int, rng: Generator, control: Control, watch: Watcher, heat: float = 1.0
) -> Held:
    """Try about `effort` moves for each piece that can move, or as many as the time allows.

    A `heat` below 1 skips the hottest part of the cooling, and so keeps the outline of `held`.
    """
    walk = _rough_walk(task, held, rng)
    if not walk.board.pieces:
        return held
    for _ in range(10 * walk.board.pieces // walk.batch + 5):
        walk.step(0)
    # The scorer is fitted to the schedule that it starts from, and the descent has taken that far.
    descended = walk.best()
    walk = _rough_walk(task, descended, rng)
    uphill, price = walk.uphill(), 0.0
    hot, cold = _HOT * float(np.quantile(uphill, 0.8)), _COLD * float(np.median(uphill))
    if task.max_changes:
        # Trading one change for another means first giving up a gain, which is a far higher step.
        gain = task.shortfall(task.baseline_held) - task.shortfall(descended)
        hot = max(hot, gain / task.max_changes)
    hot = cold * (max(hot, cold) / cold) ** heat
    steps, started, seconds = effort * walk.board.pieces / walk.batch, time.monotonic(), control.remaining
    step, done = 0, 0.0
    while done < 1 and not control.expired() and watch(done, walk.best):
        temperature = hot * (cold / hot) ** done
        walk.step(temperature, price)
        if task.max_changes is not None:
            # Pressed against the cap the walk could not move, so changes cost just enough to leave some room.
            room = walk.spare_changes >= min(2 * task.book.parts, task.max_changes / 2)
            price = max(price * (0.95 if room else 1.05), temperature / 20)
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
    patience = idle = 20 * walk.board.pieces // walk.batch + 3 if walk.board.pieces else 0
    while idle and not control.expired():
        idle = patience if walk.step(0, TOLERANCE / 100) else idle - 1
    reached = walk.now()
    return reached if task.shortfall(reached) < task.shortfall(held) + TOLERANCE / 10 else held
