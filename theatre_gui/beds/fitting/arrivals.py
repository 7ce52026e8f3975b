"""Whether a specialty's lists are fixed or random, from the index of dispersion of its daily patients."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.coverage import streams
from theatre_gui.beds.fitting.parts import Finding, Learnt, Part, left_for
from theatre_gui.beds.fitting.period import daily_patients
from theatre_gui.beds.fitting.records import Records
from theatre_gui.hospital.model import FIXED, RANDOM, Hospital
from theatre_gui.hospital.text.wording import listed

_LEAST_PATIENTS, _LEAST_PAIRS = 30, 12
_SURELY_SOME = 7
"""Where this many operations are usual, a day with none is a holiday: by chance it is one day in a thousand."""
_USUAL_FIXED = 0.1
"""The dispersion of a fixed list whose size is not known."""


class Lists(NamedTuple):
    """How one specialty's lists vary."""

    dispersion: float
    """Variance over mean, of the patients on one day of the cycle: 1 if they are Poisson, and 0 if always the same."""
    random: bool


def list_variation(hospital: Hospital, records: Records, days: range) -> dict[str, Lists | None]:
    """How the lists vary for each specialty with operations, or None where it has too few to tell.

    The variance is von Neumann's: half the mean squared difference from the same day a cycle before. Unlike the
    variance about the mean, it takes neither a season nor a change of timetable for chance.
    """
    cycle = hospital.calendar.nights
    operated = {name: daily_patients(its, days) for (name, other), its in streams(records).items() if not other}
    everyone, day_of_cycle = sum(operated.values(), np.zeros(len(days))), np.arange(len(days)) % cycle
    usual = (np.bincount(day_of_cycle, everyone) / np.bincount(day_of_cycle))[day_of_cycle]
    worked = (everyone > 0) | (usual < _SURELY_SOME)
    found: dict[str, Lists | None] = dict.fromkeys(operated)
    for name, daily in operated.items():
        its_days = np.bincount(day_of_cycle, daily)[day_of_cycle[cycle:]] > 0
        pairs = worked[cycle:] & worked[:-cycle] & its_days
        now, before = daily[cycle:][pairs], daily[:-cycle][pairs]
        if len(now) >= _LEAST_PAIRS and now.sum() >= _LEAST_PATIENTS:
            dispersion = float(((now - before) ** 2).sum() / (now + before).sum())
            found[name] = Lists(dispersion, dispersion > (1 + _fixed_dispersion(hospital, name)) / 2)
    return found


def learn_arrivals(hospital: Hospital, lists: dict[str, Lists | None]) -> Learnt:
    """Set each specialty's Arrivals to whichever kind its lists are nearer to."""
    kinds = {name: RANDOM if its.random else FIXED for name, its in lists.items() if its}
    findings = []
    for kind, text in (
        (RANDOM, "Lists vary in size from week to week, as if by chance, in"),
        (FIXED, "Lists are much the same size every week in"),
    ):
        if names := [name for name in hospital.specialty_index if kinds.get(name) == kind]:
            changed = [row.name for row in hospital.specialties if row.name in names and row.arrivals != kind]
            which = "" if changed == names else f" for {listed(changed)}"
            was = f", in place of {FIXED if kind == RANDOM else RANDOM}{which}" if changed else ", as before"
            findings.append(Finding(Part.ARRIVALS, f"{text} {listed(names)}. Arrivals is {kind}{was}.", True))
    findings += left_for(
        Part.ARRIVALS, [name for name in lists if name not in kinds], "there are too few lists to tell"
    )
    rows = (replace(row, arrivals=kinds.get(row.name, row.arrivals)) for row in hospital.specialties)
    return replace(hospital, specialties=tuple(rows)), findings


def _fixed_dispersion(hospital: Hospital, name: str) -> float:
    """A fixed list of 2.4 patients varies too, by its last patient."""
    lists = [(each.sessions or 0, each.patients or 0.0) for each in hospital.holders if each.specialty.name == name]
    mean = sum(sessions * patients for sessions, patients in lists)
    variance = sum(sessions * (patients % 1) * (1 - patients % 1) for sessions, patients in lists)
    return variance / mean if mean else _USUAL_FIXED
