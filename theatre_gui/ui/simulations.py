"""Simulated figures, worked out in the background and kept by hospital and schedule."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.worker import Worker

_Case = tuple[Hospital, Schedule]
_KEPT = 64
_DEMAND_SHARE = 0.2
"""The part of the time that the simulation of demand takes, before that of cancellations."""


class Simulations(QObject):
    """A queue of cases for one worker, and the newest results."""

    updated = Signal()
    """A result has arrived, or `busy` has changed."""
    refused = Signal(str)
    """Why a hospital is too much to simulate."""
    progressed = Signal(float)
    """The share done of all that was requested."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._results: dict[_Case, Simulated] = {}
        self._waiting: list[_Case] = []
        self._running: tuple[_Case, Worker] | None = None
        self._done = 0

    @property
    def busy(self) -> bool:
        return self._running is not None

    def get(self, hospital: Hospital, schedule: Schedule) -> Simulated | None:
        """The result if it is known already. This starts no simulation."""
        return self._results.get((hospital, schedule))

    def of(self, variant: Variant | None) -> Simulated | None:
        """As `get`, for a variant."""
        return self.get(variant.hospital, variant.schedule) if variant else None

    def request(self, hospital: Hospital, schedule: Schedule) -> None:
        """Simulate this in its turn, unless that is done, under way or impossible."""
        case = (hospital, schedule)
        under_way = self._running and self._running[0] == case and not self._running[1].stopping.is_set()
        if not schedule or under_way or case in self._results or case in self._waiting or input_problems(hospital):
            return
        self._waiting.append(case)
        if not self.busy:
            self._start_next()
            self.updated.emit()

    def stop(self) -> None:
        """Drop what was requested. Results so far are kept."""
        self._waiting.clear()
        if self._running:
            self._running[1].stop()

    def close(self) -> None:
        """Stop, and wait for the thread to end."""
        self.stop()
        if self._running:
            self._running[1].wait()

    def _start_next(self) -> None:
        if not self._waiting:
            self._running, self._done = None, 0
            return
        case = self._waiting.pop(0)
        worker = Worker(partial(_simulate, *case), self)
        worker.progressed.connect(self._progress)
        worker.finished.connect(self._finish)
        self._running = case, worker
        worker.start()

    def _progress(self, fraction: float) -> None:
        self.progressed.emit((self._done + fraction) / (self._done + 1 + len(self._waiting)))

    def _finish(self) -> None:
        assert self._running is not None
        case, worker = self._running
        worker.wait()
        worker.deleteLater()
        if worker.result is not None:
            self._results = dict([*self._results.items(), (case, worker.result)][-_KEPT:])
        self._done += 1
        if isinstance(worker.error, InputError):
            self.refused.emit(" ".join(worker.error.problems))
        self._start_next()
        self.updated.emit()
        if worker.error and not isinstance(worker.error, InputError):
            raise worker.error


def _simulate(hospital: Hospital, schedule: Schedule, worker: Worker) -> Simulated:
    demand = simulate(hospital, schedule, on_progress=lambda done: worker.checkpoint(done * _DEMAND_SHARE))
    outcomes = simulate_cancellations(
        hospital, schedule, on_progress=lambda done: worker.checkpoint(_DEMAND_SHARE + done * (1 - _DEMAND_SHARE))
    )
    return Simulated(demand, outcomes)
