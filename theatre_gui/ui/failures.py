"""What happens when something goes wrong that is no fault of the user's: a log entry and a message."""

import logging
import platform
import re
import sys
import time
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from theatre_gui import __version__
from theatre_gui.files.log import start_log
from theatre_gui.ui.messages import show_problems

_log = logging.getLogger(__name__)
_PRIVATE = re.compile(r"record|\bfitting\b|backtest")
"""Words in the paths of the modules that handle patients' records."""
_QUIET_SECONDS = 5
"""An error in painting comes again the moment that its message closes, and would lock the user out."""


def log_failure(error: BaseException) -> str:
    """Add the error to the log, and return a sentence on where that is."""
    frames = traceback.extract_tb(error.__traceback__)
    # An error's text may quote a cell, and no patient's record may reach the log.
    is_private = any(_PRIVATE.search(frame.filename.rpartition("theatre_gui")[2]) for frame in frames)
    path, text = start_log(), "(withheld)" if is_private else error
    _log.error(
        "version %s on %s\n%s%s: %s",
        __version__,
        platform.platform(),
        "".join(frames.format()),
        type(error).__name__,
        text,
    )
    return f"The details are in {path}."


class Failures(QObject):
    """From now until `close`, an exception that nothing else catches is logged and shown, and the work goes on."""

    _happened = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._quiet_until = window, 0.0
        # The message waits for the event loop: the error may come from a thread, or from the midst of painting.
        self._happened.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._earlier_hook, sys.excepthook = sys.excepthook, self._catch
        start_log()

    def close(self) -> None:
        """Put back the exception hook that was there before."""
        sys.excepthook = self._earlier_hook

    def _catch(self, _kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        where = log_failure(error.with_traceback(trace))
        self._happened.emit(f"The program met an unexpected {type(error).__name__}. {where}")

    def _show(self, sentence: str) -> None:
        if time.monotonic() < self._quiet_until:
            return
        self._quiet_until = float("inf")
        advice = "Your work is still open. Save it, and if this happens again, send the log to whoever supports you."
        show_problems(self._window, "Something went wrong", [sentence, advice])
        self._quiet_until = time.monotonic() + _QUIET_SECONDS
