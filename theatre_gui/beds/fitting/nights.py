"""The patients who were in each ward's beds at midnight, counted from records."""

from datetime import date

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import Occupancy


def in_beds(start: IntArray, end: IntArray, days: range) -> IntArray:
    """[night]: the stays that fill it. A stay fills the nights from `start` to the one before `end`."""
    came, left = (np.bincount(np.clip(day - days.start, 0, len(days)), minlength=len(days) + 1) for day in (start, end))
    return np.cumsum(came - left)[:-1]


def nightly_counts(records: Records, days: range) -> dict[str, IntArray]:
    """The patients each night, for each ward and unit named. One who is still in fills the as-of night too."""
    dated = records.where(records.start_day != UNKNOWN)
    surgery, end = dated.start_day, dated.start_day + dated.nights + dated.still_in
    step_down = np.where(dated.ended_in_critical_care, end, surgery + dated.critical_care)
    place = np.concatenate((dated.ward, dated.unit, dated.ward))
    start = np.concatenate((surgery - np.maximum(dated.pre_op, 0), surgery, step_down))
    stop = np.concatenate((surgery, step_down, end))
    named = np.unique(place[place != UNKNOWN]).tolist()
    return {records.wards[at]: in_beds(start[place == at], stop[place == at], days) for at in named}


def as_occupancy(counts: dict[str, IntArray], days: range) -> tuple[Occupancy, ...]:
    """Nightly counts as rows of Occupancy."""
    wards = sorted(counts)
    nightly = zip(days, *(counts[ward].tolist() for ward in wards), strict=True)
    return tuple(Occupancy(str(date.fromordinal(day)), tuple(zip(wards, each, strict=True))) for day, *each in nightly)
