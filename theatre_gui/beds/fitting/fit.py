"""Stays, routing, mortality and case mix, estimated from patient records (the paper's section 4.2)."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from theatre_gui.beds.fitting.case_mix import case_mix, with_case_mix
from theatre_gui.beds.fitting.kaplan_meier import Curve
from theatre_gui.beds.fitting.parts import Finding, Part
from theatre_gui.beds.fitting.patterns import learn_patterns
from theatre_gui.beds.fitting.period import as_text, period
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import DIGITS, fitted_routes, uneven_wards
from theatre_gui.beds.fitting.weekday_blind import ward_shares
from theatre_gui.hospital.model import (
    CRITICAL_CARE,
    PRE_OP,
    WARD,
    Hospital,
    Route,
    Specialty,
    Stay,
    Ward,
)
from theatre_gui.hospital.pathways import pathways
from theatre_gui.hospital.text.wording import counted, fold, listed

SMALL_SAMPLE = 30
_Row = TypeVar("_Row", Route, Stay)


class FittedStay(NamedTuple):
    """One stage of one group's stays. The curve is the patients' own, weekends and all."""

    specialty: str
    procedure: str
    stage: str
    curve: Curve

    @property
    def who(self) -> str:
        """The group's name: 'ENT', or 'ENT (Tonsils)'."""
        return f"{self.specialty} ({self.procedure})" if self.procedure else self.specialty


@dataclass(frozen=True)
class Fit:
    """The fitted hospital, with its curves, findings and warnings. No patient's row is in it."""

    hospital: Hospital
    stays: tuple[FittedStay, ...]
    warnings: tuple[str, ...]
    findings: tuple[Finding, ...] = ()


def fit(hospital: Hospital, records: Records, declined: Collection[Part] = ()) -> Fit:
    """Replace what the records tell of, and keep the rest. New wards are added with their beds blank."""
    hospital = _with_new_names(hospital, records)
    groups: dict[tuple[str, str], Records] = {}
    curve = np.zeros(len(records), dtype=int)
    warnings: list[str] = []
    for index in np.unique(records.specialty).tolist():
        name, chosen = records.specialties[index], records.specialty == index
        its = groups[name, ""] = records.where(chosen)
        curve[chosen] = len(groups)
        mix = case_mix(hospital, name, its)
        for procedure, rows in mix.items():
            groups[name, procedure] = its.where(rows)
            curve[np.flatnonzero(chosen)[rows]] = len(groups)
        routes = [route for each in ("", *mix) for route in fitted_routes(hospital, name, each, groups[name, each])]
        warnings += _lost_detail(hospital, name, its, bool(mix))
        if mix:
            hospital = with_case_mix(hospital, name, {each: float(mix[each].mean()) for each in mix})
        hospital = _with_mortality(_with_routes(hospital, name, routes), name, its)
    hospital, findings = learn_patterns(hospital, records, curve, declined)

    stays = [FittedStay(*group, *each) for group, its in groups.items() for each in _curves(its)]
    stays.sort(key=lambda stay: hospital.specialty_index[stay.specialty])
    hospital = _with_stays(hospital, stays, groups, as_text(period(records)))
    return Fit(hospital, tuple(stays), (*_warnings(stays), *warnings, *uneven_wards(records, curve)), tuple(findings))


def _curves(records: Records) -> Iterator[tuple[str, Curve]]:
    ended_there = records.ended_in_critical_care
    for stage, nights, censored, chosen in (
        (PRE_OP, records.pre_op, np.zeros(len(records), dtype=bool), records.pre_op != UNKNOWN),
        (WARD, records.nights - records.critical_care, records.still_in, ~ended_there),
        (CRITICAL_CARE, records.critical_care, records.still_in & ended_there, records.in_critical_care),
    ):
        if chosen.any():
            yield stage, Curve.of(nights[chosen], censored[chosen])


def _with_new_names(hospital: Hospital, records: Records) -> Hospital:
    units = {records.wards[unit] for unit in np.unique(records.unit) if unit != UNKNOWN}
    used = units | {records.wards[ward] for ward in np.unique(records.ward) if ward != UNKNOWN}
    new_wards = sorted(used - set(hospital.ward_index), key=lambda name: (name in units, fold(name)))
    new = sorted({records.specialties[each] for each in np.unique(records.specialty)} - set(hospital.specialty_index))
    operating = {records.specialties[each] for each in np.unique(records.specialty[~records.unscheduled])}
    return replace(
        hospital,
        wards=(*hospital.wards, *(Ward(name, CRITICAL_CARE if name in units else WARD) for name in new_wards)),
        specialties=(*hospital.specialties, *(Specialty(name, None if name in operating else 0) for name in new)),
    )


def _with_routes(hospital: Hospital, name: str, routes: list[Route]) -> Hospital:
    sources = {route.source for route in routes}
    kept = (row for row in hospital.routing if row.specialty != name or row.source not in sources)
    return replace(hospital, routing=_in_order(hospital, [*kept, *routes]))


def _with_stays(
    hospital: Hospital, fitted: list[FittedStay], groups: Mapping[tuple[str, str], Records], dated: str
) -> Hospital:
    stages = {(each.specialty, each.stage) for each in fitted}
    rows = [row for row in hospital.stays if (row.specialty, row.stage) not in stages]
    mixes = dict(zip((row.name for row in hospital.specialties), pathways(hospital), strict=True))
    for name, procedure, stage, curve in fitted:
        shares = curve.shares
        if stage == WARD:
            mix = [each for each in mixes[name] if procedure in ("", each.procedure)]
            shares = ward_shares(hospital, curve, groups[name, procedure], mix)
        filled = tuple(each for each in enumerate(shares.round(DIGITS).tolist()) if each[1])
        rows.append(Stay(name, stage, shares=filled, procedure=procedure, patients=curve.patients, period=dated))
    return replace(hospital, stays=_in_order(hospital, rows))


def _in_order(hospital: Hospital, rows: list[_Row]) -> tuple[_Row, ...]:
    return tuple(sorted(rows, key=lambda row: hospital.specialty_index.get(row.specialty, len(hospital.specialties))))


def _with_mortality(hospital: Hospital, name: str, records: Records) -> Hospital:
    """Among those whose time in critical care is over."""
    ended_there = records.ended_in_critical_care
    over = int((records.in_critical_care & ~(ended_there & records.still_in)).sum())
    if not (records.tell_deaths and over):
        return hospital
    mortality = round(int((ended_there & records.died).sum()) / over, DIGITS)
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
