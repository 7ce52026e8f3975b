"""Weekend discharge: the Mantel–Haenszel ratio of the chance of leaving at the weekend to that on a weekday."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.coverage import MOST, Coverage
from theatre_gui.beds.fitting.parts import Finding, Learnt, Part
from theatre_gui.beds.fitting.period import weekday
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_MULTIPLIER, MAX_NIGHTS
from theatre_gui.hospital.model import WARD, Hospital
from theatre_gui.hospital.text.wording import listed

_SATURDAY = 5
_MOST_ERROR = 0.15
"""The largest standard error with which a ratio is worth writing."""
_BETWEEN_WARDS = 0.2
"""How far one hospital's wards are taken to differ, as a standard deviation."""
_CURVATURE = 0.1
"""The error allowed for in taking Friday and Monday for what the weekend would have been."""
_AS_A_WEEKDAY = 0.1
_FRACTIONS = {0.25: "a quarter", 1 / 3: "a third", 0.5: "half", 2 / 3: "two thirds", 0.75: "three quarters", 2: "twice"}


class Ratio(NamedTuple):
    """An estimate and its variance, which is infinite where the records cannot tell."""

    value: float
    variance: float


def learn_weekends(hospital: Hospital, groups: Iterable[Records], covered: Coverage) -> Learnt:
    """`groups` are patients with one curve of stay. A ward with few leavers leans on the rest (empirical Bayes)."""
    tables: dict[str, list[FloatArray]] = {}
    for group in groups:
        dated = group.where((group.start_day != UNKNOWN) & ~group.ended_in_critical_care)
        for ward in np.unique(dated.ward).tolist():
            name = "" if ward == UNKNOWN else group.wards[ward]
            tables.setdefault(name, []).append(_leavers(dated.where(dated.ward == ward)))
    own = {ward: _ratio(its) for ward, its in tables.items()}
    pooled = _ratio([table for its in tables.values() for table in its])

    used = [ward for ward in hospital.wards if ward.type == WARD and ward.name in covered.wards]
    found, untold = {}, []
    for ward in (each.name for each in used if covered.wards[each.name] > MOST):
        estimate = own.get(ward, Ratio(1.0, np.inf))
        if pooled.variance**0.5 <= _MOST_ERROR * max(pooled.value, 1):
            found[ward] = _rounded(_shrunk(estimate, pooled), pooled)
        else:
            untold.append(ward)

    findings = []
    if found:
        text = _in_words(found)
        borrowed = [ward for ward in found if ward in own and own[ward].variance > _BETWEEN_WARDS**2]
        text += f" The figure for {listed(borrowed)} rests mostly on the other wards." * bool(
            borrowed and own.keys() - borrowed
        )
        given = [
            f"{ward.name} {ward.weekend_discharge:g}"
            for ward in used
            if ward.name in found and ward.weekend_discharge is not None
        ]
        text += f" That replaces {listed(given)}." * bool(given)
        findings.append(Finding(Part.WEEKEND, text, True))
    for wards, why in (
        (untold, "too few patients could have left at a weekend to tell"),
        (
            [each.name for each in used if covered.wards[each.name] <= MOST],
            "most patients there are not in the records",
        ),
    ):
        if wards:
            text = f"Weekend discharge is left as it was for {listed(wards)}, since {why}."
            findings.append(Finding(Part.WEEKEND, text, False))
    rows = (replace(ward, weekend_discharge=found.get(ward.name, ward.weekend_discharge)) for ward in hospital.wards)
    return replace(hospital, wards=tuple(rows)), findings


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
    """With the variance of Greenland and Robins (1985), kept above 0 where nobody left at a weekend."""
    left, were_in, weekday_left, weekday_in = strata[:, (strata[1] > 0) & (strata[3] > 0)]
    total = were_in + weekday_in
    above, below = float((left * weekday_in / total).sum()), float((weekday_left * were_in / total).sum())
    if not below:
        return Ratio(1.0, np.inf)
    spread = float(((were_in * weekday_in * (left + weekday_left) - left * weekday_left * total) / total**2).sum())
    return Ratio(above / below, (above + 1) / (below + 1) * (spread + 1) / below**2)


def _shrunk(own: Ratio, pooled: Ratio) -> Ratio:
    weight = _BETWEEN_WARDS**2 / (_BETWEEN_WARDS**2 + own.variance)
    return Ratio(pooled.value + weight * (own.value - pooled.value), (1 - weight) * _BETWEEN_WARDS**2)


def _rounded(ratio: Ratio, pooled: Ratio) -> float:
    """What is near 1, and no further from it than chance would put it, is 1."""
    as_a_weekday = abs(ratio.value - 1) < min(_AS_A_WEEKDAY, 3 * max(ratio.variance, pooled.variance) ** 0.5)
    return 1.0 if as_a_weekday else min(round(ratio.value, 2), MAX_MULTIPLIER)


def _in_words(found: Mapping[str, float]) -> str:
    middle = float(np.median(list(found.values())))
    nearest = min(_FRACTIONS, key=lambda each: abs(each - middle))
    if abs(middle - 1) < _AS_A_WEEKDAY:
        text = "Patients are as likely to go home at the weekend as on a weekday"
    elif middle < 0.05:
        text = "Next to no patients go home at the weekend"
    else:
        how = _FRACTIONS[nearest] if abs(nearest - middle) <= 0.09 else f"{middle:.1f} times"
        text = f"Patients are about {how} as likely to go home at the weekend as on a weekday"
    return f"{text}. Weekend discharge is now: {listed((f'{ward} {each:g}' for ward, each in found.items()), 12)}."
