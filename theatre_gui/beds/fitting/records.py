"""Patients' stays as numbers, with nothing that could identify anyone, and what they suggest for a hospital."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray

UNKNOWN = -1
BEDS_COVER = 0.95
"""Suggested beds were enough on this share of the nights in the records."""
_LEAST_DAYS, _MOST_DAYS, _SETTLING_DAYS = 28, 3 * 364, 21


@dataclass(frozen=True, eq=False)
class Records:
    """An entry a patient in each array. Names are positions in the tuples, and may be UNKNOWN, as may numbers."""

    specialties: tuple[str, ...]
    procedures: tuple[str, ...]
    wards: tuple[str, ...]
    """Critical care units too."""
    tell_critical_care: bool
    tell_deaths: bool
    specialty: IntArray
    procedure: IntArray
    ward: IntArray
    unit: IntArray
    """UNKNOWN for a patient who did not go to critical care."""
    start_day: IntArray
    """As `date.toordinal`: the day of surgery, or the day that a patient of Admissions arrived."""
    pre_op: IntArray
    nights: IntArray
    """From surgery, critical care included."""
    critical_care: IntArray
    still_in: BoolArray
    died: BoolArray
    unscheduled: BoolArray
    """The patients of Admissions, who arrive whatever the timetable. Their `pre_op` is UNKNOWN."""
    as_of: int = UNKNOWN
    """The last day that the records tell of. The `nights` of a patient who is still in end on its morning."""

    def __len__(self) -> int:
        return len(self.specialty)

    def where(self, chosen: BoolArray) -> "Records":
        rows = np.flatnonzero(chosen)
        kept: dict[str, Any] = {name: each[rows] for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **kept)

    @property
    def operation_day(self) -> IntArray:
        """UNKNOWN for the patients of Admissions."""
        return np.where(self.unscheduled, UNKNOWN, self.start_day)

    @property
    def in_critical_care(self) -> BoolArray:
        went: BoolArray = self.unit != UNKNOWN
        return went

    @property
    def ended_in_critical_care(self) -> BoolArray:
        """Those who died there, or are there still, and so have no ward stay."""
        no_ward_nights: BoolArray = self.in_critical_care & (self.nights == self.critical_care)
        return no_ward_nights & (self.died | self.still_in)


def weekly_patients(records: Records) -> dict[str, float]:
    """Each specialty's operations a week. Empty unless the records have dates that span four weeks."""
    days = _span(records)
    inside = (records.operation_day >= days.start) & (records.operation_day < days.stop)
    counts = np.bincount(records.specialty[inside], minlength=len(records.specialties))
    return {name: 7 * int(count) / len(days) for name, count in zip(records.specialties, counts, strict=True) if count}


def beds_filled(records: Records) -> dict[str, int]:
    """The beds that these patients needed on each ward, on all but the busiest nights."""
    days = _span(records)[_SETTLING_DAYS:]
    if not days:
        return {}
    dated = records.where(records.start_day != UNKNOWN)
    surgery, change = dated.start_day - days.start, np.zeros((len(records.wards), len(days) + 1), dtype=int)
    for place, start, end in (
        (dated.ward, surgery - np.maximum(dated.pre_op, 0), surgery),
        (dated.unit, surgery, surgery + dated.critical_care),
        (dated.ward, surgery + dated.critical_care, surgery + dated.nights),
    ):
        known = place != UNKNOWN
        for day, step in ((start, 1), (end, -1)):
            np.add.at(change, (place[known], np.clip(day[known], 0, len(days))), step)
    filled = np.quantile(np.cumsum(change, axis=1)[:, :-1], BEDS_COVER, axis=1)
    return {name: max(math.ceil(beds), 1) for name, beds in zip(records.wards, filled, strict=True)}


def _span(records: Records) -> range:
    """Whole weeks of recent operating, leaving out the ends so that a mistyped year cannot stretch it."""
    days = records.start_day[records.start_day != UNKNOWN]
    first, last = np.quantile(days, (0.005, 0.995)).astype(int).tolist() if len(days) else (0, 0)
    length = min((last + 1 - first) // 7 * 7, _MOST_DAYS)
    return range(last + 1 - length, last + 1) if length >= _LEAST_DAYS else range(0)
