"""Dates in their usual spellings. Whether 03/04/2026 is in April or March is settled by evidence, or asked."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Literal

import pandas as pd

DateOrder = Literal["day-first", "month-first"]

_YEAR_FIRST = re.compile(r"(\d{4})([-/. ]?)(\d\d?)\2(\d\d?)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?) ?[-/. ] ?(\d\d?) ?[-/. ] ?(\d{4}|\d\d)", re.ASCII)
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_MONTH = re.compile(r"jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec", re.IGNORECASE)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+", re.IGNORECASE)
_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_YEARS = range(1950, 2150)


def without_time(raw: object) -> object:
    """A cell without its time of day, which leaves few different dates to read."""
    if type(raw) is str:
        hour = raw.find(":") - 2
        if hour > 5 and (raw[hour] == " " or raw[hour - 1] in " T"):
            return raw[:hour]
        return raw[:9] if hour == 7 and raw[2:5].isalpha() else raw  # SAS writes 03APR2026:08:15:00
    if isinstance(raw, date):
        return raw.isoformat()[:10]
    return int(raw) if isinstance(raw, float) and abs(raw) < 1e9 else raw


def possible_orders(texts: Iterable[str]) -> list[DateOrder]:
    """One order if it is settled or makes no difference; both if nothing settles it; none if the dates disagree."""
    pairs = [(int(match[1]), int(match[2])) for text in texts if (match := _YEAR_LAST.fullmatch(_bare(text)))]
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


def read_date(text: str, order: DateOrder) -> date | None:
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
    if (match := _YEAR_FIRST.fullmatch(text)) and (match[2] or len(text) == 8):
        return date(int(match[1]), int(match[3]), int(match[4]))
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, match.groups())
        year += 0 if len(match[3]) == 4 else 2000 if year < 70 else 1900
        return date(year, second, first) if order == "day-first" else date(year, first, second)
    if not _MONTH.search(text) or len(re.findall(r"\d+", text)) != 2 or len(text) > 40:
        return None  # pandas would make up a day or a year that is left out
    return pd.to_datetime(text, dayfirst=True, format="mixed").date()
