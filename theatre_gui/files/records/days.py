"""An extract's columns of dates as days, with its placeholders taken out and its swapped dates put right."""

from datetime import date
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.choices import Choices, DateOrder
from theatre_gui.files.records.dates import (
    is_still_to_come,
    possible_orders,
    put_year_first,
    read_date,
    stands_for_no_date,
    year_last,
)
from theatre_gui.files.records.elapsed import elapsed_days, has_elapsed_times
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, DATES, Field, Values
from theatre_gui.files.records.swapped import by_length_of_stay, half_swapped, swapped
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, listed

_NOT_YET = -3
_FAR_OFF, _LONG_GAP = 3 * 365, 180
_REAL_DAYS = range(date(1980, 1, 1).toordinal(), date(2090, 1, 1).toordinal())


class DateOrderError(InputError):
    """The user must say whether the day or the month comes first."""


class Days(NamedTuple):
    """Each row's dates."""

    days: Values
    not_yet: BoolArray
    """The rows whose discharge is said to be still to come."""
    are_real: bool
    """False where only the gaps between a patient's dates mean anything."""


def read_days(extract: Extract, choices: Choices, stay: IntArray, warnings: list[str]) -> Days:
    """Each row's dates, checked by its `stay`. Raises DateOrderError if nothing tells the day from the month."""
    if has_elapsed_times(extract):
        return Days(elapsed_days(extract, choices.stay_unit, warnings), np.zeros(len(stay), dtype=bool), False)
    texts = {field: extract.columns[field].texts for field in DATES if field in extract.columns}
    every = [text for each in texts.values() for text in each]
    if put_year_first(every):
        doubt = "seem to begin with a year of two digits, which could be taken for the day"
        raise InputError(f"The dates in {extract.name} {doubt}. Write them as 2026-04-03.")
    is_mixed = not all(map(possible_orders, texts.values())) and (stay >= 0).any() and Field.DISCHARGE in texts
    orders: dict[Field, list[DateOrder]] = {
        field: ["day-first", "month-first"] if is_mixed else [_order(extract.name, texts[field], every, choices)]
        for field in texts
    }
    days = {field: _ordinals(extract, field, orders[field]) for field in texts}
    _drop_placeholders(days)
    for field in days:
        filled = extract.columns[field].codes > 0
        if count := int((filled & np.isin(days[field], (UNKNOWN, _NOT_YET))).sum()):
            said = f"{counted(count, 'placeholder')}, such as a far-off date, which {'was' if count == 1 else 'were'}"
            warnings.append(f'"{extract.headers[field]}" has {said} taken as blank.')
    not_yet = days.get(Field.DISCHARGE, np.zeros_like(stay)) == _NOT_YET
    days = {field: np.where(each == _NOT_YET, UNKNOWN, each) for field, each in days.items()}
    if is_mixed:
        days = by_length_of_stay(days, stay, extract.headers[Field.STAY], warnings)
    elif fields := half_swapped(days, _looks_half_converted(texts)):
        days |= {field: swapped(days[field]) for field in fields}
        named = listed(f'"{extract.headers[field]}"' for field in fields)
        warnings.append(
            f"In {named}, the day and month were swapped wherever both are 12 or less, as happens when Excel opens "
            "dates from another country. They have been swapped back. To be sure, export the records again."
        )
    return Days(days, not_yet, _are_real(days, warnings))


def latest_day(days: Values) -> int:
    """The latest date in the file, leaving out a few that lie far beyond the rest, as a mistyped year does."""
    known = [each[each > 0] for each in days.values()]
    dates, counts = np.unique(np.concatenate([np.zeros(0, dtype=int), *known]), return_counts=True)
    beyond = counts.sum() - np.cumsum(counts)
    gaps = np.flatnonzero((np.diff(dates) > _LONG_GAP) & (beyond[:-1] <= counts.sum() / 30))
    return int(dates[gaps[0] if len(gaps) else -1]) if len(dates) else UNKNOWN


def _order(name: str, own: list[str], every: list[str], choices: Choices) -> DateOrder:
    """A column's own dates settle its order, or else those of the whole file."""
    if choices.date_order:
        return choices.date_order
    for texts in (own, every):
        if len(orders := possible_orders(texts)) == 1:
            return orders[0]
    if orders and choices.usual_order:
        return choices.usual_order
    doubt = "are ambiguous: 03/04/2026 could be 3 April or 4 March" if orders else "put the day first and also second"
    raise DateOrderError(f"The dates in {name} {doubt}. Say which comes first, the day or the month.")


def _ordinals(extract: Extract, field: Field, orders: list[DateOrder]) -> IntArray:
    def ordinal(text: str) -> int:
        if found := next(filter(None, (read_date(text, order) for order in orders)), None):
            return found.toordinal()
        return _NOT_YET if is_still_to_come(text) else UNKNOWN if not text or stands_for_no_date(text) else BAD

    return extract.columns[field].mapped(ordinal)


def _drop_placeholders(days: Values) -> None:
    """Days that are years away from every other, and either at the turn of a year or shared by several discharges."""
    seen = [int(day) for each in days.values() for day in np.flatnonzero(np.bincount(each[each > 0]))]
    turns = {day for day in seen if f"{date.fromordinal(day):%m%d}" in ("0101", "1231", "1230", "0606")}
    discharges = days.get(Field.DISCHARGE, np.zeros(1, dtype=int))
    if discharges.max() > 0 and (discharges == discharges.max()).sum() > 1:
        turns.add(int(discharges.max()))
    if others := set(seen) - turns:
        first, last = min(others) - _FAR_OFF, max(others) + _FAR_OFF
        for each in days.values() if any(not first <= day <= last for day in turns) else ():
            each[each > last] = _NOT_YET
            each[(each > 0) & (each < first)] = UNKNOWN


def _looks_half_converted(texts: dict[Field, list[str]]) -> set[Field]:
    """The columns in which Excel made a date of every text that it could, and left only those past the 12th."""
    found = set()
    for field, its in texts.items():
        left = [max(int(match[1]), int(match[2])) for match in map(year_last, its) if match]
        made = [day.day for text in its if not year_last(text) and (day := read_date(text, "day-first"))]
        if left and min(left) > 12 and len(made) >= 4 and max(made) <= 12:
            found.add(field)
    return found


def _are_real(days: Values, warnings: list[str]) -> bool:
    known = next((each[each > 0] for each in days.values() if (each > 0).any()), None)
    if known is None or int(np.median(known)) in _REAL_DAYS:
        return True
    warnings.append(
        f"The dates lie around the year {date.fromordinal(int(np.median(known))).year}, so they have been moved. "
        "They give the stays, but nothing about weekdays, seasons or nightly counts."
    )
    return False
