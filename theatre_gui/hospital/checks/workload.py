"""Sizes that are each within their limit, but together imply work that would not end in seconds.

Work is in nanoseconds of an ordinary PC, but is counted and never timed: the same input gets the same answer anywhere.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from theatre_gui.hospital import limits
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.model import CRITICAL_CARE, RANDOM, Hospital, Route
from theatre_gui.hospital.pathways import Pathway, pathways, weekend_discharges
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import counted

_MOST_WORK, _MOST_BYTES = 11e9, 750e6


class Workload(NamedTuple):
    """What one exact forecast takes, and the beds that it would find filled on a busy night."""

    work: float
    bytes: float
    beds: float


class _Inflow(NamedTuple):
    """One specialty's patients on one ward."""

    beds: float
    nights: float
    """Those of a stay on which a patient has more than a small chance of being there."""
    span: int
    """The nights from the earliest admission to the latest discharge."""
    feeds: int
    """Its holders that have patients, and its Admissions."""
    logarithms: int
    """For fixed lists: one for a session's whole patients, and one for a fraction."""


def grid_problems(hospital: Hospital) -> Iterator[Problem]:
    """A problem if the rules' arrays, with an entry for each session and each holder or rule, would be too large."""
    sessions, rows = len(hospital.theatres) * len(hospital.calendar.slots), len(hospital.holders) + len(hospital.rules)
    if sessions * rows > limits.MAX_CHOICES:
        text = f"the cycle's {sessions:,} sessions, times {rows:,} specialties, surgeons and rules, are past the limit"
        text += f" of {limits.MAX_CHOICES:,}. Shorten the cycle, or split the hospital."
        yield Problem(Fault.VALUE, text, tables.THEATRES.title)


def workload_problems(hospital: Hospital) -> Iterator[Problem]:
    """A problem if the forecast would take too long or too much memory, for a hospital with no other."""
    load = forecast_workload(hospital)
    if load.work > _MOST_WORK or load.bytes > _MOST_BYTES:
        sizes = [
            counted(len(hospital.holders), "specialty or surgeon", "specialties and surgeons"),
            *[counted(len(hospital.procedures), "procedure")] * bool(hospital.procedures),
            counted(len(hospital.wards), "ward"),
            counted(hospital.calendar.weeks, "week"),
            *[counted(len(hospital.seasons), "season")] * bool(hospital.seasons),
        ]
        text = f"{', '.join(sizes)} and patients for {load.beds:,.0f} beds are together past the limit of what can be"
        text += " forecast. Lower one of them, check Patients per session, Admissions and Stays, or use fewer wards."
        yield Problem(Fault.INPUT, text, tables.SPECIALTIES.title)


def require_optimisable(hospital: Hospital) -> None:
    """Raises InputError if the patients are so many that a search, which forecasts often, could not keep its time."""
    if (beds := forecast_workload(hospital).beds) > limits.MAX_DEMAND:
        raise InputError(
            f"Patients for {beds:,.0f} beds are past the limit of {limits.MAX_DEMAND:,} that can be optimised."
            " Check Sessions, Patients per session, Admissions, Seasons and Stays."
        )


def forecast_workload(hospital: Hospital) -> Workload:
    """Counts the terms of each ward's generating function, at as many points as its demand needs."""
    mixes, nights, weekends = pathways(hospital), hospital.calendar.nights, weekend_discharges(hospital.wards)
    seasons = len({(row.surgery, row.admissions) for row in hospital.seasons if row.weeks}) or 1
    inflows, work, memory, all_beds = _inflows(hospital, mixes), _course_work(mixes, weekends), 0.0, 0.0
    for ward in hospital.wards:
        beds = sum(each.beds for each in inflows[ward.name])
        points = (beds + 8 * math.sqrt(beds) + 20) / 2
        hours, weekdays = 1 + (ward.discharged_by_noon is not None), 7 if ward.name in weekends else 1
        rows = (2 * hours - 1) * weekdays  # noon tells a day's first session from the later ones
        a_season = hours * (300_000 + 300 * nights * points)
        for each in inflows[ward.name]:
            terms = each.feeds * nights * (4 + 0.1 * nights / weekdays)
            terms += each.logarithms * (4 * nights + 5 * each.nights + 40 * min(each.nights, nights))
            a_season += rows * points * terms + hours * (10_000 * each.feeds + 45_000 * each.logarithms)
            work += 50_000 * hours + 25 * rows * each.span + 1_500 * nights
            memory += 8 * each.span * (2 * weekdays + rows) + 120 * rows * nights
            memory += seasons * each.feeds * (1_000 + 16 * rows * nights)
        work += seasons * a_season
        memory += 16 * nights * points * hours * (seasons + 2)
        all_beds += beds
    return Workload(work, memory, all_beds)


