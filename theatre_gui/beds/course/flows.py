"""The courses that a specialty's patients take through the hospital, with their chances."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.course.stays import longer_than, stay_shares
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.model import CRITICAL_CARE, RANDOM, Hospital
from theatre_gui.hospital.pathways import Pathway, pathways

_NO_NIGHTS = np.ones(1)


@dataclass(frozen=True, eq=False)
class Course:
    """Patients whose ward, unit and three stays are all drawn independently of each other."""

    share: float
    wards: Mapping[str, float]
    units: Mapping[str, float]
    """Empty for those who go straight to a ward."""
    pre_op: FloatArray  # [nights]
    critical_care: FloatArray  # [nights]
    ward: FloatArray  # [nights]


@dataclass(frozen=True, eq=False)
class Presence:
    """One patient's chances on one ward, night by night from `first`, where 0 is the night of surgery."""

    first: int
    asleep: FloatArray
    """They are in a bed there at midnight."""
    arriving: FloatArray
    """They are there, and were not the night before."""

    def at_noon(self, gone_by_noon: float, *, first_session: bool) -> FloatArray:
        last_night = np.append(0.0, self.asleep[:-1])
        leaving = last_night - (self.asleep - self.arriving)
        chance = last_night - gone_by_noon * leaving
        if first_session:
            chance[-self.first] += self.arriving[-self.first]
        return np.asarray(np.clip(chance, 0, 1))


@dataclass(frozen=True, eq=False)
class Flow:
    """The patients of one session of one specialty."""

    patients: float
    random: bool
    courses: tuple[Course, ...]

    @cached_property
    def presence(self) -> Mapping[str, Presence]:
        """By ward, for the wards that its patients can sleep in."""
        before = max((len(course.pre_op) - 1 for course in self.courses), default=0)
        after = max((len(course.critical_care) + len(course.ward) for course in self.courses), default=0)
        chances: dict[str, FloatArray] = {}
        for course in self.courses:
            for places, chance in _course_presence(course, before, after):
                for name, share in places.items():
                    chances[name] = chances.get(name, 0.0) + course.share * share * chance
        return {
            name: Presence(-before, np.clip(asleep, 0, 1), arriving)
            for name, (asleep, arriving) in chances.items()
            if asleep.any()
        }


@lru_cache(maxsize=8)
def flows(hospital: Hospital) -> tuple[Flow, ...]:
    """For each specialty in turn. Raises InputError if the tables have problems."""
    require_usable(hospital)
    units = frozenset(ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE)
    return tuple(
        _flow(
            hospital.patients_per_session(row) or 0.0,
            row.arrivals == RANDOM,
            row.mortality or 0.0,
            its,
            units,
        )
        for row, its in zip(hospital.specialties, pathways(hospital), strict=True)
    )


# Cached by value, so that an edit works out again only the specialty that it touches.
@lru_cache(maxsize=2048)
def _flow(patients: float, random: bool, mortality: float, mix: tuple[Pathway, ...], units: frozenset[str]) -> Flow:
    total = sum(pathway.share for pathway in mix)
    courses = [
        course
        for pathway in (mix if patients else ())
        for course in _courses(pathway, pathway.share / total, mortality, units)
        if course.share > 0
    ]
    return Flow(patients, random, tuple(courses))


def _courses(pathway: Pathway, share: float, mortality: float, units: frozenset[str]) -> Iterator[Course]:
    assert pathway.from_theatre is not None
    first = _scaled(dict(pathway.from_theatre.shares))
    to_wards = {name: each for name, each in first.items() if name not in units}
    to_units = {name: each for name, each in first.items() if name in units}
    pre_op, ward = stay_shares(pathway.pre_op), stay_shares(pathway.ward)
    yield Course(share * sum(to_wards.values()), _scaled(to_wards), {}, pre_op, _NO_NIGHTS, ward)
    if to_units:
        assert pathway.from_critical_care is not None
        # Dying in critical care fills the same beds as a ward stay of no nights.
        after = (1 - mortality) * ward
        after[0] += mortality
        onward, critical_care = (
            _scaled(dict(pathway.from_critical_care.shares)),
            stay_shares(pathway.critical_care),
        )
        yield Course(share * sum(to_units.values()), onward, _scaled(to_units), pre_op, critical_care, after)


def _scaled(shares: Mapping[str, float]) -> dict[str, float]:
    total = sum(shares.values())
    return {name: share / total for name, share in shares.items() if share > 0}


def _course_presence(course: Course, before: int, after: int) -> Iterator[tuple[Mapping[str, float], FloatArray]]:
    """[asleep or arriving, night] on the course's ward, and then in its unit."""
    ward, unit = np.zeros((2, 2, before + after))
    early, critical = len(course.pre_op) - 1, len(course.critical_care)
    still_on_ward = longer_than(course.ward)
    after_surgery = np.convolve(course.critical_care, still_on_ward)
    ward[0, before - early : before] = longer_than(course.pre_op)[:-1][::-1]
    ward[0, before : before + len(after_surgery)] = after_surgery
    ward[1, before - early : before] = course.pre_op[:0:-1]
    ward[1, before : before + critical] = course.critical_care * still_on_ward[0]
    ward[1, before] *= course.pre_op[0]
    unit[0, before : before + critical] = longer_than(course.critical_care)
    unit[1, before] = unit[0, before]
    yield course.wards, ward
    yield course.units, unit
