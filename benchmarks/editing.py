"""The time from an edit to repainted charts, in the real window at 1366 × 768."""

import gc
import os
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator

from PySide6.QtWidgets import QApplication

from theatre_gui.bundled import bundled
from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.bed_edits import add_beds
from theatre_gui.ui.window import MainWindow

TARGETS_MS = {"cardiff.xlsx": 50, "regional-40-theatres.xlsx": 200, "network-140-theatres.xlsx": 200}
EDITS = 30

Edit = Callable[[Document, random.Random], None]


def swap_two_days(document: Document, dice: random.Random) -> None:
    """Never a swap seen before, so that the forecast is not simply remembered."""
    variant = document.variant
    calendar, swapped = variant.hospital.calendar, variant.schedule
    while swapped == variant.schedule:
        theatre = dice.choice(variant.hospital.theatres).name
        one, other = (
            [Session(theatre, day, part) for part in range(len(calendar.parts))]
            for day in dice.sample(calendar.days, 2)
        )
        swapped = variant.schedule.swap(one, other)
    document.edit("Swap", schedule=swapped)


def add_a_bed(document: Document, dice: random.Random) -> None:
    add_beds(document, dice.choice(document.variant.hospital.wards).name, 1)


CASES: tuple[tuple[str, str, Edit], ...] = (
    ("Schedule", "swap two days", swap_two_days),
    ("Schedule", "add a bed", add_a_bed),
    ("Beds", "add a bed", add_a_bed),
    ("Compare", "swap two days", swap_two_days),
)


def milliseconds(window: MainWindow, page: str, edit: Edit) -> Iterator[float]:
    window.pages.turn_to(page)
    dice = random.Random(page)
    _repaint()
    for _ in range(EDITS):
        started = time.perf_counter()
        edit(window.document, dice)
        _repaint()
        yield 1000 * (time.perf_counter() - started)


def _repaint() -> None:
    """The first pass lays out, and the second paints what that moved."""
    QApplication.processEvents()
    QApplication.processEvents()


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    # As in the program, which collects between events and not in the middle of one.
    gc.disable()
    print("| hospital | page | edit | median ms | slowest ms | target ms |\n| --- | --- | --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as home:
        os.environ["THEATRE_PLANNER_HOME"] = home
        window = MainWindow()
        window.showNormal()  # it would otherwise fill the offscreen platform's small screen
        window.resize(1366, 768)
        for name, target in TARGETS_MS.items():
            window.open_file(bundled("sample_instances") / name)
            for page, what, edit in CASES:
                times = list(milliseconds(window, page, edit))
                print(f"| {name} | {page} | {what} | {statistics.median(times):.0f} | {max(times):.0f} | {target} |")
            window.document.mark_saved()
        window.close()
    application.quit()


if __name__ == "__main__":
    main()
