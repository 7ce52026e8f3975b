"""The last step of importing records: the beds and patients a session that the hospital still lacks."""

from dataclasses import replace

from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QTableWidget, QWidget

from theatre_gui.beds.fitting.records import BEDS_COVER, Records, beds_filled, weekly_patients
from theatre_gui.hospital.limits import MAX_BEDS, MAX_PATIENTS
from theatre_gui.hospital.model import Hospital
from theatre_gui.ui.controls import named
from theatre_gui.ui.importing.names import add_row, plain_table

_BLANK = -1


def has_blanks(hospital: Hospital) -> bool:
    return any(ward.beds is None for ward in hospital.wards) or any(
        hospital.patients_per_session(row) is None for row in hospital.specialties
    )


class BlanksStep(QWidget):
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

    def show_blanks(self, hospital: Hospital, records: Records) -> None:
        """What the user typed before going back a step is kept."""
        typed = {box.accessibleName(): box.value() for box, first in self._suggested.items() if box.value() != first}
        self.beds, self.patients, self._suggested = {}, {}, {}
        for table in (self._wards, self._specialties):
            table.setRowCount(0)
        filled, weekly = beds_filled(records), weekly_patients(records)
        for ward in hospital.wards:
            if ward.beds is None:
                why = f"{filled.get(ward.name)} beds were enough on {BEDS_COVER:.0%} of nights"
                self.beds[ward.name] = self._add(self._wards, ward.name, filled.get(ward.name), why, MAX_BEDS, 0)
        for row in hospital.specialties:
            if hospital.patients_per_session(row) is None:
                sessions, patients = (row.sessions or 0) / hospital.calendar.weeks, weekly.get(row.name, 0)
                each = round(patients / sessions, 1) if sessions and patients else None
                why = f"{patients:.0f} patients a week, in {sessions:.3g} sessions"
                self.patients[row.name] = self._add(self._specialties, row.name, each, why, MAX_PATIENTS, 1)
        for box in self._suggested:
            box.setValue(typed.get(box.accessibleName(), box.value()))
        self._wards.setVisible(bool(self.beds))
        self._specialties.setVisible(bool(self.patients))

    def filled_in(self, hospital: Hospital) -> Hospital:
        beds = {name: round(box.value()) for name, box in self.beds.items() if box.value() >= 0}
        patients = {name: box.value() for name, box in self.patients.items() if box.value() >= 0}
        return replace(
            hospital,
            wards=tuple(replace(row, beds=beds.get(row.name, row.beds)) for row in hospital.wards),
            specialties=tuple(
                replace(row, patients=patients.get(row.name, row.patients)) for row in hospital.specialties
            ),
        )

    def beds_left_as_suggested(self) -> list[str]:
        return [name for name, box in self.beds.items() if box.value() == self._suggested[box] >= 0]

    def _add(
        self, table: QTableWidget, name: str, suggested: float | None, why: str, most: int, decimals: int
    ) -> QDoubleSpinBox:
        box = named(QDoubleSpinBox(), f"{table.accessibleName()}: {name}")
        box.setDecimals(decimals)
        box.setRange(_BLANK, most)
        box.setSpecialValueText("Not yet")
        box.setValue(_BLANK if suggested is None else suggested)
        self._suggested[box] = box.value()
        row = add_row(table, name, "", "The records cannot tell" if suggested is None else why)
        table.setCellWidget(row, 1, box)
        return box
