"""The courses that patients take through the hospital, with their chances.

The forecast, the simulations and the optimisers all take a patient's course from here.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.course.stays import by_first_weekday, longer_than, stay_shares
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.model import CRITICAL_CARE, RANDOM, Hospital
from theatre_gui.hospital.pathways import Pathway, pathways, weekend_discharges

_NO_NIGHTS = np.ones(1)


@dataclass(frozen=True, eq=False)
class Course:
    """Pre-op nights on a ward, then any critical care in a unit, then a stay on that ward."""

    share: float
    wards: Mapping[str, float]
    units: Mapping[str, float]
    """Empty for those who go straight to a ward."""
    pre_op: FloatArray  # [nights]
    critical_care: FloatArray  # [nights]
    ward: FloatArray  # [nights], as if every day were a weekday
    weekend_discharge: Mapping[str, float]

    def ward_stay(self, ward: str) -> FloatArray:
        """[weekday of the stay's first night, nights], with a single row where the weekday does not matter."""
        return by_first_weekday(self.ward, self.weekend_discharge.get(ward, 1))


@dataclass(frozen=True, eq=False)
class Presence:
    """One patient's chances on one ward, as [weekday of surgery, night].

    Nights run from `first`, where 0 is the night of surgery. There is a single row where the weekday does not matter.
    """

    first: int
    asleep: FloatArray
    """They are in a bed there at midnight."""
    arriving: FloatArray
    """They are there, and were not the night before."""

    def at_noon(self, gone_by_noon: float, *, first_session: bool) -> FloatArray:
        """The chance that they take a bed at noon on the day before each night."""
        last_night = np.insert(self.asleep[:, :-1], 0, 0.0, axis=1)
        leaving = last_night - (self.asleep - self.arriving)
        chance = last_night - gone_by_noon * leaving
        if first_session:
            chance[:, -self.first] += self.arriving[:, -self.first]
        return np.asarray(np.clip(chance, 0, 1))


@dataclass(frozen=True, eq=False)
class CaseMix:
    """The courses of one specialty's patients."""

    courses: tuple[Course, ...]

    @cached_property
    def presence(self) -> Mapping[str, Presence]:
        """By ward, for the wards that its patients can sleep in."""
        before = max((len(course.pre_op) - 1 for course in self.courses), default=0)
        after = max(
            (len(c.critical_care) + len(c.ward) + 7 * bool(c.weekend_discharge) for c in self.courses), default=0
        )
        chances: dict[str, FloatArray] = {}
        for course in self.courses:
            for name, share, chance in _course_presence(course, before, after):
                chances[name] = chances.get(name, 0.0) + course.share * share * chance
        return {
            name: Presence(-before, np.clip(asleep, 0, 1, out=asleep), arriving)
            for name, (asleep, arriving) in chances.items()
            if asleep.any()
        }


_NOBODY = CaseMix(())


@dataclass(frozen=True)
class Flow:
    """The patients of one session, or one day's admissions: how many, whether Poisson, and their courses."""

    patients: float
    random: bool
    mix: CaseMix

    @property
    def courses(self) -> tuple[Course, ...]:
        return self.mix.courses

    @property
    def presence(self) -> Mapping[str, Presence]:
        return self.mix.presence

    def times(self, factor: float) -> "Flow":
        """With more or fewer patients, as in a season. Rounding keeps 2.5 × 1.2 at exactly 3."""
        return self if factor == 1 else replace(self, patients=round(self.patients * factor, 12))


class AdmissionFlow(NamedTuple):
    """One row of Admissions. `flow` is one patient on average, with no pre-op nights."""

    specialty: int
    flow: Flow
    daily: tuple[float, ...]
    """The mean arrivals, Monday to Sunday."""


@lru_cache(maxsize=8)
def flows(hospital: Hospital) -> tuple[Flow, ...]:
    """One session's patients for each of `hospital.holders`. Raises InputError if the tables have problems."""
    require_usable(hospital)
    its = pathways(hospital)

    def mix(specialty: int) -> CaseMix:
        return _mix_in(hospital, specialty, its[specialty])

    return tuple(
        Flow(
            holder.patients or 0.0,
            holder.specialty.arrivals == RANDOM,
            mix(hospital.specialty_index[holder.specialty.name]) if holder.patients else _NOBODY,
        )
        for holder in hospital.holders
    )


@lru_cache(maxsize=8)
def admission_flows(hospital: Hospital) -> tuple[AdmissionFlow, ...]:
    """The rows of Admissions that have patients, as flows. Raises InputError if the tables have problems."""
    require_usable(hospital)
    found, its = [], pathways(hospital) if hospital.admissions else []
    for row in hospital.admissions:
        specialty, daily = hospital.specialty_index[row.specialty], dict(row.daily)
        if any(daily.values()):
            mix = _mix_in(hospital, specialty, tuple(each._replace(pre_op=None) for each in its[specialty]))
            found.append(AdmissionFlow(specialty, Flow(1, True, mix), tuple(daily.get(day, 0.0) for day in range(7))))
    return tuple(found)


def _mix_in(hospital: Hospital, specialty: int, its: tuple[Pathway, ...]) -> CaseMix:
    routes = (route for each in its for route in (each.from_theatre, each.from_critical_care) if route)
    used = sorted({name for route in routes for name, share in route.shares if share})
    wards = [hospital.wards[hospital.ward_index[name]] for name in used]
    units = frozenset(ward.name for ward in wards if ward.type == CRITICAL_CARE)
    weekend = tuple(weekend_discharges(wards).items())
    return _case_mix(its, hospital.specialties[specialty].mortality or 0.0, units, weekend)


# Cached by value, so that an edit works out again only the specialty that it touches.
@lru_cache(maxsize=2048)
def _case_mix(
    its: tuple[Pathway, ...], mortality: float, units: frozenset[str], weekend: tuple[tuple[str, float], ...]
) -> CaseMix:
    total = sum(pathway.share for pathway in its)
    courses = (
        course
        for pathway in its
        for course in _courses(pathway, pathway.share / total, mortality, units, dict(weekend))
    )
    return CaseMix(tuple(course for course in courses if course.share > 0))


def _courses(
    pathway: Pathway, share: float, mortality: float, units: frozenset[str], weekend: Mapping[str, float]
) -> Iterator[Course]:
    if pathway.from_theatre is None:  # allowed where the specialty has no patients
        return
    first = _scaled(dict(pathway.from_theatre.shares))
    to_wards = {name: each for name, each in first.items() if name not in units}
    to_units = {name: each for name, each in first.items() if name in units}
    pre_op, ward = stay_shares(pathway.pre_op), stay_shares(pathway.ward)
    yield Course(share * sum(to_wards.values()), _scaled(to_wards), {}, pre_op, _NO_NIGHTS, ward, weekend)
    if to_units and pathway.from_critical_care:
        # Dying in critical care fills the same beds as a ward stay of no nights.
        after = (1 - mortality) * ward
        after[0] += mortality
        onward, critical_care = _scaled(dict(pathway.from_critical_care.shares)), stay_shares(pathway.critical_care)
        yield Course(share * sum(to_units.values()), onward, _scaled(to_units), pre_op, critical_care, after, weekend)


def _scaled(shares: Mapping[str, float]) -> dict[str, float]:
    total = sum(shares.values())
    return {name: share / total for name, share in shares.items() if share > 0}


def _course_presence(course: Course, before: int, after: int) -> Iterator[tuple[str, float, FloatArray]]:
    """Each ward and unit, its share of the course, and [asleep or arriving, weekday of surgery, night] there."""
    by_weekend: dict[float, FloatArray] = {}
    for name, share in course.wards.items():
        if (weekend := course.weekend_discharge.get(name, 1)) not in by_weekend:
            by_weekend[weekend] = _on_ward(course, course.ward_stay(name), before, after)
        yield name, share, by_weekend[weekend]
    unit = np.zeros((2, 1, before + after))
    unit[0, 0, before : before + len(course.critical_care)] = longer_than(course.critical_care)
    unit[1, 0, before] = unit[0, 0, before]
    for name, share in course.units.items():
        yield name, share, unit


def _on_ward(course: Course, stay: FloatArray, before: int, after: int) -> FloatArray:
    weekdays, early, critical = len(stay), len(course.pre_op) - 1, len(course.critical_care)
    asleep, arriving = chances = np.zeros((2, weekdays, before + after))
    still_on_ward = longer_than(stay)
    for wait in range(min(weekdays, critical)):
        # Those whose nights in critical care bring them to the ward this many weekdays after surgery.
        stepping_down = course.critical_care * (np.arange(critical) % weekdays == wait)
        for weekday in range(weekdays):
            nights = np.convolve(stepping_down, still_on_ward[(weekday + wait) % weekdays])
            asleep[weekday, before : before + len(nights)] += nights
    asleep[:, before - early : before] = longer_than(course.pre_op)[:-1][::-1]
    arriving[:, before - early : before] = course.pre_op[:0:-1]
    arriving[:, before : before + critical] = course.critical_care * still_on_ward[0, 0]
    arriving[:, before] *= course.pre_op[0]
    return chances
