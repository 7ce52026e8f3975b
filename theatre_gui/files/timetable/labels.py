"""The labels round a timetable: weeks, days and parts of the day."""

import datetime
import re
from collections.abc import Iterable
from typing import NamedTuple

from theatre_gui.files.headers import header_key
from theatre_gui.hospital.calendar import DAY_NAMES, DAYS, Calendar, Slot, Time, read_time, usual_part
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import did_you_mean, fold

ANY_TIME = Time(None, (), "")

_ROLES = {
    "week": ("week", "wk", "weekno", "weeknumber"),
    "time": ("day", "weekday", "dayofweek", "session", "part", "partofday", "time", "period", "slot", "ampm", "when"),
    "theatre": ("theatre", "room", "or", "ot", "operatingtheatre", "operatingroom", "theatrename"),
    "specialty": ("specialty", "service", "team", "list", "specialtyname", "department"),
    "aside": ("key", "legend", "note", "comment", "remark", "total", "abbreviation"),
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words}
_HOURS = re.compile(r"\(?\b(\d{1,2})[:.]\d\d(?::\d\d)?(?:\s*(?:-|–|to)\s*(\d{1,2})[:.]\d\d(?::\d\d)?)?\)?")
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(rf"\b\d\d?(?:/\d\d?(?:/\d+)?|(?:st|nd|rd|th)?\s+(?:{_MONTHS})[a-z]*(?:\s+\d{{4}})?)", re.IGNORECASE)


class Entry(NamedTuple):
    """One cell of a timetable, empty or not."""

    theatre: str
    time: Time
    text: str
    place: str


def role_of(header: str) -> str | None:
    """What a header says its column holds: 'week', 'time', 'theatre', 'specialty', or an 'aside' to pass over."""
    return _ROLE_OF.get(header_key(header.partition(":")[0]))


def slot_label(calendar: Calendar, slot: Slot) -> str:
    """'MON-AM', or 'W2 MON-AM'."""
    return f"{calendar.day_name(slot.day, short=True).upper()}-{calendar.part_name(slot.part)}"


def label_text(raw: object) -> str:
    """A date stands for its weekday."""
    return DAYS[raw.weekday()] if isinstance(raw, datetime.date) else cell_text(raw)


def weeks_run_together(sheet: str, days: Iterable[object]) -> list[str]:
    """The problem, if any, with reading these cells as days of one week."""
    dates = [day.toordinal() for day in days if isinstance(day, datetime.date)]
    text = f"{sheet}: its dates cover more than a week. Add a Week column with 1, 2 and so on, or keep one week."
    return [text] if dates and max(dates) - min(dates) >= 7 else []


def read_label(text: str) -> Time | None:
    """The time that a label names. None unless it has a week, a day or a usual part of the day."""
    if not text or len(text) > 60:
        return None
    text = re.sub(r"^(?:week|wk)\s+([a-f])\b", lambda m: f"W{ord(m[1].upper()) - ord('A') + 1}", text, flags=re.I)
    text = " ".join(_DATE.sub(" ", text).split())
    if re.fullmatch(r"am\s*(?:[/&+,]|and)\s*pm|both", text, re.IGNORECASE):
        return ANY_TIME
    time = read_time(text)
    if _is_all_day(time.part):
        return time._replace(part="")
    part = _usual(time.part)
    if not time.weekdays and not part and time.part:
        first, _, rest = text.partition(" ")
        later = read_time(rest)
        return later._replace(part=usual) if (usual := usual_part(first)) and later.weekdays else None
    if not part and time.part and text[: text.rfind(time.part)][-1:].isalpha():
        return None  # 'Sunflower' is no Sunday
    return time._replace(part=part or time.part) if text else None


def _is_all_day(part: str) -> bool:
    """'08:00-17:00', or '8:30-5:00'."""
    if not (hours := _HOURS.fullmatch(part)) or not hours[2]:
        return False
    start, end = int(hours[1]), int(hours[2])
    return 6 <= start < 11 and end + 12 * (end < start) >= 15


def _usual(part: str) -> str | None:
    """'AM' for 'Morning session', 'am (08:30-12:30)' or '08:30'."""
    words = re.sub(r"\b(?:session|list)s?\b", "", _HOURS.sub("", part), flags=re.IGNORECASE).strip(" (-,")
    if not words and (hours := _HOURS.search(part)):
        return "AM" if 6 <= int(hours[1]) < 12 else "PM" if int(hours[1]) < 17 else "Eve"
    return usual_part(words)


def is_week(time: Time | None) -> bool:
    """Whether it names a week and nothing more."""
    return time is not None and time.week is not None and not time.weekdays and not time.part


def combined(times: Iterable[Time]) -> Time:
    """One time from labels that each give some of it. Later ones win."""
    whole = ANY_TIME
    for time in times:
        week = whole.week if time.week is None else time.week
        whole = Time(week, time.weekdays or whole.weekdays, time.part or whole.part)
    return whole


def read_under(role: str | None, text: str) -> Time | None:
    """A label in a column whose header says what it holds, where '2' may be a week and 'Early' a part."""
    if role == "week" and re.fullmatch(r"\d{1,3}|[a-f]", fold(text)):
        return read_label(f"Week {text}")
    return read_label(text) or (Time(None, (), text) if role == "time" and text else None)


def day_meant(label: str) -> str:
    """' Did you mean "Monday"?' if the label begins like a misspelt day, and otherwise nothing."""
    word = fold(next(iter(re.findall(r"[^\W\d]{3,}", label)), ""))
    if word in map(fold, (*DAYS, *DAY_NAMES)):
        return ""
    if len(word) == 3:
        return next((f' Did you mean "{day}"?' for day in DAYS if sorted(fold(day)) == sorted(word)), "")
    return did_you_mean(word, DAY_NAMES) if word.endswith(("ay", "dy", "ya", "da")) and len(word) > 4 else ""
