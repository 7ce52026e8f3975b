"""Importing patient records: columns, names, curves, patterns, and whatever the hospital still lacks."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from theatre_gui.beds.fitting.fit import Fit, fit
from theatre_gui.beds.fitting.parts import Part, in_words
from theatre_gui.beds.fitting.suggestions import (
    Suggestion,
    about_the_new_ward,
    suggested_beds,
    suggested_patients,
    with_a_ward,
)
from theatre_gui.bundled import bundled
from theatre_gui.files.records.choices import Choices, Matches
from theatre_gui.files.records.corrections import (
    declining,
    kept_choices,
    kept_columns,
    kept_declined,
    kept_matches,
    remembering,
)
from theatre_gui.files.records.days import DateOrderError
from theatre_gui.files.records.extract import Extract, read_extract
from theatre_gui.files.records.fields import Columns
from theatre_gui.files.records.layout import Layout, find_layout
from theatre_gui.files.records.matching import Unknown, plain_matches, unmatched
from theatre_gui.files.records.reading import Reading, read_records
from theatre_gui.hospital.corrections.records import RecordCorrections
from theatre_gui.hospital.model import Hospital, Note
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.blanks_step import BlanksStep
from theatre_gui.ui.importing.columns_step import ColumnsStep
from theatre_gui.ui.importing.curves_step import CurvesStep
from theatre_gui.ui.importing.names_step import NamesStep
from theatre_gui.ui.importing.patterns_step import PatternsStep
from theatre_gui.ui.importing.steps import Steps
from theatre_gui.ui.messages import ask
from theatre_gui.ui.worker import Worker

_ORDERS = ("The day (3 April)", "The month (March 4)")


def import_records(parent: QWidget | None, document: Document, path: Path) -> None:
    """One undoable edit, if the user goes through with it. The patients' rows go with the dialog."""
    dialog = RecordsDialog(parent, document.variant.hospital, path, document.project.record_corrections)
    if dialog.exec():
        project = replace(document.project, record_corrections=dialog.corrections)
        document.change(
            "Import patient records", project.with_facts(replace(project.variant, hospital=dialog.hospital))
        )
    dialog.deleteLater()


class _Fitted(NamedTuple):
    reading: Reading
    fit: Fit
    beds: dict[str, Suggestion]
    patients: dict[str, Suggestion]
    new_ward: list[str]

    @property
    def has_blanks(self) -> bool:
        return bool(self.beds or self.patients)


