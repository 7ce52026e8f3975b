"""Searching for the proposal, and again without a step that is refused."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.proposal.proposal import Proposal
from theatre_gui.optimise.proposal.steps import Step
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.fitting_in import Job
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.commands.results import tell_obstacles
from theatre_gui.ui.frame.pages import SCHEDULE
from theatre_gui.ui.pages.schedule.open_proposal import OpenProposal
from theatre_gui.ui.worker import Worker


class Proposing(QObject):
    """Runs the search for a proposal, and runs it again after a refusal.

    When a search ends, the steps that matter are taken, unless the user has chosen meanwhile.
    """

    _found = Signal(object)
    """From the worker's thread: the steps so far."""

    def __init__(self, context: CommandContext, optimiser: Optimiser, launch: Callable[[Variant, Job], None]) -> None:
        super().__init__(context.window)
        self._context, self._optimiser, self._launch = context, optimiser, launch
        self._open = OpenProposal.of(context.document)
        self._joined: Callable[[Proposal], Proposal] = lambda found: found
        self._next: Callable[[], None] | None = None
        """What waits for the present search to stop."""
        self._found.connect(self._grow)
        self._open.refusal_asked.connect(self._refuse)
        self._open.afresh_asked.connect(self._allow_all)
        optimiser.ended.connect(self._go_on)

    def propose(self) -> None:
        """From the schedule as it stands. Refusals hold for as long as the tables stay the same."""
        variant, earlier = self._context.document.variant, self._open.start
        refused = self._open.refused if earlier and earlier.hospital == variant.hospital else ()
        self._context.pages.turn_to(SCHEDULE)
        self._search(variant, Proposal(), refused, None)
        self._open.wanted.emit()

    def _refuse(self, at: int) -> None:
        start, proposal, taken = self._open.start, self._open.proposal, self._open.taken
        if start and taken is not None and self._is_free():
            has_chosen = bool(taken) if self._open.is_growing else taken != proposal.suggested
            take = taken if has_chosen else None
            self._open.take(min(taken, at))
            kept = replace(proposal, steps=proposal.steps[:at])
            self._search(start, kept, (*self._open.refused, proposal.steps[at]), take)

    def _allow_all(self) -> None:
        if self._open.start and self._is_free():
            self._open.take(0)
            self._search(self._open.start, Proposal(), (), None)

    def _is_free(self) -> bool:
        if is_other_work := self._optimiser.busy and not self._open.is_growing:
            self._context.say("Wait for the optimiser to finish, or stop it.")
        return not is_other_work

    def _search(self, start: Variant, kept: Proposal, refused: tuple[Step, ...], take: int | None) -> None:
        """`take` is the number of steps to tick at the end, or None for those that matter."""
        self._open.begin(start, kept, refused)
        onward = replace(start, schedule=self._open.schedule_after(len(kept.steps)))
        deliver = partial(self._finish, kept, self._open.taken, take)

        def launch() -> None:
            self._joined = kept.continued
            self._launch(onward, Job(partial(self._work, onward, start, refused), deliver))

        if self._optimiser.busy:
            self._next = launch
            self._optimiser.abandon()
        else:
            launch()

    def _work(self, onward: Variant, start: Variant, refused: tuple[Step, ...], worker: Worker) -> Proposal:
        from theatre_gui.optimise.proposal.propose import propose

        return propose(
            onward.hospital,
            onward.schedule,
            baseline=start.baseline or start.schedule,
            locks=onward.locks,
            refused=[move for step in refused for move in step.moves],
            on_progress=worker.report,
            on_steps=self._found.emit,
            stop=worker.stopping,
        )

    def _grow(self, found: Proposal) -> None:
        if not self._next:
            self._open.update(self._joined(found))

    def _finish(self, kept: Proposal, taken_before: int | None, take: int | None, found: Proposal) -> None:
        self._open.update(kept.continued(found))
        self._open.end()
        proposal = self._open.proposal
        if found.problems:
            tell_obstacles(self._context, found.advice, found.problems)
        elif self._open.taken is None:
            self._context.notices.tell("The schedule or the tables changed during the search, so no step is taken.")
        elif self._open.taken == taken_before:
            self._open.take(proposal.suggested if take is None else min(take, len(proposal.steps)))
            self._context.say("Tick more steps, or fewer. To see the next best without one, choose it and refuse it.")

    def _go_on(self) -> None:
        launch, self._next = self._next, None
        if launch and self._open.is_growing:
            launch()
        elif self._open.is_growing and not self._optimiser.busy:
            self._open.give_up()
