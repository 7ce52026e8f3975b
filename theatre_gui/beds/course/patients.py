"""Drawing patients at random: where each goes, and for how long."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.beds.course.flows import Flow
from theatre_gui.hospital.arrays import FloatArray, IntArray


class Patients(NamedTuple):
    """An entry a patient. `unit` means nothing where `critical_care` is 0."""

    ward: IntArray
    unit: IntArray
    pre_op: IntArray
    critical_care: IntArray
    ward_nights: IntArray


class StayTable:
    """Every combination of a course and two stays, longest first.

    In that order the patients who stay beyond a given night are a prefix, so they can be drawn without
    drawing the many who have gone home.
    """

    def __init__(self, chances: Sequence[FloatArray]) -> None:  # for each course, [first stay, second stay]
        course = np.concatenate([np.full(each.size, index, np.int16) for index, each in enumerate(chances)])
        first, second = np.hstack([np.indices(each.shape, np.int16).reshape(2, -1) for each in chances])
        order = np.argsort(-(first + second), kind="stable")
        self._course, self._first, self._second = course[order], first[order], second[order]
        self._cumulative = np.append(0.0, np.cumsum(np.concatenate([each.ravel() for each in chances])[order]))
        self.longest = int(self._first[0] + self._second[0])

    def longer_than(self, nights: IntArray) -> FloatArray:
        """The chance that the two stays together last longer."""
        return self._cumulative[np.searchsorted(-(self._first + self._second), -nights)]

    def draw(self, among: FloatArray, rng: Generator) -> tuple[IntArray, IntArray, IntArray]:
        """The course and the two stays of patients who are each `among` that share of the longest stayers."""
        found = np.searchsorted(self._cumulative, among * rng.random(len(among)), side="right") - 1
        found = np.minimum(found, len(self._course) - 1)
        return self._course[found].astype(int), self._first[found].astype(int), self._second[found].astype(int)


class PatientSource:
    """One specialty's patients, with wards numbered by `ward_index`. Other wards get the number 0."""

    def __init__(self, flow: Flow, ward_index: Mapping[str, int]) -> None:
        self._courses, self._ward_index = flow.courses, ward_index

    @cached_property
    def after_surgery(self) -> StayTable:
        return StayTable([each.share * np.outer(each.critical_care, each.ward) for each in self._courses])

    @cached_property
    def before_surgery(self) -> StayTable:
        return StayTable([each.share * each.pre_op[:, None] for each in self._courses])

    def operated(self, among: FloatArray, rng: Generator) -> Patients:
        """Patients from `among` the longest stayers after surgery; 1 is anyone."""
        course, critical_care, ward_nights = self.after_surgery.draw(among, rng)
        ward, unit, pre_op = self._details(course, rng)
        return Patients(ward, unit, pre_op, critical_care, ward_nights)

    def waiting(self, among: FloatArray, rng: Generator) -> Patients:
        """Only the pre-op nights of patients from `among` the earliest to come in."""
        course, pre_op, nothing = self.before_surgery.draw(among, rng)
        ward, unit, _ = self._details(course, rng)
        return Patients(ward, unit, pre_op, nothing, nothing)

    def _details(self, drawn: IntArray, rng: Generator) -> tuple[IntArray, IntArray, IntArray]:
        ward, unit, pre_op = np.zeros((3, len(drawn)), dtype=int)
        for index, course in enumerate(self._courses):
            theirs = np.flatnonzero(drawn == index)
            for column, places in ((ward, course.wards), (unit, course.units)):
                if places:
                    numbers = [self._ward_index.get(name, 0) for name in places]
                    column[theirs] = _pick(numbers, list(places.values()), len(theirs), rng)
            pre_op[theirs] = _pick(range(len(course.pre_op)), course.pre_op.tolist(), len(theirs), rng)
        return ward, unit, pre_op


def _pick(values: Sequence[int], shares: Sequence[float], count: int, rng: Generator) -> IntArray | int:
    return values[0] if len(values) == 1 else rng.choice(values, count, p=shares)
