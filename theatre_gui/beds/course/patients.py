"""Drawing patients at random: where each goes, and for how long."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.beds.course.flows import CaseMix, Course
from theatre_gui.beds.course.stay_table import StayTable
from theatre_gui.beds.course.stays import longer_than
from theatre_gui.hospital.arrays import FloatArray, IntArray


class Patients(NamedTuple):
    """Sampled wards and nights, with an entry for each patient. `unit` means nothing where `critical_care` is 0."""

    ward: IntArray
    unit: IntArray
    pre_op: IntArray
    critical_care: IntArray
    ward_nights: IntArray


class PatientSource:
    """Draws one specialty's patients, with wards numbered by `ward_index`. Other wards get the number 0."""

    def __init__(self, mix: CaseMix, ward_index: Mapping[str, int]) -> None:
        self._courses, self._ward_index = mix.courses, ward_index
        self.before_surgery, self.after_surgery, self._ward_stays = _tables(mix)

    def operated(self, among: FloatArray, day: IntArray, rng: Generator) -> Patients:
        """Patients from `among` the longest stayers after surgery on `day`; 1 is anyone. Day 0 is a Monday."""
        course, critical_care, ward_nights = self.after_surgery.draw(among, rng)
        ward, unit, pre_op = np.zeros((3, len(course)), dtype=int)
        for index, its in enumerate(self._courses):
            theirs = np.flatnonzero(course == index)
            chosen = _pick(list(its.wards.values()), len(theirs), rng)
            ward[theirs] = self._numbers(its.wards)[chosen]
            unit[theirs], pre_op[theirs] = self._unit_and_pre_op(its, len(theirs), rng)
            if stays := self._ward_stays[index]:
                weekday = (day[theirs] + critical_care[theirs]) % 7
                ward_nights[theirs] = stays.settle(ward_nights[theirs], chosen, weekday, rng)
        return Patients(ward, unit, pre_op, critical_care, ward_nights)

    def waiting(self, among: FloatArray, rng: Generator) -> Patients:
        """Only the pre-op nights of patients from `among` the earliest to come in."""
        course, pre_op, nothing = self.before_surgery.draw(among, rng)
        ward, unit = np.zeros((2, len(course)), dtype=int)
        for index, its in enumerate(self._courses):
            theirs = np.flatnonzero(course == index)
            ward[theirs] = self._numbers(its.wards)[_pick(list(its.wards.values()), len(theirs), rng)]
            unit[theirs], _ = self._unit_and_pre_op(its, len(theirs), rng)
        return Patients(ward, unit, pre_op, nothing, nothing)

    def _unit_and_pre_op(self, course: Course, count: int, rng: Generator) -> tuple[IntArray | int, IntArray | int]:
        unit = self._numbers(course.units)[_pick(list(course.units.values()), count, rng)] if course.units else 0
        return unit, _pick(course.pre_op.tolist(), count, rng)

    def _numbers(self, wards: Mapping[str, float]) -> IntArray:
        return np.array([self._ward_index.get(name, 0) for name in wards])


class _WardStays:
    """A course's ward stays, where they depend on the ward and the weekday, by quantile coupling.

    A patient is first given a stay from `upper`, the envelope of them all, so that one table serves every ward and
    weekday. They then take the stay of the same rank on their own ward and weekday, which is never longer.
    """

    def __init__(self, course: Course) -> None:
        weekends = [course.weekend_discharge.get(name, 1) for name in course.wards]
        _, examples, self._kind = np.unique(weekends, return_index=True, return_inverse=True)
        tails = [longer_than(course.ward_stay(list(course.wards)[at])) for at in examples]
        self._tails = np.zeros((len(tails), 7, max(each.shape[1] for each in tails)))  # [kind of ward, weekday, nights]
        for padded, tail in zip(self._tails, tails, strict=True):
            padded[:, : tail.shape[1]] = tail
        self._at_least = np.append(1.0, np.minimum(self._tails.max(axis=(0, 1)), 1))
        self.upper = -np.diff(self._at_least)

    def settle(self, upper: IntArray, ward: IntArray | int, weekday: IntArray, rng: Generator) -> IntArray:
        """The nights of patients whose stays from `upper` are given. `ward` counts the course's wards."""
        rank = self._at_least[upper + 1] + rng.random(len(upper)) * self.upper[upper]
        row, nights = self._kind[ward] * 7 + weekday, np.zeros_like(upper)
        for index, tail in enumerate(self._tails.reshape(-1, len(self.upper))):
            theirs = np.flatnonzero(row == index)
            nights[theirs] = np.searchsorted(-tail, -rank[theirs])
        return nights


# A specialty's surgeons are drawn one after another, and a table may be large.
@lru_cache(maxsize=1)
def _tables(mix: CaseMix) -> tuple[StayTable, StayTable, list[_WardStays | None]]:
    """The stays before surgery, those after it, and for each course any that depend on the weekday."""
    by_weekday = [_WardStays(each) if each.weekend_discharge else None for each in mix.courses]
    after = [
        each.share * np.outer(each.critical_care, stays.upper if stays else each.ward)
        for each, stays in zip(mix.courses, by_weekday, strict=True)
    ]
    return StayTable([each.share * each.pre_op[:, None] for each in mix.courses]), StayTable(after), by_weekday


def _pick(shares: Sequence[float], count: int, rng: Generator) -> IntArray | int:
    return 0 if len(shares) == 1 else rng.choice(len(shares), count, p=shares)
