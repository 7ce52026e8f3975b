"""The labels round a timetable: headers, weeks, days and parts of the day."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

from theatre_gui.files.headers import header_key
from theatre_gui.files.timetable.text.dates import without_date
from theatre_gui.files.timetable.text.hours import HOURS, parts_of
from theatre_gui.hospital.calendar import DAY_NAMES, DAYS, Calendar, Slot, Time, read_time, usual_part
from theatre_gui.hospital.text.wording import did_you_mean, fold

ANY_TIME = Time(None, (), "")


class Role(Enum):
    """What a header says that its column holds."""

    WEEK = auto()
    FREQUENCY = auto()
    TIME = auto()
    """A day, a part of the day, or both."""
    DATE = auto()
    MONDAY = auto()
    """The date on which its week begins."""
    FIRST_DATE = auto()
    LAST_DATE = auto()
    START = auto()
    END = auto()
    MINUTES = auto()
    SITE = auto()
    THEATRE = auto()
    SPECIALTY = auto()
    SURGEON = auto()
    STAFF = auto()
    STATUS = auto()
    CASE = auto()
    """Something that only a case log has."""
    ASIDE = auto()


_NAME = "(name|desc|description|code|id|no|number|nbr|num)?"
_EVENT = "(actual|planned|scheduled|sched|booked)?(session|block|list|case|surgery|operation|op|procedure|theatre|or)?"
_WHEN = "(time|date|datetime|dt|dttm|at)?"
_HEADERS = {  # as `header_key` leaves them, with no final s
    Role.WEEK: f"(rota|cycle)?(week|wk|wks){_NAME}|weeks?(of|in)(the)?(month|cycle)|weekpattern|weektype|oddeven",
    Role.FREQUENCY: "frequency|freq|interval|recurrence|recur|repeat|repeatsevery|pattern|howoften|occur|occurrence",
    Role.TIME: f"(session|block|list|cycle)?(day|weekday){_NAME}|dayof(the)?week|dow|session(type|time|period)?|part"
    "|partofday|time|timeofday|period|(time)?slot|(session)?ampm|when|shift|hour",
    Role.MONDAY: "week(commencing|beginning|starting|start|of)(date)?|wc|wb",
    Role.FIRST_DATE: "(effective|valid|date)from|effective(start)?(date)?|firstdate",
    Role.LAST_DATE: "(effective|valid|date)(to|until)|effectiveend(date)?|lastdate|expir(y|e|ation)(date)?",
    Role.DATE: f"{_EVENT}(date|dt|datetime)|dateof(op|surgery|operation|procedure|service|session)"
    "|dos|surgdate|daydate",
    Role.START: f"{_EVENT}(start|begin){_WHEN}|from|timefrom|(wheels?|patient|time)in(room|or)?{_WHEN}"
    f"|(in|into|enter)(room|or|theatre){_WHEN}|(or|room|theatre)?in{_WHEN}time|(or|room)in"
    "|(ana?esth(etic|esia)?(start|induction)|intoana?esthetic(room)?|knifetoskin|incision)(time)?",
    Role.END: f"{_EVENT}(end|finish|stop){_WHEN}|to|until|timeto|(wheels?|patient|time)out(of)?(room|or)?{_WHEN}"
    f"|(out|outof|exit|left)(room|or|theatre){_WHEN}|(or|room|theatre)?out{_WHEN}time|(or|room)out",
    Role.MINUTES: f"{_EVENT}(duration(min|minute)?|minute|timemin)",
    Role.SITE: "(hospital|site|hospitalsite|campu|campus|facility|building)(name|desc|description|code)?"
    "|(site|facility)id",
    Role.THEATRE: f"(operating|operation|op|or)?(theatre|room|or|ot|suite){_NAME}|location",
    Role.SPECIALTY: "(session|surg|surgical|list|main|treatment|block|case|primary|surgeon|clinical|or|proc)?"
    f"(specialty|service|svc|spec){_NAME}"
    "|team|list|department|dept|serviceline|discipline|treatmentfunction|allocatedto|allocation|(block)?owner"
    "|block(name|holder|group)?",
    Role.SURGEON: "(lead|primary|main|operating|session|list|consultant|responsible|attending)?"
    f"(surgeon|consultant|cons|con|clinician|operator|doctor|physician|provider|vmo|smo|proceduralist|specialist)"
    f"({_NAME}|initial|surname|lastname|1)",
    Role.STAFF: f"(consultant)?(ana?esth\\w*|anaes?|nurse|nursing|scrub|odp|assistant|registrar){_NAME}"
    "|oncall\\w*|(duty\\w+)|(floor|theatre)?coordinator|\\w+cover",
    Role.STATUS: "(session|case|list|booking)?(statu|status|cancell?ed(flag)?)",
    Role.CASE: f"(case|patient|encounter|episode|log|surgery|operation|(primary|main)?procedure){_NAME}"
    f"|(cpt|opcs|nhs){_NAME}|mrn|urn?|ur(no|number)|chi|hosp(ital)?(no|number|id)|theatrecase{_NAME}",
    Role.ASIDE: "key|legend|note|comment|remark|total(session|list|hour)?|abbreviation",
}


@lru_cache(maxsize=4096)
def role_of(header: str) -> Role | None:
    """What a header says that its column holds, or None if it is no known header."""
    if not 0 < len(header) < 200:
        return None
    key = header_key(header.partition(":")[0])
    return next((role for role, pattern in _HEADERS.items() if re.fullmatch(pattern, key)), None)


def slot_label(calendar: Calendar, slot: Slot) -> str:
    """A session's label in an exported grid: 'MON-AM', or 'W2 MON-AM'."""
    return f"{calendar.day_name(slot.day, short=True).upper()}-{calendar.part_name(slot.part)}"


