"""The order of the risk method's steps: bound, search, prove where that is in reach, and tidy."""

import logging
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial

import numpy as np

from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE, Progress
from theatre_gui.optimise.risk.assignment import first_schedule, tidied
from theatre_gui.optimise.risk.cost_tables import CostTables
from theatre_gui.optimise.risk.folding import by_week, folded, unfolded
from theatre_gui.optimise.risk.lns.improvement import Improvement
from theatre_gui.optimise.risk.lower_bound.decomposition import priced_tables
from theatre_gui.optimise.risk.proof import Proof, fewest_changes, prove
from theatre_gui.optimise.risk.task import Held, Task, clashes_in
from theatre_gui.optimise.risk.workers import Workers

_SMALL = 200
"""Sessions a week up to which the bound comes first, since it is quick and may end the search."""
_QUICK_PROOF_SECONDS = 3.0
_QUICK, _THOROUGH = 1_000, 4_000
"""Moves tried for each piece, when the whole is annealed."""
_PATIENCE = 20
"""Passes over the holders that may gain nothing."""
_REPORT_SECONDS = 0.25
_log = logging.getLogger(__name__)


class Search:
    """Holds the best schedule and the highest lower bound so far, so that it can end at any moment."""

    def __init__(self, task: Task, first: Held, seed: int, control: Control) -> None:
        self._task, self._control, self._rng = task, control, np.random.default_rng(seed)
        self.best, self.shortfall = first, task.shortfall(first)
        self.bound: float | None = 0.0
        """None once a valid schedule has fallen below it, after which nothing is claimed."""
        self._costs: CostTables | None = None
        self._shown = first
        self._least_seen, self._reported, self._done = self.shortfall, 0.0, 0.0

    @property
    def proven(self) -> bool:
        return self.bound is not None and self.shortfall <= self.bound + TOLERANCE

    def run(self, *, with_bound: bool) -> None:
        task, control = self._task, self._control
        self._report("Searching")
        if task.max_changes == 0 and (self.best == task.baseline_held).all():
            self._raise_bound(self.shortfall)  # there is no other schedule
            return
        for_tidying = min(0.3 + int(task.book.need.sum()) * task.weeks / 2500, 0.3 * control.remaining)
        with control.share(1 - for_tidying / max(control.remaining, 1e-3)) as some, Workers() as workers:
            if not with_bound or self.proven:
                self._search(some, _THOROUGH, workers)
            elif _is_small(task):
                with some.share(0.5) as half:
                    self._accept_costs(priced_tables(task, self.best, half))
                self._search(some, _QUICK)
                self._prove_while_searching(workers, some)
            else:
                self._bound_while_searching(workers, some)
        self._report("Keeping changes to the fewest")
        if self.proven and (costs := self._costs_for_proof()) and (task.weeks > 1 or task.changes(self.best)):
            ceiling = max((self.bound or 0) + 0.9 * TOLERANCE, self.shortfall)
            with control.share(0.5) as some:
                if (tidiest := fewest_changes(task, costs, self.best, ceiling, some)) is not None:
                    self._keep(tidiest)
                    return
        self._keep(tidied(task, self.best, control))

    def _bound_while_searching(self, workers: Workers, control: Control) -> None:
        """The search does not heed the bound, whose time of arrival varies."""
        with control.share(0.9) as beside:
            costs = workers.submit(partial(priced_tables, self._task, self.best), beside)
            with control.share(1) as some:
                self._search(some, _THOROUGH, workers)
            self._accept_costs(control.result_of(costs))
        if not self.proven and (tables := self._costs_for_proof()):
            self._report("Proving that nothing is better")
            self._accept(prove(self._task, tables, self.best, control))

    def _prove_while_searching(self, workers: Workers, control: Control) -> None:
        """If CBC takes long, search on the other cores. That counts only if the proof fails, so runs repeat."""
        before, costs = self.best, self._costs_for_proof()
        if self.proven:
            return
        proof: Future[Proof | None] | None = None

        def settled() -> bool:
            found = proof.result() if proof and proof.done() and not proof.exception() else None
            return found is not None and abs(self._task.shortfall(found.held) - found.bound) <= TOLERANCE

        with control.share(1) as beside:
            try:
                if costs:
                    self._report("Proving that nothing is better")
                    proof = workers.run(partial(prove, self._task, costs, before, beside))
                    wait([proof], _QUICK_PROOF_SECONDS)
                if not settled():
                    with control.share(1) as some:
                        self._search(some, _THOROUGH, workers, until=settled)
            except BaseException:
                beside.deadline = 0
                raise
            if proof and (found := proof.result()):
                if settled():
                    self._keep(before)
                self._accept(found)
        if not self.proven and self.best is not before and (costs := self._costs_for_proof()):
            self._accept(prove(self._task, costs, self.best, control))

    def _costs_for_proof(self) -> CostTables | None:
        """The tables, if the wards that have none matter so little that CBC can do without them."""
        if self._costs is None or self.bound is None:
            return None
        left_out = self._task.shortfalls(self.best)[self._costs.left_out].sum()
        return self._costs if left_out < TOLERANCE + 1e-4 * self.shortfall else None

    def _search(
        self, control: Control, moves: int, workers: Workers | None = None, until: Callable[[], bool] = lambda: False
    ) -> None:
        """Anneal the whole and then, given workers, its neighbourhoods. Where a cycle folds, one week goes first."""
        task, began, seconds = self._task, time.monotonic(), max(control.remaining, 1e-3)

        def glance(best: Callable[[], Held], done: float = 0) -> bool:
            if time.monotonic() > self._reported + _REPORT_SECONDS:
                self._done = max(self._done, done, (time.monotonic() - began) / seconds)
                self._report("Searching", min(self._done, 1), unfolded(best(), task))
            return not until()

        def watch(best: Held, done: float) -> bool:
            self._offer(unfolded(best, task))
            return glance(lambda: best, done) and not self.proven

        def improve(part: Task, held: Held, control: Control, moves: int, patience: float) -> None:
            improvement = Improvement(part, held, self._rng)
            try:
                if moves:
                    with control.share(0.7 if workers else 1) as some:
                        improvement.anneal(moves, some, glance)
                if workers:
                    improvement.run(workers, control, watch, patience)
                    if _is_small(part) and not self.proven:
                        improvement.polish(control)
            finally:
                self._offer(unfolded(improvement.best, task))

        if self.proven:
            return
        week = folded(task)
        first = _first_week(week, by_week(self.best, task.weeks)[0], control) if week else None
        if week and first is not None:
            with control.share(0.85) as some:
                improve(week, first, some, moves, _PATIENCE)
            improve(task, self.best, control, 0, _PATIENCE / 10)
        else:
            improve(task, self.best, control, moves, _PATIENCE)

    def _accept_costs(self, costs: CostTables | None) -> None:
        if costs:
            self._costs = costs
            self._raise_bound(costs.lower_bound())

    def _accept(self, proof: Proof | None) -> None:
        if proof:
            self._offer(proof.held)
            self._raise_bound(proof.bound)

    def _raise_bound(self, bound: float) -> None:
        """A bound above any valid schedule that was seen is a fault in the program, and never a proof."""
        if self.bound is not None and not bound <= self._least_seen + TOLERANCE / 2:
            _log.error("The lower bound %r is above a valid schedule's %r, so none is given", bound, self._least_seen)
            self.bound = None
        elif self.bound is not None:
            self.bound = max(self.bound, bound)

    def _offer(self, held: Held) -> None:
        if held is not self.best and self._task.shortfall(held) < self.shortfall - TOLERANCE / 1000:
            self._keep(held)

    def _keep(self, held: Held) -> None:
        self.best, self.shortfall = held, self._task.shortfall(held)
        self._least_seen = min(self._least_seen, self.shortfall)
        self._raise_bound(self.bound or 0)

    def _report(self, text: str, done: float | None = None, latest: Held | None = None) -> None:
        """`latest` is shown but not kept, since when it is seen depends on the clock."""
        if self._control.on_progress:
            seen = (self.best, self._shown, self.best if latest is None else latest)
            best = self._shown = min(seen, key=self._task.shortfall)
            self._control.report(Progress(text, done, self._task.book.schedule(best), self._task.shortfall(best)))
        self._reported = time.monotonic()


def _is_small(task: Task) -> bool:
    return bool(task.book.need.sum() <= _SMALL * task.weeks)


def _first_week(week: Task, held: Held, control: Control) -> Held | None:
    """A valid week as near to `held` as can be, if there is one with no clash."""
    if not breaches(week.book, week.book.schedule(held)):
        return held
    first = first_schedule(week, held, control)
    return None if first is None or clashes_in(first) else first
