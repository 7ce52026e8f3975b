"""The proposal that is on the table, which the optimiser writes and the Schedule page shows."""

from PySide6.QtCore import QObject, Signal

from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.proposal.proposal import Proposal
from theatre_gui.optimise.proposal.steps import Step
from theatre_gui.ui.document import Document


class OpenProposal(QObject):
    """The proposal on show, and how many of its steps are taken.

    The steps taken are read off the schedule, so Undo and Redo need no help.
    """

    changed = Signal()
    wanted = Signal()
    """The page should show it."""
    refusal_asked = Signal(int)
    """Of the step at this position."""
    afresh_asked = Signal()
    """With the refusals forgotten."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.start: Variant | None = None
        self.proposal = Proposal()
        self.refused: tuple[Step, ...] = ()
        self.is_growing = False
        document.opened.connect(self._forget)

    @classmethod
    def of(cls, document: Document) -> "OpenProposal":
        """A document has one."""
        return document.findChild(cls) or cls(document)

    @property
    def taken(self) -> int | None:
        """How many steps the variant on show has taken. None if the proposal is not for that, or is out of date."""
        return self._taken_of(self.proposal)

    def schedule_after(self, steps: int) -> Schedule:
        """The schedule once so many steps are taken."""
        assert self.start is not None
        return self.proposal.steps[steps - 1].schedule if steps else self.start.schedule

    def begin(self, start: Variant, kept: Proposal, refused: tuple[Step, ...]) -> None:
        """A search starts, for what follows the steps that are kept."""
        self.start, self.proposal, self.refused, self.is_growing = start, kept, refused, True
        self.changed.emit()

    def update(self, proposal: Proposal) -> None:
        """Unless it would take away steps that the user has ticked meanwhile."""
        if self.is_growing and (self.taken is None or self._taken_of(proposal) is not None):
            self.proposal = proposal
            self.changed.emit()

    def end(self) -> None:
        """The search is over."""
        self.is_growing = False
        self.changed.emit()

    def give_up(self) -> None:
        """The search ended with no answer."""
        self.start = self.start if self.proposal.steps else None
        self.end()

    def take(self, steps: int) -> None:
        """So many from the top, as an edit that can be undone."""
        if self.taken is not None:
            label = f"Take {counted(steps, 'step')}" if steps else "Take back the steps"
            self._document.edit(label, schedule=self.schedule_after(steps))

    def _taken_of(self, proposal: Proposal) -> int | None:
        now, start = self._document.variant, self.start
        if start is None or (now.hospital, now.locks, now.baseline) != (start.hospital, start.locks, start.baseline):
            return None
        schedules = [start.schedule, *(step.schedule for step in proposal.steps)]
        return schedules.index(now.schedule) if now.schedule in schedules else None

    def _forget(self) -> None:
        self.start, self.proposal, self.refused = None, Proposal(), ()
        self.end()
