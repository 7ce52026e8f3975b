"""Handing work on: workbooks, the PDF and the printer."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence

from theatre_gui.files.formats import WORKBOOK_SUFFIX, write_project
from theatre_gui.ui.commands.desk import Desk, hourglass
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.saving import Saving


class Exporting:
    def __init__(self, desk: Desk, saving: Saving) -> None:
        self._desk, self._saving = desk, saving
        command = desk.command
        self.workbook = command(
            "&Export workbook…", self._workbook, "Write this variant, with its results, to Excel", "Ctrl+E"
        )
        self.comparison = command("Export &comparison…", self._comparison, "Write the variants side by side to Excel")
        self.timetables = command(
            "Export specialt&y timetables…", self._timetables, "Write each specialty's own timetable to Excel"
        )
        self.pdf = command("Save report as P&DF…", self._pdf, "Save a report to take to a meeting", "Ctrl+Shift+P")
        self.print = command("&Print report…", self._print, "Print the report", QKeySequence.StandardKey.Print)

    def _workbook(self) -> None:
        project, simulated = self._desk.document.project, self._desk.simulations.get
        self._export("plan", WORKBOOK_SUFFIX, lambda path: write_project(path, project, simulated))

    def _comparison(self) -> None:
        from theatre_gui.files.exports import write_comparison

        variants, simulated = self._desk.document.project.variants, self._desk.simulations.get
        self._export("comparison", WORKBOOK_SUFFIX, lambda path: write_comparison(path, variants, simulated))

    def _timetables(self) -> None:
        from theatre_gui.files.exports import write_specialty_timetables

        variant = self._desk.document.variant
        self._export("timetables", WORKBOOK_SUFFIX, lambda path: write_specialty_timetables(path, variant))

    def _pdf(self) -> None:
        from theatre_gui.ui.report.pdf import write_pdf

        desk = self._desk
        if desk.is_ready("save the report"):
            self._export("report", ".pdf", lambda path: write_pdf(path, desk.document.project, desk.simulations))

    def _print(self) -> None:
        from theatre_gui.ui.report.printing import print_report

        desk = self._desk
        if desk.is_ready("print the report"):
            with desk.attempting("The report was not printed"):
                print_report(desk.window, desk.document.project, desk.simulations)

    def _export(self, what: str, suffix: str, write: Callable[[Path], object]) -> None:
        path = file_to_write(self._desk, f"Export the {what}", f"{self._saving.name} {what}", suffix)
        if path is None:
            return
        with self._desk.attempting(f"The {what} could not be exported"):
            with hourglass():
                write(path)
            address = QUrl.fromLocalFile(path)
            self._desk.notices.tell(f"Saved {path}", {"Open it": lambda: QDesktopServices.openUrl(address)})
