"""The patients that a schedule sends over many cycles, and their calls for beds in the order they are heard."""

import math
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from theatre_gui.beds.course.flows import flows
from theatre_gui.beds.course.patients import Patients, PatientSource
from theatre_gui.beds.simulation.bed_days import EMERGENCY, FIRST_SESSION, TO_CRITICAL_CARE, Request
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

_TURNS = 2**20


@dataclass(frozen=True, eq=False)
class Cohort:
    """An entry a patient."""

    specialty: IntArray
    day: IntArray
    flags: IntArray
    turn: IntArray
    """Their place in the day's random order."""
    patients: Patients

    @property
    def destination(self) -> IntArray:
        """Where they go from theatre."""
        return np.where(self.patients.critical_care > 0, self.patients.unit, self.patients.ward)

    @property
    def last_day(self) -> IntArray:
        return self.day + self.patients.critical_care + self.patients.ward_nights

    def requests(self, days: int) -> tuple[Iterator[Request], list[int]]:
        """The calls for beds in order, and how many fall on each day."""
        patients, critical = self.patients, self.patients.critical_care > 0
        admitted = np.maximum(self.day - patients.pre_op, 0)
        until = np.where(critical, self.day, self.last_day)
        to_ward, to_unit = np.flatnonzero(until > admitted), np.flatnonzero(critical)
        ward_flags = np.where(patients.pre_op > 0, self.flags & EMERGENCY, self.flags)

        patient = np.append(to_ward, to_unit)
        day = np.append(admitted[to_ward], self.day[to_unit])
        ward = np.append(patients.ward[to_ward], patients.unit[to_unit])
        ready = np.append(until[to_ward], (self.day + patients.critical_care)[to_unit])
        flags = np.append(ward_flags[to_ward], self.flags[to_unit] | TO_CRITICAL_CARE)
        order = np.argsort((2 * day + 1 - (flags & EMERGENCY)) * _TURNS + self.turn[patient], kind="stable")
        columns = (column[order].tolist() for column in (patient, ward, ready, flags))
        return zip(*columns, strict=True), np.bincount(day, minlength=days)[:days].tolist()


def draw_cohort(hospital: Hospital, schedule: Schedule, cycles: int, seed: tuple[int, int]) -> Cohort:
    """Each specialty has its own stream, so its patients are the same under every schedule and bed count."""
    nights = hospital.calendar.nights
    noon_counts = any(ward.discharged_by_noon is not None for ward in hospital.wards)
    columns = [np.zeros((9, 0), dtype=int)]
    for index, (specialty, flow) in enumerate(zip(hospital.specialties, flows(hospital), strict=True)):
        slots = sorted(each.slot for each in schedule.sessions_of(specialty.name) if each.day < nights)
        if not (slots and flow.courses):
            continue
        rng = np.random.default_rng([*seed, zlib.crc32(specialty.name.encode(errors="replace"))])
        extra, whole = math.modf(flow.patients)
        sessions = cycles * len(slots)
        sizes = rng.poisson(flow.patients, sessions) if flow.random else int(whole) + (rng.random(sessions) < extra)
        cycle, session = np.divmod(np.repeat(np.arange(sessions), sizes), len(slots))
        day, part = np.array(slots)[session].T
        flags = EMERGENCY * specialty.emergency + FIRST_SESSION * (noon_counts & (part == 0))
        turn = rng.integers(_TURNS, size=len(day))
        patients = PatientSource(flow, hospital.ward_index).operated(np.ones(len(day)), rng)
        columns.append(np.array([np.full(len(day), index), cycle * nights + day, flags, turn, *patients]))
    owner, day, flags, turn, *rest = np.hstack(columns)
    return Cohort(owner, day, flags, turn, Patients(*rest))
