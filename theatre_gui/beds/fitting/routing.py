"""Where patients go: the paper's two probability tables, counted from records."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import CRITICAL_CARE, THEATRE, WARD, Hospital, Route
from theatre_gui.hospital.pathways import Pathway, pathways

DIGITS = 12
"""The decimals of a fitted share, which a workbook gives back unchanged."""
_UNEVEN = 0.15


def fitted_routes(hospital: Hospital, name: str, procedure: str, records: Records) -> Iterator[Route]:
    """The rows of Routing for these patients. With no ward recorded, the present wards keep their proportions."""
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
            filled = sorted((ward, round(share, DIGITS)) for ward, share in shares.items() if share)
            yield Route(name, source, tuple(filled), procedure)


def destinations(hospital: Hospital, mix: Iterable[Pathway]) -> dict[str, float]:
    """The share of these patients who come to each ward and unit. The tables may be half filled in."""
    units = [ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE]
    shares: dict[str, float] = {}
    for pathway in mix:
        first = dict(pathway.from_theatre.shares) if pathway.from_theatre else {}
        onward = dict(pathway.from_critical_care.shares) if pathway.from_critical_care else {}
        to_units = sum(first.get(unit, 0.0) for unit in units)
        for ward in first | onward:
            share = first.get(ward, 0.0) + to_units * onward.get(ward, 0.0)
            shares[ward] = shares.get(ward, 0.0) + pathway.share * share
    return shares


def on_their_only_ward(hospital: Hospital, records: Records) -> Records:
    """The records with blank wards filled in, wherever the patient's specialty is routed to one ward alone."""
    ordinary = {ward.name for ward in hospital.wards if ward.type == WARD}
    names, only = list(records.wards), np.full(len(records.specialties), UNKNOWN)
    for row, mix in zip(hospital.specialties, pathways(hospital), strict=True):
        wards = [ward for ward, share in destinations(hospital, mix).items() if share > 0 and ward in ordinary]
        if len(wards) == 1 and row.name in records.specialties:
            if wards[0] not in names:
                names += wards
            only[records.specialties.index(row.name)] = names.index(wards[0])
    ward = np.where(records.ward == UNKNOWN, only[records.specialty], records.ward)
    return replace(records, wards=tuple(names), ward=ward)


def uneven_wards(records: Records, curve: IntArray) -> Iterator[str]:
    """Warnings of wards whose stays differ from their specialties'. `curve` numbers each patient's curve of stay.

    The model draws a patient's ward and stay independently, which misplaces beds where they are not.
    """
    names = records.wards
    real, modelled, variance = np.zeros((3, len(names)))
    for group in (records.where(curve == each) for each in np.unique(curve)):
        stayed = group.where((group.ward != UNKNOWN) & ~group.ended_in_critical_care & ~group.still_in)
        if len(stayed):
            nights, patients = stayed.nights - stayed.critical_care, np.bincount(stayed.ward, minlength=len(names))
            real += np.bincount(stayed.ward, nights, len(names))
            modelled += patients * nights.mean()
            variance += patients * nights.var()
    for at in np.flatnonzero(np.abs(real - modelled) > np.maximum(_UNEVEN * modelled, 4 * np.sqrt(variance))):
        longer, wrong = ("longer", "low") if real[at] > modelled[at] else ("less long", "high")
        yield (
            f"Patients on {names[at]} stay {longer} than others of their specialty, so its forecast will be too "
            f"{wrong}. Add a Procedure column that tells them apart."
        )


def _shares(records: Records, places: IntArray) -> dict[str, float]:
    known = places[places != UNKNOWN]
    return {records.wards[place]: int(count) / len(known) for place, count in enumerate(np.bincount(known)) if count}


def _present_wards(hospital: Hospital, name: str, source: str) -> dict[str, float]:
    ordinary = {ward.name for ward in hospital.wards if ward.type == WARD}
    routes = [row for row in hospital.routing if (row.specialty, row.source, row.procedure) == (name, source, "")]
    shares = {ward: share for route in routes for ward, share in route.shares if share and ward in ordinary}
    return {ward: share / sum(shares.values()) for ward, share in shares.items()}
