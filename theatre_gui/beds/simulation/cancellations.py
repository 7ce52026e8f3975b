"""Cancellations, outliers and operations done, from a long run of simulated days."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.beds.simulation.long_run import LongRun
from theatre_gui.beds.simulation.streams import seasonal_streams
from theatre_gui.beds.simulation.workload import runs_and_seed
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Tally:
    """Patients a week. Weekdays are those of the operation, or of arrival for Admissions."""

    by_specialty: Mapping[str, Estimate]
    by_ward: Mapping[str, Estimate]
    by_weekday: Mapping[str, Estimate]
    batches: FloatArray
    """The weekly mean in each of some runs of weeks, long enough to be nearly independent."""

    @property
    def total(self) -> Estimate:
        """For the whole hospital."""
        return Estimate.of(self.batches)

    def difference(self, other: "Tally") -> Estimate:
        """This less `other`. With one seed both saw the same patients, so pairing narrows the margin."""
        if len(self.batches) == len(other.batches):
            return Estimate.of(self.batches - other.batches)
        return Estimate(self.total.mean - other.total.mean, math.hypot(self.total.margin, other.total.margin))


@dataclass(frozen=True, eq=False)
class Outcomes:
    """What `simulate_cancellations` found. Admissions may be outliers, but are never cancelled or operated on."""

    cancellations: Tally
    """By the ward that was full."""
    outliers: Tally
    """By the ward that they should have been on."""
    operations: Tally
    """By where they went from theatre."""
    occupied: Mapping[str, FloatArray]
    """The mean beds in use on each night of the cycle."""
    runs: int
    """The weeks that were asked for."""


def simulate_cancellations(
    hospital: Hospital,
    schedule: Schedule,
    *,
    runs: int | None = None,
    seed: int | None = None,
    on_progress: Callable[[float], None] | None = None,
) -> Outcomes:
    """Simulate at least `runs` weeks, stratified by season. Raise from `on_progress` to stop.

    None takes the hospital's setting. Raises InputError if the tables have problems or memory would not suffice.
    """
    runs, seed = runs_and_seed(hospital, runs, seed)
    seasons = [LongRun(hospital, *each) for each in seasonal_streams(hospital, schedule)]
    labels = (list(hospital.specialty_index), list(hospital.ward_index), DAYS)
    calendar, batches, done = hospital.calendar, seasons[0].batches(runs), 0.0
    weekly = [[np.zeros((batches, len(names))) for names in labels] for _ in range(3)]
    occupied = np.zeros((len(hospital.wards), calendar.nights))

    def report(share: float, fraction: float) -> None:
        if on_progress:
            on_progress(done + share * fraction)

    for index, season in enumerate(seasons):
        counts, in_beds = season.play(runs, (seed, index), partial(report, season.share))
        weeks = calendar.weeks * season.cycles(runs) / batches
        for table, counted in zip(chain(*weekly), chain(*counts), strict=True):
            table += season.share * counted / weeks
        occupied += season.share * in_beds
        done += season.share

    cancelled, outlying, operated = (_tally(tables, labels) for tables in weekly)
    return Outcomes(cancelled, outlying, operated, dict(zip(hospital.ward_index, occupied, strict=True)), runs)


def cancellations_work(hospital: Hospital, schedule: Schedule) -> Callable[[int], float]:
    """The work of `simulate_cancellations` for a number of runs. Raises InputError where that would."""
    seasons = [LongRun(hospital, *each) for each in seasonal_streams(hospital, schedule)]
    return lambda runs: sum(each.work(runs) for each in seasons)


def _tally(tables: Sequence[FloatArray], labels: Sequence[Sequence[str]]) -> Tally:
    by_specialty, by_ward, by_weekday = (
        dict(zip(names, map(Estimate.of, table.T), strict=True)) for names, table in zip(labels, tables, strict=True)
    )
    return Tally(by_specialty, by_ward, by_weekday, tables[0].sum(axis=1))
