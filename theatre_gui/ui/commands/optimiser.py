"""One optimisation at a time, in the background."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from theatre_gui.hospital.problems import InputError
from theatre_gui.optimise.errors import Interrupted, SolverError
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.failures import log_failure
from theatre_gui.ui.messages import between_dialogs, show_problems
from theatre_gui.ui.worker import Worker


class Optimiser(QObject):
    """Runs the work, and tells the user of its failures."""

    busy_changed = Signal()
    ended = Signal()
    """After the result is delivered, or the work has failed or was abandoned."""
    progressed = Signal(object)
    """An `optimise.result.Progress`."""

    def __init__(self, context: CommandContext) -> None:
        super().__init__(context.window)
        self._context = context
        self._worker: Worker | None = None
        self._deliver: Callable[[Any], None] | None = None
        context.document.opened.connect(self.abandon)

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def start(self, work: Callable[[Worker], Any], deliver: Callable[[Any], None]) -> None:
        """`deliver` gets the result on the window's thread, unless other work has been opened by then."""
        if self.busy:
            return
        self._context.notices.withdraw()
        self._worker, self._deliver = Worker(work, self), deliver
        self._worker.progressed.connect(self.progressed)
        self._worker.finished.connect(self._hear)
        self.busy_changed.emit()
        self._worker.start()

    def stop(self) -> None:
        """End soon, with the best so far."""
        if self._worker:
            self._worker.stop()

    def close(self) -> None:
        """Abandon the work, and wait for its thread."""
        self.abandon()
        if self._worker:
            self._worker.wait()

    def abandon(self) -> None:
        """End soon, and deliver nothing."""
        self._deliver = None
        self.stop()

    def _hear(self) -> None:
        between_dialogs(self, self._finish)

    def _finish(self) -> None:
        worker, deliver, self._worker = self._worker, self._deliver, None
        assert worker is not None
        worker.wait()
        worker.deleteLater()
        self.busy_changed.emit()
        try:
            if deliver:
                self._conclude(worker, deliver)
        finally:
            self.ended.emit()

    def _conclude(self, worker: Worker, deliver: Callable[[Any], None]) -> None:
        match worker.error:
            case None:
                deliver(worker.result)
            case Interrupted():
                self._context.notices.tell("Stopped before there was a result. Nothing has changed.")
            case InputError() as error:
                show_problems(self._context.window, "This cannot be optimised", error.problems)
            case SolverError() as error:
                sentences = [str(error), f"Your work is still open, and unchanged. {log_failure(error)}"]
                show_problems(self._context.window, "The optimiser failed", sentences)
            case error:
                raise error
