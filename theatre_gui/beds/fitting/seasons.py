"""Seasons that restore the variation in nightly counts which chance does not explain, by the method of moments."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.arrivals import Lists
from theatre_gui.beds.fitting.coverage import stated_patients, streams
from theatre_gui.beds.fitting.nights import in_beds
from theatre_gui.beds.fitting.parts import Finding, Learnt, Part
from theatre_gui.beds.fitting.period import daily_patients, weekday
from theatre_gui.beds.fitting.records import Records
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Hospital, Season
from theatre_gui.hospital.text.wording import listed

_WEEKS = {"Quiet": 9, "Usual": 34, "Busy": 9}
"""A sixth, two thirds and a sixth of the year, as in three-point Gauss–Hermite quadrature."""
_SURE = 3.0
"""Standard errors."""
_LEAST_SWING, _MOST_SWING = 0.02, 0.5
_CORRELATION_COUNTS = 4
"""Beside a skew, which is the less surely known."""
_SAME_LEVEL, _TWO_YEARS = 0.02, 100 * 7


class Excess(NamedTuple):
    """How a count varies beyond chance."""

    mean: float
    residuals: FloatArray
    """[night]: the count less the mean for that night of the cycle."""
    variance: float
    error: float
    """The standard error of `variance`, if there are no seasons."""

    def shows(self, errors: float) -> bool:
        """Whether the variance is over so many standard errors."""
        return self.variance > errors * self.error

    @property
    def squared_swing(self) -> float:
        """The seasons' coefficient of variation, squared. Chance can make it negative."""
        return self.variance / self.mean**2 if self.mean else 0.0

    @property
    def skew(self) -> float:
        """The skew of the nights, less chance's part. As the seasons' own, it errs towards none if they are faint."""
        total = float((self.residuals**2).mean())
        return (float((self.residuals**3).mean()) - (total - self.variance)) / total**1.5 if total else 0.0


def learn_seasons(hospital: Hospital, records: Records, days: range, lists: Mapping[str, Lists | None]) -> Learnt:
    """Fit Seasons. Surgery and Admissions each get the swing that their own patients show.

    One year of a small unit can seldom prove its seasons, and to leave real ones out understates every risk. So a
    swing must exceed as many standard errors as there are years, up to three.
    """
    inside = records.where((records.start_day >= days.start) & (records.start_day < days.stop))
    cycle, needed = hospital.calendar.nights, min(len(days) / 364, _SURE)
    beds, swings, sure = [], [], False
    for its in (inside.where(~inside.unscheduled), inside.where(inside.unscheduled)):
        nightly = _excess(its, days, cycle, lists)
        # A week's patients show a swing more surely than beds do, having no stays to blur it.
        weekly = _excess(replace(its, nights=np.full(len(its), 7)), days, cycle, lists)
        squared = nightly.squared_swing if nightly.shows(_SURE) else (nightly.squared_swing + weekly.squared_swing) / 2
        shown = (nightly.shows(needed) or weekly.shows(needed)) and nightly.mean > 0 and squared >= _LEAST_SWING**2
        sure |= shown and (nightly.shows(_SURE) or weekly.shows(_SURE))
        beds.append(nightly)
        swings.append(min(squared**0.5, _MOST_SWING) if shown else 0.0)

    seasons = _three_seasons(beds, swings, _surgery_level(hospital, inside, days, swings[0])) if any(swings) else ()
    text = _in_words(seasons, sure)
    text += f" That replaces {listed(row.name for row in hospital.seasons)}." * bool(hospital.seasons)
    return replace(hospital, seasons=seasons), [Finding(Part.SEASONS, text, True)]


