"""An extract turned into patients' stays. A row that makes no sense is skipped, by its number and with a reason."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from theatre_gui.beds.fitting.kaplan_meier import Curve
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.days import latest_day, read_days
from theatre_gui.files.records.elapsed import has_elapsed_times
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, DATES, Field, Values
from theatre_gui.files.records.grouping import group_rows
from theatre_gui.files.records.joining import joined
from theatre_gui.files.records.lengths import LONGEST_STAY, read_lengths
from theatre_gui.files.records.matching import admission_types, positions
from theatre_gui.files.records.meanings import asks_of_death, died
from theatre_gui.files.records.places import read_places, units_among
from theatre_gui.files.records.remarks import Remarks, numbered
from theatre_gui.files.records.stays import StayReader
from theatre_gui.files.records.vetting import vetted
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import counted

_UNREADABLE = {
    **{field: f"{field} is not a date" for field in DATES},
    Field.DIED: "Died is neither Yes nor No",
    Field.CRITICAL_CARE: f"{Field.CRITICAL_CARE} is not a number of nights from 0 to {LONGEST_STAY:,}",
}


@dataclass(frozen=True, eq=False)
class Reading:
    """The patients in an extract, and an account of every row."""

    records: Records
    fields: tuple[Field, ...]
    """Those whose columns were used."""
    rows_used: int
    skipped: dict[str, IntArray]
    """The numbers of the rows skipped for each reason."""
    passed_over: IntArray
    """The numbers of the rows that are no patient's."""
    as_of: date | None
    """Given only if some patients were still in hospital then."""
    warnings: tuple[str, ...]

    @property
    def rows_skipped(self) -> int:
        return sum(map(len, self.skipped.values()))

    @property
    def mean_stay(self) -> float:
        """Nights from surgery to discharge, over all patients, by Kaplan-Meier."""
        return Curve.of(self.records.nights, self.records.still_in).mean

    def summary(self) -> str:
        """Rows against patients, and the mean stay: the figures by which a misreading is noticed."""
        said = (
            f"Used {counted(self.rows_used, 'row')} and skipped {self.rows_skipped:,}. "
            f"That is {counted(len(self.records), 'patient')}, with a mean stay of {self.mean_stay:.2f} nights."
        )
        if self.as_of:
            still_in = int(self.records.still_in.sum())
            said += f" {still_in:,} {'was' if still_in == 1 else 'were'} still in hospital on {self.as_of:%d %B %Y}."
        if len(self.passed_over):
            said += f" Totals and repeated headers were passed over: {numbered(self.passed_over, 5)}."
        return said

    def skipped_in_words(self, most: int = 12) -> list[str]:
        """A sentence for each reason, with the first rows' numbers."""
        return [
            f"{counted(len(rows), 'row')} skipped, as {reason}: {numbered(rows, most)}."
            for reason, rows in self.skipped.items()
        ]


def read_records(extract: Extract, hospital: Hospital, choices: Choices) -> Reading:
    """Turn an extract into patients' stays. Raises InputError if no row can be used."""
    reading = _Reader(vetted(extract), hospital, choices).read()
    if not len(reading.records):
        raise InputError([f"No row of {extract.name} can be used.", *reading.skipped_in_words()])
    return reading