@lru_cache(maxsize=4096)
def read_label(text: str) -> Time | None:
    """The time that a label names. None unless it has a week, a day or a usual part of the day."""
    if not text or len(text) > 60:
        return None
    text = unicodedata.normalize("NFKC", text)
    text = re.sub(r"(?i)^([a-z]{3,9},? )\d\d?(?:st|nd|rd|th)(?=$| [ap]m$)", r"\1", without_date(text))  # 'Mon 2nd'
    text = re.sub(r"(?i)^(?:daily|weekdays)\b", "Mon-Fri", " ".join(_week_first(text).split()))
    if re.fullmatch(r"am\s*(?:[/&+,]|and)\s*pm|both|all-day", text, re.IGNORECASE):
        return ANY_TIME
    time = read_time(text)
    part = _usual(time.part)
    if part == "":
        return time._replace(part="")
    if not time.weekdays and not part and time.part:
        first, _, rest = time.part.partition(" ")
        later = read_time(rest)
        usual = usual_part(first)
        return combined((time, later))._replace(part=usual) if usual and later.weekdays else None
    if not part and time.part and text[: text.rfind(time.part)][-1:].isalpha():
        return None  # 'Sunflower' is no Sunday
    return time._replace(part=part or time.part) if text else None


def _week_first(text: str) -> str:
    """'W2 Mon' for 'Week B Mon', 'Mon (week 2)' or 'Even Mon'."""
    found = re.search(
        r"\(?\b(?:(?:week|wk)\.?\s*(?:(\d\d?)|\b([a-f])|(one|two|three|four))|(odd|even)(?: (?:week|wk)s?)?)\b\)?",
        text,
        re.IGNORECASE,
    )
    if not found:
        return text
    word = found[found.lastindex or 0].lower()
    words = {"odd": 1, "even": 2, "one": 1, "two": 2, "three": 3, "four": 4}
    number = word if found[1] else words.get(word) or ord(word) - ord("a") + 1
    return f"W{number} {text[: found.start()]} {text[found.end() :]}".strip(" -–,")


def _usual(part: str) -> str | None:
    """'AM' for 'Morning session', 'am (08:30-12:30)' or '08:30', and '' for hours that span lunch."""
    words = re.sub(r"\b(?:session|list)s?\b", "", HOURS.sub("", part), flags=re.IGNORECASE).strip(" ()-,")
    if not words and (hours := HOURS.search(part)) and (parts := parts_of(hours)):
        return "" if {"AM", "PM"} <= set(parts) else parts[0]
    return "" if words and read_time(words) == ANY_TIME else usual_part(words)


def is_day(text: str) -> bool:
    """Whether a label names a weekday, with or without a week or a part of the day."""
    return bool((time := read_label(text)) and time.weekdays)


def bare_part(text: str) -> str | None:
    """'AM', 'PM' or 'Eve' for a label that says no more than that, such as 'Morning lists'."""
    time = read_label(text)
    return usual_part(time.part) if time and not time.weekdays and time.week is None else None


def without_part(label: str) -> tuple[str, str]:
    """('Theatre 1', 'AM') for 'Theatre 1 (am)' or 'AM Theatre 1'. The part is '' if there is none."""
    for form in (r"(?P<rest>.+?)[\s,:(\-–]+(?P<part>[\w.]+)\)?", r"(?P<part>[\w.]+)[\s,:\-–]+(?P<rest>.+)"):
        if (found := re.fullmatch(form, label, re.DOTALL)) and (part := usual_part(found["part"])):
            return found["rest"], part
    return label, ""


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


def read_under(role: Role | None, text: str) -> Time | None:
    """The time in a cell under a header with that role, where '2' may be a week and 'Early' a part of the day."""
    if role is Role.WEEK and re.fullmatch(r"\d{1,3}|[a-f]", fold(text)):
        return read_label(f"Week {text}")
    if role is Role.TIME and fold(text) in ("ad", "a/d", "fd", "wd", "full", "all"):
        return ANY_TIME
    return read_label(text) or (Time(None, (), text) if role is Role.TIME and text else None)


def day_meant(label: str) -> str:
    """' Did you mean "Monday"?' if the label begins like a misspelt day, and otherwise nothing."""
    word = fold(next(iter(re.findall(r"[^\W\d]{3,}", label)), ""))
    if word in map(fold, (*DAYS, *DAY_NAMES)):
        return ""
    if len(word) == 3:
        return next((f' Did you mean "{day}"?' for day in DAYS if sorted(fold(day)) == sorted(word)), "")
    return did_you_mean(word, DAY_NAMES) if word.endswith(("ay", "dy", "ya", "da")) and len(word) > 4 else ""
