"""The days that an extract really covers, which are fewer than its first and last dates suggest."""

from datetime import date

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.hospital.arrays import IntArray

_MOST_DAYS = 4 * 364
_TRICKLE = 0.25
"""Ends with less than this share of the usual patients are stragglers or mistyped dates."""
_GAP_DAYS, _GAP_PATIENTS = 28, 20
_ENOUGH_TO_DATE, _LARGE_PART = 200, 0.05
_BEDS_MISSED = 0.02
_MOST_SETTLING_DAYS = 42


def period(records: Records) -> range:
    """The days, as ordinals, on which patients came at the usual rate, within the latest four years.

    Where the operations and the Admissions come from extracts of different dates, it is the days that both cover.
    """
    dated = records.start_day != UNKNOWN
    if not dated.any():
        return range(0)
    days = _busy_stretch(records.start_day[dated])
    for kind in (dated & records.unscheduled, dated & ~records.unscheduled):
        if kind.sum() >= max(_ENOUGH_TO_DATE, _LARGE_PART * dated.sum()):
            its = _busy_stretch(records.start_day[kind])
            shared = range(max(days.start, its.start), min(days.stop, its.stop))
            days = shared if 0 < len(shared) < len(days) - _GAP_DAYS else days
    return days


def settled(records: Records) -> range:
    """The nights of `period` on which next to nobody was in a bed without being in the records.

    At first the beds hold patients who came before the extract began. At the end they hold the pre-op nights of later
    patients and, if the extract is of discharges, everyone who had not yet left.
    """
    days = period(records)
    if not days:
        return days
    settling = min(_days_to_fill(records.nights), _MOST_SETTLING_DAYS)
    left = (records.start_day + records.nights)[records.start_day != UNKNOWN]
    # Had it been cut by date of surgery, the last few days' long stays would run on past its end.
    running_on, long_stays_a_day = (left >= days.stop + 3).sum(), (records.nights > 3).sum() / len(days)
    if running_on < long_stays_a_day and not records.still_in.any():
        return range(days.start + settling, min(days.stop, int(left.max())) - settling)
    pre_op = np.maximum(records.pre_op, 0)
    unseen = _days_to_fill(pre_op, int(pre_op.sum() + records.nights.sum()))
    stop = days.stop if records.as_of == UNKNOWN else min(days.stop, records.as_of)
    return range(days.start + settling, stop - min(unseen, _MOST_SETTLING_DAYS))


def weekday(day: IntArray) -> IntArray:
    """The weekday of a day's ordinal, with 0 for Monday."""
    return (day - 1) % 7


def daily_patients(records: Records, days: range) -> IntArray:
    """[day]: those who had surgery or arrived."""
    inside = records.start_day[(records.start_day >= days.start) & (records.start_day < days.stop)]
    return np.bincount(inside - days.start, minlength=len(days))


def as_text(days: range) -> str:
    """A run of days in the form of `Stay.period`."""
    return f"{date.fromordinal(days[0])} to {date.fromordinal(days[-1])}" if days else ""


def from_text(text: str) -> range:
    """The days of a `Stay.period`. Empty for a text that `as_text` did not write."""
    try:
        first, last = (date.fromisoformat(each.strip()).toordinal() for each in text.split("to"))
    except ValueError:
        return range(0)
    return range(first, last + 1)


def dates_in_words(first: int, last: int) -> str:
    """A run of days as '3 Jan 2025 to 4 Jan 2026'."""
    return " to ".join(f"{day.day} {day:%b %Y}" for day in map(date.fromordinal, (first, last)))


def _busy_stretch(days: IntArray) -> range:
    """The maximum subarray of the daily patients less a trickle. A month with nobody ends it."""
    early, late = np.quantile(days, (0.25, 0.75))
    rate, first = len(days) / 2 / max(late - early, 7), int(days.min())
    daily = np.bincount(days - first)
    busy = np.flatnonzero(daily)
    gaps = np.flatnonzero(np.diff(busy) > max(_GAP_DAYS, _GAP_PATIENTS / rate))
    stretches = [range(each[0], each[-1] + 1) for each in np.split(busy, gaps + 1)]
    stretch = max(stretches, key=lambda each: daily[each.start : each.stop].sum())
    surplus = np.append(0, np.cumsum(daily[stretch.start : stretch.stop] - _TRICKLE * rate))
    stop = int((surplus - np.minimum.accumulate(surplus)).argmax())
    start = max(int(surplus[: stop + 1].argmin()), stop - _MOST_DAYS)
    return range(first + stretch.start + start, first + stretch.start + stop)


def _days_to_fill(nights: IntArray, of_nights: int = 0) -> int:
    """The days after which earlier patients fill next to none of the beds."""
    longer = len(nights) - np.cumsum(np.bincount(nights))
    beyond = np.cumsum(longer[::-1])[::-1]
    return int((beyond > _BEDS_MISSED * (of_nights or beyond[0])).sum())
