"""Why a ward's real nights differ from the forecast. A difference must be large enough to matter, and beyond chance."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.hospital.arrays import FloatArray

LEAST_NIGHTS = 28
_SURE = 3.0
"""Standard errors."""
_LEVEL, _SHAPE, _LEAST_BEDS = 0.08, 0.03, 0.5
"""The errors that matter: as shares of the mean, and never less than so many beds."""
_NIGHTS_ALIKE = 7
"""So many nights running tell about as much as one independent night, since they hold the same patients."""
_NARROW, _WIDE, _HALF_A_YEAR = 0.8, 1.5, 182
_POOR_COVERAGE, _FAIR_COVERAGE = 0.8, 0.85
_LEAST_WEEKS_APART, _SURE_OF_CHANGE = 8, 5.0


class Cause(Enum):
    """In the order in which they are looked for."""

    TOO_FEW_NIGHTS = auto()
    CAPPED = auto()
    FEWER_PATIENTS = auto()
    MORE_PATIENTS = auto()
    CHANGED_MIDWAY = auto()
    WEEKENDS = auto()
    OTHER_SHAPE = auto()
    MORE_VARIED = auto()
    STEADIER = auto()
    OUTSIDE_THE_BAND = auto()


class Diagnosis(NamedTuple):
    """No causes means that the ward and its forecast agree."""

    causes: tuple[Cause, ...]
    changed_on: int | None = None
    """For CHANGED_MIDWAY, the Monday as an ordinal."""


def diagnose(ward: WardCheck) -> Diagnosis:
    """Nights are not independent, so standard errors come from the means of whole weeks and months (batch means)."""
    if len(ward.errors) < LEAST_NIGHTS:
        return Diagnosis((Cause.TOO_FEW_NIGHTS,))
    if _is_capped(ward):
        return Diagnosis((Cause.CAPPED,))
    mean = float(ward.demand.mean[ward.weekdays].mean())
    causes, changed_on = [], None
    if abs(ward.bias) > max(_LEVEL * mean, _LEAST_BEDS, _SURE * _error_of_bias(ward)):
        causes.append(Cause.MORE_PATIENTS if ward.bias > 0 else Cause.FEWER_PATIENTS)
    # Missing patients flatten the week in proportion, which is no change of shape.
    scale = 1 + ward.bias / mean if Cause.FEWER_PATIENTS in causes else 1.0
    mondays, weeks = _weekly_shapes(ward, scale)
    matters = max(_SHAPE * mean, _LEAST_BEDS)
    if (week := _change_point(weeks, matters)) is not None:
        causes.append(Cause.CHANGED_MIDWAY)
        changed_on = mondays[week]
    elif _is_off(weeks, matters):
        causes.append(Cause.WEEKENDS if _is_weekends(weeks.mean(axis=0)) else Cause.OTHER_SHAPE)
    return Diagnosis(tuple(causes or _spread_causes(ward)), changed_on)


def share_full(ward: WardCheck) -> float:
    """Of nights with every bed taken, and no more."""
    return float((ward.nights.patients == ward.demand.beds[ward.weekdays]).mean())


def _is_capped(ward: WardCheck) -> bool:
    """The nights that should have run over are heaped on the last bed."""
    beds, chances = ward.demand.beds, ward.demand.distribution
    just_full = (chances * (np.arange(chances.shape[1]) == beds[:, None])).sum(axis=1)[ward.weekdays].mean()
    expected = ward.forecast_overflow
    if expected < 0.05 or expected * len(ward.errors) < 12 or ward.observed_overflow > expected / 5:
        return False
    return share_full(ward) > max(float(just_full), 0.05)


def _spread_causes(ward: WardCheck) -> list[Cause]:
    independent, ratio = len(ward.errors) / _NIGHTS_ALIKE, ward.sd_ratio or 1.0
    doubt = np.exp(_SURE / np.sqrt(4 * independent))
    if ratio < min(_NARROW, 1 / doubt) and ward.coverage < _FAIR_COVERAGE:
        return [Cause.MORE_VARIED]
    if ratio > max(_WIDE, doubt) and len(ward.errors) >= _HALF_A_YEAR:
        return [Cause.STEADIER]
    least = min(_POOR_COVERAGE, 0.9 - _SURE * np.sqrt(0.9 * 0.1 / (2 * independent)))
    return [Cause.OUTSIDE_THE_BAND] if ward.coverage < least else []


def _error_of_bias(ward: WardCheck) -> float:
    """A few batches may agree by luck, so it is at least what the forecast's own spread implies."""
    batches = np.array_split(ward.errors, max(len(ward.errors) // LEAST_NIGHTS, 4))
    seen = np.var([each.mean() for each in batches], ddof=1) / len(batches)
    return float(np.sqrt(max(seen, ward.forecast_variance * _NIGHTS_ALIKE / len(ward.errors))))


def _weekly_shapes(ward: WardCheck, scale: float) -> tuple[list[int], FloatArray]:
    """The Mondays of the weeks that have every usual night, and [week, weekday] errors less that week's mean error."""
    mondays, week = np.unique(ward.nights.days - ward.weekdays, return_inverse=True)
    errors = np.full((len(mondays), 7), np.nan)
    errors[week, ward.weekdays] = ward.nights.patients - scale * ward.demand.mean[ward.weekdays]
    errors = errors[:, np.isnan(errors).mean(axis=0) <= 0.5] if len(mondays) > 1 else errors
    whole = ~np.isnan(errors).any(axis=1) & bool(errors.shape[1])
    errors = errors[whole]
    return mondays[whole].tolist(), errors - errors.sum(axis=1, keepdims=True) / max(errors.shape[1], 1)


def _is_off(weeks: FloatArray, matters: float) -> bool:
    if len(weeks) < 3:
        return False
    shape, error = weeks.mean(axis=0), np.sqrt(weeks.var(axis=0, ddof=1).mean() / len(weeks))
    return bool(np.abs(shape).mean() > matters and np.sqrt((shape**2).mean()) > _SURE * error)


def _is_weekends(shape: FloatArray) -> bool:
    """Patients who wait for Monday fill Saturday night a little and Sunday night most, and drain through the week."""
    waiting = np.array([0.3, 0.1, -0.2, -0.4, -0.7, 0.1, 0.8])
    return len(shape) == 7 and float(np.corrcoef(shape, waiting)[0, 1]) > 0.9


def _change_point(weeks: FloatArray, matters: float) -> int | None:
    """The week before and after which the shapes differ most (binary segmentation), if they truly differ."""
    count = len(weeks)
    if count < 2 * _LEAST_WEEKS_APART:
        return None
    before = np.arange(_LEAST_WEEKS_APART, count - _LEAST_WEEKS_APART + 1)
    sums = np.cumsum(weeks, axis=0)
    steps = (sums[-1] - sums[before - 1]) / (count - before)[:, None] - sums[before - 1] / before[:, None]
    between = (steps**2).mean(axis=1) * before * (count - before) / count
    best = int(between.argmax())
    within = (weeks.var(axis=0).mean() * count - between[best]) / (count - 2)
    sure = between[best] > _SURE_OF_CHANGE**2 / 2 * within
    return int(before[best]) if sure and np.abs(steps[best]).mean() > 1.5 * matters else None
