"""Writes the manual's pictures to docs/images, by working the real window: `python scripts/screenshots.py`."""

import gc
import os
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QInputDialog, QWidget

from theatre_gui.bundled import CASE_STUDY
from theatre_gui.figures.backtest import TITLE as BACKTEST
from theatre_gui.ui.importing.records import RecordsDialog
from theatre_gui.ui.importing.timetable import TimetableDialog
from theatre_gui.ui.window import MainWindow

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def wait(is_busy: Callable[[], bool], quiet_seconds: float = 0.3) -> None:
    since = time.monotonic()
    while time.monotonic() - since < quiet_seconds:
        QApplication.processEvents()
        time.sleep(0.01)
        if is_busy():
            since = time.monotonic()


def save(widget: QWidget, name: str) -> None:
    """In the commonest 256 colours, which more than halves the file."""
    picture = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    commonest = Counter(memoryview(picture.constBits()).cast("I")).most_common(256)
    picture = picture.convertToFormat(QImage.Format.Format_Indexed8, [colour for colour, _ in commonest])
    if not picture.save(str(IMAGES / f"{name}.png"), quality=0):
        raise OSError(f"{name}.png could not be written")


def shoot(window: MainWindow, name: str) -> None:
    wait(lambda: window.optimiser.busy or window.simulations.busy, 1.5)
    save(window, name)


def answer(work: Callable[[Any], None]) -> None:
    """Work the dialog that is about to open."""
    QTimer.singleShot(0, lambda: work(QApplication.activeModalWidget()))


def reply(text: str) -> None:
    def enter(dialog: QInputDialog) -> None:
        dialog.setTextValue(text)
        dialog.accept()

    answer(enter)


def accept_timetable(dialog: TimetableDialog) -> None:
    dialog.hospital_name.setText("Sample hospital")
    dialog.resize(1300, 680)
    wait(lambda: False)
    save(dialog, "rota")
    dialog.accept()


def accept_records(dialog: RecordsDialog) -> None:
    while dialog.isVisible():
        wait(lambda: dialog.step is None)
        dialog.next.click()


def case_study(window: MainWindow) -> None:
    window.open_file(CASE_STUDY)
    window.commands.optimising.optimise.trigger()
    wait(lambda: window.optimiser.busy)
    window.notices.withdraw()
    shoot(window, "schedule")


def tutorial(window: MainWindow) -> None:
    answer(accept_timetable)
    window.open_file(CASE_STUDY.with_name("rota-with-surgeons.xlsx"))
    answer(accept_records)
    window.open_file(CASE_STUDY.with_name("patient-stays.csv"))
    shoot(window, "imported")
    window.notices.withdraw()
    window.pages.turn_to(BACKTEST)
    shoot(window, "check")
    window.commands.optimising.optimise.trigger()
    shoot(window, "proposal")
    reply("Proposal")
    window.commands.variants.rename.trigger()
    answer(lambda dialog: dialog.make.click())
    next(each for each in window.commands.variants.what_ifs if each.iconText().startswith("Beds close")).trigger()
    window.pages.turn_to("Compare")
    shoot(window, "compare")


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    IMAGES.mkdir(exist_ok=True)
    gc.disable()  # a widget collected on a worker's thread would crash Qt
    with tempfile.TemporaryDirectory() as home:
        os.environ["THEATRE_PLANNER_HOME"] = home
        application = QApplication([])
        font = application.font()
        font.setStyleStrategy(font.StyleStrategy.NoSubpixelAntialias)  # coloured fringes suit one screen only
        application.setFont(font)
        for route in (case_study, tutorial):
            window = MainWindow()
            window.showNormal()
            window.resize(1366, 800)
            route(window)
            window.document.mark_saved()
            window.close()


if __name__ == "__main__":
    main()
