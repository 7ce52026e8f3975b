"""Bringing work in: documents, workbooks, samples, timetables and patient records."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from theatre_gui.figures.backtest import TITLE as BACKTEST
from theatre_gui.files.formats import DOCUMENT_SUFFIX, FileKind, sniff
from theatre_gui.files.timetable.reading import Timetable
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.commands.context import CommandContext
from theatre_gui.ui.commands.file_choice import SPREADSHEETS, file_to_read, protect
from theatre_gui.ui.commands.opened_file import OpenedFile, read_for_show, read_timetable_for
from theatre_gui.ui.commands.samples import HOSPITALS, IMPORTS, RECORDS, SAMPLES, TEMPLATE, TIMETABLES
from theatre_gui.ui.commands.saving import RECENT_FILES, Saving
from theatre_gui.ui.frame.notices import Offers
from theatre_gui.ui.frame.pages import SCHEDULE
from theatre_gui.ui.messages import shortened, show_problems

_REMARKS_SHOWN = 2
_NOT_THE_HOSPITALS_OWN = (
    "This is a case study. Its stays are assumed and its schedule is made up: they are not the hospital's own."
)


class Opening(QObject):
    """New, Open, the imports, and the menus of recent files and samples. All of them read in the background."""

    taken_in = Signal(Path)
    """This file is now open, or its import was accepted."""

    def __init__(self, context: CommandContext, saving: Saving) -> None:
        super().__init__(context.window)
        self._context, self._saving = context, saving
        keys, command = QKeySequence.StandardKey, context.command
        self.new = command("&New", partial(self.open_file, TEMPLATE), "Start an empty hospital", keys.New)
        self.open = command("&Open…", self._choose, "Open a saved document, a workbook or a timetable", keys.Open)
        self.import_workbook = command(
            "Import &workbook…",
            partial(self._choose_import, "Import a workbook"),
            "Open a hospital described in Excel. The workbook itself is never changed",
            "Ctrl+I",
        )
        self.import_timetable = command(
            "Import &timetable…",
            partial(self._choose_import, "Import a timetable", "timetable"),
            "Start a hospital from the timetable that you keep, or make it this hospital's schedule",
            "Ctrl+T",
        )
        self.import_records = command(
            "Import pat&ient records…",
            partial(self._choose_import, "Import patient records", "records"),
            "Work out Routing and Stays from an extract of patient stays. Only totals are kept",
            "Ctrl+R",
        )
        self.recent = QMenu("Open &recent", context.window)
        self.recent.aboutToShow.connect(self._list_recent)
        self.samples = QMenu("&Samples", context.window)
        for group in (HOSPITALS, IMPORTS):
            self.samples.addSeparator()
            self.samples.addActions([command(text, partial(self.open_file, group[text])) for text in group])

    def open_file(self, path: Path, wanted: FileKind | None = None) -> None:
        """Open or import a file, as suits what it holds. If it cannot be read, the open work is untouched."""
        self._context.pages.commit_editor()
        if wanted == "records":
            self._read(path, wanted, "records")
        else:
            self._in_background(path, sniff, partial(self._read, path, wanted))

    def _in_background(self, path: Path, read: Callable[[Path], Any], then: Callable[[Any], None]) -> None:
        self._context.file_jobs.read(
            f"Opening {path.name}…", f"{path.name} could not be opened", partial(read, path), then
        )

    def _read(self, path: Path, wanted: FileKind | None, kind: FileKind) -> None:
        if kind != "document" and path.parent != SAMPLES:
            protect(self._context, path)
        if "timetable" in (wanted, kind):
            read_timetable = partial(read_timetable_for, self._context.document.project, kind)
            self._in_background(path, read_timetable, partial(self._import_timetable, path))
        elif kind == "records":
            self._import_records(path)
        else:
            read = partial(read_for_show, kind, self._saving.marker)
            self._in_background(path, read, partial(self._replace_work, path, self._context.document.stored))

    def _replace_work(self, path: Path, stored: Project | None, opened: OpenedFile) -> None:
        """`stored` is the work as it had last been saved when the reading began."""
        if not self._saving.may_discard():
            return
        if opened.file and self._context.document.stored is not stored:
            self.open_file(path)  # the user may just have saved to this very file
            return
        project, is_sample = opened.project, path.parent == SAMPLES
        self._saving.begin(project, file=opened.file, stem="" if is_sample else path.stem)
        self._context.pages.turn_to(SCHEDULE if project.variant.hospital.theatres else tables.THEATRES.title)
        if not is_sample:
            self._context.preferences.note_path("recent", path, RECENT_FILES)
        self._tell_about(path, opened)
        self.taken_in.emit(path)

    def _tell_about(self, path: Path, opened: OpenedFile) -> None:
        if remarks := opened.remarks:
            show_all = partial(show_problems, self._context.window, f"How {path.name} was read", remarks)
            more = {f"Show all {len(remarks)}": show_all} if len(remarks) > _REMARKS_SHOWN else None
            self._context.notices.tell(" ".join(map(shortened, remarks[:_REMARKS_SHOWN])), more, lasting=True)
        if opened.also_open_by:
            self._saving.warn_in_use(path, opened.also_open_by)
        if opened.is_case_study:
            offers: Offers = {
                "Read the Notes": partial(self._context.pages.turn_to, tables.NOTES.title),
                "Import your timetable…": self.import_timetable.trigger,
            }
            self._context.notices.tell(_NOT_THE_HOSPITALS_OWN, offers, lasting=True)

    def _import_records(self, path: Path) -> None:
        from theatre_gui.ui.importing.records import import_records

        self._context.pages.commit_editor()
        context, before = self._context, self._context.document.project
        import_records(context.window, context.document, path)
        if context.document.project is not before:
            self._tell_what_follows(f"The stays are taken from {path.name}.")
            self.taken_in.emit(path)

    def _tell_what_follows(self, news: str) -> None:
        variant, notices = self._context.document.variant, self._context.notices
        if variant.can_forecast and variant.hospital.occupancy:
            offers = {BACKTEST: partial(self._context.pages.turn_to, BACKTEST)}
            notices.tell(f"{news} Check the forecast against the real nights. Then Optimise proposes changes.", offers)
        else:
            notices.tell(news + " Next, Optimise proposes changes, the most worthwhile first." * variant.usable)

    def _import_timetable(self, path: Path, timetable: Timetable) -> None:
        from theatre_gui.ui.importing.timetable import review_timetable

        self._context.pages.commit_editor()
        before = self._context.document.project
        project = review_timetable(self._context.window, self._context.document, timetable)
        if project is not None and self._saving.may_discard():
            self._saving.begin(project, unsaved=True)
            if path in TIMETABLES:
                offers = {"Import the made-up records…": partial(self.open_file, RECORDS)}
                self._context.notices.tell(
                    "A timetable says nothing of beds. This sample has records to match.", offers
                )
        if self._context.document.project is not before:
            self._context.pages.turn_to(SCHEDULE)
            self.taken_in.emit(path)

    def _choose(self) -> None:
        if path := file_to_read(
            self._context, "Open", f"Documents and spreadsheets (*{DOCUMENT_SUFFIX} {SPREADSHEETS})"
        ):
            self.open_file(path)

    def _choose_import(self, title: str, kind: FileKind | None = None) -> None:
        if path := file_to_read(self._context, title, f"Spreadsheets ({SPREADSHEETS})"):
            self.open_file(path, kind)

    def _list_recent(self) -> None:
        self.recent.clear()
        for number, path in enumerate(self._context.preferences.paths("recent"), 1):
            entry = self.recent.addAction(f"&{number}  {path.name.replace('&', '&&')}")
            entry.setStatusTip(str(path))
            entry.triggered.connect(lambda _checked=False, path=path: self.open_file(path))
        if self.recent.isEmpty():
            self.recent.addAction("No recent files").setEnabled(False)
