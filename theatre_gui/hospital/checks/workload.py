"""Sizes that are each within their limit, but together imply a forecast that would not end in seconds."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from theatre_gui.hospital import limits
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.pathways import Pathway, pathways
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import counted

_MOST_WORK, _MOST_AT_ONCE = 700_000_000, 25_000_000
"""Complex numbers worked out in the whole forecast, and held at once for one ward."""
_WORK_OF_A_FEED, _WORK_OF_A_LOGARITHM = 30_000, 12


@dataclass
class _Load:
    """What reaches one ward."""

    beds: float = 0
    feeders: int = 0
    cycles: float = 0
    """The cycles that a stay spans, summed over the feeders."""


def workload_problems(hospital: Hospital) -> Iterator[Problem]:
    """For a hospital with no other problem. It counts the terms of each ward's generating function."""
    loads, nights, total = _loads(hospital), hospital.calendar.nights, 0.0
    seasons = max(sum(bool(season.weeks) for season in hospital.seasons), 1)
    weekdays = 7 if any(ward.weekend_discharge not in (None, 1) for ward in hospital.wards) else 1
    at_once = 0.0
    for index, ward in enumerate(hospital.wards):
        load = loads[ward.name]
        if load.beds > limits.MAX_DEMAND:
            text = f"its patients could fill {load.beds:,.0f} beds, past the limit of {limits.MAX_DEMAND:,}."
            text += " Check their Sessions, Patients per session, Admissions, Seasons and Stays."
            yield Problem(Fault.INPUT, text, tables.WARDS.title, index + FIRST_ROW, "Beds", ward.name)
            return
        kinds = 1 if ward.discharged_by_noon is None else 3
        terms = nights * (load.beds + 8 * math.sqrt(load.beds) + 20) / 2
        at_once = max(at_once, terms * (min(kinds, 2) * weekdays * load.feeders + nights))
        per_term = weekdays * (_WORK_OF_A_LOGARITHM * load.feeders + load.cycles) + nights
        total += seasons * kinds * (terms * per_term + _WORK_OF_A_FEED * load.feeders)
    if total > _MOST_WORK or at_once > _MOST_AT_ONCE:
        sizes = [
            counted(len(hospital.holders), "specialty or surgeon", "specialties and surgeons"),
            counted(len(hospital.wards), "ward"),
            counted(hospital.calendar.weeks, "week"),
            *[counted(seasons, "season")] * (seasons > 1),
        ]
        text = f"{', '.join(sizes)} and patients for {sum(load.beds for load in loads.values()):,.0f} beds are together"
        text += " past the limit of what can be forecast. Lower one of them, or send patients to fewer wards."
        yield Problem(Fault.INPUT, text, tables.SPECIALTIES.title)


def _loads(hospital: Hospital) -> dict[str, _Load]:
    """By Little's law, in the busiest season. A cycle's patients count in full, since they may all come at once."""
    nights, seasons = hospital.calendar.nights, [season for season in hospital.seasons if season.weeks]
    surgery = max((season.surgery for season in seasons), default=1)
    admissions = max((season.admissions for season in seasons), default=1)
    daily = {row.specialty: max(dict(row.daily).values(), default=0) * admissions for row in hospital.admissions}
    operated: dict[str, float] = defaultdict(float)
    lists = defaultdict(list)
    for holder in hospital.holders:
        operated[holder.specialty.name] += (holder.sessions or 0) * (holder.patients or 0) * surgery
        lists[holder.specialty.name].append(holder.patients)
    loads: dict[str, _Load] = defaultdict(_Load)
    for specialty, mix in zip(hospital.specialties, pathways(hospital), strict=True):
        name = specialty.name
        for ward, (share, stay) in _destinations(mix).items():
            load = loads[ward]
            load.beds += share * (operated[name] * max(stay / nights, 1) + daily.get(name, 0) * stay)
            load.feeders += len(lists[name])
            load.cycles += len(lists[name]) * min(4 * stay, limits.MAX_NIGHTS) / nights
    return loads


@lru_cache(maxsize=2 * limits.MAX_SPECIALTIES)
def _destinations(mix: tuple[Pathway, ...]) -> dict[str, tuple[float, float]]:
    """For each ward or unit, the share of patients who reach it and their mean nights there."""
    shares: dict[str, float] = defaultdict(float)
    nights: dict[str, float] = defaultdict(float)
    for each in mix:
        stay = sum(mean_nights(stage) for stage in (each.pre_op, each.critical_care, each.ward) if stage)
        for route in filter(None, (each.from_theatre, each.from_critical_care)):
            for ward, share in route.shares:
                shares[ward] += each.share * share
                nights[ward] += each.share * share * stay
    return {ward: (min(share, 1), nights[ward] / share) for ward, share in shares.items() if share > 0}
