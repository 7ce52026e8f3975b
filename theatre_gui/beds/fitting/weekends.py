"""Each ward's Weekend discharge, from the days on which its patients left."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from theatre_gui.beds.fitting.coverage import MOST, Coverage
from theatre_gui.beds.fitting.parts import NOT_COVERED, Finding, Learnt, Part, left_for
from theatre_gui.beds.fitting.records import Records
from theatre_gui.beds.fitting.weekend_ratio import UNTOLD, Ratio, ward_ratios
from theatre_gui.hospital.limits import MAX_MULTIPLIER
from theatre_gui.hospital.model import WARD, Hospital
from theatre_gui.hospital.text.wording import listed

_MOST_ERROR = 0.15
"""The largest standard error with which a ratio is worth writing."""
_BETWEEN_WARDS = 0.2
"""The least by which one hospital's wards are taken to differ, as a standard deviation."""
_AS_A_WEEKDAY = 0.1
_FRACTIONS = {0.25: "a quarter", 1 / 3: "a third", 0.5: "half", 2 / 3: "two thirds", 0.75: "three quarters", 2: "twice"}


def learn_weekends(hospital: Hospital, groups: Iterable[Records], covered: Coverage) -> Learnt:
    """Fit each ward's weekend discharge.

    `groups` are patients with one curve of stay. A ward with few leavers leans on the rest (empirical Bayes).
    """
    own, pooled = ward_ratios(groups)
    given = {
        row.name: row.weekend_discharge for row in hospital.wards if row.type == WARD and row.name in covered.wards
    }
    wards = [ward for ward in given if covered.wards[ward] > MOST]
    findings = left_for(Part.WEEKEND, [ward for ward in given if ward not in wards], NOT_COVERED)
    if not wards or pooled.variance**0.5 > _MOST_ERROR * max(pooled.value, 1):
        return hospital, findings + left_for(Part.WEEKEND, wards, "too few patients left to tell")

    clear = [each.value for each in own.values() if each.variance < _MOST_ERROR**2]
    between = max(_BETWEEN_WARDS**2, float(np.var(clear, ddof=1)) if len(clear) > 1 else 0.0)
    found = {ward: _rounded(_shrunk(own.get(ward, UNTOLD), pooled, between), pooled) for ward in wards}
    text = _in_words(found)
    if len(own) > 1 and (borrowed := [ward for ward in wards if own.get(ward, UNTOLD).variance > between]):
        text += f" The figure for {listed(borrowed)} rests mostly on other wards' patients."
    if replaced := [f"{ward} {given[ward]:g}" for ward in wards if given[ward] is not None]:
        text += f" That replaces {listed(replaced, 12)}."
    rows = (replace(ward, weekend_discharge=found.get(ward.name, ward.weekend_discharge)) for ward in hospital.wards)
    return replace(hospital, wards=tuple(rows)), [Finding(Part.WEEKEND, text, True), *findings]


def _shrunk(own: Ratio, pooled: Ratio, between: float) -> Ratio:
    weight = between / (between + own.variance)
    return Ratio(pooled.value + weight * (own.value - pooled.value), (1 - weight) * between)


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
