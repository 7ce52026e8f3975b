"""Seasons that restore the variation in nightly counts which chance does not explain, by the method of moments."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.arrivals import Lists
from theatre_gui.beds.fitting.coverage import recorded_patients, stated_patients, streams
from theatre_gui.beds.fitting.nights import in_beds
from theatre_gui.beds.fitting.parts import Finding, Learnt, Part
from theatre_gui.beds.fitting.period import weekday
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Hospital, Season
from theatre_gui.hospital.text.wording import listed

_WEEKS = {"Quiet": 9, "Usual": 34, "Busy": 9}
"""A sixth, two thirds and a sixth of the year, as in three-point Gauss–Hermite quadrature."""
_SURE = 3.0
"""Standard errors."""
_LEAST_SWING, _MOST_SWING = 0.02, 0.5


class Excess(NamedTuple):
    """How a count varies beyond chance."""

    mean: float
    residuals: FloatArray
    """[night]: the count less the mean for that night of the cycle."""
    variance: float
    error: float
    """The standard error of `variance`, if there are no seasons."""


def learn_seasons(hospital: Hospital, records: Records, nights: range, lists: Mapping[str, Lists | None]) -> Learnt:
    """Surgery and Admissions each get the swing that their own patients show, and the two keep their correlation."""
    dated, cycle = records.where(records.start_day != UNKNOWN), hospital.calendar.nights
    beds, swings = [], []
    for its in (dated.where(~dated.unscheduled), dated.where(dated.unscheduled)):
        excess = _excess(its, nights, cycle, lists)
        # A week's patients show a swing more surely than beds do, having no stays to blur it.
        weekly = _excess(replace(its, nights=np.full(len(its), 7)), nights, cycle, lists)
        sure = any(each.variance > _SURE * each.error for each in (excess, weekly))
        swing = max(excess.variance, 0) ** 0.5 / excess.mean if sure and excess.mean else 0.0
        beds.append(excess)
        swings.append(min(swing, _MOST_SWING) if swing >= _LEAST_SWING else 0.0)

    seasons = _three_seasons(beds, swings, _surgery_level(hospital, records, nights)) if any(swings) else ()
    text = (
        _in_words(seasons) if seasons else "The year has no quiet or busy parts beyond chance, so there are no Seasons."
    )
    text += f" That replaces {listed(row.name for row in hospital.seasons)}." * bool(hospital.seasons)
    return replace(hospital, seasons=seasons), [Finding(Part.SEASONS, text, True)]


def _excess(records: Records, nights: range, cycle: int, lists: Mapping[str, Lists | None]) -> Excess:
    """Of the beds filled from surgery on, against the autocovariance that independent patients would give."""
    counts = in_beds(records.start_day, records.start_day + records.nights, nights)
    night_of_cycle = np.arange(len(nights)) % cycle
    residuals = counts - (np.bincount(night_of_cycle, counts) / np.bincount(night_of_cycle))[night_of_cycle]
    covariance = np.zeros(MAX_NIGHTS)  # [nights apart]
    inside = records.where((records.start_day >= nights.start) & (records.start_day < nights.stop))
    for (name, unscheduled), stream in streams(inside).items():
        its = None if unscheduled else lists.get(name)
        steadiness = 1 - its.dispersion if its and not its.random else 0.0
        began = weekday(stream.start_day)
        for day in np.unique(began):
            stays = np.minimum(stream.nights[began == day], MAX_NIGHTS)
            longer = len(stays) - np.cumsum(np.bincount(stays))[:MAX_NIGHTS]
            same_patient = np.cumsum(longer[::-1])[::-1]
            same_list = np.correlate(longer, longer, "full")[len(longer) - 1 :] / len(stays)
            covariance[: len(longer)] += (same_patient - steadiness * same_list) / len(nights)
    error = (2 * (2 * (covariance**2).sum() - covariance[0] ** 2) / len(nights)) ** 0.5
    variance = (residuals**2).sum() / (len(nights) - cycle) - covariance[0]
    return Excess(float(counts.mean()), residuals, float(variance), float(error))


def _three_seasons(beds: list[Excess], swings: list[float], level: float) -> tuple[Season, ...]:
    """They are named for whichever of surgery and Admissions swings by more beds."""
    weights = np.array(list(_WEEKS.values())) / sum(_WEEKS.values())
    shapes = np.array([[-1.0, 0.0, 1.0], [0.0, 1.0, 0.0] - weights[1]])
    rising, humped = shapes / np.sqrt(shapes**2 @ weights)[:, None]
    sizes = [swing * each.mean for swing, each in zip(swings, beds, strict=True)]
    together = float((beds[0].residuals * beds[1].residuals).mean())
    correlation = float(np.clip(together / (sizes[0] * sizes[1]), -1, 1)) if all(sizes) else 1.0
    following = correlation * rising + (1 - correlation**2) ** 0.5 * humped
    leader = int(sizes[1] > sizes[0])
    surgery, admissions = (1 + swing * (rising if at == leader else following) for at, swing in enumerate(swings))
    rows = zip(_WEEKS.items(), (level * surgery).round(2).tolist(), admissions.round(2).tolist(), strict=True)
    return tuple(Season(name, weeks, *each) for (name, weeks), *each in rows)


def _surgery_level(hospital: Hospital, records: Records, nights: range) -> float:
    """Patients a session were set against the Seasons given. Their mean is kept, if the records bear it out."""
    weeks = sum(row.weeks or 0 for row in hospital.seasons)
    operated = {key: each for key, each in recorded_patients(records, nights).items() if not key[1]}
    stated = stated_patients(hospital)
    if not (weeks > 0 and operated and all(stated[key] for key in operated)):
        return 1.0
    given = sum((row.weeks or 0) * row.surgery for row in hospital.seasons) / weeks
    real = sum(operated.values()) / sum(stated[key] for key in operated)
    return given if abs(given - real) < min(abs(1 - real), 0.05) else 1.0


def _in_words(seasons: tuple[Season, ...]) -> str:
    kinds = {"surgery": [row.surgery for row in seasons], "Admissions": [row.admissions for row in seasons]}
    swings = [f"{kind} from {min(its):.0%} to {max(its):.0%}" for kind, its in kinds.items() if min(its) < max(its)]
    return f"The year has quiet and busy parts, with {listed(swings)} of the usual. Seasons now has three."
