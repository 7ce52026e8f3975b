"""Dates whose day and month have changed places, found by the stays that they would give."""

from datetime import date
from itertools import combinations, product

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.fields import Field, Values
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.text.wording import counted

_SAMPLE = 5_000
_ODD_NIGHTS = 26
"""Swapping a day and a month moves a date by more than this."""
_SPANS = (
    (Field.ADMISSION, Field.OPERATION),
    (Field.OPERATION, Field.DISCHARGE),
    (Field.ADMISSION, Field.DISCHARGE),
    (Field.START, Field.END),
    (Field.OPERATION, Field.END),
    (Field.UNIT_START, Field.UNIT_END),
    (Field.OPERATION, Field.UNIT_END),
)


def swapped(days: IntArray) -> IntArray:
    """The dates with day and month exchanged, wherever that gives a date."""

    def exchanged(ordinal: int) -> int:
        day = date.fromordinal(max(ordinal, 1))
        return date(day.year, day.day, day.month).toordinal() if ordinal > 0 and day.day <= 12 else ordinal

    different, positions = np.unique(days, return_inverse=True)
    return np.array(list(map(exchanged, different.tolist())))[positions]


def half_swapped(days: Values, suspects: set[Field]) -> list[Field]:
    """The columns that make far more sense swapped. For `suspects`, it is enough that they make no less."""
    sample = {field: each[:: len(each) // _SAMPLE + 1] for field, each in days.items()}
    as_it_is = _odd_stays(sample)
    if not suspects and as_it_is < 3:
        return []
    other = {field: swapped(each) for field, each in sample.items()}

    def odd_with(fields: tuple[Field, ...]) -> int:
        return _odd_stays(sample | {field: other[field] for field in fields})

    if suspects and odd_with(tuple(suspects)) <= as_it_is:
        return [field for field in days if field in suspects]
    known = np.concatenate([each[each > 0] for each in sample.values()])
    if all(date.fromordinal(day).day <= 12 for day in np.unique(known).tolist()):
        return []  # not half of them but all, which is a matter of their order
    best = min((fields for size in range(len(days) + 1) for fields in combinations(days, size)), key=odd_with)
    return list(best) if 2 * odd_with(best) + 3 <= as_it_is else []


def by_length_of_stay(days: Values, stay: IntArray, header: str, warnings: list[str]) -> Values:
    """For a file that mixes both orders: each row is read in the way that agrees with its length of stay.

    Where two ways agree, the one nearer to the rows above is taken. Where none does, the row's dates are dropped.
    """
    fields = [field for field in (Field.ADMISSION, Field.OPERATION, Field.DISCHARGE) if field in days]
    ways: list[Values] = [
        dict(zip(fields, each, strict=True))
        for each in product(*((days[field], swapped(days[field])) for field in fields))
    ]
    first = np.array([way[fields[0]] for way in ways])  # [way, row]
    agrees = np.array([_agrees(way, stay) for way in ways])
    earliest, latest = np.where(agrees, first, first.max()).min(axis=0), np.where(agrees, first, 0).max(axis=0)
    is_sure = (earliest == latest) & (latest > 0)
    above = latest[np.maximum.accumulate(np.where(is_sure, np.arange(len(stay)), is_sure.argmax()))]
    best = np.where(agrees, np.abs(first - above), np.inf).argmin(axis=0)
    lost = ~agrees.any(axis=0)
    warnings.append(
        f'Some dates put the day first, and some the month. Each row was read so as to agree with "{header}".'
        + f" For {counted(int(lost.sum()), 'row')} no reading does, so only that column was used." * bool(lost.any())
    )
    return days | {field: np.where(lost, UNKNOWN, np.choose(best, [way[field] for way in ways])) for field in fields}


def _agrees(way: Values, stay: IntArray) -> BoolArray:
    *starts, end = way.values()
    agrees: BoolArray = (end == UNKNOWN) | (stay == UNKNOWN)
    for start in starts:
        agrees |= (start > 0) & (np.abs(end - start - stay) <= 1)
    return agrees & ~_is_odd(*starts) if len(starts) == 2 else agrees


def _odd_stays(days: Values) -> int:
    return sum(int(_is_odd(days[start], days[end]).sum()) for start, end in _SPANS if start in days and end in days)


def _is_odd(start: IntArray, end: IntArray) -> BoolArray:
    return (start > 0) & (end > 0) & ((end < start) | (end - start > _ODD_NIGHTS))
