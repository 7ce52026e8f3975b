"""Importing a timetable: as a new hospital, or as the schedule of the open one."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QMargins, QSize
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QRadioButton,
    QSpinBox,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from theatre_gui.files.timetable.adoption import THEATRE, adopted, closures_left_out, known_names, unknown_names
from theatre_gui.files.timetable.labels import Role
from theatre_gui.files.timetable.listing.mapping import ListColumn, with_role
from theatre_gui.files.timetable.reading import AFTERNOONS, Timetable, UnknownColumnsError
from theatre_gui.files.timetable.remarks import Remark
from theatre_gui.hospital.corrections.timetable import Meaning, TimetableCorrections
from theatre_gui.hospital.limits import MAX_WEEKS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, InputError
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.names import NameMatcher, plain_table
from theatre_gui.ui.importing.timetable_cells import CellTable
from theatre_gui.ui.importing.timetable_columns import ColumnMapper, column_switches, still_to_choose
from theatre_gui.ui.importing.timetable_preview import RemarkList, show_grid
from theatre_gui.ui.messages import ask

_WHOLE_DAYS = ("Give each to its morning's specialty", "Leave them empty")
_CELLS_TAB, _NAMES_TAB, _COLUMNS_TAB = range(3)
_LARGEST, _MARGINS = QSize(1500, 860), QMargins(30, 45, 30, 45)


def review_timetable(parent: QWidget | None, document: Document, timetable: Timetable) -> Project | None:
    """A new project for the caller to open, or None if the open one was edited or the user cancelled.

    Raises InputError if the timetable has no sessions, and no text that could be given any.
    """
    if not (timetable.variant.schedule or timetable.cells or timetable.columns):
        raise InputError(f"{timetable.name} has no sessions. Choose a timetable with a specialty in its cells.")
    corrections = timetable.corrections
    offered = [remark.switch.name for remark in timetable.remarks if remark.switch]
    if AFTERNOONS in offered and AFTERNOONS not in dict(corrections.switches):
        question = "Most afternoons are empty, as happens when merged cells for whole days are saved as CSV."
        if not (answer := ask(parent, "Are these whole days?", question, _WHOLE_DAYS)):
            return None
        corrections = corrections.with_switch(AFTERNOONS, answer == _WHOLE_DAYS[0])
        timetable = timetable.corrected(corrections, document.variant.hospital)
    dialog = TimetableDialog(parent, timetable, document.variant)
    try:
        if not dialog.exec():
            return None
        read, corrections = dialog.timetable.variant, dialog.timetable.corrections
        if dialog.as_new.isChecked():
            settings = replace(read.hospital.settings, name=dialog.hospital_name.text().strip())
            variant = replace(read, hospital=replace(read.hospital, settings=settings))
            return Project((variant,), timetable_corrections=replace(corrections, names=()))
        matches = dialog.names.matches()
        variant = adopted(document.variant, read, matches, update_specialties=dialog.in_step.isChecked())
        project = replace(document.project.with_facts(variant), timetable_corrections=corrections.with_matches(matches))
        document.change("Import timetable", project)
        return None
    finally:
        dialog.deleteLater()


class _Request(NamedTuple):
    timetable: Timetable
    corrections: TimetableCorrections
    hospital: Hospital | None


def _read_again(request: _Request) -> Timetable | InputError:
    try:
        return request.timetable.corrected(request.corrections, request.hospital)
    except UnknownColumnsError as error:
        return error.timetable
    except InputError as error:
        return error


class TimetableDialog(QDialog):
    """Shows each guess beside the timetable that results, so that a misreading is mended before anything changes."""

    def __init__(self, parent: QWidget | None, timetable: Timetable, present: Variant) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import a timetable")
        self.resize(self.screen().availableSize().shrunkBy(_MARGINS).boundedTo(_LARGEST))
        self.timetable, self._present = timetable, present.hospital
        self._request = _Request(timetable, timetable.corrections, present.hospital)
        self._query = BackgroundQuery(_read_again, self)
        self._query.answered.connect(self._show_answer)

        self.summary, self.refusal = label(wrap=True), label("", "refusal", wrap=True)
        self.cycle = named(QSpinBox(minimum=0, maximum=MAX_WEEKS), "Weeks in cycle", "If it was worked out wrongly.")
        self.cycle.setSpecialValueText("As read")
        self.cycle.setKeyboardTracking(False)
        self.cycle.setValue(timetable.corrections.weeks or 0)
        self.cells, self.remarks = CellTable(), RemarkList()
        self.names = NameMatcher[str]("Sessions")
        self.columns = ColumnMapper(self)
        self._first_offers = {each.switch.name for each in timetable.remarks if each.switch and not each.switch.on}
        self.preview = plain_table("The timetable as it was read", [])
        self.tabs = QTabWidget()
        self.as_new = QRadioButton("Start a &new hospital from it, called")
        name = timetable.variant.hospital.settings.name or Path(timetable.name).stem * bool(timetable.columns)
        self.hospital_name = named(QLineEdit(name), "The hospital's name", "It heads the report.")
        self.as_schedule = QRadioButton("Make it the &schedule of the open hospital")
        self.as_schedule.setEnabled(bool(present.hospital.specialties or present.hospital.wards))
        self.in_step = QCheckBox("&Update the specialties and surgeons to suit it")
        self.in_step.setToolTip("Their Sessions, Theatres, Whole days and Even weeks")
        self.in_step.setChecked(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        self._lay_out(buttons)

        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.cells.corrected.connect(self._correct_cell)
        self.columns.chosen.connect(self._correct_column)
        self.cells.refused.connect(self._refuse)
        self.remarks.switched.connect(lambda name, on: self._ask(self._request.corrections.with_switch(name, on)))
        self.cycle.valueChanged.connect(
            lambda weeks: self._ask(replace(self._request.corrections, weeks=weeks or None))
        )
        unknown = unknown_names(present.hospital, timetable.variant).keys() - timetable.corrections.matches.keys()
        strange = sum(kind == THEATRE for kind, _ in unknown)
        is_ours = self.as_schedule.isEnabled() and 3 * strange < len(timetable.variant.hospital.theatres)
        (self.as_schedule if is_ours else self.as_new).setChecked(True)
        self.as_schedule.toggled.connect(lambda: self._ask(self._request.corrections))
        self._show(timetable)
        if not is_ours and any(not name.replace(" ", "").isalnum() for name in present.hospital.specialty_index):
            self._ask(timetable.corrections)  # such a name was kept whole for the open hospital's sake
        self.tabs.setCurrentIndex(_NAMES_TAB if is_ours and (unknown or not timetable.cells) else _CELLS_TAB)
        if timetable.columns and not timetable.cells:
            self.tabs.setCurrentIndex(_COLUMNS_TAB)
        self.tabs.currentWidget().setFocus()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        top = QHBoxLayout()
        top.addWidget(self.summary, 1)
        top.addWidget(caption := label("&Weeks in cycle"))
        caption.setBuddy(self.cycle)
        top.addWidget(self.cycle)
        for each in (caption, self.cycle):
            each.setVisible(self.timetable.source is not None)
        self.tabs.addTab(self.cells, "What the &cells mean")
        self.tabs.addTab(self.names.table, "")
        self.tabs.addTab(self.columns.table, "What the c&olumns hold")
        sides = QSplitter()
        sides.addWidget(self.tabs)
        sides.addWidget(self.preview)
        sides.setChildrenCollapsible(False)
        sides.setSizes([48_000, 52_000])
        choices = QGridLayout()
        for row, (choice, detail) in enumerate(((self.as_new, self.hospital_name), (self.as_schedule, self.in_step))):
            choices.addWidget(choice, row, 0)
            choices.addWidget(detail, row, 1)
        choices.addWidget(label("Wards and stays come next, from patient records or typed.", "hint"), 0, 2)
        choices.addWidget(buttons, 1, 2)
        choices.setColumnStretch(2, 1)
        choices.setHorizontalSpacing(14)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(sides, 1)
        column.addWidget(self.refusal)
        column.addWidget(self.remarks)
        column.addSpacing(6)
        column.addLayout(choices)

    def _correct_cell(self, text: str, meanings: tuple[Meaning, ...] | None) -> None:
        self._ask(self._request.corrections.with_cell(text, meanings))

    def _correct_column(self, column: ListColumn, role: Role | None) -> None:
        self._ask(with_role(self._request.corrections, self.timetable.columns, column, role))

    def _ask(self, corrections: TimetableCorrections) -> None:
        self._request = _Request(self.timetable, corrections, self._present if self.as_schedule.isChecked() else None)
        self.go.setEnabled(False)
        self._query.answer(self._request)

    def _show_answer(self) -> None:
        answer = self._query.answer(self._request)
        if isinstance(answer, InputError):
            self._show(self.timetable)
            self._request = self._request._replace(corrections=self.timetable.corrections)
            self._refuse(f"That cannot be done. {answer.problems[0]}")
        elif answer:
            self._show(answer)

    def _refuse(self, text: str) -> None:
        self.refusal.setText(text)
        self.refusal.setVisible(bool(text))

    def _show(self, timetable: Timetable) -> None:
        self.timetable, variant, is_ours = timetable, timetable.variant, self.as_schedule.isChecked()
        is_unread = bool(timetable.columns) and not timetable.cells
        self.summary.setText(
            f"{timetable.name} looks like a list of sessions, but it cannot be read by its headers alone."
            if is_unread
            else f"{timetable.summary}. " + "Double-click a meaning to correct it." * bool(timetable.cells)
        )
        self.columns.show(timetable.columns)
        self.cells.show_cells(timetable.cells, list(self._present.specialty_index) if is_ours else ())
        show_grid(self.preview, variant)
        breaches = [Remark(problem.text) for problem in variant.problems if problem.fault is Fault.SCHEDULE]
        closures = [Remark(text, unused=True) for text in closures_left_out(self._present, variant) if is_ours]
        repeats = column_switches(timetable.columns) - self._first_offers
        remarks = [each for each in timetable.remarks if not (each.switch and each.switch.name in repeats)]
        self.remarks.show_remarks([*remarks, *breaches, *closures], self.width())
        unknown = unknown_names(self._present, variant) if is_ours else {}
        self.names.show(unknown, known_names(self._present), timetable.corrections.matches)
        self.tabs.setTabText(_NAMES_TAB, f"Names to &match ({len(unknown)})")
        for tab, rows in ((_COLUMNS_TAB, timetable.columns), (_CELLS_TAB, timetable.cells), (_NAMES_TAB, unknown)):
            if self.tabs.isTabVisible(tab) != bool(rows):
                self.tabs.setTabVisible(tab, bool(rows))
        self.tabs.setVisible(bool(unknown or timetable.cells or timetable.columns))
        self.hospital_name.setEnabled(not is_ours)
        self.in_step.setEnabled(is_ours)
        self.go.setEnabled(bool(variant.schedule))
        lack = still_to_choose(timetable.columns) or "No session has a specialty yet. Say what the cells mean."
        self._refuse("" if variant.schedule else lack)
