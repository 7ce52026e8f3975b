"""What happens when something goes wrong that is no fault of the user's: a log entry and a message."""

import platform
import sys
import time
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from theatre_gui import __version__
from theatre_gui.ui.folders import user_folder
from theatre_gui.ui.messages import show_problems

_LARGEST_LOG = 1_000_000
_PRIVATE = ("record", "fitting")
"""Words in the paths of the modules that handle patients' records."""
_QUIET_SECONDS = 5
"""An error in painting comes again the moment that its message closes, and would lock the user out."""


def log_file() -> Path:
    return user_folder("logs") / "theatre-planner.log"


def log_failure(error: BaseException) -> str:
    """Add the error to the log, and return a sentence on where that is."""
    frames = traceback.extract_tb(error.__traceback__)
    # An error's text may quote a cell, and no patient's record may reach the log.
    is_private = any(word in frame.filename.rpartition("theatre_gui")[2] for frame in frames for word in _PRIVATE)
    entry = (
        f"{datetime.now():%Y-%m-%d %H:%M:%S} Theatre Planner {__version__}, {platform.platform()}\n"
        f"{''.join(frames.format())}{type(error).__name__}: {'(withheld)' if is_private else error}\n\n"
    )
    path = log_file()
    try:
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(entry)
    except OSError:
        return f"The log, {path}, could not be written."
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

    def close(self) -> None:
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
