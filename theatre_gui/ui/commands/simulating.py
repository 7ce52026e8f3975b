"""Simulate and Stop, and simulating unasked where that is quick."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer

from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.commands.desk import Desk
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.messages import between_dialogs

_PAUSE_MS = 700
_QUICK = 300_000
"""Sessions in the cycle times runs: about two seconds' work."""


class Simulating(QObject):
    def __init__(self, desk: Desk, optimiser: Optimiser) -> None:
        super().__init__(desk.window)
        self._desk, self._optimiser, self._was_asked = desk, optimiser, False
        self._afterwards: list[Callable[[], object]] = []
        tip = "Play out many weeks, to count those with a shortage and the operations cancelled"
        self.simulate = desk.command("&Simulate", self._simulate, tip, "F9")
        self.stop = desk.command("S&top", self._give_up, "Stop now, and keep the best schedule so far", "Ctrl+.")
        self.stop.setEnabled(False)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._simulate_unasked)
        desk.document.changed.connect(self._start_over)
        desk.document.opened.connect(self._stop)
        optimiser.busy_changed.connect(self._start_over)
        optimiser.busy_changed.connect(self._enable)
        desk.simulations.updated.connect(self._enable)

    def simulate_then(self, do: Callable[[], object]) -> None:
        """Do something that needs the simulated figures as soon as they are there, unless Stop comes first."""
        for variant in self._variants():
            self._request(variant)
        self._was_asked = self._desk.simulations.busy
        if self._was_asked:
            self._afterwards.append(do)
        else:
            do()

    def close(self) -> None:
        self._stop()
        self._desk.document.changed.disconnect(self._start_over)
        self._optimiser.busy_changed.disconnect(self._start_over)
        self._desk.simulations.close()

    def _enable(self) -> None:
        self._was_asked &= self._desk.simulations.busy
        self.stop.setEnabled(self._optimiser.busy or self._desk.simulations.busy)
        while self._afterwards and not self._desk.simulations.busy:
            QTimer.singleShot(0, self, partial(between_dialogs, self, self._afterwards.pop(0)))

    def _simulate(self) -> None:
        desk = self._desk
        if desk.has_schedule("simulate"):
            self.simulate_then(
                lambda: desk.say("The simulated figures are up to date. Settings has the runs and the seed.")
            )

    def _give_up(self) -> None:
        self._desk.notices.withdraw()
        self._stop()

    def _stop(self) -> None:
        self._pause.stop()
        self._afterwards.clear()
        self._optimiser.stop()
        self._desk.simulations.stop()

    def _start_over(self) -> None:
        # Work that nobody asked for must not slow an edit or an optimisation.
        if not self._was_asked:
            self._desk.simulations.stop()
        self._pause.start()

    def _simulate_unasked(self) -> None:
        for variant in () if self._optimiser.busy else self._variants():
            if len(variant.schedule.bookings) * variant.hospital.settings.runs <= _QUICK:
                self._request(variant)

    def _variants(self) -> list[Variant]:
        project = self._desk.document.project
        return [project.variant, *(each for each in project.variants if each is not project.variant)]

    def _request(self, variant: Variant) -> None:
        self._desk.simulations.request(variant.hospital, variant.schedule)
        if variant is self._desk.document.variant:
            self._desk.simulations.request(variant.hospital, variant.baseline)
