"""A question about a variant that is too slow to answer between two frames."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from theatre_gui.hospital.variant import Variant

_PAUSE_MS, _POLL_MS = 250, 15


class Pondering(QObject):
    """Answers in the background, after a pause in editing, and only for the latest variant asked about.

    The work is short and touches nothing of Qt's, so a plain thread does, which the window need not wait for.
    """

    answered = Signal()

    def __init__(self, question: Callable[[Variant], Any], parent: QObject) -> None:
        super().__init__(parent)
        self._question = question
        self._wanted: Variant | None = None
        self._running: tuple[Variant, Future[Any]] | None = None
        self._known: tuple[Variant, Any] | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._look)

    def answer(self, variant: Variant) -> Any:
        """None until it is known. `answered` tells when to ask again."""
        if self._known and self._known[0] is variant:
            return self._known[1]
        if variant is not self._wanted:
            self._wanted = variant
            self._timer.start(_PAUSE_MS)
        return None

    def _look(self) -> None:
        if self._running and self._running[1].done():
            (variant, future), self._running = self._running, None
            if variant is self._wanted:
                self._known, self._wanted = (variant, future.result()), None
                self.answered.emit()
        if self._wanted is not None:
            if self._running is None:
                pool = ThreadPoolExecutor(1)
                self._running = self._wanted, pool.submit(self._question, self._wanted)
                pool.shutdown(wait=False)
            self._timer.start(_POLL_MS)
