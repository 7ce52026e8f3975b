"""Stays, routing, mortality and case mix, estimated from patient records (the paper's section 4.2)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.kaplan_meier import Curve
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import (
    CRITICAL_CARE,
    PRE_OP,
    THEATRE,
    WARD,
    Hospital,
    Procedure,
    Route,
    Specialty,
    Stay,
    Ward,
)
from theatre_gui.hospital.text.wording import counted, fold, listed

SMALL_SAMPLE = 30
OTHER = "Other"
_RARE, _MOST_PROCEDURES, _DIGITS = 5, 20, 12


class FittedStay(NamedTuple):
    specialty: str
    procedure: str
    stage: str
    curve: Curve

    @property
    def who(self) -> str:
        return f"{self.specialty} ({self.procedure})" if self.procedure else self.specialty


@dataclass(frozen=True)
class Fit:
    """Totals only: no patient's row is in it."""

    hospital: Hospital
    stays: tuple[FittedStay, ...]
    warnings: tuple[str, ...]


def fit(hospital: Hospital, records: Records) -> Fit:
    """Replace what the records tell of, and keep the rest. New wards are added with their beds blank."""
    hospital = _with_new_names(hospital, records)
    stays: list[FittedStay] = []
    warnings: list[str] = []
    for index in np.unique(records.specialty).tolist():
        name, its = records.specialties[index], records.where(records.specialty == index)
        mix = _case_mix(hospital, name, its)
        groups = {"": its, **mix}
        fitted = [FittedStay(name, procedure, *each) for procedure in groups for each in _curves(groups[procedure])]
        routes = [route for procedure in groups for route in _routes(hospital, name, procedure, groups[procedure])]
        warnings += _lost_detail(hospital, name, its, bool(mix))
        if mix:
            hospital = _with_case_mix(hospital, name, {each: len(mix[each]) / len(its) for each in mix})
        hospital = _with_mortality(_with_rows(hospital, name, fitted, routes), name, its)
        stays += fitted
    stays.sort(key=lambda stay: hospital.specialty_index[stay.specialty])
    return Fit(hospital, tuple(stays), (*_warnings(stays), *warnings))


def _curves(records: Records) -> Iterator[tuple[str, Curve]]:
    ended_there = records.ended_in_critical_care
    for stage, nights, censored, chosen in (
        (PRE_OP, records.pre_op, np.zeros(len(records), dtype=bool), records.pre_op != UNKNOWN),
        (WARD, records.nights - records.critical_care, records.still_in, ~ended_there),
        (CRITICAL_CARE, records.critical_care, records.still_in & ended_there, records.in_critical_care),
    ):
        if chosen.any():
            yield stage, Curve.of(nights[chosen], censored[chosen])


def _routes(hospital: Hospital, name: str, procedure: str, records: Records) -> Iterator[Route]:
    """Both of the paper's tables. Where no ward is recorded, the hospital's present wards keep their proportions."""
    went = records.in_critical_care
    direct = _shares(records, records.ward[~went])
    onward = _shares(records, records.ward[went & ~(records.died & records.ended_in_critical_care)])
    anywhere = _shares(records, records.ward)
    wards = direct or anywhere or _present_wards(hospital, name, THEATRE)
    onward = onward or anywhere or _present_wards(hospital, name, CRITICAL_CARE) or wards
    if not (anywhere or records.tell_critical_care) or not (wards or went.all()):
        return
    to_units = float(went.mean())
    first = {ward: share * (1 - to_units) for ward, share in wards.items()}
    first |= {unit: share * to_units for unit, share in _shares(records, records.unit).items()}
    for source, shares in ((THEATRE, first), (CRITICAL_CARE, onward if went.any() else {})):
        if shares:
            filled = sorted((ward, round(share, _DIGITS)) for ward, share in shares.items() if share)
            yield Route(name, source, tuple(filled), procedure)


def _shares(records: Records, places: IntArray) -> dict[str, float]:
    known = places[places != UNKNOWN]
    return {records.wards[place]: int(count) / len(known) for place, count in enumerate(np.bincount(known)) if count}


def _present_wards(hospital: Hospital, name: str, source: str) -> dict[str, float]:
    ordinary = {ward.name for ward in hospital.wards if ward.type == WARD}
    routes = [row for row in hospital.routing if (row.specialty, row.source, row.procedure) == (name, source, "")]
    shares = {ward: share for route in routes for ward, share in route.shares if share and ward in ordinary}
    return {ward: share / sum(shares.values()) for ward, share in shares.items()}