def _excess(records: Records, days: range, cycle: int, lists: Mapping[str, Lists | None]) -> Excess:
    """Of the beds filled from surgery on, against the autocovariance that independent patients would give."""
    same_patient, same_list = np.zeros((2, len(days) + 1))  # [nights apart]
    for (name, unscheduled), stream in streams(records).items():
        its = None if unscheduled else lists.get(name)
        steadiness = 1 - its.dispersion if its and not its.random else 0.0
        began = weekday(stream.start_day)
        for day in np.unique(began):
            stays = np.minimum(stream.nights[began == day], min(MAX_NIGHTS, len(days)))
            longer = (len(stays) - np.cumsum(np.bincount(stays))) / len(days)
            pairs = np.correlate(longer, longer, "full")[len(longer) - 1 :] * len(days) / len(stays)
            same_patient[: len(longer)] += np.cumsum(longer[::-1])[::-1]
            same_list[: len(longer)] += steadiness * pairs
    # The first nights lack the patients who came earlier. Their expected number is added, and the first week left out.
    counts = (in_beds(records.start_day, records.start_day + records.nights, days) + same_patient[1:])[7:]
    night_of_cycle = np.arange(len(counts)) % cycle
    residuals = counts - (np.bincount(night_of_cycle, counts) / np.bincount(night_of_cycle))[night_of_cycle]
    covariance = same_patient - same_list
    error = (2 * (2 * (covariance**2).sum() - covariance[0] ** 2) / len(counts)) ** 0.5
    variance = (residuals**2).sum() / (len(counts) - cycle) - covariance[0]
    return Excess(float(counts.mean()), residuals, float(variance), float(error))


def _three_seasons(beds: list[Excess], swings: list[float], level: float) -> tuple[Season, ...]:
    """Of the shapes that have these swings, the pair nearest to the skews and the correlation that the nights show."""
    weights = np.array(list(_WEEKS.values())) / sum(_WEEKS.values())
    basis = np.array([[-1.0, 0.0, 1.0], np.array([0.0, 1.0, 0.0]) - weights[1]])
    basis /= np.sqrt(basis**2 @ weights)[:, None]
    angles = np.linspace(0, 2 * np.pi, 180, endpoint=False)
    shapes = np.column_stack((np.cos(angles), np.sin(angles))) @ basis  # [shape, season], of mean 0 and variance 1
    sizes = [swing * each.mean for swing, each in zip(swings, beds, strict=True)]
    first, second = (
        (shapes**3 @ weights - each.skew) ** 2 * size / sum(sizes) for each, size in zip(beds, sizes, strict=True)
    )
    misfit = first[:, None] + second  # [surgery's shape, Admissions' shape]
    if all(sizes):
        correlation = np.clip((beds[0].residuals * beds[1].residuals).mean() / (sizes[0] * sizes[1]), -1, 1)
        misfit += _CORRELATION_COUNTS * ((shapes * weights) @ shapes.T - correlation) ** 2
    filled = sizes[0] * shapes[:, None] + sizes[1] * shapes
    misfit[(np.diff(filled) < 0).any(axis=-1)] = np.inf  # or the names would be wrong
    chosen = np.unravel_index(misfit.argmin(), misfit.shape)
    surgery, admissions = (np.maximum(1 + swing * shapes[at], 0) for swing, at in zip(swings, chosen, strict=True))
    rows = zip(_WEEKS.items(), (level * surgery).round(3).tolist(), admissions.round(3).tolist(), strict=True)
    return tuple(Season(name, weeks, *each) for (name, weeks), *each in rows)


def _surgery_level(hospital: Hospital, records: Records, days: range, swing: float) -> float:
    """The year's mean Surgery. It is 1, unless Patients per session is clearly not the year's mean but could be usual.

    That is so where it lies within the swing of two years or more, or was set against the Seasons that were given.
    """
    operated, stated = records.where(~records.unscheduled), stated_patients(hospital)
    lists = [stated[key] for key in streams(operated)]
    daily = daily_patients(operated, days[: len(days) - len(days) % hospital.calendar.nights])
    if not (lists and all(lists) and daily.any()):
        return 1.0
    real, weeks = 7 * float(daily.mean()) / sum(lists), sum(row.weeks or 0 for row in hospital.seasons)
    given = sum((row.weeks or 0) * row.surgery for row in hospital.seasons) / weeks if weeks > 0 else 1.0
    could_be = abs(real - given) < _SAME_LEVEL or (len(days) > _TWO_YEARS and abs(real - 1) < swing)
    return real if could_be and abs(real - 1) > 1.5 / np.sqrt(daily.sum()) else 1.0


def _in_words(seasons: tuple[Season, ...], sure: bool) -> str:
    if not seasons:
        return "The records show no quiet or busy parts of the year beyond chance, so there are no Seasons."
    kinds = {"surgery": [row.surgery for row in seasons], "Admissions": [row.admissions for row in seasons]}
    swings = [f"{kind} from {min(its):.0%} to {max(its):.0%}" for kind, its in kinds.items() if min(its) < max(its)]
    text = f"The year {'has' if sure else 'seems to have'} quiet and busy parts. Seasons now has three, with "
    return f"{text}{listed(swings)} of the usual." + " More years of records would tell for sure." * (not sure)
