"""Importing patient records: columns, names, curves, and whatever the hospital still lacks."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from theatre_gui.beds.fitting.fit import Fit, fit
from theatre_gui.bundled import bundled
from theatre_gui.files.records.extract import Extract, read_extract
from theatre_gui.files.records.fields import Columns, Field
from theatre_gui.files.records.layout import Layout, find_layout
from theatre_gui.files.records.matching import NAMED, declared, unmatched
from theatre_gui.files.records.reading import Choices, DateOrderError, Reading, date_order, read_records
from theatre_gui.hospital.model import Hospital, Note
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.blanks_step import BlanksStep, has_blanks
from theatre_gui.ui.importing.columns_step import ColumnsStep
from theatre_gui.ui.importing.curves_step import CurvesStep
from theatre_gui.ui.importing.names import NameMatcher
from theatre_gui.ui.importing.steps import Steps
from theatre_gui.ui.messages import ask
from theatre_gui.ui.worker import Worker

_ORDERS = ("The day (3 April)", "The month (March 4)")


def import_records(parent: QWidget | None, document: Document, path: Path) -> None:
    """One undoable edit, if the user goes through with it. The patients' rows go with the dialog."""
    dialog = RecordsDialog(parent, document.variant.hospital, path)
    if dialog.exec():
        document.edit("Import patient records", hospital=dialog.hospital)
    dialog.deleteLater()


class RecordsDialog(Steps):
    def __init__(self, parent: QWidget | None, hospital: Hospital, path: Path) -> None:
        super().__init__(parent, f"Import patient records: {path.name}")
        self.hospital, self._path = hospital, path
        self.columns, self.names = ColumnsStep(hospital), NameMatcher[Field]("Patients")
        self.curves, self.blanks = CurvesStep(), BlanksStep()
        self.columns.changed.connect(self._check_columns)
        self.work(lambda _: find_layout(path), self._ask_columns)

    def _ask_columns(self, layout: Layout) -> None:
        self.columns.show_layout(layout)
        advice = "These are guesses from the headers. Other columns are ignored, and only totals are kept."
        self.show_step(self.columns, "Which column is which?", advice, partial(self._read, layout))
        self._check_columns()

    def _check_columns(self) -> None:
        self.object_with(self.columns.objection())

    def _read(self, layout: Layout) -> None:
        self.work(partial(_read, self._path, layout, self.columns.columns, self.hospital), self._ask_names)

    def _ask_names(self, read: tuple[Extract, dict[tuple[Field, str], int]]) -> None:
        extract, unknown = read
        if not self._settle_dates(extract):
            return
        self.names.show(unknown, {field: declared(self.hospital, field) for field in NAMED})
        if unknown:
            advice = "The hospital does not have these names. Match each to one that it has, add it, or leave it out."
            self.show_step(self.names.table, "What do these names mean?", advice, partial(self._fit, extract))
        else:
            self._fit(extract)

    def _settle_dates(self, extract: Extract) -> bool:
        try:
            _ = self.columns.date_order or date_order(extract)
        except DateOrderError as doubt:
            if not (answer := ask(self, "Which comes first?", str(doubt), _ORDERS)):
                return False
            self.columns.order.setCurrentIndex(1 + _ORDERS.index(answer))
        return True

    def _fit(self, extract: Extract) -> None:
        step = self.columns
        choices = Choices(step.stand_in.currentData(), step.as_of, step.date_order, self.names.matches())
        self.work(partial(_fit, extract, self.hospital, choices), self._show_curves)

    def _show_curves(self, result: tuple[Reading, Fit]) -> None:
        self.curves.show_fit(*result)
        last = not has_blanks(result[1].hospital)
        advice = "These replace the specialties' rows in Stays and Routing. Choose a row to see its curve."
        then = partial(self._apply if last else self._ask_blanks, *result)
        self.show_step(self.curves, "Do these stays look right?", advice, then, last=last)

    def _ask_blanks(self, reading: Reading, fitted: Fit) -> None:
        self.blanks.show_blanks(fitted.hospital, reading.records)
        advice = (
            "The figures filled in are only suggestions, worked out from the records. Type the real ones over them."
        )
        then = partial(self._apply, reading, fitted, blanks=True)
        self.show_step(self.blanks, "How many beds and patients?", advice, then, last=True)

    def _apply(self, reading: Reading, fitted: Fit, *, blanks: bool = False) -> None:
        hospital = self.blanks.filled_in(fitted.hospital) if blanks else fitted.hospital
        who = listed(dict.fromkeys(stay.specialty for stay in fitted.stays), 20)
        notes = [f"Estimated from the records of {counted(len(reading.records), 'patient')}: the stays of {who}."]
        if self._path.parent == bundled("sample_instances"):
            notes.append("Made up: those patient records, which are the program's sample.")
        if blanks and (wards := self.blanks.beds_left_as_suggested()):
            notes.append(
                f"Assumed: the beds of {listed(wards, 20)}, which were suggested from the records, not counted."
            )
        new = [note for note in map(Note, notes) if note not in hospital.notes]
        self.hospital = replace(hospital, notes=(*hospital.notes, *new))
        self.accept()


def _read(
    path: Path, layout: Layout, columns: Columns, hospital: Hospital, worker: Worker
) -> tuple[Extract, dict[tuple[Field, str], int]]:
    extract = read_extract(path, layout, columns, lambda rows: worker.checkpoint(f"Read {rows:,} rows…"))
    return extract, unmatched(extract, hospital)


def _fit(extract: Extract, hospital: Hospital, choices: Choices, worker: Worker) -> tuple[Reading, Fit]:
    reading = read_records(extract, hospital, choices)
    worker.checkpoint("Fitting curves…")
    return reading, fit(hospital, reading.records)
