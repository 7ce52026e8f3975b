"""The order of the risk method's steps: anneal, prove or bound, then tidy."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE, Progress
from theatre_gui.optimise.risk.annealing import Watcher, anneal, polished
from theatre_gui.optimise.risk.assignment import first_schedule, tidied
from theatre_gui.optimise.risk.cost_tables import CostTables, cost_tables
from theatre_gui.optimise.risk.folding import by_week, folded, unfolded
from theatre_gui.optimise.risk.proof import Proof, fewest_changes, prove
from theatre_gui.optimise.risk.rounds import PATIENCE, anneal_in_rounds
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

_QUICK = 1_000
"""Moves tried for each piece that can move, before a proof."""
_QUICK_PROOF_SECONDS = 3.0
_REPORT_SECONDS = 0.25


class Search:
    """Holds the best schedule and the highest bound so far, so that it can end at any moment."""

    def __init__(self, task: Task, first: Held, seed: int, control: Control) -> None:
        self._task, self._control, self._rng = task, control, np.random.default_rng(seed)
        self.best, self.shortfall, self.bound = first, task.shortfall(first), 0.0
        self._shown, self._reported = first, 0.0

    @property
    def proven(self) -> bool:
        return self.shortfall <= self.bound + TOLERANCE

    def run(self) -> None:
        task, control = self._task, self._control
        self._report("Searching")
        costs = CostTables({}, [], list(range(len(task.censuses))))
        with control.share(0.25) as some:
            costs = cost_tables(task, clashes_in(self.best), some)
        self.bound = costs.lower_bound()
        if self._in_reach(costs):
            self._anneal(quick=True)
            self._offer(polished(task, self.best, self._rng, control))
            self._prove_while_searching(costs)
        else:
            self._anneal()
            if self._in_reach(costs) and not self.proven:
                self._accept(prove(task, costs, self.best, control))

        self._report("Keeping changes to the fewest")
        if self.proven and self._in_reach(costs) and (task.weeks > 1 or task.changes(self.best)):
            tidiest = fewest_changes(task, costs, self.best, max(self.bound + 0.9 * TOLERANCE, self.shortfall), control)
            if tidiest is not None:
                self._keep(tidiest)
                return
        if not self.proven:
            self._keep(polished(task, self.best, self._rng, control))
        self._keep(tidied(task, self.best, control))

    def _in_reach(self, costs: CostTables) -> bool:
        """Whether the wards that have no table matter so little that a proof without them would do."""
        return bool(self._task.shortfalls(self.best)[costs.left_out].sum() < TOLERANCE / 2)

    def _prove_while_searching(self, costs: CostTables) -> None:
        """If CBC takes long, search on the other core. That counts only if the proof fails, so runs repeat."""
        if self.proven:
            return
        self._report("Proving that nothing is better")
        before, rng = self.best, self._rng
        (self._rng,) = rng.spawn(1)
        with ThreadPoolExecutor(1) as pool:
            proof = pool.submit(prove, self._task, costs, before, self._control)

            def settled() -> bool:
                found = proof.result() if proof.done() and not proof.exception() else None
                return found is not None and self._task.shortfall(found.held) <= found.bound + TOLERANCE

            wait([proof], _QUICK_PROOF_SECONDS)
            if not settled():
                self._anneal(until=settled)
        if settled():
            self._keep(before)
        self._rng = rng
        self._accept(proof.result())
        if proof.result() is None and self.best is not before and not self.proven:
            self._accept(prove(self._task, costs, self.best, self._control))

    def _anneal(self, *, quick: bool = False, until: Callable[[], bool] = lambda: False) -> None:
        """Where a cycle folds, most of the effort goes on one week; then the weeks are let differ, gently."""
        if self.proven:
            return
        task, rng = self._task, self._rng

        def watcher(first: float, last: float) -> Watcher:
            def watch(done: float, best: Callable[[], Held]) -> bool:
                if self._control.on_progress and time.monotonic() > self._reported + _REPORT_SECONDS:
                    self._report("Searching", first + done * (last - first), unfolded(best(), task))
                return not until()

            return watch

        def cooled(part: Task, held: Held, control: Control, watch: Watcher) -> Held:
            if quick:
                return anneal(part, held, _QUICK, rng, control, watch)
            return anneal_in_rounds(part, held, rng, control, watch)

        # The rest of the time is for polishing and tidying.
        with self._control.share(max(0.85, 1 - 3 / max(self._control.remaining, 1))) as control:
            week = folded(task)
            first = first_schedule(week, by_week(self.best, task.weeks)[0], control) if week else None
            if week and first is not None and not clashes_in(first):
                with control.share(0.7) as some:
                    self._offer(unfolded(cooled(week, first, some, watcher(0, 0.7)), task))
                effort = (_QUICK if quick else PATIENCE) // (3 * task.weeks)
                self._offer(anneal(task, self.best, effort, rng, control, watcher(0.7, 1), heat=0.35))
            else:
                self._offer(cooled(task, self.best, control, watcher(0, 1)))

    def _accept(self, proof: Proof | None) -> None:
        if proof:
            self.bound = max(self.bound, proof.bound)
            self._offer(proof.held)

    def _offer(self, held: Held) -> None:
        if self._task.shortfall(held) < self.shortfall - TOLERANCE / 1000:
            self._keep(held)

    def _keep(self, held: Held) -> None:
        self.best, self.shortfall = held, self._task.shortfall(held)

    def _report(self, text: str, done: float | None = None, latest: Held | None = None) -> None:
        if self._control.on_progress:
            # A new round of annealing starts afresh, so the best that was shown is remembered here.
            seen = (self.best, self._shown, self.best if latest is None else latest)
            best = self._shown = min(seen, key=self._task.shortfall)
            self._control.report(Progress(text, done, self._task.book.schedule(best), self._task.shortfall(best)))
        self._reported = time.monotonic()
