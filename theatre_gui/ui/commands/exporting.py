"""Handing work on: workbooks, the PDF and the printer."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QPagedPaintDevice

from theatre_gui.figures.before import compared
from theatre_gui.files.formats import WORKBOOK_SUFFIX, write_project
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.file_choice import file_to_write
from theatre_gui.ui.commands.saving import Saving
from theatre_gui.ui.commands.simulating import Simulating
from theatre_gui.ui.messages import ask


class Exporting:
    """The commands that write for others to read. Each shows the work as it was when it was asked for."""

    def __init__(self, context: CommandContext, saving: Saving, simulating: Simulating) -> None:
        self._context, self._saving, self._simulating = context, saving, simulating
        command = context.command
        self.workbook = command(
            "&Export workbook…", self._workbook, "Write this variant, with its results, to Excel", "Ctrl+E"
        )
        self.comparison = command(
            "Export &comparison…", self._comparison, "Write the ticked variants side by side to Excel"
        )
        self.timetables = command(
            "Export specialt&y and surgeon timetables…",
            self._timetables,
            "Write each specialty's and each surgeon's own timetable to Excel",
        )
        self.pdf = command("Save report as P&DF…", self._pdf, "Save a report to give to the board", "Ctrl+Shift+P")
        self.print = command("&Print report…", self._print, "Print the report", QKeySequence.StandardKey.Print)
        self.staff_pdf = command(
            "Save sta&ff sheet as PDF…", self._staff_pdf, "Save the timetable and its changes alone, to pin up"
        )
        self.staff_print = command(
            "Print staff s&heet…", self._staff_print, "Print the timetable and its changes alone, to pin up"
        )

    def _workbook(self) -> None:
        project, simulated = self._context.document.project, self._context.simulations.get
        self._export("schedule", lambda path: write_project(path, project, simulated))

    def _comparison(self) -> None:
        project, simulated = self._context.document.project, self._context.simulations.get
        variants = compared(project) or [project.variant]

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

    def _staff_pdf(self) -> None:
        from theatre_gui.ui.report.pdf import write_staff_pdf

        project = self._context.document.project
        if self._has_timetable() and (path := self._ask("staff sheet", ".pdf")):
            self._write("staff sheet", path, lambda to: write_staff_pdf(to, project))

    def _print(self) -> None:
        from theatre_gui.ui.report.contents import paint_report

        context, project = self._context, self._context.document.project
        paint = partial(paint_report, project=project, simulations=context.simulations)
        if context.has_schedule("print the report") and self._can_print(self._pdf):
            self._simulating.report_when_simulated(partial(self._send, "report", project, paint))

    def _staff_print(self) -> None:
        from theatre_gui.ui.report.staff_sheet import paint_staff_sheet

        project = self._context.document.project
        if self._has_timetable() and self._can_print(self._staff_pdf):
            self._send("staff sheet", project, partial(paint_staff_sheet, project=project))

    def _has_timetable(self) -> bool:
        """The staff sheet needs no beds or stays."""
        return bool(self._context.document.variant.schedule) or self._context.has_schedule("make the staff sheet")

    def _can_print(self, save_instead: Callable[[], None]) -> bool:
        from theatre_gui.ui.report.printing import has_printer

        if has_printer():
            return True
        text = "No printer is set up on this computer. You can save a PDF instead, and print it from another."
        if ask(self._context.window, "There is no printer", text, ["Save as PDF"]):
            save_instead()
        return False

    def _send(self, what: str, project: Project, paint: Callable[[QPagedPaintDevice], None]) -> None:
        from theatre_gui.ui.report.printing import choose_printer

        context = self._context
        context.notices.withdraw()
        if printer := choose_printer(context.window, project):
            context.file_jobs.start(
                "Printing…",
                f"The {what} was not printed",
                partial(paint, printer),
                lambda _: context.say(f"The {what} is sent to print."),
            )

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
