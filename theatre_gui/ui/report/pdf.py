"""The board's report and the staff sheet as PDF files."""

import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPagedPaintDevice, QPdfWriter
from PySide6.QtWidgets import QApplication

from theatre_gui.files.safe_write import replacing
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.report.contents import paint_report
from theatre_gui.ui.report.paper import paper, title_of
from theatre_gui.ui.report.staff_sheet import paint_staff_sheet
from theatre_gui.ui.simulations import Simulations


def write_pdf(path: Path, project: Project, simulations: Simulations | None = None) -> None:
    """The board's report. Raises InputError if there is no schedule or the file cannot be written."""
    _write(path, project, lambda device: paint_report(device, project, simulations))


def write_staff_pdf(path: Path, project: Project) -> None:
    """The staff sheet, in the same way."""
    _write(path, project, lambda device: paint_staff_sheet(device, project))


def _write(path: Path, project: Project, paint: Callable[[QPagedPaintDevice], None]) -> None:
    """It needs no display."""
    if not project.variant.schedule:
        raise InputError("There is no schedule to report on. Optimise to build one, or open a timetable.")
    if QApplication.instance() is None:
        QApplication(["theatre-planner", "-platform", _windowless_platform()])
    # Qt does not tell of a full disk, so the file is made in memory and written by Python.
    memory = QBuffer()
    memory.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(memory)
    writer.setPageLayout(paper())
    writer.setTitle(title_of(project))
    writer.setCreator("Theatre Planner")
    paint(writer)
    with replacing(path) as temporary:
        temporary.write_bytes(memory.data().data())


def _windowless_platform() -> str:
    """Qt's offscreen platform finds no fonts on Windows, whose own platform needs no display."""
    return "windows" if sys.platform == "win32" else "offscreen"
