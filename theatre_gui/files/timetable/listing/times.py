"""When a row of a list takes place: its date, days, weeks and parts of the day."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from theatre_gui.files.timetable.labels import Role, combined, is_day, read_label, read_under
from theatre_gui.files.timetable.listing.columns import Columns
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import from_serial, read_dates
from theatre_gui.files.timetable.text.day_numbers import numbered_days
from theatre_gui.files.timetable.text.hours import HOURS, minutes_of, parts_of
from theatre_gui.files.timetable.text.weeks import WEEKS, Weeks, read_weeks, together, weeks_in_note, weeks_of
from theatre_gui.hospital.calendar import Time
from theatre_gui.hospital.schema.cells import CellError, cell_text

_DATED = (Role.DATE, Role.START, Role.END, Role.MONDAY, Role.FIRST_DATE, Role.LAST_DATE)
_SHORT_DAYS = {"m": 0, "mo": 0, "t": 1, "tu": 1, "w": 2, "we": 2, "r": 3, "th": 3, "f": 4, "fr": 4, "sa": 5, "su": 6}
_LETTERS = ({"A": "AM", "P": "PM", "E": "Eve", "D": "", "F": ""}, {"M": "AM", "A": "PM", "E": "Eve", "D": "", "F": ""})
"""Codes for the parts of the day. A column that has the first two of a set uses that set."""


class When(NamedTuple):
    """When a row takes place. `start` and `end` are minutes since midnight."""

    time: Time
    weeks: Weeks | None
    date: datetime.date | None
    start: int | None
    end: int | None


class TimeReader:
    """Reads rows' times, having settled from whole columns whether 1 is Monday, and whether 03/04 is in April."""

    def __init__(self, rows: Sequence[Sequence[Any]], columns: Columns, day: Time, remarks: Remarks) -> None:
        self._columns, self._day = columns, day
        dated = [at for role in _DATED if (at := columns.of(role)) is not None]
        self._dates = read_dates(map(_date_part, {row[at]: None for at in dated for row in rows}), remarks)
        self._numbers = {
            at: {}
            if Role.DATE in columns.by_role and _is_of_days(columns.headers[at])
            else _numbered(columns.headers[at], {cell_text(row[at]) for row in rows} - {""}, remarks)
            for at in columns.by_role.get(Role.TIME, ())
        }

    def when(self, row: Sequence[Any]) -> When:
        """When a row takes place. Raises CellError if it has no day, or its weeks cannot be read."""
        columns, times, weeks = self._columns, [self._day], list[Weeks]()
        start, end = (self._minutes(row, role) for role in (Role.START, Role.END))
        dated = None if (at := columns.of(Role.DATE)) is None else self._dates.get(_date_part(row[at]))
        if dated:
            times.append(read_label(dated.label) or Time(None, (dated.date.weekday(),), ""))
            start = self._minutes(row, Role.DATE) if start is None else start
        for column in columns.by_role.get(Role.TIME, ()):
            text, numbered = cell_text(row[column]), self._numbers[column]
            if not text or (dated and (column == at or (text.isdigit() and _is_of_days(columns.headers[column])))):
                continue
            if (hours := HOURS.fullmatch(text)) and parts_of(hours):
                start, end = (
                    (minutes_of(hours["start"]), minutes_of(hours["end"] or "")) if start is None else (start, end)
                )
            else:
                time, named = (numbered[text], None) if text in numbered else _time_and_weeks(text)
                times.append(time)
                weeks += [named] if named else []
        for role in () if columns.is_log else (Role.WEEK, Role.FREQUENCY):
            texts = (cell_text(row[column]) for column in columns.by_role.get(role, ()))
            weeks += [_weeks(text, role) for text in texts if text]
        weeks += filter(None, (weeks_in_note(cell_text(row[column])) for column in columns.notes))
        if end is None and start is not None and (at := columns.of(Role.MINUTES)) is not None:
            length = cell_text(row[at])
            end = start + int(float(length)) if re.fullmatch(r"\d{2,3}(?:\.\d+)?", length) else None
        if not (time := combined(times)).weekdays:
            raise CellError("the day is missing or misspelt. Write it as Monday or Mon, or as a date.")
        often = together(weeks)
        from_date = self.date(row, Role.FIRST_DATE if often and often.floating else Role.MONDAY)
        first = from_date and from_date + datetime.timedelta((time.weekdays[0] - from_date.weekday()) % 7)
        return When(time, often, dated.date if dated else first, start, end)

    def date(self, row: Sequence[Any], role: Role) -> datetime.date | None:
        """The row's date in the column with that role, if any."""
        dated = None if (at := self._columns.of(role)) is None else self._dates.get(_date_part(row[at]))
        return dated.date if dated else None

    def _minutes(self, row: Sequence[Any], role: Role) -> int | None:
        if (at := self._columns.of(role)) is None or row[at] == "":
            return None
        raw = from_serial(row[at])
        if isinstance(raw, str) and (day := _date_part(raw)) in self._dates:
            raw = raw[len(str(day)) :].lstrip(" T") or self._dates[day].rest
        minutes = minutes_of(raw)
        return minutes if minutes or role is not Role.DATE else None