def _course_work(mixes: list[tuple[Pathway, ...]], weekends: dict[str, float]) -> float:
    """That of each procedure's nights on its wards, which is done again for each Weekend discharge among them."""
    work = 0.0
    for each in (pathway for mix in mixes for pathway in mix):
        span = _span(each)
        for route, a_weekend in ((each.from_theatre, 250_000), (each.from_critical_care, 250_000 + span**2)):
            if route:
                its = [weekends[ward] for ward, share in route.shares if share and ward in weekends] if weekends else []
                work += 120_000 + 5_000 * len(route.shares) + 15 * span * len(its) + a_weekend * len(set(its))
    return work


def _span(pathway: Pathway) -> int:
    stays = filter(None, (pathway.pre_op, pathway.critical_care, pathway.ward))
    return 7 + sum(min(stay.shares[-1][0], limits.MAX_NIGHTS) if stay.shares else limits.MAX_NIGHTS for stay in stays)


def _inflows(hospital: Hospital, mixes: list[tuple[Pathway, ...]]) -> dict[str, list[_Inflow]]:
    """By Little's law, in the busiest season. A week's patients count in full, since they may all come at once."""
    seasons = [season for season in hospital.seasons if season.weeks]
    surgery = max((season.surgery for season in seasons), default=1)
    admissions = max((season.admissions for season in seasons), default=1)
    daily = {row.specialty: max(dict(row.daily).values(), default=0) * admissions for row in hospital.admissions}
    lists = defaultdict(list)
    for holder in hospital.holders:
        if holder.patients:
            lists[holder.specialty.name].append((holder.sessions or 0, holder.patients * surgery))
    found, units = defaultdict(list), frozenset(ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE)
    for specialty, mix in zip(hospital.specialties, mixes, strict=True):
        its, admitted = lists[specialty.name], daily.get(specialty.name, 0)
        weekly = sum(sessions * patients for sessions, patients in its) / hospital.calendar.weeks
        fixed = () if specialty.arrivals == RANDOM else its
        logarithms = sum(2 if seasons or patients % 1 else 1 for _, patients in fixed)
        span = max(map(_span, mix))
        for ward, (share, stay) in _destinations(mix, units).items() if its or admitted else ():
            reach = min(stay * max(math.log(share / 0.02), 0), 1.5 * limits.MAX_NIGHTS)
            beds = share * (weekly * max(stay / 7, 1) + admitted * stay)
            found[ward].append(_Inflow(beds, reach, span, len(its) + bool(admitted), logarithms))
    return found


@lru_cache(maxsize=2 * limits.MAX_SPECIALTIES)
def _destinations(mix: tuple[Pathway, ...], units: frozenset[str]) -> dict[str, tuple[float, float]]:
    """For each ward or unit, the share of patients who reach it and their mean nights there."""
    routed: dict[tuple[Route | None, Route | None], list[Pathway]] = defaultdict(list)
    for each in mix:
        routed[each.from_theatre, each.from_critical_care].append(each)
    shares: dict[str, float] = defaultdict(float)
    nights: dict[str, float] = defaultdict(float)
    for (first, second), alike in routed.items():
        part = sum(each.share for each in alike)
        in_unit = sum(each.share * mean_nights(each.critical_care) for each in alike if each.critical_care)
        on_ward = sum(each.share * mean_nights(stay) for each in alike for stay in (each.pre_op, each.ward) if stay)
        direct = first.shares if first else ()
        critical = sum(share for ward, share in direct if ward in units)
        for ward, share in (*direct, *((ward, critical * share) for ward, share in (second.shares if second else ()))):
            shares[ward] += part * share
            nights[ward] += share * (in_unit if ward in units else on_ward)
    return {ward: (share, nights[ward] / share) for ward, share in shares.items() if share > 0}
