"""Reading and writing files in the background, in the order asked."""

from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from theatre_gui.ui.messages import attempting, between_dialogs
from theatre_gui.ui.worker import Worker


class _FileJob(NamedTuple):
    doing: str
    failure: str
    worker: Worker
    then: Callable[[Any], object]


class FileJobs(QObject):
    changed = Signal()
    """One has started or ended."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._queue: deque[_FileJob] = deque()

    @property
    def doing(self) -> str:
        """What is under way, or ''."""
        return self._queue[0].doing if self._queue else ""

    def start(self, doing: str, failure: str, work: Callable[[], Any], then: Callable[[Any], object]) -> None:
        """`then` gets the result on the window's thread. Bad input in either gets a message titled `failure`."""
        worker = Worker(lambda _: work(), self)
        worker.finished.connect(self._hear)
        self._queue.append(_FileJob(doing, failure, worker, then))
        if len(self._queue) == 1:
            worker.start()
            self.changed.emit()

    def finish(self) -> None:
        """See them all to their end now, as before the window opens or closes."""
        while self._queue:
            self._queue[0].worker.wait()
            self._deliver()

    def _hear(self) -> None:
        between_dialogs(self, self._deliver)

    def _deliver(self) -> None:
        if not (self._queue and self._queue[0].worker.isFinished()):
            return
        _, failure, worker, then = self._queue.popleft()
        worker.wait()
        worker.deleteLater()
        if self._queue:
            self._queue[0].worker.start()
        self.changed.emit()
        with attempting(self._window, failure):
            if worker.error:
                raise worker.error
            then(worker.result)
