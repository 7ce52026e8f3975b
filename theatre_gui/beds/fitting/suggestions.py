"""What patient records suggest for a hospital's blanks: a ward, its beds, and the patients in a session."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.nights import nightly_counts
from theatre_gui.beds.fitting.period import daily_patients, period, settled
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import on_their_only_ward
from theatre_gui.hospital.limits import MAX_BEDS, MAX_PATIENTS
from theatre_gui.hospital.model import WARD, Hospital, Note
from theatre_gui.hospital.text.wording import listed

_BEDS_COVER = 0.95
_LEAST_DAYS, _LEAST_NIGHTS = 21, 7


class Suggestion(NamedTuple):
    """A figure, or None if the records cannot tell, and the reason in a few words."""

    figure: float | None
    why: str


_CANNOT_TELL = Suggestion(None, "The records cannot tell: that takes a month of them, with dates")


def with_a_ward(records: Records, hospital: Hospital) -> Records:
    """If no ward is recorded, a specialty without Routing uses the hospital's only ward, or else a new one."""
    wards = [ward.name for ward in hospital.wards if ward.type == WARD]
    if len(wards) > 1 or (records.ward != UNKNOWN).any():
        return records
    routed = {route.specialty for route in hospital.routing if route.shares}
    homeless = [at for at in np.unique(records.specialty).tolist() if records.specialties[at] not in routed]
    new = f"{records.specialties[homeless[0]]} ward" if len(homeless) == 1 else "Surgical ward"
    ward = np.where(np.isin(records.specialty, homeless), len(records.wards), UNKNOWN)
    return replace(records, wards=(*records.wards, *(wards or [new])), ward=ward) if homeless else records


def about_the_new_ward(given: Records, housed: Records, hospital: Hospital) -> list[str]:
    """A sentence if `with_a_ward` made one."""
    made = (name for name in housed.wards if name not in (*given.wards, *hospital.ward_index))
    return [f'Neither file names a ward, so every patient goes to a new one, "{name}".' for name in made]


def suggested_beds(hospital: Hospital, records: Records) -> dict[str, Suggestion]:
    """For each ward whose beds are blank, the beds that these patients needed on all but the busiest nights."""
    days = settled(records)
    counts = nightly_counts(on_their_only_ward(hospital, records), days) if len(days) >= _LEAST_NIGHTS else {}

    def suggestion(ward: str) -> Suggestion:
        if ward not in counts:
            return Suggestion(None, "No patient in the records stayed there") if counts else _CANNOT_TELL
        beds = min(max(math.ceil(np.quantile(counts[ward], _BEDS_COVER)), 1), MAX_BEDS)
        return Suggestion(beds, f"Enough on {_BEDS_COVER:.0%} of nights")

    return {ward.name: suggestion(ward.name) for ward in hospital.wards if ward.beds is None}


def suggested_patients(hospital: Hospital, records: Records) -> dict[str, Suggestion]:
    """For each specialty that lacks it: its elective patients a week over its sessions a week.

    Surgeons who have a figure of their own keep it, and their patients are taken off first.
    """
    days, weeks = period(records), hospital.calendar.weeks
    days = days[len(days) % 7 :]
    found = {}
    for name in hospital.specialty_index:
        holders = [holder for holder in hospital.holders if holder.specialty.name == name and holder.sessions != 0]
        blank = [holder for holder in holders if holder.patients is None]
        if not blank:
            continue
        at = records.specialties.index(name) if name in records.specialties else UNKNOWN
        elective = records.where((records.specialty == at) & ~records.unscheduled)
        sessions = sum(holder.sessions or 0 for holder in blank) / weeks
        if not len(elective) or not sessions:
            found[name] = Suggestion(
                None, "It has no sessions yet" if sessions == 0 else "It has no patient in the records"
            )
        elif len(days) < _LEAST_DAYS:
            found[name] = _CANNOT_TELL
        else:
            given = sum((holder.sessions or 0) * (holder.patients or 0) for holder in holders) / weeks
            weekly = max(7 * float(daily_patients(elective, days).mean()) - given, 0)
            why = f"{weekly:.1f} patients a week, in {sessions:.3g} sessions"
            found[name] = Suggestion(min(round(weekly / sessions, 2), MAX_PATIENTS), why)
    return found


def filled_in(hospital: Hospital, beds: Mapping[str, float | None], patients: Mapping[str, float | None]) -> Hospital:
    """The hospital with these wards' beds, and these specialties' patients a session."""
    wards = (
        row if (given := beds.get(row.name)) is None else replace(row, beds=round(given)) for row in hospital.wards
    )
    specialties = (replace(row, patients=patients.get(row.name, row.patients)) for row in hospital.specialties)
    return replace(hospital, wards=tuple(wards), specialties=tuple(specialties))


def noting_assumed_beds(hospital: Hospital, wards: list[str]) -> Hospital:
    """The hospital with a note that these wards' beds are only suggestions."""
    note = Note(f"Assumed: the beds of {listed(wards, 20)}, which were suggested from the records, not counted.")
    return replace(hospital, notes=(*hospital.notes, note)) if wards and note not in hospital.notes else hospital