class RecordsDialog(Steps):
    """The wizard that imports patient records.

    Once it is accepted, `hospital` and `corrections` are what the document should have.
    """

    def __init__(self, parent: QWidget | None, hospital: Hospital, path: Path, kept: RecordCorrections) -> None:
        super().__init__(parent, f"Import patient records: {path.name}")
        self.hospital, self.corrections, self._path, self._kept = hospital, kept, path, kept
        self.columns, self.names, self.curves = ColumnsStep(hospital), NamesStep(), CurvesStep()
        self.patterns, self.blanks = PatternsStep(kept_declined(kept)), BlanksStep()
        self.columns.changed.connect(self._check_columns)
        self.work(lambda _: find_layout(path, (header for _, header in kept.columns)), self._ask_columns)

    def _ask_columns(self, layout: Layout) -> None:
        columns = kept_columns(layout, self._kept)
        self.columns.show_layout(layout, columns, kept_choices(layout, self._kept, self.hospital))
        source = "guesses from the headers" if columns == layout.guessed else "as you chose last time"
        advice = f"These are {source}. Correct any that is wrong. Only totals are kept, and no patient's row or ID."
        self.show_step(self.columns, "Which column is which?", advice, partial(self._read, layout))
        self._check_columns()

    def _check_columns(self) -> None:
        self.object_with(self.columns.objection())

    def _read(self, layout: Layout) -> None:
        read = partial(_read, self._path, layout, self.columns.columns, self.columns.choices, self.hospital)
        self.work(read, lambda result: self._ask_names(layout, *result))

    def _ask_names(self, layout: Layout, extract: Extract, unknown: Unknown, plain: Matches) -> None:
        self.names.show_unknown(unknown, self.hospital, {**plain, **kept_matches(unknown, self._kept, self.hospital)})
        then = partial(self._fit, layout, extract, unknown)
        if unknown:
            advice = "The hospital does not have these names. Match each to one that it has, add it, or leave it out."
            self.show_step(self.names.table, "What do these names mean?", advice, then)
        else:
            then()

    def _fit(self, layout: Layout, extract: Extract, unknown: Unknown) -> None:
        choices = replace(self.columns.choices, matches=self.names.matches())
        self.corrections = remembering(self._kept, layout, self.columns.columns, choices, unknown)

        def go_on(result: _Fitted | DateOrderError) -> None:
            if isinstance(result, _Fitted):
                self._show_curves(result)
            elif answer := ask(self, "Which comes first?", str(result), _ORDERS):
                self.columns.order.setCurrentIndex(1 + _ORDERS.index(answer))
                self._fit(layout, extract, unknown)

        self.work(partial(_read_and_fit, extract, self.hospital, choices), go_on)

    def _show_curves(self, fitted: _Fitted) -> None:
        findings = fitted.fit.findings
        has_patterns = any(finding.written for finding in findings)
        self.curves.show_fit(
            fitted.reading, fitted.fit, [*fitted.new_ward, *([] if has_patterns else in_words(findings))]
        )
        self.patterns.show_findings(findings)
        advice = "These replace the specialties' rows in Stays and Routing. Choose a row to see its curve."
        then = partial(self._ask_patterns if has_patterns else self._ask_blanks, fitted)
        self.show_step(
            self.curves, "Do these stays look right?", advice, then, last=not (has_patterns or fitted.has_blanks)
        )

    def _ask_patterns(self, fitted: _Fitted) -> None:
        def go_on() -> None:
            if declined := self.patterns.declined:
                self.work(lambda _: _fitted(fitted.reading, self.hospital, declined), self._ask_blanks)
            else:
                self._ask_blanks(fitted)

        advice = "Together these make the forecast more like your wards. Untick any that you want left as it is."
        self.show_step(self.patterns, "What else do the records show?", advice, go_on, last=not fitted.has_blanks)

    def _ask_blanks(self, fitted: _Fitted) -> None:
        self.blanks.show_blanks(fitted.beds, fitted.patients)
        if not fitted.has_blanks:
            self._apply(fitted)
            return
        advice = (
            "The figures filled in are only suggestions, worked out from the records. Type the real ones over them."
        )
        self.show_step(self.blanks, "How many beds and patients?", advice, partial(self._apply, fitted), last=True)

    def _apply(self, fitted: _Fitted) -> None:
        hospital, patients = fitted.fit.hospital, counted(len(fitted.reading.records), "patient")
        who = listed(dict.fromkeys(stay.specialty for stay in fitted.fit.stays), 20)
        notes = [f"Estimated from the records of {patients}: the stays of {who}."]
        if self._path.parent == bundled("sample_instances"):
            notes.append("Made up: those patient records, which are the program's sample.")
        new = [note for note in map(Note, notes) if note not in hospital.notes]
        self.hospital = self.blanks.applied_to(replace(hospital, notes=(*hospital.notes, *new)))
        self.corrections = declining(self.corrections, self.patterns.declined)
        self.accept()


def _read(
    path: Path, layout: Layout, columns: Columns, choices: Choices, hospital: Hospital, worker: Worker
) -> tuple[Extract, Unknown, Matches]:
    def tell(rows: int) -> None:
        worker.checkpoint(f"Read {rows:,} rows…")

    extract = read_extract(path, layout, columns, tell, hidden_rows=choices.hidden_rows)
    unknown = unmatched(extract, hospital)
    return extract, unknown, plain_matches(extract, unknown, hospital)


def _read_and_fit(extract: Extract, hospital: Hospital, choices: Choices, worker: Worker) -> _Fitted | DateOrderError:
    try:
        reading = read_records(extract, hospital, choices)
    except DateOrderError as doubt:
        return doubt
    worker.checkpoint("Fitting curves…")
    return _fitted(reading, hospital, ())


def _fitted(reading: Reading, hospital: Hospital, declined: Collection[Part]) -> _Fitted:
    records = with_a_ward(reading.records, hospital)
    found = fit(hospital, records, declined)
    beds, patients = suggested_beds(found.hospital, records), suggested_patients(found.hospital, records)
    return _Fitted(reading, found, beds, patients, about_the_new_ward(reading.records, records, hospital))
