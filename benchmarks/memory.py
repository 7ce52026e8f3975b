"""The window's memory over a day's editing of the 140-theatre network. It runs on Linux."""

import gc
import os
import random
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from benchmarks.editing import add_a_bed, swap_two_days
from benchmarks.measuring import header, row
from theatre_gui.bundled import bundled
from theatre_gui.ui.window import MainWindow

EDITS = 3000
"""One every ten seconds for eight hours. Give another number as the argument."""
PAUSE_EVERY, PAUSE_MS = 50, 2000
"""Suggestions, the simulation and the recovery copy are worked out only at a pause."""


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def pause() -> None:
    loop = QEventLoop()
    QTimer.singleShot(PAUSE_MS, loop.quit)
    loop.exec()
    gc.collect()


def main(edits: int = EDITS) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application, dice = QApplication([]), random.Random(0)
    gc.disable()  # as in the program, which collects on the window's thread only
    with tempfile.TemporaryDirectory() as home:
        os.environ["THEATRE_PLANNER_HOME"] = home
        window = MainWindow()
        window.show()
        window.open_file(bundled("sample_instances") / "network-140-theatres.xlsx")
        header("edits", "steps that can be undone", "memory, MB")
        for done in range(edits + 1):
            application.processEvents()
            gc.collect(0)
            if done % PAUSE_EVERY == 0:
                pause()
            if done % (edits // 6) == 0:
                row(done, window.document.undo_stack.count(), f"{resident_megabytes():.0f}")
            (add_a_bed if done % 4 == 3 else swap_two_days)(window.document, dice)
        window.document.mark_saved()
        window.close()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