def _case_mix(hospital: Hospital, name: str, records: Records) -> dict[str, Records]:
    """By procedure, if there are several. A long tail of rare ones, which could point to a patient, is pooled."""
    codes, counts = np.unique(records.procedure, return_counts=True)
    ranked = [(int(codes[at]), int(counts[at])) for at in np.argsort(-counts, kind="stable") if codes[at] != UNKNOWN]
    common = [(code, count) for code, count in ranked if count >= _RARE]
    kept = [code for code, _ in (ranked if len(ranked) - len(common) <= 2 else common)[:_MOST_PROCEDURES]]
    kept = [code for code in kept if fold(records.procedures[code]) != fold(OTHER)]
    spelt = {fold(row.name): row.name for row in hospital.procedures if row.specialty == name}
    chosen = {records.procedures[code]: records.procedure == code for code in kept}
    chosen[OTHER] = ~np.isin(records.procedure, kept)
    mix = {spelt.get(fold(each), each): records.where(rows) for each, rows in chosen.items() if rows.any()}
    return mix if len(mix) > 1 else {}


def _with_new_names(hospital: Hospital, records: Records) -> Hospital:
    units = {records.wards[unit] for unit in np.unique(records.unit) if unit != UNKNOWN}
    used = units | {records.wards[ward] for ward in np.unique(records.ward) if ward != UNKNOWN}
    new_wards = sorted(used - set(hospital.ward_index), key=lambda name: (name in units, fold(name)))
    new = sorted({records.specialties[each] for each in np.unique(records.specialty)} - set(hospital.specialty_index))
    return replace(
        hospital,
        wards=(*hospital.wards, *(Ward(name, CRITICAL_CARE if name in units else WARD) for name in new_wards)),
        specialties=(*hospital.specialties, *map(Specialty, new)),
    )


def _with_case_mix(hospital: Hospital, name: str, shares: Mapping[str, float]) -> Hospital:
    mix = [Procedure(name, procedure, round(share, _DIGITS)) for procedure, share in shares.items()]

    def stands(row: Route | Stay) -> bool:
        return row.specialty != name or row.procedure in ("", *shares)

    return replace(
        hospital,
        procedures=(*(row for row in hospital.procedures if row.specialty != name), *mix),
        routing=tuple(filter(stands, hospital.routing)),
        stays=tuple(filter(stands, hospital.stays)),
    )


def _with_rows(hospital: Hospital, name: str, fitted: list[FittedStay], routes: list[Route]) -> Hospital:
    stages, sources = {each.stage for each in fitted}, {route.source for route in routes}
    stays = [row for row in hospital.stays if row.specialty != name or row.stage not in stages]
    for _, procedure, stage, curve in fitted:
        shares = enumerate(curve.shares.round(_DIGITS).tolist())
        stays.append(Stay(name, stage, shares=tuple(each for each in shares if each[1]), procedure=procedure))
    routing = [*(row for row in hospital.routing if row.specialty != name or row.source not in sources), *routes]

    def order(row: Route | Stay) -> int:
        return hospital.specialty_index.get(row.specialty, len(hospital.specialties))

    return replace(hospital, routing=tuple(sorted(routing, key=order)), stays=tuple(sorted(stays, key=order)))


def _with_mortality(hospital: Hospital, name: str, records: Records) -> Hospital:
    """Among those whose time in critical care is over."""
    ended_there = records.ended_in_critical_care
    over = int((records.in_critical_care & ~(ended_there & records.still_in)).sum())
    if not (records.tell_deaths and over):
        return hospital
    mortality = round(int((ended_there & records.died).sum()) / over, _DIGITS)
    rows = (replace(row, mortality=mortality) if row.name == name else row for row in hospital.specialties)
    return replace(hospital, specialties=tuple(rows))


def _lost_detail(hospital: Hospital, name: str, records: Records, has_mix: bool) -> Iterator[str]:
    """What the hospital says of a specialty and the records cannot."""
    units = {ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE}
    routed = {ward for row in hospital.routing if row.specialty == name for ward, share in row.shares if share}
    if routed & units and not records.tell_critical_care:
        effect = "it now sends no one there" if (records.ward != UNKNOWN).any() else "those nights are counted twice"
        yield f"{name} uses critical care, but the records have no Critical care nights, so {effect}. Add that column."
    if not has_mix and any(row.specialty == name and row.procedure for row in hospital.stays):
        yield f"{name}'s procedures now share one curve, since the records do not tell them apart."


def _warnings(stays: list[FittedStay]) -> Iterator[str]:
    few = [stay for stay in stays if stay.curve.patients < SMALL_SAMPLE]
    if few:
        named = listed((f"{stay.who} {stay.stage.lower()} ({stay.curve.patients})" for stay in few), most=12)
        yield f"Small samples, of fewer than {SMALL_SAMPLE} patients, give rough curves: {named}. Add more records."
    for stay in stays:
        if stay.curve.hidden_tail:
            longest = counted(len(stay.curve.left) - 1, "night")
            yield (
                f"{stay.who}, {stay.stage.lower()}: the longest stay is still going on, so censoring hides the tail. "
                f"The {stay.curve.hidden_tail:.1%} who stay over {longest} are given one more, which is too few."
            )
