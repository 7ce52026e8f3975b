"""Patients' stays as numbers, with nothing that could identify anyone."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray

UNKNOWN = -1


@dataclass(frozen=True, eq=False)
class Records:
    """Patients' stays.

    An entry a patient in each array. Names are positions in the tuples, and may be UNKNOWN, as may numbers.
    """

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
        """The records of the chosen patients."""
        rows = np.flatnonzero(chosen)
        kept: dict[str, Any] = {name: each[rows] for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **kept)

    @property
    def in_critical_care(self) -> BoolArray:
        """Whether each patient went there at all."""
        went: BoolArray = self.unit != UNKNOWN
        return went

    @property
    def ended_in_critical_care(self) -> BoolArray:
        """Those who died there, or are there still, and so have no ward stay."""
        no_ward_nights: BoolArray = self.in_critical_care & (self.nights == self.critical_care)
        return no_ward_nights & (self.died | self.still_in)
