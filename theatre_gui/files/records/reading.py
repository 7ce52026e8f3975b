"""An extract turned into patients' stays. A row that makes no sense is skipped, by its number and with a reason."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.files.records.dates import DateOrder, possible_orders, put_year_first, read_date
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import DATES, Field
from theatre_gui.files.records.matching import NO_UNIT, SOME_UNIT, Matches, declared
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import CRITICAL_CARE, Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import CellError, read_number, read_yes_no
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import counted, fold, listed

_BAD, _UNNAMED_UNIT = -2, -3
_LONGEST_STAY = 20 * MAX_NIGHTS
_NOT_YET = re.compile(r"(?<![\d.])9999")
"""Some systems write 31/12/9999 for a date that is still to come."""
_OUTCOMES = {"": 0, "na": 0, "alive": 0, "survived": 0, "discharged": 0, "died": 1, "dead": 1, "deceased": 1}


class DateOrderError(InputError):
    """The user must say whether the day or the month comes first."""


@dataclass(frozen=True)
class Choices:
    specialty: str = ""
    """For the rows that name none."""
    as_of: date | None = None
    date_order: DateOrder | None = None
    matches: Matches = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Reading:
    records: Records
    skipped: dict[str, IntArray]
    """The numbers of the rows skipped for each reason."""
    as_of: date | None
    warnings: tuple[str, ...]

    @property
    def rows_skipped(self) -> int:
        return sum(map(len, self.skipped.values()))

    def skipped_in_words(self, most: int = 12) -> list[str]:
        return [_in_words(reason, rows, most) for reason, rows in self.skipped.items()]


def read_records(extract: Extract, hospital: Hospital, choices: Choices) -> Reading:
    """Raises InputError if no row can be used."""
    reader = _Reader(extract, hospital, choices)
    reading = reader.read()
    if not len(reading.records):
        raise InputError([f"No row of {extract.name} can be used.", *reading.skipped_in_words()])
    return reading


def date_order(extract: Extract) -> DateOrder:
    """Raises DateOrderError unless the dates themselves settle it."""
    orders = possible_orders(text for each in DATES for text in extract.column(each).texts)
    if len(orders) == 1:
        return orders[0]
    doubt = "are ambiguous: 03/04/2026 could be 3 April or 4 March" if orders else "put the day first and also second"
    raise DateOrderError(f"The dates in {extract.name} {doubt}. Say which comes first, the day or the month.")


def _in_words(reason: str, rows: IntArray, most: int) -> str:
    shown = [*map(str, rows[:most].tolist()), *([f"{len(rows) - most:,} more"] if len(rows) > most else [])]
    return f"{counted(len(rows), 'row')} skipped, as {reason}: row{'s' * (len(rows) > 1)} {listed(shown, len(shown))}."


class _Reader:
    def __init__(self, extract: Extract, hospital: Hospital, choices: Choices) -> None:
        self._extract, self._hospital, self._choices = extract, hospital, choices
        self._good = np.ones(len(extract.numbers), dtype=bool)
        self._skipped: dict[str, IntArray] = {}
        self._specialties: dict[str, int] = {}
        self._wards: dict[str, int] = {}

    def read(self) -> Reading:
        has = self._extract.columns
        self._skip(self._extract.misshapen, "it has more cells than the header")
        specialty = self._names(Field.SPECIALTY, self._specialties, self._choices.specialty)
        self._skip(specialty == UNKNOWN, "the specialty is blank")
        if put_year_first(text for each in DATES for text in self._extract.column(each).texts):
            doubt = "seem to begin with a year of two digits, which could be taken for the day"
            raise InputError(f"The dates in {self._extract.name} {doubt}. Write them as 2026-04-03.")
        order = self._choices.date_order or date_order(self._extract)
        admitted, operated, discharged = (self._dates(each, order) for each in DATES)
        latest = max(int(each.max()) for each in (admitted, operated, discharged))
        as_of = self._choices.as_of.toordinal() if self._choices.as_of else latest
        if (operated > 0).any():
            unscheduled = (admitted > 0) & (operated == UNKNOWN)
        else:
            unscheduled = self._extract.column(Field.ADMISSION_TYPE).mapped(_is_emergency) == 1
        start = np.where(operated == UNKNOWN, admitted, operated)
        nights, still_in = self._nights(start, discharged, as_of)
        pre_op = np.where((admitted > 0) & (operated > 0), operated - admitted, UNKNOWN)
        self._skip((admitted > operated) & (operated > 0), "the admission is after the operation")

        died = self._extract.column(Field.DIED).mapped(_death)
        self._skip(died == _BAD, "Died is neither Yes nor No")
        self._skip((died == 1) & still_in & (discharged == UNKNOWN), "the patient died but has no Discharge date")
        ward, unit, critical_care = self._places(nights, still_in)
        procedures: dict[str, int] = {}
        spellings = Names()
        procedure = self._extract.column(Field.PROCEDURE).mapped(
            lambda text: procedures.setdefault(spellings.declare(text), len(procedures)) if text else UNKNOWN
        )
        tell_critical_care = Field.CRITICAL_CARE in has or bool((unit != UNKNOWN).any())
        records = Records(
            *(tuple(self._specialties), tuple(procedures), tuple(self._wards), tell_critical_care, Field.DIED in has),
            *(specialty, procedure, ward, unit, start, pre_op, nights, critical_care),
            *(still_in, (died == 1) & ~still_in, unscheduled, as_of),
        ).where(self._good)
        censored = date.fromordinal(as_of) if records.still_in.any() else None
        return Reading(records, self._skipped, censored, tuple(self._warnings(records, as_of)))

    def _skip(self, rows: BoolArray, reason: str) -> None:
        """Each row is listed once, under its first reason."""
        if (rows & self._good).any():
            self._skipped[reason] = self._extract.numbers[rows & self._good]
            self._good &= ~rows

    def _names(self, which: Field, positions: dict[str, int], blank: str = "") -> IntArray:
        known = declared(self._hospital, which)
        matches = {fold(name): meant for (each, name), meant in self._choices.matches.items() if each is which}

        def position(text: str) -> int:
            if which is Field.UNIT and not known.find(text) and fold(text) in NO_UNIT | SOME_UNIT:
                return UNKNOWN if fold(text) in NO_UNIT else _UNNAMED_UNIT
            name = matches.get(fold(text), known.find(text)) if text else blank
            if not name:
                return _BAD if text else UNKNOWN
            same = Names([*known, *positions]).spelt(name)
            return positions.setdefault(same, len(positions))

        found = self._extract.column(which).mapped(position)
        self._skip(found == _BAD, f"the {which.lower()} is not one of the hospital's")
        return found

    def _dates(self, which: Field, order: DateOrder) -> IntArray:
        def day(text: str) -> int:
            if not text or text == "NA" or _NOT_YET.search(text):
                return UNKNOWN
            return found.toordinal() if (found := read_date(text, order)) else _BAD

        days = self._extract.column(which).mapped(day)
        self._skip(days == _BAD, f"{which} is not a date")
        return days

    def _count(self, which: Field) -> IntArray:
        nights = self._extract.column(which).mapped(_whole_nights)
        self._skip(nights == _BAD, f"{which} is not a whole number of nights from 0 to {_LONGEST_STAY:,}")
        return nights

    def _nights(self, operated: IntArray, discharged: IntArray, as_of: int) -> tuple[IntArray, BoolArray]:
        """From the dates where a row has them, and otherwise as given."""
        dated = (operated > 0) & (Field.DISCHARGE in self._extract.columns)
        given = self._extract.column(Field.STAY).mapped(_whole_nights)
        self._skip(
            ~dated & (given == _BAD), f"{Field.STAY} is not a whole number of nights from 0 to {_LONGEST_STAY:,}"
        )
        blank = listed((each for each in (Field.OPERATION, Field.STAY) if each in self._extract.columns), last="or")
        self._skip(~dated & (given == UNKNOWN), f"there is no {blank}")
        self._skip(dated & (discharged > 0) & (discharged < operated), "the discharge is before the operation")
        self._skip(dated & (operated > as_of), "the operation is after the as-of date")
        still_in = dated & ((discharged == UNKNOWN) | (discharged > as_of))
        return np.where(dated, np.where(still_in, as_of, discharged) - operated, given), still_in

    def _places(self, nights: IntArray, still_in: BoolArray) -> tuple[IntArray, IntArray, IntArray]:
        """Each patient's ward, critical care unit, and nights there."""
        ward, given = self._names(Field.WARD, self._wards), self._count(Field.CRITICAL_CARE)
        has_nights = Field.CRITICAL_CARE in self._extract.columns
        unit = self._names(Field.UNIT, self._wards) if has_nights else np.full_like(ward, UNKNOWN)
        units = [row.name for row in self._hospital.wards if row.type == CRITICAL_CARE]
        new = [name for at, name in enumerate(self._wards) if name not in self._hospital.ward_index and at in unit]
        are_units = [at for at, name in enumerate(self._wards) if name in units + new]
        self._skip((unit >= 0) & ~np.isin(unit, are_units), "the critical care unit is an ordinary ward")
        # Some systems give the unit as the ward of a patient who never left it.
        never_left = np.isin(ward, are_units)
        unit, ward = np.where(never_left & (unit < 0), ward, unit), np.where(never_left, UNKNOWN, ward)
        unnamed = (unit == _UNNAMED_UNIT) | ((unit == UNKNOWN) & (given > 0))
        if unnamed.any():
            seen = unit[unit >= 0]
            usual = list(self._wards)[int(np.bincount(seen).argmax())] if len(seen) else [*units, CRITICAL_CARE][0]
            unit[unnamed] = self._wards.setdefault(usual, len(self._wards))
        untold = (unit != UNKNOWN) & (given == UNKNOWN)
        self._skip(untold & ~still_in & ~never_left, "a critical care unit is named but its nights are blank")
        self._skip((given > nights) & ~still_in, "the critical care nights are more than the whole stay")
        return ward, unit, np.where(untold, nights, np.clip(given, 0, np.maximum(nights, 0)))

    def _warnings(self, records: Records, as_of: int) -> Iterator[str]:
        yield from self._extract.unread
        if Field.UNIT in self._extract.columns and Field.CRITICAL_CARE not in self._extract.columns:
            yield "Critical care unit was not used, since there is no column of Critical care nights. Add one."
        if stale := int((records.still_in & (records.nights > MAX_NIGHTS)).sum()):
            yield (
                f"{counted(stale, 'patient')} with no discharge would have been in for over a year on "
                f"{date.fromordinal(as_of):%d %B %Y}. Look for missing or mistyped dates, or give the as-of date."
            )


def _whole_nights(text: str) -> int:
    if text in ("", "NA"):
        return UNKNOWN
    try:
        number = read_number(re.sub(r"\s*(nights?|days?)$", "", text, flags=re.IGNORECASE), 0)
    except CellError:
        return _BAD
    return int(number) if number.is_integer() and 0 <= number <= _LONGEST_STAY else _BAD


def _is_emergency(text: str) -> int:
    return int(bool(re.match(r"emerg|urgent|non.?elective|unplanned", text, re.IGNORECASE)))


def _death(text: str) -> int:
    try:
        return _OUTCOMES[fold(text)] if fold(text) in _OUTCOMES else int(read_yes_no(text))
    except CellError:
        return _BAD
