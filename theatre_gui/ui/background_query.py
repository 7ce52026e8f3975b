"""Runs a slow query on a worker thread, and keeps only the newest answer."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

_POLL_MS = 10
_Subject = TypeVar("_Subject")
_Answer = TypeVar("_Answer")


class BackgroundQuery(QObject, Generic[_Subject, _Answer]):
    """Answers in the background, after a pause, and only for the latest subject asked about.

    The work is short and touches nothing of Qt's, so a plain thread does, which the window need not wait for.
    """

    answered = Signal()

    def __init__(self, question: Callable[[_Subject], _Answer], parent: QObject, pause_ms: int = 0) -> None:
        super().__init__(parent)
        self._question, self._pause_ms = question, pause_ms
        self._wanted: _Subject | None = None
        self._running: tuple[_Subject, Future[_Answer]] | None = None
        self._known: tuple[_Subject, _Answer] | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._poll)

    def answer(self, subject: _Subject) -> _Answer | None:
        """None until it is known. `answered` tells when to ask again."""
        if self._known and self._known[0] is subject:
            self._wanted = None
            return self._known[1]
        if subject is not self._wanted:
            self._wanted = subject
            self._timer.start(self._pause_ms)
        return None

    def _poll(self) -> None:
        if self._running and self._running[1].done():
            (subject, future), self._running = self._running, None
            if subject is self._wanted:
                self._known, self._wanted = (subject, future.result()), None
                self.answered.emit()
        if self._wanted is not None:
            if self._running is None:
                pool = ThreadPoolExecutor(1)
                self._running = self._wanted, pool.submit(self._question, self._wanted)
                pool.shutdown(wait=False)
            self._timer.start(_POLL_MS)
