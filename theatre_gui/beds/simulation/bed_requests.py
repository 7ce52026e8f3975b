"""The patients that a schedule sends over many cycles, and their calls for beds in the order they are heard."""

import math
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from theatre_gui.beds.course.patients import Patients, PatientSource
from theatre_gui.beds.simulation.bed_days import EMERGENCY, FIRST_SESSION, TO_CRITICAL_CARE, Request
from theatre_gui.beds.simulation.streams import Stream
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.model import Hospital

_TURNS = 2**20


@dataclass(frozen=True, eq=False)
class Cohort:
    """All the patients of a simulated stretch of cycles, with an entry for each."""

    specialty: IntArray
    operated: BoolArray
    """False for Admissions."""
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
        """The day on which they go home."""
        return self.day + self.patients.critical_care + self.patients.ward_nights

    def requests(self, days: int) -> Iterator[Iterator[Request]]:
        """For each day in turn, its calls for beds in order."""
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
        columns = np.array([column[order] for column in (patient, ward, ready, flags)], dtype=np.int32)
        starts = np.append(0, np.cumsum(np.bincount(day, minlength=days)[:days])).tolist()
        return (zip(*columns[:, start:end].tolist(), strict=True) for start, end in pairwise(starts))


def draw_cohort(hospital: Hospital, streams: Sequence[Stream], cycles: int, seed: Sequence[int]) -> Cohort:
    """Draw patients with common random numbers: each stream's are the same under every schedule and bed count."""
    noon_counts = any(ward.discharged_by_noon is not None for ward in hospital.wards)
    columns = [np.zeros((10, 0), dtype=np.int32)]
    for name, specialty, flow, slots, from_theatre in streams:
        rng = np.random.default_rng([*seed, zlib.crc32(name.encode(errors="replace"))])
        extra, whole = math.modf(flow.patients)
        sessions = cycles * len(slots)
        sizes = rng.poisson(flow.patients, sessions) if flow.random else int(whole) + (rng.random(sessions) < extra)
        cycle, session = np.divmod(np.repeat(np.arange(sessions), sizes), len(slots))
        day, part = np.array(slots)[session].T
        never_cancelled = hospital.specialties[specialty].emergency or not from_theatre
        flags = EMERGENCY * never_cancelled + FIRST_SESSION * ((noon_counts and from_theatre) & (part == 0))
        turn = rng.integers(_TURNS, size=len(day))
        patients = PatientSource(flow.mix, hospital.ward_index).operated(np.ones(len(day)), day, rng)
        whose = np.full((len(day), 2), (specialty, from_theatre)).T
        day = cycle * hospital.calendar.nights + day
        columns.append(np.array([*whose, day, flags, turn, *patients], dtype=np.int32))
    owner, operated, day, flags, turn, *rest = np.hstack(columns, dtype=int)
    return Cohort(owner, operated > 0, day, flags, turn, Patients(*rest))
