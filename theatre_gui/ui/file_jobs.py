"""Reading and writing files in the background."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEventLoop, QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from theatre_gui.ui.messages import attempting, between_dialogs
from theatre_gui.ui.slow_drives import detached
from theatre_gui.ui.worker import Worker


class _FileJob(NamedTuple):
    doing: str
    failure: str
    worker: Worker
    then: Callable[[Any], object]


class FileJobs(QObject):
    """Writes go in the order asked, and always to their end. A read waits for them, but nothing waits for a read."""

    changed = Signal()
    """One has started or ended."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._writes: deque[_FileJob] = deque()
        self._reads: deque[_FileJob] = deque(maxlen=1)

    @property
    def doing(self) -> str:
        """What is under way, or ''."""
        return self._next[0].doing if self._next else ""

    def start(self, doing: str, failure: str, work: Callable[[], Any], then: Callable[[Any], object]) -> None:
        """`then` gets the result on the window's thread. Bad input in either gets a message titled `failure`."""
        self._add(self._writes, _FileJob(doing, failure, Worker(lambda _: work(), self), then))

    def read(self, doing: str, failure: str, work: Callable[[], Any], then: Callable[[Any], object]) -> None:
        """As `start`, for work that changes nothing and uses no Qt. It takes the place of any earlier read."""
        self.give_up_reading()
        self._add(self._reads, _FileJob(doing, failure, Worker(partial(_until_stopped, work), self), then))

    def give_up_reading(self) -> None:
        """Returns at once, even if the drive never answers."""
        if self._reads:
            worker = self._reads.pop().worker
            worker.close()
            worker.deleteLater()
            self.changed.emit()

    def wait_for_writes(self) -> None:
        """The window stays alive meanwhile, so the work may have been edited by the time that this returns."""
        while self._writes:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def finish(self) -> None:
        """See them all to their end now, as before the window opens."""
        while self._next:
            self._next[0].worker.wait()
            self._deliver()

    @property
    def _next(self) -> deque[_FileJob]:
        return self._writes or self._reads

    def _add(self, queue: deque[_FileJob], job: _FileJob) -> None:
        job.worker.finished.connect(self._hear)
        queue.append(job)
        self._advance()

    def _advance(self) -> None:
        if self._next and not ((worker := self._next[0].worker).isRunning() or worker.isFinished()):
            worker.start()
        self.changed.emit()

    def _hear(self) -> None:
        between_dialogs(self, self._deliver)

    def _deliver(self) -> None:
        if not (self._next and self._next[0].worker.isFinished()):
            return
        _, failure, worker, then = self._next.popleft()
        worker.wait()
        worker.deleteLater()
        self._advance()
        try:
            with attempting(self._window, failure):
                if worker.error:
                    raise worker.error
                then(worker.result)
        finally:
            self._hear()  # a read may have ended while a write went ahead of it


def _until_stopped(work: Callable[[], Any], worker: Worker) -> Any:
    future = detached(work)
    while not wait([future], timeout=0.02).done:
        worker.checkpoint()
    return future.result()
