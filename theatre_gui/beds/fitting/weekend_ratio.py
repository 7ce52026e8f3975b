"""The chance of leaving at the weekend over that on a weekday, as a Mantel–Haenszel ratio."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.course.stays import discharge_factors
from theatre_gui.beds.fitting.period import weekday
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_NIGHTS

_SATURDAY = 5
_CURVATURE = 0.1
"""The error allowed for in taking Friday and Monday for what the weekend would have been."""
_EVERYONE = 10
"""Where so many patients all left on the same day of their stay, it was not by chance."""


class Ratio(NamedTuple):
    """An estimate and its variance."""

    value: float
    variance: float


UNTOLD = Ratio(1.0, np.inf)


def ward_ratios(groups: Iterable[Records]) -> tuple[dict[str, Ratio], Ratio]:
    """The weekend's rate of discharge over the weekdays'.

    For each ward that is named, and for all patients. Each group's patients have one curve of stay.
    """
    tables: dict[str, list[FloatArray]] = {}
    for group in groups:
        dated = group.where((group.start_day != UNKNOWN) & ~group.ended_in_critical_care)
        # Patients of Admissions come on other weekdays, and may well stay longer, so they are compared apart.
        for its in (dated.where(dated.unscheduled), dated.where(~dated.unscheduled)):
            for ward in np.unique(its.ward).tolist():
                name = "" if ward == UNKNOWN else group.wards[ward]
                tables.setdefault(name, []).append(_leavers(its.where(its.ward == ward)))
    pooled = _ratio([table for its in tables.values() for table in its])
    return {ward: _ratio(its) for ward, its in tables.items() if ward}, pooled


def _leavers(records: Records) -> FloatArray:
    """[left or was in, weekday on which the ward stay began, nights slept]. Day cases and the longest stays apart."""
    nights = np.minimum(records.nights - records.critical_care, MAX_NIGHTS)
    began = weekday(records.start_day + records.critical_care)
    table = np.zeros((2, 7, int(nights.max()) + 3))
    np.add.at(table[0], (began, nights), ~records.still_in & (nights < MAX_NIGHTS))
    np.add.at(table[1], (began, nights), 1)
    table[1] = np.cumsum(table[1, :, ::-1], axis=1)[:, ::-1]
    table[:, :, 0] = 0
    return table


def _ratio(tables: list[FloatArray]) -> Ratio:
    """Patients are compared with those who have stayed as long.

    Where all surgery is on one weekday there are none, and a weekend is compared with the Friday and Monday beside it.
    """
    alike, beside = [np.zeros((4, 0))], [np.zeros((4, 0))]
    for table in tables:
        day = (np.arange(7)[:, None] + np.arange(table.shape[2])) % 7
        alike.append(np.concatenate([(table * kind).sum(axis=1) for kind in (day >= _SATURDAY, day < _SATURDAY)]))
        began, night = np.nonzero(day[:, 3:-2] == _SATURDAY)
        friday, saturday, sunday, monday = (table[:, began, night + step] for step in (2, 3, 4, 5))
        beside.append(np.concatenate((saturday + sunday, friday + monday)))
    exact, rough = _mantel_haenszel(np.hstack(alike)), _mantel_haenszel(np.hstack(beside))
    return min(exact, Ratio(rough.value, rough.variance + _CURVATURE**2), key=lambda each: each.variance)


def _mantel_haenszel(strata: FloatArray) -> Ratio:
    """Of [left, were in] at the weekend and then on a weekday, with the variance of Greenland and Robins (1985)."""
    strata = strata[:, (strata[1] > 0) & (strata[3] > 0)]
    left, were_in = strata[::2], strata[1::2]  # [weekend or weekday, stratum]
    total = were_in.sum(axis=0)
    weighted = left * were_in[::-1] / total
    above, below = weighted.sum(axis=1)
    if not below:
        return UNTOLD
    # A chance stops at 1. Where everyone left, count what the factor for that kind of day would have made of it.
    capped = (weighted * ((left == were_in) & (left >= _EVERYONE))).sum(axis=1)
    ratio = above / below
    for _ in range(20):
        more = capped * np.maximum(discharge_factors(ratio)[[_SATURDAY, 0]] - 1, 0)
        ratio = (above + more[0]) / (below + more[1])
    spread = ((were_in.prod(axis=0) * left.sum(axis=0) - left.prod(axis=0) * total) / total**2).sum()
    # The ones keep the variance above 0 where nobody left at a weekend.
    return Ratio(float(ratio), float((above + 1) / (below + 1) * (spread + 1) / below**2))
