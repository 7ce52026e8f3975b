"""The curve to write in Stays, so that with weekend discharge on top patients stay as long as they really did."""

from collections import defaultdict

import numpy as np

from theatre_gui.beds.course.stays import discharge_factors
from theatre_gui.beds.fitting.kaplan_meier import Curve
from theatre_gui.beds.fitting.period import weekday
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import destinations
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.model import WARD, Hospital
from theatre_gui.hospital.pathways import Pathway

_NEARLY_ALL = 0.999
"""A chance of 1 would end the curve, and lose the patients who stay longer."""


def ward_shares(hospital: Hospital, curve: Curve, records: Records, mix: list[Pathway]) -> FloatArray:
    """The shares of ward stays, with the effect of weekends taken out.

    For the Ward row of these patients. Those with no date are spread over the days on which they could come.
    """
    reached, wards = destinations(hospital, mix), defaultdict[float, float](float)
    for ward in hospital.wards:
        if ward.type == WARD and reached.get(ward.name, 0) > 0:
            wards[1.0 if ward.weekend_discharge is None else max(ward.weekend_discharge, 0)] += reached[ward.name]
    if wards.keys() <= {1.0}:
        return curve.shares
    stayed = records.where(~records.ended_in_critical_care)
    dated = stayed.start_day != UNKNOWN
    began = np.bincount(weekday(stayed.start_day + stayed.critical_care)[dated], minlength=7).astype(float)
    possible = np.array(hospital.calendar.weekdays or range(7))
    np.add.at(began, (stayed.critical_care[~dated, None] + possible) % 7, 1 / len(possible))
    total = sum(wards.values())
    return _weekday_blind(curve.survival, began / began.sum(), {each: wards[each] / total for each in wards})


def _weekday_blind(survival: FloatArray, began: FloatArray, wards: dict[float, float]) -> FloatArray:
    """Shares of stays of 0, 1, 2 … nights, given the patients' own P(nights > k).

    `began` is the share of stays that begin on each weekday, and `wards` the share under each Weekend discharge.
    Night by night, the chance h(k) is solved for that leaves as many in their beds as really were.
    """
    factors = np.array([discharge_factors(each) for each in wards])  # [ward, weekday]
    still_in = survival[0] * np.outer(list(wards.values()), began)  # [ward, weekday on which the stay began]
    knots = np.unique(np.append(1 / np.maximum(factors, 1), 0))
    hazard = np.append(1 - survival[0], np.zeros(len(survival) - 1))
    for night in range(1, len(survival)):
        today, due = np.roll(factors, -night, axis=1), still_in.sum() - survival[night]
        if not (still_in * today).any():
            hazard[night] = np.nan
        elif due > 1e-12:
            leaving = (still_in * np.minimum(knots[:, None, None] * today, 1)).sum(axis=(1, 2))
            hazard[night] = min(np.interp(due, leaving, knots), _NEARLY_ALL if survival[night] else 1)
            still_in *= 1 - np.minimum(hazard[night] * today, 1)
    # Where nobody may leave on the day, the records say nothing of h: it is taken from the nights around.
    known = np.flatnonzero(~np.isnan(hazard))
    hazard = np.interp(np.arange(len(hazard)), known, hazard[known])
    return -np.diff(np.cumprod(1 - hazard), prepend=1.0, append=0.0)
