"""The work and the memory that a simulation implies, counted before it starts.

Work is in nanoseconds of an ordinary PC, but is counted and never timed: the same input gets the same answer anywhere.
"""

from collections import Counter
from collections.abc import Sequence
from numbers import Real
from typing import Any

from theatre_gui.beds.course.flows import CaseMix, Flow
from theatre_gui.beds.simulation.streams import Stream
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError

PATIENTS_AT_ONCE = 2_000_000
_MOST_IN_BEDS, _MOST_IN_A_CYCLE = 500_000, 12_000_000
"""Patients on one night, and on all the nights of a cycle."""
_MOST_COMBINATIONS = 16_000_000
WHAT_TO_LOWER = "Lower Patients per session, Stays, Admissions or the multipliers in Seasons"


def runs_and_seed(hospital: Hospital, runs: int | None, seed: int | None) -> tuple[int, int]:
    """The runs and the seed as given, or else from Settings. Raises InputError for one that makes no sense."""

    def whole(name: str, value: Any, least: int) -> int:
        is_number = isinstance(value, Real)
        if not is_number or value % 1 or value < least:
            raise InputError(f"{name} is {value}. It must be a whole number, {least} or more.")
        return int(value)

    return (
        whole("runs", hospital.settings.runs if runs is None else runs, 1),
        whole("seed", hospital.settings.seed if seed is None else seed, 0),
    )


def require_room(hospital: Hospital, streams: Sequence[Stream], cycles: float) -> None:
    """Raises InputError unless so many cycles of these patients can be held in memory at once."""
    in_beds, patients = mean_demand(hospital, streams).total(), sum(each.patients for each in streams)
    most_in_beds = min(_MOST_IN_BEDS, _MOST_IN_A_CYCLE / hospital.calendar.nights)
    if in_beds > most_in_beds or patients * cycles > PATIENTS_AT_ONCE:
        raise InputError(
            f"This is too much to simulate: {patients / hospital.calendar.weeks:,.0f} patients a week, who would fill"
            f" {in_beds:,.0f} beds. {WHAT_TO_LOWER}."
        )
    for stream in streams:
        if _combinations(stream.flow.mix) > _MOST_COMBINATIONS:
            name = hospital.specialties[stream.specialty].name
            raise InputError(f"Procedures: {name} has too many to simulate, with such long stays. Merge some of them.")


def mean_demand(hospital: Hospital, streams: Sequence[Stream]) -> Counter[str]:
    """Each ward's patients on an average night, to the nearest one."""
    found = dict.fromkeys(hospital.ward_index, 0.0)
    for stream in streams:
        for ward, nights in mean_nights(stream.flow).items():
            found[ward] += stream.patients * nights / hospital.calendar.nights
    return Counter({ward: round(patients) for ward, patients in found.items()})


def mean_nights(flow: Flow) -> dict[str, float]:
    """One patient's mean nights on each ward."""
    return {ward: float(each.asleep.sum()) / len(each.asleep) for ward, each in flow.presence.items()}


def setting_up(streams: Sequence[Stream]) -> float:
    """The work of drawing from these streams once, however few the patients."""
    tables = sum(_combinations(mix) * (5 if len(mix.courses) <= 2 else 40) for mix in {s.flow.mix for s in streams})
    return tables + sum(200_000 + 50_000 * len(each.flow.courses) + 100_000 * _weekends(each.flow) for each in streams)


def drawing(flow: Flow) -> float:
    """The work of drawing one patient. Long stays take longer to look up."""
    kinds = max(len(set(course.weekend_discharge.values())) for course in flow.courses)
    return 82 + 2.5 * min(sum(mean_nights(flow).values()), 30) + len(flow.courses) + (50 + 7 * kinds if kinds else 0)


def _weekends(flow: Flow) -> int:
    return sum(len(set(course.weekend_discharge.values())) for course in flow.courses)


def _combinations(mix: CaseMix) -> int:
    return sum(len(course.critical_care) * len(course.ward) for course in mix.courses)
