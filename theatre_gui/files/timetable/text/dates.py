"""The dates of a dated timetable or a case log, which are settled together: 03/04 may be March or April."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.hospital.calendar import DAYS, read_time

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b\.?"
_YEAR, _NTH = r"(?P<year>\d{4}|\d\d)(?![:.]?\d)", r"(?:st|nd|rd|th)?"
_FORMS = [
    re.compile(rf"(?<![\w:.]){form}", re.IGNORECASE)
    for form in (
        r"(?P<year>(?:19|20)\d\d)(?P<by>[-/.]?)(?P<month>\d\d|\d(?=[-/.]))(?P=by)(?P<day>\d\d|(?<=[-/.])\d)(?!\d)T?",
        rf"(?P<first>\d\d?)(?P<by>[-/.])(?P<second>\d\d?)(?P=by){_YEAR}",
        rf"(?P<day>\d\d?){_NTH}[ -]?{_MONTH}(?:[ ,-]*{_YEAR})?",
        rf"{_MONTH} (?P<day>\d\d?){_NTH}(?![:\d])(?:,? {_YEAR})?",
        r"(?P<first>\d\d?)/(?P<second>\d\d?)(?![\d/])",
    )
]
_SERIAL = re.compile(r"[45]\d{4}(?:\.\d+)?")
_YEARS = range(1950, 2200)
"""Any other is a placeholder."""
_A_YEAR = 2026
"""Where no year is written, the nearest one to this in which the weekday fits is taken. Only gaps matter."""


class Dated(NamedTuple):
    """A cell with a date in it."""

    date: datetime.date
    rest: str
    """Such as 'Mon AM' or '08:30'."""

    @property
    def label(self) -> str:
        """The cell's text with the weekday in place of the date."""
        return self.rest if _weekday_in(self.rest) is not None else f"{DAYS[self.date.weekday()]} {self.rest}".strip()


def without_date(text: str) -> str:
    """The text with its date, if any, taken out."""
    found = _find(text)
    return _rest(found) if found else text


def has_date(raw: object) -> bool:
    return isinstance(raw, datetime.date) or (isinstance(raw, str) and bool(_find(raw)))


def from_serial(raw: object) -> object:
    """The date for a number such as 46083, which has lost its format in Excel. Anything else is given back."""
    is_serial = not isinstance(raw, datetime.date) and _SERIAL.fullmatch(str(raw))
    return datetime.datetime(1899, 12, 30) + datetime.timedelta(float(str(raw)), 0.5) if is_serial else raw


def read_dates(cells: Iterable[object], remarks: Remarks) -> dict[object, Dated]:
    """The date of each cell that has one. A written weekday, or else the shorter span, tells day from month."""
    distinct = [cell for cell in dict.fromkeys(cells) if not isinstance(cell, datetime.date) or cell.year in _YEARS]
    typed: dict[object, Dated] = {cell: _typed(cell) for cell in distinct if isinstance(cell, datetime.date)}
    texts = {cell: found for cell in distinct if isinstance(cell, str) and (found := _find(cell))}
    day_first = _read_all(texts, month_first=False)
    if not any("first" in found.re.groupindex for found in texts.values()):
        return typed | day_first
    month_first = _read_all(texts, month_first=True)
    faults = [len(texts) - sum(map(_fits_weekday, each.values())) for each in (day_first, month_first)]
    if faults[0] != faults[1] or day_first == month_first:
        return typed | (month_first if faults[1] < faults[0] else day_first)
    likelier = _oddness([*typed.values(), *month_first.values()]) < _oddness([*typed.values(), *day_first.values()])
    switch = remarks.switch("month-first", "Read dates with the month first", default=likelier)
    chosen = month_first if switch.on else day_first
    if example := next((text for text in chosen if day_first.get(text) != month_first.get(text)), None):
        date, written = chosen[example].date, texts[str(example)][0]
        remarks.guess(f"The date {quoted(written)} could be read two ways. It is taken as {in_words(date)}.", switch)
    return typed | chosen


def in_words(date: datetime.date) -> str:
    return f"{date.day} {date:%B %Y}"


def _find(text: str) -> re.Match[str] | None:
    return next(filter(None, (form.search(text) for form in _FORMS)), None) if len(text) < 100 else None


def _rest(found: re.Match[str]) -> str:
    return " ".join(f"{found.string[: found.start()]} {found.string[found.end() :]}".replace("()", "").split())


def _typed(cell: datetime.date) -> Dated:
    if isinstance(cell, datetime.datetime):
        return Dated(cell.date(), f"{cell:%H:%M}" if cell.hour or cell.minute else "")
    return Dated(cell, "")


def _read_all(texts: dict[str, re.Match[str]], *, month_first: bool) -> dict[object, Dated]:
    read: dict[object, Dated] = {}
    near = datetime.date(_A_YEAR, 7, 1)
    for text, found in texts.items():
        fields, rest = found.groupdict(), re.sub(r"\b0?0:00(?::00(?:\.0+)?)?$|12:00(?::00)? AM$", "", _rest(found))
        if "first" in fields:
            day, month = (fields["second"], fields["first"]) if month_first else (fields["first"], fields["second"])
        else:
            day, month = fields["day"], fields.get("month") or _MONTHS.index(fields["name"].lower()) + 1
        written, weekday, dates = fields.get("year"), _weekday_in(rest), []
        years = [int(written) + 2000 * (len(written) == 2)] if written else range(near.year - 6, near.year + 7)
        for year in filter(_YEARS.__contains__, years[5:8] if read and not written else years):
            with suppress(ValueError):
                dates.append(datetime.date(year, int(month), int(day)))
        if dates := [date for date in dates if written or date.weekday() == weekday]:
            near = min(dates, key=lambda date: abs(date - near))
            read[text] = Dated(near, rest.strip())
    return read


def _weekday_in(text: str) -> int | None:
    weekdays = read_time(text).weekdays or read_time(text.partition(" ")[2]).weekdays
    return weekdays[0] if weekdays else None


def _fits_weekday(dated: Dated) -> bool:
    return _weekday_in(dated.rest) in (None, dated.date.weekday())


def _oddness(dates: list[Dated]) -> tuple[int, int]:
    days = {each.date.toordinal() for each in dates}
    return max(days, default=0) - min(days, default=0), sum(each.date.weekday() > 4 for each in dates)
