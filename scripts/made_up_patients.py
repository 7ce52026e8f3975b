"""Made-up patient records, drawn one patient at a time from a hospital's rows.

It follows docs/model.md and calls none of the program's code, so that tests can hold the program against it.
"""

import csv
import math
import random
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from itertools import accumulate
from pathlib import Path
from statistics import NormalDist
from typing import Any, NamedTuple

FIRST_MONDAY = date(2024, 1, 1)
HEADER = (
    *("Specialty", "Admission date", "Operation date", "Discharge date"),
    *("Ward", "Critical care unit", "Critical care nights", "Died"),
)


class Patient(NamedTuple):
    """Days count from FIRST_MONDAY. `start` is the day of surgery, or of arrival for one who had none."""

    specialty: str
    operated: bool
    admitted: int
    start: int
    discharged: int
    ward: str
    unit: str
    critical_care: int
    died: bool


def draw_patients(hospital: Any, schedule: Any, days: range, seed: int) -> Iterator[Patient]:
    """Seasons follow one another in the order of their table, from the first week of each year."""
    rng, cycle = random.Random(seed), 7 * hospital.settings.weeks
    courses = {row.name: _Course(hospital, row, rng) for row in hospital.specialties}
    lists = {row.name: (row, row.patients) for row in hospital.specialties}
    for surgeon in hospital.surgeons:
        row = lists[surgeon.specialty][0]
        lists[f"{row.name} ({surgeon.name})"] = row, row.patients if surgeon.patients is None else surgeon.patients
    held = [sorted(name for name, session in schedule.bookings if session.day == day) for day in range(cycle)]
    ends = list(accumulate(row.weeks for row in hospital.seasons))
    for day in days:
        week = (day // 7 % 52 + 0.5) / 52
        season = next((row for row, end in zip(hospital.seasons, ends, strict=True) if week < end / ends[-1]), None)
        for row, patients in map(lists.__getitem__, held[day % cycle]):
            mean = patients * (season.surgery if season else 1)
            for _ in range(_poisson(rng, mean) if row.arrivals == "Random" else int(mean + rng.random())):
                yield courses[row.name].patient(day, operated=True)
        for row in hospital.admissions:
            for _ in range(_poisson(rng, dict(row.daily).get(day % 7, 0) * (season.admissions if season else 1))):
                yield courses[row.specialty].patient(day, operated=False)


def write_extract(path: Path, patients: Iterable[Patient], as_of: int | None = None) -> Path:
    """Those who had not left by the day `as_of` are still in hospital."""
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(HEADER)
        for each in patients:
            left = as_of is None or each.discharged <= as_of
            nights = each.critical_care if as_of is None else min(each.critical_care, as_of - each.start)
            dates = each.admitted, each.start if each.operated else None, each.discharged if left else None
            written = ["" if day is None else FIRST_MONDAY + timedelta(day) for day in dates]
            died = "Yes" * (each.died and left)
            writer.writerow([each.specialty, *written, each.ward, each.unit, nights if each.unit else "", died])
    return path


class _Course:
    def __init__(self, hospital: Any, specialty: Any, rng: random.Random) -> None:
        self._rng, self._specialty = rng, specialty
        self._wards = {ward.name: ward for ward in hospital.wards}
        self._routes = {row.source: dict(row.shares) for row in hospital.routing if row.specialty == specialty.name}
        self._hazards = {row.stage: _hazards(row) for row in hospital.stays if row.specialty == specialty.name}

    def patient(self, day: int, *, operated: bool) -> Patient:
        ward, unit, critical_care, died = self._place("Theatre"), "", 0, False
        if self._wards[ward].type == "Critical care":
            ward, unit, critical_care = self._place("Critical care"), ward, self._nights("Critical care")
            died = self._rng.random() < (self._specialty.mortality or 0)
        left = day + critical_care
        left += 0 if died else self._nights("Ward", left, self._wards[ward].weekend_discharge)
        admitted = day - (self._nights("Pre-op") if operated else 0)
        return Patient(self._specialty.name, operated, admitted, day, left, ward, unit, critical_care, died)

    def _place(self, source: str) -> str:
        return self._rng.choices(list(self._routes[source]), list(self._routes[source].values()))[0]

    def _nights(self, stage: str, day: int = 0, weekend: float | None = None) -> int:
        hazards, nights = self._hazards.get(stage, []), 0
        while True:
            chance = hazards[nights] if nights < len(hazards) else 1
            if nights and weekend is not None:
                chance *= 7 / (5 + 2 * weekend) * (weekend if (day + nights) % 7 >= 5 else 1)
            if self._rng.random() < chance:
                return nights
            nights += 1


def _hazards(stay: Any) -> list[float]:
    """The chance of leaving after 0, 1, 2 … nights. A lognormal's survival is integrated by the midpoint rule."""
    if stay.shares:
        longer = [sum(share for nights, share in stay.shares if nights > k) for k in range(stay.shares[-1][0])]
    else:
        variance = math.log(1 + ((stay.mean if stay.sd is None else stay.sd) / stay.mean) ** 2)
        normal = NormalDist(math.log(stay.mean) - variance / 2, max(variance**0.5, 1e-9))
        longer = [sum(1 - normal.cdf(math.log(k + (at + 0.5) / 10)) for at in range(10)) / 10 for k in range(200)]
    return [1 - now / before for before, now in zip([1, *longer], longer, strict=False) if before > 1e-12]


def _poisson(rng: random.Random, mean: float) -> int:
    count, time = 0, rng.expovariate(1)
    while time < mean:
        count, time = count + 1, time + rng.expovariate(1)
    return count