def _date_part(raw: object) -> object:
    """Without its time of day, so that a log has few different ones."""
    if isinstance(moment := from_serial(raw), datetime.datetime):
        return moment.date()
    found = re.match(r"(.{6,}?)[ T]\d\d?:\d\d(?!.*-\s*\d\d?:)", raw) if isinstance(raw, str) else None
    return found[1] if found else raw


@lru_cache(maxsize=1024)
def _time_and_weeks(text: str) -> tuple[Time, Weeks | None]:
    """Of such as '1st & 3rd Monday'."""
    if not (found := WEEKS.search(text)):
        return _time(text), None
    day = next((word for word in found[0].split() if is_day(word)), "")
    return _time(f"{text[: found.start()]} {day} {text[found.end() :]}".replace("(  )", "").strip(" ,-")), weeks_of(
        found
    )


def _is_of_days(header: str) -> bool:
    return bool(re.search(r"day\b|dow|^day", header, re.IGNORECASE)) and not re.search(
        "part|time", header, re.IGNORECASE
    )


def _time(text: str) -> Time:
    """'Mon, Wed' is both days."""
    words = [word for word in re.split(r"[\s,&/+;]+", text) if word != "and"]
    times = [
        Time(None, (_SHORT_DAYS[word.lower()],), "") if word.lower() in _SHORT_DAYS else read_label(word)
        for word in words
    ]
    days = [time for time in times if time and time.weekdays]
    if all(times) and (len(days) > 1 or len(text) < 3) and days:
        weekdays = tuple(day for time in days for day in time.weekdays)
        parts = {time.part for time in times if time and time.part}
        if len(parts) < 2:
            return combined(filter(None, times))._replace(weekdays=weekdays)
    if len(days) > 1 and not re.search(r"\bto\b|[-–]", text):
        raise CellError(f'"{text}" is not one week or day. Write a row for each.')
    return read_under(Role.TIME, text) or Time(None, (), "")


def _weeks(text: str, role: Role) -> Weeks:
    if not (weeks := read_weeks(text, as_frequency=role is Role.FREQUENCY)):
        raise CellError(f'"{text}" does not say which weeks. Write such as 1, 3 or odd, or leave it blank for all.')
    return weeks


def _numbered(header: str, texts: set[str], remarks: Remarks) -> dict[str, Time]:
    """What the values stand for, in a column of days or sessions that holds only numbers or letters."""
    letters = {text.upper() for text in texts}
    if not _is_of_days(header) and (codes := next((each for each in _LETTERS if {*[*each][:2]} <= letters), None)):
        return {text: Time(None, (), codes[text.upper()]) for text in texts if text.upper() in codes}
    figures = {text: re.sub(r"(?i)^(?:day|session) ?", "", text) for text in texts}
    if not texts or not all(figure.isdecimal() and len(figure) < 3 for figure in figures.values()):
        return {}
    numbers = sorted(map(int, figures.values()))
    if not _is_of_days(header):
        parts = dict(enumerate(("AM", "PM", "Eve"), min(numbers[0], 1)))
        if not set(numbers) <= set(parts):
            return {}
        remarks.guess(f'Under "{header}", {min(parts)} is taken as the morning and {min(parts) + 1} as the afternoon.')
        return {text: Time(None, (), parts[int(figure)]) for text, figure in figures.items()}
    days = numbered_days(numbers, f'Under "{header}",', remarks)
    return {text: days[int(figure)] for text, figure in figures.items()}
