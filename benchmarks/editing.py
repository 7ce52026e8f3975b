"""The time from an edit to repainted charts, in the real window at 1366 × 768.

Workbooks named on the command line are timed in place of the samples.
"""

import gc
import os
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from PySide6.QtWidgets import QApplication

from theatre_gui.bundled import bundled
from theatre_gui.hospital.edits.what_ifs import Change, with_demand_changed, with_stays_changed
from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.bed_edits import add_beds
from theatre_gui.ui.window import MainWindow

TARGETS_MS = {
    "cardiff.xlsx": 50,
    "cardiff-lifelike.xlsx": 50,
    "regional-40-theatres.xlsx": 200,
    "network-140-theatres.xlsx": 200,
}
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


def lengthen_a_stay(document: Document, dice: random.Random) -> None:
    name = dice.choice(document.variant.hospital.specialties).name
    document.edit("Stay", hospital=with_stays_changed(document.variant, [name], Change(0.1)).hospital)


def raise_a_demand(document: Document, dice: random.Random) -> None:
    name = dice.choice(document.variant.hospital.specialties).name
    document.edit("Demand", hospital=with_demand_changed(document.variant, [name], Change(1, percent=True)).hospital)


CASES: tuple[tuple[str, str, Edit], ...] = (
    ("Schedule", "swap two days", swap_two_days),
    ("Schedule", "add a bed", add_a_bed),
    ("Beds", "add a bed", add_a_bed),
    ("Compare", "swap two days", swap_two_days),
    ("Specialties", "raise a demand", raise_a_demand),
    ("Stays", "lengthen a stay", lengthen_a_stay),
)


def milliseconds(window: MainWindow, page: str, edit: Edit) -> Iterator[tuple[float, float]]:
    """For each edit: by the clock, and on the window's thread, which a busy machine does not inflate."""
    window.pages.turn_to(page)
    dice = random.Random(page)
    _repaint()
    for _ in range(EDITS):
        started, used = time.perf_counter(), time.thread_time()
        edit(window.document, dice)
        _repaint()
        yield 1000 * (time.perf_counter() - started), 1000 * (time.thread_time() - used)


def _repaint() -> None:
    """The first pass lays out, and the second paints what that moved."""
    QApplication.processEvents()
    QApplication.processEvents()


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    # As in the program, which collects between events and not in the middle of one.
    gc.disable()
    print("| hospital | page | edit | median ms | slowest ms | median CPU ms | target ms |")
    print("| --- | --- | --- | ---: | ---: | ---: | ---: |")
    paths = [Path(each) for each in sys.argv[1:]] or [bundled("sample_instances") / name for name in TARGETS_MS]
    with tempfile.TemporaryDirectory() as home:
        os.environ["THEATRE_PLANNER_HOME"] = home
        window = MainWindow()
        window.showNormal()  # it would otherwise fill the offscreen platform's small screen
        window.resize(1366, 768)
        for path in paths:
            window.open_file(path)
            for page, what, edit in CASES:
                clock, cpu = zip(*milliseconds(window, page, edit), strict=True)
                times = " | ".join(
                    f"{each:.0f}" for each in (statistics.median(clock), max(clock), statistics.median(cpu))
                )
                print(f"| {path.name} | {page} | {what} | {times} | {TARGETS_MS.get(path.name, '')} |")
            window.document.mark_saved()
        window.close()
    application.quit()


if __name__ == "__main__":
    main()