class _Reader:
    def __init__(self, extract: Extract, hospital: Hospital, choices: Choices) -> None:
        self._tells_unit_nights = Field.CRITICAL_CARE in extract.columns or Field.UNIT_START in extract.columns
        if Field.UNIT in extract.columns and not self._tells_unit_nights:
            extract = extract.without(Field.UNIT, f"there is no column of {Field.CRITICAL_CARE}. Add one")
        if Field.UNIT_END in extract.columns and Field.UNIT_START not in extract.columns:
            extract = extract.without(Field.UNIT_END, f"there is no column of {Field.UNIT_START}")
        self._extract, self._hospital, self._choices = extract, hospital, choices
        self._warnings = list(extract.warnings)
        self._specialties: dict[str, int] = {}
        self._wards: dict[str, int] = {}
        self._procedures: dict[str, int] = {}

    def read(self) -> Reading:
        extract, choices = self._extract, self._choices
        lengths = read_lengths(extract, Field.STAY, choices.stay_unit, self._warnings)
        days = read_days(extract, choices, lengths.nights, self._warnings)
        rows = self._rows() | days.days | {Field.STAY: np.where(days.not_yet, UNKNOWN, lengths.nights)}
        as_of = choices.as_of.toordinal() if choices.as_of else latest_day(days.days)

        groups = group_rows(extract, rows, not has_elapsed_times(extract), self._warnings)
        remarks = Remarks(extract.numbers, groups.patient_of, self._warnings)
        patients = joined(rows, groups, units_among(self._wards, rows[Field.UNIT], self._hospital), as_of, remarks)
        specialty = self._with_stand_in(patients[Field.SPECIALTY], remarks)
        for field, reason in _UNREADABLE.items():
            remarks.skip(groups.any(rows[field] == BAD), reason)
        if Field.START in extract.columns and not extract.ids:
            self._warnings.append(f"With no {Field.ADMISSION_ID}, each ward stay was taken for a patient. Add one.")

        stays = StayReader(patients, extract.headers, lengths.are_rounded, remarks).read(choices, as_of)
        dead, is_open = patients[Field.DIED] == 1, stays.still_in & (patients[Field.DISCHARGE] == UNKNOWN)
        remarks.skip(dead & is_open & (patients[Field.STAY] < 0), "the patient died but has no Discharge date")
        remarks.skip(is_open & (not days.are_real), "there is no discharge, and no real date to count the stay up to")
        in_days = "night" not in extract.headers.get(Field.CRITICAL_CARE, "night").lower()
        places = read_places(patients, stays, self._wards, self._hospital, int(in_days), remarks)
        is_dated = days.are_real & (stays.start_day > 0)
        records = Records(
            specialties=tuple(self._specialties),
            procedures=tuple(self._procedures),
            wards=tuple(self._wards),
            tell_critical_care=self._tells_unit_nights or bool((places.unit != UNKNOWN).any()),
            tell_deaths=Field.DIED in extract.columns
            and bool(asks_of_death(extract.headers[Field.DIED]) or dead.any()),
            specialty=specialty,
            procedure=patients[Field.PROCEDURE],
            died=dead & ~stays.still_in,
            unscheduled=self._unscheduled(patients, is_dated, remarks),
            as_of=as_of if days.are_real else UNKNOWN,
            **stays._replace(start_day=np.where(is_dated, stays.start_day, UNKNOWN))._asdict(),
            **places._asdict(),
        ).where(remarks.good)
        return Reading(
            records=records,
            fields=tuple(self._extract.headers),
            rows_used=int(groups.sizes[remarks.good].sum()),
            skipped=extract.skipped | remarks.skipped,
            passed_over=extract.passed_over,
            as_of=date.fromordinal(as_of) if records.still_in.any() else None,
            warnings=tuple(self._warnings),
        )

    def _rows(self) -> Values:
        """Every field but the stay, with the dates blank."""
        extract, matches, spellings = self._extract, self._choices.matches, Names()
        named = {Field.SPECIALTY: self._specialties, Field.WARD: self._wards, Field.UNIT: self._wards}

        def procedure(text: str) -> int:
            return self._procedures.setdefault(spellings.declare(text), len(self._procedures)) if text else UNKNOWN

        return {
            **dict.fromkeys(DATES, np.full(len(extract.numbers), UNKNOWN)),
            **{field: positions(extract, field, self._hospital, matches, names) for field, names in named.items()},
            Field.PROCEDURE: extract.column(Field.PROCEDURE).mapped(procedure),
            Field.DIED: extract.column(Field.DIED).mapped(lambda text: died(text, extract.headers.get(Field.DIED, ""))),
            Field.ADMISSION_TYPE: admission_types(extract, matches),
            Field.CRITICAL_CARE: read_lengths(extract, Field.CRITICAL_CARE, None, self._warnings).nights,
        }

    def _with_stand_in(self, specialty: IntArray, remarks: Remarks) -> IntArray:
        if name := self._choices.specialty:
            specialty = np.where(
                specialty == UNKNOWN, self._specialties.setdefault(name, len(self._specialties)), specialty
            )
        remarks.skip(specialty == BAD, "the specialty is not one of the hospital's")
        remarks.skip(specialty == UNKNOWN, "the specialty is blank")
        return specialty

    def _unscheduled(self, patients: Values, is_dated: BoolArray, remarks: Remarks) -> BoolArray:
        """The patients of Admissions: those with no operation, or else the emergencies."""
        operated, kind = patients[Field.OPERATION] > 0, patients[Field.ADMISSION_TYPE]
        typed, say = self._extract.headers.get(Field.ADMISSION_TYPE), self._warnings.append
        found: BoolArray = is_dated & (~operated & (patients[Field.ADMISSION] > 0) if operated.any() else kind == 1)
        if operated.any():
            if count := int((found & remarks.good).sum()):
                say(
                    f"{counted(count, 'patient')} with an admission date and no operation date "
                    f"{'counts' if count == 1 else 'count'} as Admissions, who come whatever the timetable."
                )
            remarks.warn(found & (kind == 0), "Some of those are elective, so their date may be missing: {rows}.")
            return found
        if (patients[Field.ADMISSION] > 0).any():
            told = f'By "{typed}", {int((found & remarks.good).sum()):,} are emergencies, and count as Admissions.'
            say(
                "There are no operation dates, so the admission date stands in for them. "
                + (told if typed and is_dated.any() else "Every patient is taken as elective.")
            )
        if typed and is_dated.any():
            remarks.warn(is_dated & (kind == UNKNOWN), f'"{typed}" is blank or unknown in {{rows}}: taken as elective.')
        elif typed:
            self._extract = self._extract.without(Field.ADMISSION_TYPE, "there are no real dates to count arrivals by")
            say(self._extract.warnings[-1])
        return found
