"""Simulated annealing of every holder at once, which gives the search its outline. Moves are scored in batches."""

import math
import time
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.lns.moves import OVERDRAFT, MoveMaker, Moves, next_price
from theatre_gui.optimise.risk.lns.neighbourhood import Neighbourhood
from theatre_gui.optimise.risk.task import Held, Task
from theatre_gui.optimise.scoring import WHOLE_DAY, Effect, Scorer, Shifts

_HOT, _COLD = 0.15, 0.012
"""Temperatures, as shares of the cost of a steep step, and of a middling step, uphill from a local optimum."""
_PRECISION = 3e-4
"""Of scores, as a share of the shortfall."""
_STEPS_BETWEEN_RESETS = 64


class Walk:
    """A schedule that takes random steps, and remembers the best that it has seen within the changes allowed."""

    def __init__(self, task: Task, held: Held, neighbourhood: Neighbourhood, rng: Generator) -> None:
        self._task, self._held, self._neighbourhood, self._rng = task, held, neighbourhood, rng
        layout, parts = neighbourhood.layout, task.book.parts
        self.batch = min(max(4 * len(layout.occupant) // layout.width, 384), 1536)
        self._maker = MoveMaker(layout, 1, self.batch, rng)
        self._occupants, self._best = layout.occupant[None].copy(), layout.occupant
        day, part = np.divmod(neighbourhood.sessions[:, 0] % task.book.open[0].size, parts)
        self._day = np.array(task.book.hospital.calendar.days)[day]
        self._kind = np.where(layout.width < parts, WHOLE_DAY, part > 0)
        self._by_part = np.append(task.by_part[neighbourhood.holders], [False, False])
        self.spare_changes, self.overdraft, self._steps = layout.spare_changes, 0, 0
        self.refit()

    def best(self) -> Held:
        return self._neighbourhood.applied(self._best, self._held)

    def refit(self) -> None:
        """The scorer is accurate only near the schedule that it was made for."""
        task, now = self._task, self._now()
        precision = min(max(_PRECISION * task.shortfall(now), 1e-9), 10 * _PRECISION)
        self._scorer = Scorer(task.censuses, task.counts(now), task.book.parts, precision)
        self._least = self._scorer.reset(task.counts(self.best()))
        self._cost = self._scorer.reset(task.counts(now))

    def uphill(self) -> FloatArray:
        """The costs of a sample of steps that make things worse."""
        costs = np.concatenate([self._costs(self._maker.propose(self._occupants)) for _ in range(8)])
        return np.append(costs[costs > TOLERANCE], TOLERANCE)

    def step(self, temperature: float, price: float = 0.0) -> None:
        """Try a batch of moves by Metropolis's rule, at `price` a change."""
        moves = self._maker.propose(self._occupants)
        costs, changes = self._costs(moves), self._maker.changes(moves)
        allowance = temperature * self._rng.standard_exponential(len(costs)) - price * changes - 1e-9
        promising = (costs < allowance) & (changes <= self.spare_changes + self.overdraft)
        some = np.flatnonzero(promising)
        if self._neighbourhood.layout.quotas:
            promising[some] = self._maker.within_quotas(moves, some)
            some = np.flatnonzero(promising)
        if len(some):
            self._take(moves, some, self._scorer.effects(promising), allowance[some], changes[some])
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_RESETS == 0:
            self._cost = self._scorer.reset(self._task.counts(self._now()))

    def _now(self) -> Held:
        return self._neighbourhood.applied(self._occupants[0], self._held)

    def _costs(self, moves: Moves) -> FloatArray:
        """A day that one holder fills is scored as one shift."""
        before, after, occupant = self._day[moves.source], self._day[moves.target], moves.occupant
        from_kind, to_kind = self._kind[moves.source], self._kind[moves.target]
        matters = (before != after) | (self._by_part[occupant] & (from_kind != to_kind))
        matters &= occupant < len(self._neighbourhood.holders)
        if (places := moves.places) < len(occupant):
            solid = (occupant.reshape(len(occupant) // places, places, -1) == occupant[:places]).all(axis=0)
            matters[places:] &= ~np.tile(solid, (len(occupant) // places - 1, 1))
            from_kind[:places][solid] = to_kind[:places][solid] = WHOLE_DAY
        holder, legs = self._neighbourhood.holders[occupant[matters]], (from_kind, before, to_kind, after)
        shifts = Shifts(np.nonzero(matters)[1], holder, *(each[matters] for each in legs))
        return self._scorer.changes(shifts, len(moves.number))

    def _take(
        self, moves: Moves, some: IntArray, effects: list[Effect], allowance: FloatArray, changes: IntArray
    ) -> None:
        """Go through the promising moves in turn, since each alters what the next would do."""
        touched, made, best_after = set[int](), list[int](), None
        candidates = some.tolist(), self._maker.claims(moves, some), effects, allowance.tolist(), changes.tolist()
        for move, claims, effect, limit, change in zip(*candidates, strict=True):
            if change > self.spare_changes + self.overdraft or not touched.isdisjoint(claims):
                continue
            if (cost := self._scorer.apply(effect, limit)) is not None:
                touched.update(claims)
                made.append(move)
                self.spare_changes -= change
                self._cost += cost
                if self._cost < self._least and self.spare_changes >= 0:
                    self._least, best_after = self._cost, len(made)
        if best_after is not None:
            self._maker.make(moves, np.array(made[:best_after], dtype=int), self._occupants)
            self._best = self._occupants[0].copy()
        self._maker.make(moves, np.array(made[best_after:], dtype=int), self._occupants)


def anneal_whole(
    task: Task,
    held: Held,
    neighbourhood: Neighbourhood,
    moves: float,
    rng: Generator,
    control: Control,
    watch: Callable[[Callable[[], Held]], bool],
) -> Held:
    """Try about so many moves, or as many as the time allows. `watch` can ask for the best, and can end it."""
    walk = Walk(task, held, neighbourhood, rng)
    for _ in range(10 * len(neighbourhood.sessions) // walk.batch + 8):
        walk.step(0)
    walk.refit()
    uphill, price = walk.uphill(), 0.0
    hot, cold = _HOT * float(np.quantile(uphill, 0.8)), _COLD * float(np.median(uphill))
    if task.max_changes:
        # Trading one change for another means first giving up a gain, which is a far higher step.
        gain = task.shortfall(task.baseline_held) - task.shortfall(walk.best())
        hot, cold = max(hot, gain / task.max_changes), max(cold, gain / task.max_changes / 20)
        walk.overdraft = OVERDRAFT
    steps, started, seconds = math.ceil(moves / walk.batch), time.monotonic(), max(control.remaining, 1e-3)
    step, done = 0, 0.0
    while done < 1 and not control.expired() and watch(walk.best):
        temperature = cold * max(hot / cold, 1) ** (1 - done)
        walk.step(temperature, price)
        if task.max_changes is not None:
            price = next_price(price, temperature, over=walk.spare_changes < 0)
        step += 1
        # The clock gives the count a start, so that it has no say in a run that fits the time limit.
        by_clock = ((time.monotonic() - started) / seconds - 0.1) / 0.9
        control.cut_short |= by_clock > step / steps
        done = max(step / steps, by_clock)
    return walk.best()
