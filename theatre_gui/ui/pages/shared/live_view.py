"""A view of the document that does no work while it is hidden."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.edit_tracker import EditTracker
from theatre_gui.ui.simulations import Simulations


class LiveView(QWidget):
    """The base of every view of the document.

    A subclass fills itself in `refresh`, which follows every edit and every simulated result.
    """

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__()
        self.document, self.simulations = document, simulations
        self._edits = EditTracker.of(document)
        self._stale = True
        document.changed.connect(self.invalidate)
        simulations.updated.connect(self.invalidate)

    def refresh(self) -> None:
        """A subclass fills itself from the document."""
        raise NotImplementedError

    def invalidate(self) -> None:
        """Refresh now, or when next shown."""
        self._stale = True
        if self.isVisible():
            self.catch_up()

    def catch_up(self) -> None:
        """Refresh now if anything has changed, even while hidden."""
        if self._stale:
            self._stale = False
            self.refresh()

    def forecasts(self) -> BeforeAfter | None:
        """None until there is something to forecast."""
        project = self.document.project
        return BeforeAfter.of(project, self._edits.earlier) if project.variant.can_forecast else None

    def simulated(self, schedule: Schedule) -> Simulated | None:
        """For the active variant's hospital."""
        return self.simulations.get(self.document.variant.hospital, schedule)

    def showEvent(self, event: QShowEvent) -> None:
        self.catch_up()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.invalidate()
