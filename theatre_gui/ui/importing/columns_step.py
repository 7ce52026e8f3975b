"""The first step of importing records: which column is which, and how its dates are written."""

from datetime import date

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDateEdit, QGridLayout, QWidget

from theatre_gui.files.records.dates import DateOrder
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.layout import Layout
from theatre_gui.files.sheet import column_letters
from theatre_gui.hospital.model import Hospital
from theatre_gui.ui.controls import label, named

_HINTS = {
    Field.SPECIALTY: "Who operated.",
    Field.OPERATION: "With Discharge date, it gives the stay.",
    Field.DISCHARGE: "Blank for a patient who is still in hospital.",
    Field.STAY: "Nights from surgery to discharge. Needed only without those dates.",
    Field.ADMISSION: "Optional: gives the nights before surgery.",
    Field.WARD: "Optional: gives the wards that each specialty uses.",
    Field.UNIT: "Optional: blank for a patient who did not go there.",
    Field.CRITICAL_CARE: "Optional: gives the share who go there, and their stay.",
    Field.DIED: "Optional: gives mortality in critical care.",
    Field.PROCEDURE: "Optional: gives the case mix, with a stay for each procedure.",
    Field.ADMISSION_TYPE: "Without operation dates, it tells emergencies from elective patients.",
}


class ColumnsStep(QWidget):
    changed = Signal()

    def __init__(self, hospital: Hospital) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setColumnMinimumWidth(1, 280)
        self._grid.setColumnStretch(2, 1)
        self._grid.setHorizontalSpacing(14)
        self.choosers = {field: self._chooser(field, _HINTS[field]) for field in Field}
        self._grid.setRowMinimumHeight(self._grid.rowCount(), 12)
        self.stand_in = self._chooser(
            "Where no specialty is given", "For records of one specialty that do not name it."
        )
        self.stand_in.addItem("Skip the row", "")
        for name in filter(None, hospital.specialty_index):
            self.stand_in.addItem(name, name)
        self.order = self._chooser("03/04/2026 means", "You are asked if the dates do not settle it.")
        for text, order in (("Tell from the dates", None), ("3 April", "day-first"), ("March 4", "month-first")):
            self.order.addItem(text, order)
        self.has_as_of = QCheckBox("The extract was taken on")
        self.taken_on = named(QDateEdit(QDate.currentDate()), "Date of the extract")
        self.taken_on.setCalendarPopup(True)
        self.taken_on.setEnabled(False)
        self.taken_on.setDisplayFormat("d MMMM yyyy")
        self.has_as_of.toggled.connect(self.taken_on.setEnabled)
        self._add(self.has_as_of, self.taken_on, "Otherwise the latest date in the file.")
        self._grid.setRowStretch(self._grid.rowCount(), 1)

    def show_layout(self, layout: Layout) -> None:
        for field, chooser in self.choosers.items():
            chooser.addItem("Not in the file", None)
            for at, header in enumerate(layout.headers):
                chooser.addItem(f"{column_letters(at)}:  {header}", at)
            chooser.setCurrentIndex(layout.guessed.get(field, -1) + 1)

    @property
    def columns(self) -> Columns:
        return {field: at for field, chooser in self.choosers.items() if (at := chooser.currentData()) is not None}

    @property
    def date_order(self) -> DateOrder | None:
        order: DateOrder | None = self.order.currentData()
        return order

    @property
    def as_of(self) -> date | None:
        day = self.taken_on.date()
        return date(day.year(), day.month(), day.day()) if self.has_as_of.isChecked() else None

    def objection(self) -> str:
        """Why the user cannot go on yet, if there is a reason."""
        missing = lacking(self.columns, bool(self.stand_in.currentData()))
        return f"Choose a column for {'; and for '.join(missing)}." if missing else ""

    def _chooser(self, caption: str, hint: str) -> QComboBox:
        chooser = named(QComboBox(), caption)
        chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        chooser.currentIndexChanged.connect(self.changed)
        self._add(label(caption), chooser, hint)
        return chooser

    def _add(self, caption: QWidget, editor: QWidget, hint: str) -> None:
        row = self._grid.rowCount()
        for column, widget in enumerate((caption, editor, label(hint, "hint"))):
            self._grid.addWidget(widget, row, column)
