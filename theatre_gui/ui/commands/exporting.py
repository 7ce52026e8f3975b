"""Handing work on: workbooks, the PDF and the printer."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence

from theatre_gui.files.formats import WORKBOOK_SUFFIX, write_project
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.saving import Saving
from theatre_gui.ui.commands.simulating import Simulating


class Exporting:
    def __init__(self, context: CommandContext, saving: Saving, simulating: Simulating) -> None:
        self._context, self._saving, self._simulating = context, saving, simulating
        command = context.command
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
        project, simulated = self._context.document.project, self._context.simulations.get
        self._export("schedule", lambda path: write_project(path, project, simulated))

    def _comparison(self) -> None:
        variants, simulated = self._context.document.project.variants, self._context.simulations.get

        def write(path: Path) -> None:
            from theatre_gui.files.exports import write_comparison

            write_comparison(path, variants, simulated)

        self._export("comparison", write)

    def _timetables(self) -> None:
        variant = self._context.document.variant

        def write(path: Path) -> None:
            from theatre_gui.files.exports import write_specialty_timetables

            write_specialty_timetables(path, variant)

        self._export("timetables", write)

    def _pdf(self) -> None:
        from theatre_gui.ui.report.pdf import write_pdf

        project, simulations = self._context.document.project, self._context.simulations
        if self._context.has_schedule("save the report") and (path := self._ask("report", ".pdf")):
            self._simulating.report_when_simulated(
                lambda: self._write("report", path, lambda to: write_pdf(to, project, simulations))
            )

    def _print(self) -> None:
        from theatre_gui.ui.report.contents import paint_report
        from theatre_gui.ui.report.printing import choose_printer

        context, project = self._context, self._context.document.project

        def ask_and_print() -> None:
            context.notices.withdraw()
            if printer := choose_printer(context.window, project):
                paint = partial(paint_report, printer, project, context.simulations)
                context.file_jobs.start(
                    "Printing…",
                    "The report was not printed",
                    paint,
                    lambda _: context.say("The report is sent to print."),
                )

        if context.has_schedule("print the report"):
            self._simulating.report_when_simulated(ask_and_print)

    def _export(self, what: str, write: Callable[[Path], object]) -> None:
        if path := self._ask(what, WORKBOOK_SUFFIX):
            self._write(what, path, write)

    def _ask(self, what: str, suffix: str) -> Path | None:
        return file_to_write(self._context, f"Export the {what}", f"{self._saving.name} {what}", suffix)

    def _write(self, what: str, path: Path, write: Callable[[Path], object]) -> None:
        self._context.notices.withdraw()
        offers = {"Open it": partial(QDesktopServices.openUrl, QUrl.fromLocalFile(path))}
        self._context.file_jobs.start(
            f"Saving {path.name}…",
            f"The {what} could not be exported",
            partial(write, path),
            lambda _: self._context.notices.tell(f"Saved {path}", offers),
        )
