"""How much of a hospital's work an extract holds. One specialty's records must not speak for a ward that it shares."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.period import daily_patients
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import destinations
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.pathways import pathways

MOST = 0.5


class Coverage(NamedTuple):
    """Shares, from 0 to 1, of the patients that the hospital's tables describe."""

    hospital: float
    wards: Mapping[str, float]
    """For the wards that the recorded specialties use."""
    located: Mapping[str, float]
    """The same, of only the records that name the ward."""


def coverage(hospital: Hospital, records: Records, days: range) -> Coverage:
    """How much of the hospital the records cover. `hospital` has the routing that was fitted to them."""
    stated, recorded = stated_patients(hospital), recorded_patients(records, days)
    operated = {name: each for (name, unscheduled), each in recorded.items() if not unscheduled}
    sessions = {row.name: row.sessions or 0 for row in hospital.specialties}
    usual_list = sum(operated.values()) / max(sum(sessions[name] for name in operated), 1)
    for name in sessions.keys() - operated.keys():  # its patients a session may still be blank
        stated[name, False] = stated[name, False] or sessions[name] * usual_list

    everyone: dict[str, float] = dict.fromkeys(hospital.ward_index, 0.0)
    covered, total = dict(everyone), 0.0
    for row, mix in zip(hospital.specialties, pathways(hospital), strict=True):
        keys = ((row.name, False), (row.name, True))
        seen = sum(recorded.get(key, 0.0) for key in keys)
        patients = max(sum(stated[key] for key in keys), seen)
        total += patients
        for ward, share in destinations(hospital, mix).items():
            if ward in everyone:
                everyone[ward] += share * patients
                covered[ward] += share * seen

    inside = records.where((records.start_day >= days.start) & (records.start_day < days.stop))
    places = np.concatenate((inside.ward, inside.unit))
    named = dict(zip(records.wards, np.bincount(places[places != UNKNOWN]) * 7 / len(days), strict=False))
    used = [ward for ward in everyone if covered[ward]]
    return Coverage(
        sum(recorded.values()) / total if total else 0.0,
        {ward: covered[ward] / everyone[ward] for ward in used},
        {ward: min(float(named.get(ward, 0.0)) / everyone[ward], 1.0) for ward in used},
    )


def stated_patients(hospital: Hospital) -> dict[tuple[str, bool], float]:
    """Patients a week in the tables, by specialty and by whether they are Admissions."""
    weekly = {(name, unscheduled): 0.0 for name in hospital.specialty_index for unscheduled in (False, True)}
    for holder in hospital.holders:
        weekly[holder.specialty.name, False] += (
            (holder.sessions or 0) * (holder.patients or 0) / hospital.calendar.weeks
        )
    for row in hospital.admissions:
        weekly[row.specialty, True] = sum(patients for _, patients in row.daily)
    return weekly


def recorded_patients(records: Records, days: range) -> dict[tuple[str, bool], float]:
    """Patients a week in the records, by specialty and by whether they are Admissions."""
    return {key: 7 * int(daily_patients(its, days).sum()) / len(days) for key, its in streams(records).items()}


def streams(records: Records) -> dict[tuple[str, bool], Records]:
    """The records by specialty, and by whether they are Admissions."""
    kind = 2 * records.specialty + records.unscheduled
    return {
        (records.specialties[each // 2], bool(each % 2)): records.where(kind == each)
        for each in np.unique(kind).tolist()
    }
