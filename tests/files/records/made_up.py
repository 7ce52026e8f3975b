"""Made-up patients whose true stays are known, to be written out as different systems would."""

import random
from datetime import date, timedelta
from typing import NamedTuple

from tests.files.spreadsheets import save, save_csv
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.matching import plain_matches, unmatched
from theatre_gui.files.records.reading import read_records
from theatre_gui.hospital.model import Hospital, Specialty, Ward

HOSPITAL = Hospital(
    wards=(Ward("West"), Ward("East"), Ward("Critical Care", "Critical care")),
    specialties=(Specialty("Urology"), Specialty("Ortho")),
)


class Patient(NamedTuple):
    number: int
    admitted: date
    operated: date
    discharged: date
    critical_care: int

    @property
    def nights(self):
        return (self.discharged - self.operated).days

    @property
    def pre_op(self):
        return (self.operated - self.admitted).days

    def day(self, after):
        return self.operated + timedelta(after)


def _patient(number, dice=random.Random(1)):  # noqa: B008
    operated, nights = date(2025, 1, 6) + timedelta(2 * number), dice.choice((0, 1, 1, 2, 3, 4, 6, 9, 15))
    admitted = operated - timedelta(dice.choice((0, 0, 1, 3)))
    return Patient(number, admitted, operated, operated + timedelta(nights), nights // 3 * (number % 2))


PATIENTS = [_patient(number) for number in range(1, 91)]
NIGHTS = [each.nights for each in PATIENTS]
PRE_OP = [each.pre_op for each in PATIENTS]
WHOLE = [each.nights + each.pre_op for each in PATIENTS]
CRITICAL_CARE = [each.critical_care for each in PATIENTS]


def table(header, row=None, rows=None):
    """With the one `row`, or the several `rows`, of each patient."""
    return [header.split(","), *(each for patient in PATIENTS for each in (rows(patient) if rows else [row(patient)]))]


def read_file(path, columns=None, **choices):
    layout = find_layout(path)
    extract = read_extract(
        path, layout, layout.guessed | (columns or {}), hidden_rows=choices.get("hidden_rows", False)
    )
    matches = plain_matches(extract, unmatched(extract, HOSPITAL), HOSPITAL) | choices.pop("matches", {})
    return read_records(extract, HOSPITAL, Choices(**{"specialty": "Urology", "matches": matches, **choices}))


def read(folder, rows, *, excel=False, **choices):
    path = save(folder / "a.xlsx", {"Data": rows}) if excel else save_csv(folder / "a.csv", rows)
    return read_file(path, **choices)


def said(reading):
    return " ".join((*reading.warnings, *reading.skipped_in_words()))
