"""Why a ward's real nights differ from the forecast. A difference must be large enough to matter, and beyond chance."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.beds.backtest.week_shapes import WeekShapes

LEAST_NIGHTS = 28
_SURE = 3.0
"""Standard errors."""
_LEVEL, _SHAPE, _LEAST_BEDS = 0.08, 0.03, 0.5
"""The errors that matter: as shares of the mean, and never less than so many beds."""
_MOST_ALIKE = 0.85
"""A cap on the correlation of one night with the next, much of which comes from seasons beyond it."""
_NARROW, _WIDE, _HALF_A_YEAR = 0.8, 1.75, 182
_POOR_COVERAGE, FAIR_COVERAGE = 0.8, 0.85


class Cause(Enum):
    """Why a ward and its forecast may disagree, in the order in which causes are looked for."""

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
    UNCLEAR = auto()
    """A difference that would matter, but may be chance."""


class Diagnosis(NamedTuple):
    """The likely causes for one ward. With none, it agrees with its forecast."""

    causes: tuple[Cause, ...]
    changed_on: int | None = None
    """For CHANGED_MIDWAY, the Monday as an ordinal."""


def diagnose(ward: WardCheck) -> Diagnosis:
    """The likely causes of the first kind that fits, since missing patients also bend the shape and the spread."""
    if len(ward.errors) < LEAST_NIGHTS:
        return Diagnosis((Cause.TOO_FEW_NIGHTS,))
    if _is_capped(ward):
        return Diagnosis((Cause.CAPPED,))
    mean = float(ward.demand.mean[ward.weekdays].mean())
    causes = []
    if abs(ward.bias) > max(_LEVEL * mean, _LEAST_BEDS, _SURE * _error_of_bias(ward)):
        causes.append(Cause.MORE_PATIENTS if ward.bias > 0 else Cause.FEWER_PATIENTS)
    shapes, matters = WeekShapes(ward), max(_SHAPE * mean, _LEAST_BEDS)
    if (changed_on := shapes.change_point(matters)) is not None:
        causes.append(Cause.CHANGED_MIDWAY)
    elif not causes and shapes.differ(matters):
        causes.append(Cause.WEEKENDS if shapes.wait_for_monday else Cause.OTHER_SHAPE)
    causes = causes or _spread_causes(ward)
    if not causes and (ward.coverage < _POOR_COVERAGE or abs(ward.bias) > 2 * max(_LEVEL * mean, _LEAST_BEDS)):
        causes = [Cause.UNCLEAR]
    return Diagnosis(tuple(causes), changed_on)


def share_full(ward: WardCheck) -> float:
    """The share of nights with every bed taken, and no more."""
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
    independent, ratio = _independent_nights(ward), ward.sd_ratio or 1.0
    doubt = np.exp(_SURE / np.sqrt(4 * independent))
    if ratio < min(_NARROW, 1 / doubt) and ward.coverage < FAIR_COVERAGE:
        return [Cause.MORE_VARIED]
    if ratio > max(_WIDE, doubt) and len(ward.errors) >= _HALF_A_YEAR:
        return [Cause.STEADIER]
    least = min(_POOR_COVERAGE, 0.9 - _SURE * np.sqrt(0.9 * 0.1 / (2 * independent)))
    return [Cause.OUTSIDE_THE_BAND] if ward.coverage < least else []


def _error_of_bias(ward: WardCheck) -> float:
    """By batch means. A few batches may agree by luck, so it is at least what the forecast's own spread implies."""
    batches = np.array_split(ward.errors, max(len(ward.errors) // LEAST_NIGHTS, 4))
    seen = np.var([each.mean() for each in batches], ddof=1) / len(batches)
    return float(np.sqrt(max(seen, ward.forecast_variance / _independent_nights(ward))))


def _independent_nights(ward: WardCheck) -> float:
    """The effective sample size, as for an AR(1) series: nights running hold many of the same patients."""
    steps = np.diff(ward.errors)
    alike = 1 - float((steps**2).mean()) / 2 / ward.forecast_variance if ward.forecast_variance else 0.0
    alike = min(max(alike, 0.0), _MOST_ALIKE)
    return len(ward.errors) * (1 - alike) / (1 + alike)
