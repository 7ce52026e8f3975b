"""The end of the status bar: what is running, how far it has got, and Stop."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from theatre_gui.optimise.result import Progress
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.controls import button_for, label, named
from theatre_gui.ui.file_jobs import FileJobs
from theatre_gui.ui.simulations import Simulations

_STEPS = 1000


class Activity(QWidget):
    """The progress of the optimiser, or else of a file, or else of the simulation."""

    def __init__(self, optimiser: Optimiser, simulations: Simulations, file_jobs: FileJobs, stop: QAction) -> None:
        super().__init__()
        self._optimiser, self._simulations, self._file_jobs = optimiser, simulations, file_jobs
        self.doing, self.best = label(), label(style="heading")
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setFixedSize(160, 10)
        self.stop = button_for(stop)
        self.stop.setFixedHeight(self.fontMetrics().height() + 2)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.setSpacing(12)
        layout.addStretch()
        for each in (self.doing, self.best, self.bar, self.stop):
            layout.addWidget(each)
        # The status bar keeps its height, so that the page does not jump when work starts.
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.hide()
        optimiser.busy_changed.connect(self._begin)
        optimiser.progressed.connect(self._show)
        file_jobs.changed.connect(self._refresh)
        simulations.updated.connect(self._refresh)
        simulations.progressed.connect(self._show_simulation)

    def _begin(self) -> None:
        self.best.clear()
        self._show(Progress("Optimising…"))
        self._refresh()

    def _refresh(self) -> None:
        self._show_simulation(None)
        self.setVisible(self._optimiser.busy or self._simulations.busy or bool(self._file_jobs.doing))

    def _show_simulation(self, fraction: float | None) -> None:
        if self._optimiser.busy:
            return
        if self._file_jobs.doing:
            self._show(Progress(self._file_jobs.doing))
        else:
            self._show(Progress("Simulating…" if self._simulations.busy else "", fraction or 0))

    def _show(self, progress: Progress) -> None:
        self.doing.setText(progress.text)
        if progress.shortfall is not None:
            self.best.setText(f"Best so far: {progress.shortfall:.2f} bed-nights short a week")
        self.bar.setMaximum(0 if progress.fraction is None else _STEPS)
        self.bar.setValue(round((progress.fraction or 0) * _STEPS))
