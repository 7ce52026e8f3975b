"""Handing work on: workbooks, the PDF and the printer."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence

from theatre_gui.files.formats import WORKBOOK_SUFFIX, write_project
from theatre_gui.ui.commands.desk import Desk, hourglass
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.saving import Saving
from theatre_gui.ui.commands.simulating import Simulating


class Exporting:
    def __init__(self, desk: Desk, saving: Saving, simulating: Simulating) -> None:
        self._desk, self._saving, self._simulating = desk, saving, simulating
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
        self._export("plan", lambda path: write_project(path, project, simulated))

    def _comparison(self) -> None:
        from theatre_gui.files.exports import write_comparison

        variants, simulated = self._desk.document.project.variants, self._desk.simulations.get
        self._export("comparison", lambda path: write_comparison(path, variants, simulated))

    def _timetables(self) -> None:
        from theatre_gui.files.exports import write_specialty_timetables

        variant = self._desk.document.variant
        self._export("timetables", lambda path: write_specialty_timetables(path, variant))

    def _pdf(self) -> None:
        from theatre_gui.ui.report.pdf import write_pdf

        project, simulations = self._desk.document.project, self._desk.simulations
        if self._desk.has_schedule("save the report") and (path := self._ask("report", ".pdf")):
            self._when_simulated(lambda: self._write("report", path, lambda to: write_pdf(to, project, simulations)))

    def _print(self) -> None:
        from theatre_gui.ui.report.printing import print_report

        desk, project = self._desk, self._desk.document.project

        def ask_and_print() -> None:
            desk.notices.withdraw()
            with desk.attempting("The report was not printed"):
                print_report(desk.window, project, desk.simulations)

        if desk.has_schedule("print the report"):
            self._when_simulated(ask_and_print)

    def _when_simulated(self, do: Callable[[], None]) -> None:
        """The report would simulate for itself, but with the window frozen."""
        self._desk.notices.tell("The report follows as soon as the simulation ends. Stop gives it up.")
        self._simulating.simulate_then(do)

    def _export(self, what: str, write: Callable[[Path], object]) -> None:
        if path := self._ask(what, WORKBOOK_SUFFIX):
            self._write(what, path, write)

    def _ask(self, what: str, suffix: str) -> Path | None:
        return file_to_write(self._desk, f"Export the {what}", f"{self._saving.name} {what}", suffix)

    def _write(self, what: str, path: Path, write: Callable[[Path], object]) -> None:
        self._desk.notices.withdraw()
        with self._desk.attempting(f"The {what} could not be exported"):
            with hourglass():
                write(path)
            address = QUrl.fromLocalFile(path)
            self._desk.notices.tell(f"Saved {path}", {"Open it": lambda: QDesktopServices.openUrl(address)})
