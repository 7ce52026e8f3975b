"""Simulate and Stop, and simulating unasked where that is quick."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from theatre_gui.figures.before import before_of, compared
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.optimiser import Optimiser
from theatre_gui.ui.messages import ask, between_dialogs

_PAUSE_MS = 700
_QUICK = 300_000
"""Sessions in the cycle times runs: about two seconds' work."""


class _Sequel(NamedTuple):
    do: Callable[[], object]
    is_report: bool


class Simulating(QObject):
    """The Simulate and Stop commands.

    Asks for the active variant, 'before' and the ticked variants, and holds a report back until they are done.
    """

    def __init__(self, context: CommandContext, optimiser: Optimiser) -> None:
        super().__init__(context.window)
        self._context, self._optimiser, self._was_asked = context, optimiser, False
        self._afterwards: list[_Sequel] = []
        tip = "Play out many weeks, to count those with a shortage and the operations cancelled"
        self.simulate = context.command("&Simulate", self._simulate, tip, "F9")
        self.stop = context.command("S&top", self._give_up, "Stop now, and keep the best schedule so far", "Ctrl+.")
        self.stop.setEnabled(False)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._simulate_unasked)
        context.document.changed.connect(self._start_over)
        context.document.opened.connect(self._stop)
        optimiser.busy_changed.connect(self._start_over)
        optimiser.busy_changed.connect(self._enable)
        context.simulations.updated.connect(self._enable)
        context.simulations.refused.connect(self._refuse)

    def report_when_simulated(self, make: Callable[[], object]) -> None:
        """A report would simulate for itself, but with no progress and no Stop."""
        way_out = "" if self._optimiser.busy else " Stop gives it up."
        self._context.notices.tell(f"The report follows as soon as the simulation ends.{way_out}")
        self._simulate_then(_Sequel(make, is_report=True))

    def may_give_up(self) -> bool:
        """Whether no report is waiting, or the user will do without it. It waits on until the work goes."""
        text = "The report that you asked for is not made yet. If you go on now, it is lost."
        return not self._report_waits or bool(
            ask(self._context.window, "Give up the report?", text, ["Give it up"], "Wait for it")
        )

    def close(self) -> None:
        """Stop simulating, and stop following the document."""
        self._stop()
        self._context.document.changed.disconnect(self._start_over)
        self._optimiser.busy_changed.disconnect(self._start_over)
        self._context.simulations.close()

    @property
    def _report_waits(self) -> bool:
        return any(each.is_report for each in self._afterwards)

    def _simulate_then(self, sequel: _Sequel) -> None:
        """Do something that needs the simulated figures as soon as they are there, unless Stop comes first."""
        for variant in self._variants():
            self._request(variant)
        self._was_asked = self._context.simulations.busy
        if self._was_asked:
            self._afterwards.append(sequel)
        else:
            sequel.do()

    def _enable(self) -> None:
        self._was_asked &= self._context.simulations.busy
        self.stop.setEnabled(self._optimiser.busy or self._context.simulations.busy)
        for sequel in () if self._context.simulations.busy else self._afterwards:
            QTimer.singleShot(0, self, partial(between_dialogs, self, partial(self._follow, sequel)))

    def _refuse(self, reason: str) -> None:
        if self._was_asked:
            self._afterwards.clear()
            self._context.notices.tell(reason, is_bad=True)

    def _follow(self, sequel: _Sequel) -> None:
        # It stays listed while a dialog holds it up, so that it can still be asked about and given up.
        if sequel in self._afterwards:
            self._afterwards.remove(sequel)
            sequel.do()

    def _simulate(self) -> None:
        if self._context.has_schedule("simulate"):
            text = "The simulated figures are up to date. Settings has the runs and the seed."
            self._simulate_then(_Sequel(partial(self._context.say, text), is_report=False))

    def _give_up(self) -> None:
        if self._report_waits and self._optimiser.busy:
            self._optimiser.stop()  # the status bar shows only this, so it is what the user means
            return
        self._context.notices.withdraw()
        if self._report_waits:
            self._context.notices.tell("Stopped, so the report is not made.")
        self._stop()

    def _stop(self) -> None:
        self._pause.stop()
        self._afterwards.clear()
        self._optimiser.stop()
        self._context.simulations.stop()

    def _start_over(self) -> None:
        # Work that nobody asked for must not slow an edit or an optimisation.
        if not self._was_asked:
            self._context.simulations.stop()
        self._pause.start()

    def _simulate_unasked(self) -> None:
        for variant in () if self._optimiser.busy else self._variants():
            if len(variant.schedule.bookings) * variant.hospital.settings.runs <= _QUICK:
                self._request(variant)

    def _variants(self) -> list[Variant]:
        project = self._context.document.project
        before = before_of(project)
        return [project.variant, *([before] if before else []), *compared(project)]

    def _request(self, variant: Variant) -> None:
        self._context.simulations.request(variant.hospital, variant.schedule)
