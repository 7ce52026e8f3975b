"""Why a change to the schedule helps, in the words of a ward."""

import re
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import Demand, Forecast
from theatre_gui.hospital.calendar import Calendar
from theatre_gui.optimise.result import TOLERANCE

_CHILDREN = re.compile(r"\b(pa?eds?\b|pa?ediatric|child)", re.IGNORECASE)
_WORTH_SAYING = 0.1
"""The other side is told too where it is this share of the main effect."""


class _Count(NamedTuple):
    """One ward's count, at midnight or at noon, before and after."""

    ward: str
    noon: bool
    before: Demand
    after: Demand

    def saved(self) -> float:
        return float((self.before.shortfall - self.after.shortfall).sum())


def reason(calendar: Calendar, before: Forecast, after: Forecast) -> str:
    """'Takes about 4 children off Paeds on Wednesday night: the risk of running out falls from 49% to 9%.'"""
    counts = [_Count(ward, False, before.wards[ward], after.wards[ward]) for ward in before.wards]
    counts += [_Count(ward, True, before.noon[ward], after.noon[ward]) for ward in before.noon]
    counts = [count for count in counts if count.before is not count.after]
    gain = before.total_shortfall - after.total_shortfall
    if abs(gain) < TOLERANCE:
        return "Makes no difference to the beds."
    sign = 1 if gain > 0 else -1
    main = max(counts, key=lambda count: sign * count.saved())
    size, main_night = _greatest(main, sign)
    text = (
        f"{_effect(main, main_night, _when(calendar, main, main_night), helps=gain > 0)}{_chances(main, main_night)}."
    )
    other = max(counts, key=lambda count: _greatest(count, -sign))
    against, night = _greatest(other, -sign)
    old, new = (_percent(each.overflow_probability[night]) for each in (other.before, other.after))
    moved = sign * (other.after.overflow_probability[night] - other.before.overflow_probability[night])
    if against >= _WORTH_SAYING * size and old != new and moved > 0:
        whose = "it" if other.ward == main.ward and _chances(main, main_night) else f"the risk for {other.ward}"
        text += f" But {whose} {'rises' if gain > 0 else 'falls'} from {old} to {new} {_when(calendar, other, night)}."
    return text


def _greatest(count: _Count, sign: int) -> tuple[float, int]:
    """The largest fall in shortfall, or with a sign of -1 the largest rise, and its night."""
    change = sign * (count.before.shortfall - count.after.shortfall)
    return float(change.max()), int(change.argmax())


def _when(calendar: Calendar, count: _Count, night: int) -> str:
    return f"at noon on {calendar.day_name(night)}" if count.noon else f"on {calendar.day_name(night)} night"


def _effect(count: _Count, night: int, when: str, *, helps: bool) -> str:
    patients = float(count.before.mean[night] - count.after.mean[night]) * (1 if helps else -1)
    if patients < 0.05:
        return f"Makes demand on {count.ward} {'steadier' if helps else 'less steady'} {when}"
    one, several = ("child", "children") if _CHILDREN.search(count.ward) else ("patient", "patients")
    number = f"{patients:.1f}" if patients < 0.95 else f"{patients:.0f}"
    about = f"about {number} {one if number == '1' else several}"
    return f"Takes {about} off {count.ward} {when}" if helps else f"Adds {about} to {count.ward} {when}"


def _chances(count: _Count, night: int) -> str:
    old, new = (float(each.overflow_probability[night]) for each in (count.before, count.after))
    for decimals in (0, 1):
        if (first := _percent(old, decimals)) != (second := _percent(new, decimals)):
            return f": the risk of running out {'falls' if new < old else 'rises'} from {first} to {second}"
    return ""


def _percent(chance: float, decimals: int = 0) -> str:
    """Never 0% or 100%, since neither is certain."""
    least = 0.01 / 10**decimals
    if chance < least / 2:
        return f"under {least:.{decimals}%}"
    return f"over {1 - least:.{decimals}%}" if chance > 1 - least / 2 else f"{chance:.{decimals}%}"
