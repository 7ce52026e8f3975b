"""Starting the window, and running it until it closes."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from theatre_gui import __version__
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.folders import APPLICATION
from theatre_gui.ui.failures import Failures
from theatre_gui.ui.window import MainWindow

_SWITCH_SECONDS = 0.0005
"""Painting calls back into Python hundreds of times, and each call waits this long for a busy worker."""


def run(path: Path | None = None) -> int:
    """Open the window on a file, or on the case study. Returns the exit status."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setApplicationName(APPLICATION)
    application.setApplicationVersion(__version__)
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()
    window = MainWindow()
    failures = Failures(window)
    if path is None:
        window.open_file(CASE_STUDY)
    window.show()
    gc.freeze()

    def begin() -> None:
        window.commands.saving.offer_recovery()
        if path is not None and not window.document.is_modified:
            window.commands.opening.open_file(path)

    QTimer.singleShot(0, window, begin)
    sweeper = QTimer(window, interval=500)
    sweeper.timeout.connect(_collect_garbage)
    sweeper.start()
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window, window.close))
    try:
        return application.exec()
    finally:
        failures.close()


def _collect_garbage() -> None:
    """Left to itself, Python collects on whichever thread is running, and a widget freed on a worker crashes Qt."""
    due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
    if due[0]:
        gc.collect(2 if all(due) else int(due[1]))
