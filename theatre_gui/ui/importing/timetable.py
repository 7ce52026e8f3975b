"""Importing a timetable: as a new hospital, or as the schedule of the open one."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QRadioButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from theatre_gui.figures.palette import specialty_colours
from theatre_gui.files.formats import FileKind
from theatre_gui.files.timetable.adoption import THEATRE, adopted, known_names, unknown_names
from theatre_gui.files.timetable.warnings import has_lost_merges, timetable_warnings, with_afternoons_filled
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.importing.names import NameMatcher, plain_table
from theatre_gui.ui.messages import ask
from theatre_gui.ui.theme import text_on

_WHOLE_DAYS = ("Give each to its morning's specialty", "Leave them empty")


def import_timetable(
    parent: QWidget | None, document: Document, name: str, kind: FileKind, timetable: Variant
) -> Project | None:
    """A new project for the caller to open, or None if the open one was edited or the user cancelled.

    `timetable` is what was read from the file called `name`. Raises InputError if it has no sessions.
    """
    if not timetable.schedule:
        raise InputError(f"{name} has no sessions. Choose a timetable with a specialty in its cells.")
    if kind == "timetable" and has_lost_merges(timetable):
        question = "Most afternoons are empty, as happens when merged cells for whole days are saved as CSV."
        if not (answer := ask(parent, "Are these whole days?", question, _WHOLE_DAYS)):
            return None
        timetable = with_afternoons_filled(timetable) if answer == _WHOLE_DAYS[0] else timetable
    warnings = timetable_warnings(timetable) if kind == "timetable" else []
    dialog = TimetableDialog(parent, name, timetable, document.variant, warnings)
    try:
        if not dialog.exec():
            return None
        if dialog.as_new.isChecked():
            settings = replace(timetable.hospital.settings, name=dialog.hospital_name.text().strip())
            return Project((replace(timetable, hospital=replace(timetable.hospital, settings=settings)),))
        matches, update = dialog.names.matches(), dialog.in_step.isChecked()
        variant = adopted(document.variant, timetable, matches, update_specialties=update)
        document.change("Import timetable", document.project.with_variant(variant))
        return None
    finally:
        dialog.deleteLater()


class TimetableDialog(QDialog):
    """Shows the timetable as it was understood, so that a misreading is seen before anything changes."""

    def __init__(
        self, parent: QWidget | None, name: str, timetable: Variant, present: Variant, warnings: list[str]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import a timetable")
        self.resize(1040, 640)
        hospital, unknown = timetable.hospital, unknown_names(present.hospital, timetable)
        found = (
            f"{counted(len(timetable.schedule.bookings), 'session')} of "
            f"{counted(len(hospital.specialties), 'specialty', 'specialties')} in "
            f"{counted(len(hospital.theatres), 'theatre')}, repeating after {counted(hospital.calendar.weeks, 'week')}"
        )
        self.as_new = QRadioButton("Start a &new hospital from it, called")
        self.hospital_name = named(QLineEdit(hospital.settings.name), "The hospital's name", "It heads the report.")
        self.as_new.toggled.connect(self.hospital_name.setEnabled)
        self.hospital_name.setEnabled(False)
        self.as_schedule = QRadioButton("Make it the &schedule of the open hospital")
        self.as_schedule.setEnabled(bool(present.hospital.specialties or present.hospital.wards))
        self.in_step = QCheckBox("&Update each specialty's Sessions, Theatres and Whole days to suit it")
        self.in_step.setChecked(True)
        self.names = NameMatcher[str]("Sessions")
        self.names.show(unknown, known_names(present.hospital))
        self.preview = _preview(timetable)
        self._matching = QWidget()
        matching = QVBoxLayout(self._matching)
        matching.setContentsMargins(22, 0, 0, 0)
        matching.addWidget(self.in_step)
        matching.addWidget(label("Say what these names mean." if unknown else "Every name is known."))
        matching.addWidget(self.names.table)
        self.names.table.setVisible(bool(unknown))

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(label(f"{name} has {found}. Check that it looks right.", wrap=True))
        if warnings:
            column.addWidget(label("\n".join(warnings[:6]), "refusal", wrap=True))
        column.addWidget(self.preview, 1)
        new = QHBoxLayout()
        new.addWidget(self.as_new)
        new.addWidget(self.hospital_name, 1)
        new.addWidget(label("Wards and stays come next, from patient records or typed.", "hint"), 2)
        column.addLayout(new)
        column.addWidget(self.as_schedule)
        column.addWidget(self._matching, int(bool(unknown)))
        column.addWidget(buttons)

        self._matching.hide()
        self.as_schedule.toggled.connect(self._matching.setVisible)
        same_theatres = self.as_schedule.isEnabled() and all(kind != THEATRE for kind, _ in unknown)
        (self.as_schedule if same_theatres else self.as_new).setChecked(True)


def _preview(timetable: Variant) -> QTableWidget:
    hospital, colours = timetable.hospital, specialty_colours(timetable.hospital)
    slots, theatres = hospital.calendar.slots, list(hospital.theatre_index)
    table = plain_table("The timetable as it was read", theatres)
    table.setRowCount(len(slots))
    table.setVerticalHeaderLabels([hospital.calendar.slot_name(slot, short=True) for slot in slots])
    table.verticalHeader().show()
    table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
    header = table.horizontalHeader()
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
    header.setStretchLastSection(False)  # with every section stretched, it leaves a scroll bar over nothing
    header.setSectionResizeMode(header.ResizeMode.Stretch)
    for row, slot in enumerate(slots):
        for column, theatre in enumerate(theatres):
            if holders := timetable.schedule.holders.get(Session(theatre, *slot)):
                item, fill = QTableWidgetItem(" + ".join(holders)), QColor(colours.get(holders[0], "white"))
                item.setBackground(fill)
                item.setForeground(text_on(fill))
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                table.setItem(row, column, item)
    return table
