"""Long work on a thread of its own, so that the window stays alive."""

import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal


class Stopped(Exception):
    """Ends work that has nothing to keep when it is stopped."""


class Worker(QThread):
    """Runs `work(worker)` once. After `finished`, read `result`, or `error` if it raised.

    The work must touch no widget. It tells of its progress through `report` or `checkpoint`.
    """

    progressed = Signal(object)

    def __init__(self, work: Callable[["Worker"], Any], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._work = work
        self.stopping = threading.Event()
        self.result: Any = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            self.result = self._work(self)
        except Stopped:
            pass
        except Exception as error:
            self.error = error
        except BaseException as error:  # raised again as it is, a SystemExit would end the program
            self.error = RuntimeError(type(error).__name__).with_traceback(error.__traceback__)

    def report(self, progress: object) -> None:
        """Emit `progressed`, which reaches the window's thread."""
        self.progressed.emit(progress)

    def checkpoint(self, progress: object = None) -> None:
        """End the work here if it was stopped, and otherwise report."""
        if self.stopping.is_set():
            raise Stopped
        self.report(progress)

    def stop(self) -> None:
        """Ask the work to end at its next checkpoint, without waiting."""
        self.stopping.set()

    def close(self) -> None:
        """Stop, and wait for the thread to end."""
        self.stop()
        self.wait()
