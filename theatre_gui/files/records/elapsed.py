"""Times that are given as seconds, minutes or days from some moment, as data sets for research give them."""

import math
import re

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.choices import STAY_UNIT, StayUnit
from theatre_gui.files.records.dates import read_date, stands_for_no_date
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, DATES, Field, Values
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.problems import InputError

_NUMBER = re.compile(r"-?\d{1,12}(\.\d+)?", re.ASCII)
_STARTS = (Field.ADMISSION, Field.OPERATION, Field.START)
_USUAL_NIGHTS = 4
_DAY_ZERO = 730_000
"""Any day will do, since only the gaps are used."""


def has_elapsed_times(extract: Extract) -> bool:
    """Whether the discharges are numbers, and too many of them are no dates to be Excel's."""
    column = extract.column(Field.DISCHARGE if Field.DISCHARGE in extract.columns else Field.END)
    numbers = column.count(_NUMBER.fullmatch)
    if extract.columns.keys().isdisjoint(_STARTS) or len(column.texts) < 4 or numbers <= 0.9 * column.count(bool):
        return False
    dates = column.count(lambda text: read_date(text, "day-first") or read_date(text, "month-first"))
    return dates < 0.8 * (numbers - column.count(stands_for_no_date))


def elapsed_days(extract: Extract, unit: StayUnit | None, warnings: list[str]) -> Values:
    """Days from each row's admission. Without `unit`, the one that gives a likely stay is taken."""
    times = {field: _numbers(extract, field) for field in DATES if field in extract.columns}
    end = times[Field.DISCHARGE if Field.DISCHARGE in times else Field.END]
    start = next(times[field] for field in _STARTS if field in times)
    if not len(spans := (end - start)[end > start]):
        raise InputError(f"The dates in {extract.name} are numbers, and give no stay. Choose other columns.")
    likely = (StayUnit.NIGHTS, StayUnit.HOURS, StayUnit.MINUTES, StayUnit.SECONDS)
    unit = unit or min(likely, key=lambda each: abs(math.log(np.median(spans) * each.days / _USUAL_NIGHTS)))
    warnings.append(
        f"The dates are numbers, and were taken as {'days' if unit is StayUnit.NIGHTS else unit} from some moment. "
        f'They give the stays, but nothing about weekdays. If they count something else, change "{STAY_UNIT}".'
    )
    # A ward stay's own start is no fixed point for the other rows of its admission.
    origin = np.nan_to_num(times.get(Field.ADMISSION, np.zeros(len(end))))
    at_midnight = (_are_whole(origin * unit.days) and Field.ADMISSION in times) or _are_whole(spans * unit.days)
    if not at_midnight and Field.ADMISSION not in times and Field.OPERATION in times:
        origin = np.nan_to_num(start)
    found = {}
    for field, each in times.items():
        days = np.floor(np.nan_to_num(each - origin) * unit.days + (1e-6 if at_midnight else 0.5))
        unread = np.where(extract.columns[field].codes == 0, UNKNOWN, BAD)
        found[field] = np.where(np.isnan(each) | (np.abs(days) > 100_000), unread, _DAY_ZERO + days.astype(int))
    return found


def _numbers(extract: Extract, field: Field) -> FloatArray:
    texts, codes = extract.columns[field]
    return np.array([float(text) if _NUMBER.fullmatch(text) else np.nan for text in texts])[codes]


def _are_whole(days: FloatArray) -> bool:
    return bool((np.abs(days - days.round()) < 1e-6).mean() > 0.9)
