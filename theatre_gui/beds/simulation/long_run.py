"""One season's days played out in order, with what befalls the patients counted in batches of cycles."""

import math
from collections.abc import Callable, Iterator, Sequence
from random import Random

import numpy as np

from theatre_gui.beds.course.flows import admission_flows, flows
from theatre_gui.beds.simulation.bed_days import Wards
from theatre_gui.beds.simulation.bed_requests import Cohort, draw_cohort
from theatre_gui.beds.simulation.streams import Stream
from theatre_gui.beds.simulation.workload import (
    PATIENTS_AT_ONCE,
    drawing,
    mean_demand,
    mean_nights,
    require_room,
    setting_up,
)
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.model import CRITICAL_CARE, Hospital

_BATCHES = 20
_WEEKS_AT_ONCE = 250
"""Longer runs are split, each with its own warm-up, to bound the memory."""


class LongRun:
    """Simulates a season that lasts `share` of the year. `weeks` is the number wanted of all seasons together."""

    def __init__(self, hospital: Hospital, share: float, streams: Sequence[Stream]) -> None:
        self._hospital, self.share, self._streams = hospital, share, streams
        self._warm_up, self._ahead = _margins(hospital)
        self._margin = self._warm_up + self._ahead
        require_room(hospital, streams, self._margin + 1)
        fitting = int(PATIENTS_AT_ONCE / max(sum(each.patients for each in streams), 1)) - self._margin
        self._step = max(min(math.ceil(_WEEKS_AT_ONCE / hospital.calendar.weeks), fitting), 1)
        self._setting_up, self._a_cycle = setting_up(streams), _work_a_cycle(hospital, streams)

    def batches(self, weeks: int) -> int:
        """The same in every season, so that theirs can be added."""
        return min(_BATCHES, math.ceil(weeks / self._hospital.calendar.weeks))

    def cycles(self, weeks: int) -> int:
        """Those counted, which are the same number in each batch."""
        wanted = math.ceil(weeks / self._hospital.calendar.weeks)
        return self.batches(weeks) * math.ceil(self.share * wanted / self.batches(weeks))

    def work(self, weeks: int) -> float:
        """That of `play`, as `workload` counts it."""
        starts = math.ceil(self.cycles(weeks) / self._step)
        return starts * self._setting_up + (starts * self._margin + self.cycles(weeks)) * self._a_cycle

    def play(
        self, weeks: int, seeds: tuple[int, int], on_progress: Callable[[float], None]
    ) -> tuple[list[list[FloatArray]], FloatArray]:
        """Counts of patients, and the mean beds in use as [ward, night]. `seeds` are the user's and the season's.

        The counts are [cancelled, outlying or operated on][by specialty, ward or weekday][batch, which].
        """
        hospital, nights, warm_up = self._hospital, self._hospital.calendar.nights, self._warm_up
        batches, cycles, (seed, season) = self.batches(weeks), self.cycles(weeks), seeds
        sizes = (len(hospital.specialties), len(hospital.wards), 7)
        counts = [[np.zeros((batches, size)) for size in sizes] for _ in range(3)]
        occupied = np.zeros((nights, len(hospital.wards)))
        for first in range(0, cycles, self._step):
            counted, stretch = min(self._step, cycles - first), first + season * 2**31
            cohort = draw_cohort(hospital, self._streams, self._margin + counted, (seed, stretch))
            wards = Wards(hospital, (cohort.patients.ward.tolist(), cohort.last_day.tolist()), Random(seed + stretch))
            days, nightly = (warm_up + counted) * nights, []
            for day, requests in enumerate(cohort.requests(days)):
                wards.run_day(day, requests)
                nightly.append(wards.occupied.copy())
                if day % 70 == 0:
                    on_progress((first + counted * day / days) / cycles)
            occupied += np.reshape(nightly, (-1, *occupied.shape))[warm_up:].sum(axis=0)
            for tally, (patient, ward) in zip(counts, _fates(cohort, wards), strict=True):
                cycle = cohort.day[patient] // nights - warm_up
                inside = (cycle >= 0) & (cycle < counted)
                batch = (first + cycle[inside]) * batches // cycles
                for table, key in zip(tally, (cohort.specialty[patient], ward, cohort.day[patient] % 7), strict=True):
                    cell = batch * table.shape[1] + key[inside]
                    table += np.bincount(cell, minlength=table.size).reshape(table.shape)
            del cohort, wards  # before the next are made
        return counts, occupied.T / cycles


def _margins(hospital: Hospital) -> tuple[int, int]:
    """Cycles to run first, until stays are 99.9% covered, and cycles to look ahead for pre-op patients."""
    settle, early, nights = 28, 0, hospital.calendar.nights
    # Those with no sessions count too, so that schedules are warmed up alike and meet the same patients.
    for mix in {flow.mix for flow in (*flows(hospital), *(row.flow for row in admission_flows(hospital)))}:
        for presence in mix.presence.values():
            filled = np.cumsum(presence.asleep.max(axis=0))
            settle = max(settle, int(np.searchsorted(filled, 0.999 * filled[-1])))
            early = max(early, -presence.first)
    return math.ceil(settle / nights), math.ceil(early / nights)


def _work_a_cycle(hospital: Hospital, streams: Sequence[Stream]) -> float:
    """A patient who finds no bed tries each overflow ward, and one who waits in critical care does so every day."""
    wards, nights = hospital.wards, hospital.calendar.nights
    demand, searching = mean_demand(hospital, streams), 30 * max((len(ward.overflow_to) for ward in wards), default=0)
    in_critical_care = sum(max(ward.weekly_beds) for ward in wards if ward.type == CRITICAL_CARE) + sum(
        each.patients
        / nights
        * sum(mean_nights(each.flow).values())
        * sum(c.share for c in each.flow.courses if c.units)
        for each in streams
        if not each.from_theatre or hospital.specialties[each.specialty].emergency
    )
    excess = sum(max(demand[ward.name] - min(ward.weekly_beds), 0) for ward in wards)
    waiting = min(excess, in_critical_care)
    at_noon = sum(ward.discharged_by_noon is not None for ward in wards)
    a_day = 5_000 + 60 * len(wards) + 2_000 * at_noon + waiting * (400 + 3 * searching)
    a_patient = (800 if excess > demand.total() / 5 else 400) + 300 * bool(at_noon) + searching
    return nights * a_day + sum(each.patients * (a_patient + drawing(each.flow)) for each in streams)


def _fates(cohort: Cohort, wards: Wards) -> Iterator[tuple[IntArray, IntArray]]:
    """The patients cancelled, outlying and operated on, each with the ward to count them under."""
    for found in (wards.cancelled, wards.outliers):
        yield np.array(list(found), dtype=int), np.array(list(found.values()), dtype=int)
    done = cohort.operated.copy()
    done[list(wards.cancelled)] = False
    yield np.flatnonzero(done), cohort.destination[done]
