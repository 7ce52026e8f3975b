"""Dates in their usual spellings. Whether 03/04/2026 is in April or March is settled by evidence, or asked."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Any

from theatre_gui.files.records.choices import DateOrder

_YEAR_FIRST = re.compile(r"(\d{4})([-/. ]?)(\d\d?)\2(\d\d?)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?) ?[-/. ] ?(\d\d?) ?[-/. ] ?(\d{4}|\d\d)", re.ASCII)
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_MONTH = re.compile(r"jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec", re.IGNORECASE)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"(\d\d?)(\d\d)((?:19|20)\d\d)", re.ASCII)
_STAMP = re.compile(r"((?:19|20)\d{6})T?(?:\d{4}|\d{6})Z?|(1\d{9})(?:\d{3})?", re.ASCII)
_TIME = re.compile(r" \d\d?:\d\d[^\n]*")
_NOT_YET = re.compile(
    r"still ?in.*|in ?patient|current|ongoing|not (yet )?discharged|2958465|9{6,8}|[3-9]999\d{4}", re.I
)
_NEVER = re.compile(r"na|none|unknown|[0\W]+|1|(0001|1[89]0[01])0101", re.I)
_EXCEL_EPOCH, _UNIX_EPOCH = date(1899, 12, 30).toordinal(), date(1970, 1, 1).toordinal()
_REMEMBERED = 20_000
_YEARS = range(1950, 2300)
"""Data sets for research move their dates a century or two on."""


def without_time(raw: object) -> object:
    """A cell without its time of day, which leaves few different dates to read."""
    if type(raw) in (str, int, float) and (stamp := _STAMP.fullmatch(str(raw).removesuffix(".0"))):
        return stamp[1] or date.fromordinal(_UNIX_EPOCH + int(stamp[2]) // 86_400).isoformat()
    if type(raw) is str:
        if _SERIAL.fullmatch(raw):
            return raw[:5]
        hour = raw.find(":") - 2
        if hour > 5 and (raw[hour] == " " or raw[hour - 1] in " T"):
            return raw[:hour]
        return raw[:9] if hour == 7 and raw[2:5].isalpha() else raw  # SAS writes 03APR2026:08:15:00
    if isinstance(raw, date):
        return raw.isoformat()[:10]
    return int(raw) if isinstance(raw, float) and abs(raw) < 1e9 else raw


def without_times(cells: list[Any]) -> list[Any]:
    """Cut the usual form of time from many cells at once, since nearly every one differs. Others are left."""
    try:
        joined = "\n".join(cells)
    except TypeError:  # Excel's own dates
        return cells
    cut = _TIME.sub("", joined).split("\n")
    return cut if len(cut) == len(cells) else cells


def possible_orders(texts: Iterable[str]) -> list[DateOrder]:
    """One order if it is settled or makes no difference; both if nothing settles it; none if the dates disagree."""
    pairs = [(int(match[1]), int(match[2])) for text in texts if (match := year_last(text))]
    day_first = sum(12 < first <= 31 and 0 < second <= 12 for first, second in pairs)
    month_first = sum(12 < second <= 31 and 0 < first <= 12 for first, second in pairs)
    if not (day_first or month_first):
        return ["day-first", "month-first"] if any(first != second for first, second in pairs) else ["day-first"]
    # A stray slip among many dates is skipped as unreadable, rather than putting them all in doubt.
    if 20 * min(day_first, month_first) > max(day_first, month_first):
        return []
    return ["day-first" if day_first > month_first else "month-first"]


def put_year_first(texts: Iterable[str]) -> bool:
    """Whether dates such as 26-04-03 vary far more in their last number than in their first, as no years would."""
    short = [match for text in texts if (match := _YEAR_LAST.fullmatch(_bare(text))) and len(match[3]) == 2]
    firsts, lasts = ({int(match[at]) for match in short} for at in (1, 3))
    return len(lasts) > 3 * len(firsts) and all(0 < last <= 31 for last in lasts)


@lru_cache(maxsize=_REMEMBERED)
def year_last(text: str) -> re.Match[str] | None:
    """The three numbers of a date such as 03/04/2026 or 03042026."""
    return _YEAR_LAST.fullmatch(_bare(text)) or _RUN_TOGETHER.fullmatch(text)


def stands_for_no_date(text: str) -> bool:
    """Whether a system wrote this in place of a blank: 1900-01-01, 00/00/0000, or what `is_still_to_come`."""
    return bool(_NEVER.fullmatch(text)) or is_still_to_come(text) or any(year <= 1901 for year in _years_in(text))


def is_still_to_come(text: str) -> bool:
    """Whether a date stands for "not yet", as 31/12/9999 does."""
    return bool(_NOT_YET.fullmatch(text)) or any(year >= _YEARS.stop for year in _years_in(text))


def _years_in(text: str) -> list[int]:
    """Only of dates at the turn of a year, or of the calendar in 1582. Any other odd year is a slip."""
    numbers = re.findall(r"\d+", re.sub(r"(?i)jan[a-z]*", " 1 ", re.sub(r"(?i)dec[a-z]*", " 12 ", text)))
    years, rest = [int(each) for each in numbers if len(each) == 4], {int(each) for each in numbers if len(each) < 3}
    is_round = rest in ({1}, {0, 1}, {12, 31}, {12, 30}) or years in ([9999], [1582])
    return years if len(numbers) == 3 and is_round else []


@lru_cache(maxsize=_REMEMBERED)
def read_date(text: str, order: DateOrder) -> date | None:
    """The date in a text, or None if it has none, or has a year that no patient's could."""
    try:
        found = _read(_bare(text), order)
    except (ValueError, OverflowError):
        return None
    return found if found and found.year in _YEARS else None


def _bare(text: str) -> str:
    """Without a weekday before it, or what stood between it and its time."""
    return _WEEKDAY.sub("", text).rstrip("T, ")


def _read(text: str, order: DateOrder) -> date | None:
    if _SERIAL.fullmatch(text):
        return date.fromordinal(_EXCEL_EPOCH + int(text[:5]))
    if (match := _YEAR_FIRST.fullmatch(text)) and (match[2] or len(text) == 8) and not year_last(text):
        return date(int(match[1]), int(match[3]), int(match[4]))
    if match := year_last(text):
        first, second, year = map(int, match.groups())
        year += 0 if len(match[3]) == 4 else 2000 if year < 70 else 1900
        return date(year, second, first) if order == "day-first" else date(year, first, second)
    if not _MONTH.search(text) or len(re.findall(r"\d+", text)) != 2 or len(text) > 40:
        return None  # pandas would make up a day or a year that is left out
    import pandas as pd  # slow to load, and seldom needed

    return pd.to_datetime(text, dayfirst=True, format="mixed").date()
