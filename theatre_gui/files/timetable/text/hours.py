"""Times of day, and the sessions that they cover."""

import datetime
import re

_HALF = r"\s?[ap]\.?m\b\.?"
_CLOCK = rf"\d{{1,2}}[:.h]\d\d(?::\d\d(?:\.\d+)?)?(?:{_HALF})?|\d{{1,2}}{_HALF}|[012]\d[0-5]\d ?h(?:rs?)?"
_ANY_CLOCK = rf"(?:{_CLOCK}|[012]?\d[0-5]\d|\d{{1,2}}|noon)"
_SHORT = r"\d{1,2}(?::\d\d)?[ap]"
"""'7:30a' or '3p'. It is a time only in a span, since a theatre may be called 1a."""
_TO = r"\s*(?:-|–|—|to)\s*"
HOURS = re.compile(
    rf"(?<![\w:.])(?:(?P<start>{_SHORT}(?={_TO}{_SHORT})|{_CLOCK}|(?:[012]?\d[0-5]\d|[7-9]|1\d|noon)(?={_TO}))"
    rf"(?:{_TO}(?P<end>{_SHORT}|{_ANY_CLOCK}))?)(?!\w)",
    re.IGNORECASE,
)
"""A time such as '08:30' or '8am', or a span such as '0800-1700' or '8-1'."""

_TIME_OF_DAY = re.compile(
    r"(\d{1,2})(?:[:.h]?(\d\d))?(?::\d\d(?:\.\d+)?)?\s?(?:([ap])(?:\.?m\.?)?|h|hrs?)?(?:\+\d\d:\d\d)?"
)

_HOUR, DAY = 60, 24 * 60
_DAWN, _MIDDAY, _EVENING = 6 * _HOUR, 12 * _HOUR, 17 * _HOUR


def minutes_of(raw: object) -> int | None:
    """A time of day as minutes since midnight, or None if it cannot be read."""
    if isinstance(raw, datetime.time | datetime.datetime):
        return raw.hour * _HOUR + raw.minute
    if isinstance(raw, datetime.timedelta):
        return raw.seconds // 60
    if isinstance(raw, float) and not raw.is_integer():
        return round(raw * DAY) if 0 < raw < 1 else minutes_of(f"{raw:.2f}")
    text = str(raw).strip().lower().removesuffix("z").removesuffix(".0").replace("noon", "12:00")
    found = _TIME_OF_DAY.fullmatch(text)
    if not found or int(found[1]) > 24 or int(found[2] or 0) > 59:
        return None
    hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return hour * _HOUR + int(found[2] or 0)


def parts_of(hours: re.Match[str]) -> tuple[str, ...]:
    """The sessions of a match of HOURS."""
    start = minutes_of(hours["start"])
    return () if start is None else parts_between(start, minutes_of(hours["end"] or ""))


def parts_between(start: int, end: int | None) -> tuple[str, ...]:
    """The sessions that a planned list fills. An overrun into lunch is no second session."""
    if (end is not None and (end - start) % DAY >= 20 * _HOUR and start < _DAWN) or end == start:
        return ("AM", "PM")
    start += _MIDDAY * (start < _DAWN)  # '1:30' is after lunch
    if end is None:
        return ("AM" if start < _MIDDAY else "PM" if start < _EVENING else "Eve",)
    while end <= start:
        end += _MIDDAY
    filled = {
        "AM": start < 11 * _HOUR,
        "PM": start < 15.5 * _HOUR and end >= 15 * _HOUR,
        "Eve": end >= 19.5 * _HOUR,
    }
    middle = (start + end) // 2
    return tuple(part for part in filled if filled[part]) or parts_between(max(start, middle - _HOUR // 2), None)


def minutes_by_part(start: int, end: int | None) -> dict[str, int]:
    """The sessions that one operation counts towards, with its minutes in each. Empty if it is out of hours."""
    lunch, close = 12 * _HOUR + 30, 18 * _HOUR
    if not _DAWN <= start < close:
        return {}
    if end is None or end == start:
        return {"AM" if start < lunch else "PM": _HOUR}
    end += DAY * (end < start)
    spent = {"AM": min(end, lunch) - start, "PM": min(end, close) - max(start, lunch)}
    return {part: minutes for part, minutes in spent.items() if minutes > 1.5 * _HOUR or minutes == max(spent.values())}
