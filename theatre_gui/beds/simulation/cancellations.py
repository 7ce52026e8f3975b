"""Cancellations, outliers and operations done, from a long run of simulated days."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from theatre_gui.beds.course.flows import flows
from theatre_gui.beds.simulation.bed_days import Wards
from theatre_gui.beds.simulation.bed_requests import Cohort, draw_cohort
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

_BATCHES = 20
_WEEKS_AT_ONCE = 250
"""Longer runs are split, each with its own warm-up, to bound the memory."""


@dataclass(frozen=True, eq=False)
class Tally:
    """Patients a week. Weekdays are those of the operation."""

    by_specialty: Mapping[str, Estimate]
    by_ward: Mapping[str, Estimate]
    by_weekday: Mapping[str, Estimate]
    batches: FloatArray
    """The weekly mean in each of some runs of weeks, long enough to be nearly independent."""

    @property
    def total(self) -> Estimate:
        return Estimate.of(self.batches)

    def difference(self, other: "Tally") -> Estimate:
        """This less `other`. With one seed both saw the same patients, so pairing narrows the margin."""
        if len(self.batches) == len(other.batches):
            return Estimate.of(self.batches - other.batches)
        return Estimate(self.total.mean - other.total.mean, math.hypot(self.total.margin, other.total.margin))


@dataclass(frozen=True, eq=False)
class Outcomes:
    cancellations: Tally
    """By the ward that was full."""
    outliers: Tally
    """By the ward that they should have been on."""
    operations: Tally
    """By where they went from theatre."""
    occupied: Mapping[str, FloatArray]
    """The mean beds in use on each night of the cycle."""


def simulate_cancellations(
    hospital: Hospital,
    schedule: Schedule,
    *,
    runs: int | None = None,
    seed: int | None = None,
    on_progress: Callable[[float], None] | None = None,
) -> Outcomes:
    """Simulate at least `runs` weeks. None takes the hospital's setting; raise from `on_progress` to stop."""
    calendar, (warm_up, ahead) = hospital.calendar, _margins(hospital)
    seed = hospital.settings.seed if seed is None else seed
    wanted = math.ceil((hospital.settings.runs if runs is None else runs) / calendar.weeks)
    batches = min(_BATCHES, wanted)
    cycles = batches * math.ceil(wanted / batches)
    labels = (list(hospital.specialty_index), list(hospital.ward_index), DAYS)
    counts = [[np.zeros((batches, len(names))) for names in labels] for _ in range(3)]
    occupied = np.zeros((calendar.nights, len(hospital.wards)))

    for first in range(0, cycles, step := math.ceil(_WEEKS_AT_ONCE / calendar.weeks)):
        counted = min(step, cycles - first)
        cohort = draw_cohort(hospital, schedule, warm_up + counted + ahead, (seed, first))
        wards = Wards(hospital, (cohort.patients.ward.tolist(), cohort.last_day.tolist()), Random(seed + first))
        requests, daily = cohort.requests((warm_up + counted) * calendar.nights)
        nightly = []
        for day, count in enumerate(daily):
            wards.run_day(day, requests, count)
            nightly.append(wards.occupied.copy())
            if on_progress and day % 70 == 0:
                on_progress((first + counted * day / len(daily)) / cycles)
        occupied += np.reshape(nightly, (-1, *occupied.shape))[warm_up:].sum(axis=0)

        for tally, (patient, ward) in zip(counts, _fates(cohort, wards), strict=True):
            cycle = cohort.day[patient] // calendar.nights - warm_up
            inside = (cycle >= 0) & (cycle < counted)
            batch = (first + cycle[inside]) * batches // cycles
            for table, key in zip(tally, (cohort.specialty[patient], ward, cohort.day[patient] % 7), strict=True):
                table += np.bincount(batch * table.shape[1] + key[inside], minlength=table.size).reshape(table.shape)

    weeks = calendar.weeks * cycles / batches
    cancelled, outlying, done = (_tally([table / weeks for table in tally], labels) for tally in counts)
    return Outcomes(cancelled, outlying, done, dict(zip(hospital.ward_index, occupied.T / cycles, strict=True)))


def _margins(hospital: Hospital) -> tuple[int, int]:
    """Cycles to run first, until stays are 99.9% covered, and cycles to look ahead for pre-op patients."""
    settle, early = 28, 0
    for flow in flows(hospital):
        for presence in flow.presence.values():
            filled = np.cumsum(presence.asleep)
            settle = max(settle, int(np.searchsorted(filled, 0.999 * filled[-1])))
            early = max(early, -presence.first)
    return math.ceil(settle / hospital.calendar.nights), math.ceil(early / hospital.calendar.nights)


def _fates(cohort: Cohort, wards: Wards) -> Iterator[tuple[IntArray, IntArray]]:
    """The patients cancelled, outlying and operated on, each with the ward to count them under."""
    for found in (wards.cancelled, wards.outliers):
        yield np.array(list(found), dtype=int), np.array(list(found.values()), dtype=int)
    done = np.delete(np.arange(len(cohort.day)), list(wards.cancelled))
    yield done, cohort.destination[done]


def _tally(tables: Sequence[FloatArray], labels: Sequence[Sequence[str]]) -> Tally:
    by_specialty, by_ward, by_weekday = (
        dict(zip(names, map(Estimate.of, table.T), strict=True)) for names, table in zip(labels, tables, strict=True)
    )
    return Tally(by_specialty, by_ward, by_weekday, tables[0].sum(axis=1))
