"""The last step of importing records: the beds and patients a session that the hospital still lacks."""

from collections.abc import Mapping

from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QTableWidget, QWidget

from theatre_gui.beds.fitting.suggestions import Suggestion, filled_in, noting_assumed_beds
from theatre_gui.hospital.limits import MAX_BEDS, MAX_PATIENTS
from theatre_gui.hospital.model import Hospital
from theatre_gui.ui.controls import named
from theatre_gui.ui.importing.names import add_row, plain_table

_BLANK = -1


class BlanksStep(QWidget):
    """The import step that asks for beds and patients a session.

    A box for each blank, filled with the records' suggestion.
    """

    def __init__(self) -> None:
        super().__init__()
        self._wards = plain_table("Beds", ["Ward", "Beds", "Suggested from the records"])
        self._specialties = plain_table("Patients", ["Specialty", "Patients a session", "Suggested from the records"])
        self.beds: dict[str, QDoubleSpinBox] = {}
        self.patients: dict[str, QDoubleSpinBox] = {}
        self._suggested: dict[QDoubleSpinBox, float] = {}
        row = QHBoxLayout(self)
        for table in (self._wards, self._specialties):
            table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
            row.addWidget(table)

    def show_blanks(self, beds: Mapping[str, Suggestion], patients: Mapping[str, Suggestion]) -> None:
        """What the user typed before going back a step is kept."""
        typed = {box.accessibleName(): box.value() for box, first in self._suggested.items() if box.value() != first}
        self._suggested = {}
        for table in (self._wards, self._specialties):
            table.setRowCount(0)
        self.beds = {name: self._add(self._wards, name, each, MAX_BEDS, 0) for name, each in beds.items()}
        self.patients = {name: self._add(self._specialties, name, patients[name], MAX_PATIENTS, 2) for name in patients}
        for box in self._suggested:
            box.setValue(typed.get(box.accessibleName(), box.value()))
        self._wards.setVisible(bool(self.beds))
        self._specialties.setVisible(bool(self.patients))

    def applied_to(self, hospital: Hospital) -> Hospital:
        """With the figures in the boxes, and a note of the beds that were left as suggested."""
        beds, patients = (
            {name: box.value() for name, box in boxes.items() if box.value() >= 0}
            for boxes in (self.beds, self.patients)
        )
        assumed = [name for name in beds if beds[name] == self._suggested[self.beds[name]]]
        return noting_assumed_beds(filled_in(hospital, beds, patients), assumed)

    def _add(self, table: QTableWidget, name: str, suggested: Suggestion, most: int, decimals: int) -> QDoubleSpinBox:
        box = named(QDoubleSpinBox(), f"{table.accessibleName()}: {name}")
        box.setDecimals(decimals)
        box.setRange(_BLANK, most)
        box.setSpecialValueText("Not yet")
        box.setValue(_BLANK if suggested.figure is None else suggested.figure)
        self._suggested[box] = box.value()
        table.setCellWidget(add_row(table, name, "", suggested.why), 1, box)
        return box
