"""The first step of importing records: which column is which, and how they are written."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDateEdit, QFormLayout, QGridLayout, QWidget

from theatre_gui.files.records.choices import HIDDEN_ROWS, STAY_FROM, STAY_UNIT, Choices, StayFrom, StayUnit
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.layout import Layout
from theatre_gui.files.sheet import column_letters
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import listed
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.importing.steps import heading

_NEEDED = {
    Field.SPECIALTY: "Who operated",
    Field.ADMISSION: "Gives the nights before surgery, or stands in for a missing operation date",
    Field.OPERATION: "With Discharge date, it gives the stay",
    Field.DISCHARGE: "Blank for a patient who is still in hospital",
    Field.STAY: "Needed only without those dates. With them, each checks the other",
}
_OPTIONAL = {
    Field.WARD: "Gives the wards that each specialty uses",
    Field.PROCEDURE: "Gives the case mix, with a stay for each procedure",
    Field.ADMISSION_TYPE: "Without operation dates, it tells emergencies from elective patients",
    Field.UNIT: "Blank for a patient who did not go there",
    Field.CRITICAL_CARE: "Gives the share who go there, and their stay",
    Field.UNIT_START: "With Critical care end, in place of Critical care nights",
    Field.UNIT_END: "With Critical care start, in place of Critical care nights",
    Field.DIED: "Gives mortality in critical care",
    Field.STATUS: "Rows that it marks as cancelled are skipped",
}
_SEVERAL_ROWS = {
    Field.ADMISSION_ID: "Rows that share it are one patient. It is not kept",
    Field.PATIENT_ID: "Rows that share it, and whose dates overlap, are one admission. It is not kept",
    Field.START: "When this row's ward stay or episode began",
    Field.END: "When this row's ward stay or episode ended",
}
_TELL = ("Tell from the file", None)


class ColumnsStep(QWidget):
    """The import step that says which column is which.

    A chooser for each field, and for each thing that a file may leave in doubt.
    """

    changed = Signal()

    def __init__(self, hospital: Hospital) -> None:
        super().__init__()
        self._layout = Layout("", 0, (), {})
        self._kept = Choices()
        self.choosers: dict[Field, QComboBox] = {}
        left, right = QFormLayout(), QFormLayout()
        self._add_fields(left, "Who operated, and two dates or the length of stay", _NEEDED)
        left.addRow(heading("How it is written"))
        names = [(name, name) for name in filter(None, hospital.specialty_index)]
        self.stand_in = self._add(left, "With no specialty, take", [("Nobody: skip the row", ""), *names])
        self.order = self._add(left, "03/04/2026 means", [_TELL, ("3 April", "day-first"), ("March 4", "month-first")])
        self.stay_unit = self._add(left, STAY_UNIT, [_TELL, *((each.title(), str(each)) for each in StayUnit)])
        self.stay_from = self._add(left, STAY_FROM, [_TELL, *((each.title(), str(each)) for each in StayFrom)])
        self.has_as_of = named(QCheckBox("The extract was taken on"), "As-of date", "Otherwise its latest date")
        self.taken_on = named(QDateEdit(QDate.currentDate()), "Date of the extract")
        self.taken_on.setCalendarPopup(True)
        self.taken_on.setEnabled(False)
        self.taken_on.setDisplayFormat("d MMMM yyyy")
        self.has_as_of.toggled.connect(self.taken_on.setEnabled)
        left.addRow(self.has_as_of, self.taken_on)
        self.hidden_rows = named(QCheckBox(HIDDEN_ROWS), HIDDEN_ROWS, "Those that are hidden or filtered out in Excel")
        left.addRow(self.hidden_rows)
        self._add_fields(right, "If the file has them", _OPTIONAL)
        self._add_fields(right, "If an admission has several rows", _SEVERAL_ROWS)
        self.not_used = label(style="hint", wrap=True)

        grid = QGridLayout(self)
        grid.setHorizontalSpacing(36)
        grid.setVerticalSpacing(14)
        grid.setContentsMargins(0, 0, 0, 0)
        for column, form in enumerate((left, right)):
            form.setHorizontalSpacing(12)
            form.setVerticalSpacing(5)
            form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
            grid.addLayout(form, 0, column)
            grid.setColumnStretch(column, 1)
        grid.addWidget(self.not_used, 1, 0, 1, 2)
        grid.setRowStretch(2, 1)

    def show_layout(self, layout: Layout, columns: Columns, kept: Choices) -> None:
        """With these answers to begin with. A hospital's only specialty stands in for a missing column."""
        self._layout, self._kept = layout, kept
        for field, chooser in self.choosers.items():
            for at, header in enumerate(layout.headers):
                chooser.addItem(f"{column_letters(at)}:  {header}", at)
            chooser.setCurrentIndex(columns.get(field, -1) + 1)
        if self.stand_in.count() == 2 and Field.SPECIALTY not in columns:
            self.stand_in.setCurrentIndex(1)
        for chooser, answer in ((self.stand_in, kept.specialty), (self.stay_unit, kept.stay_unit),
                                (self.stay_from, kept.stay_from)):  # fmt: skip
            if answer:
                chooser.setCurrentIndex(chooser.findData(str(answer)))
        self.hidden_rows.setChecked(kept.hidden_rows)
        self._list_not_used()

    @property
    def columns(self) -> Columns:
        return {field: at for field in Field if (at := self.choosers[field].currentData()) is not None}

    @property
    def choices(self) -> Choices:
        """All but the matches."""
        day, unit, origin = self.taken_on.date(), self.stay_unit.currentData(), self.stay_from.currentData()
        return replace(
            self._kept,
            specialty=self.stand_in.currentData(),
            as_of=date(day.year(), day.month(), day.day()) if self.has_as_of.isChecked() else None,
            date_order=self.order.currentData(),
            stay_unit=unit and StayUnit(unit),
            stay_from=origin and StayFrom(origin),
            hidden_rows=self.hidden_rows.isChecked(),
        )

    def objection(self) -> str:
        """Why the user cannot go on yet, if there is a reason."""
        missing = lacking(self.columns, bool(self.stand_in.currentData()))
        for field, at in self.columns.items():
            if twins := [other for other, its in self.columns.items() if its == at and other is not field]:
                return f"Column {column_letters(at)} is chosen for both {field} and {twins[0]}. Keep one."
        if missing == [Field.SPECIALTY]:
            return "Choose a column for Specialty, or the one specialty that these patients belong to."
        return f"Choose a column for {'; and for '.join(missing)}." if missing else ""

    def _add_fields(self, form: QFormLayout, title: str, tips: dict[Field, str]) -> None:
        form.addRow(heading(title))
        for field, tip in tips.items():
            self.choosers[field] = self._add(form, field, [("—", None)], tip)
            self.choosers[field].currentIndexChanged.connect(self._list_not_used)

    def _add(self, form: QFormLayout, caption: str, items: Iterable[tuple[str, object]], tip: str = "") -> QComboBox:
        chooser = named(QComboBox(), caption, tip)
        chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for text, answer in items:
            chooser.addItem(text, answer)
        chooser.currentIndexChanged.connect(self.changed)
        form.addRow(named(label(caption), caption, tip), chooser)
        return chooser

    def _list_not_used(self) -> None:
        others = self._layout.not_used(self.columns)
        self.not_used.setText(f"Not used: {listed(others, 16)}." if others else "Every column is used.")
