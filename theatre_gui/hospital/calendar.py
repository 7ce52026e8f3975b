"""The cycle's days and sessions, their names, and times as people write them."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from theatre_gui.hospital.text.wording import fold, listed

DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
DAYS = tuple(name[:3] for name in DAY_NAMES)
ALL_WEEK = "All week"

_SAME_PART = (("am", "morning", "morn"), ("pm", "afternoon", "aft"), ("eve", "evening"))
_WHOLE_DAY = ("", "allday", "wholeday", "fullday")
_WEEK = r"(?:w|wk|week)\s*(?P<week>\d{1,3})"
_DAY = r"(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\.?"
_GAP = r"[\s,:/_\-–]*"
_SPANS = {
    r"(?:all|(?:the\s+)?whole|entire|full)[\s-]*week(?:\s+long)?|every\s*day|all\s+days|all\s+the\s+time"
    r"|all(?![\s-]*day)|always|daily": "Mon-Sun",
    r"weekdays": "Mon-Fri",
    r"weekends?": "Sat-Sun",
}
_TIME = re.compile(
    rf"(?:{_WEEK}{_GAP})?(?:(?P<first>{_DAY})(?:\s*(?:-|–|to)\s*(?P<last>{_DAY}))?{_GAP})?(?P<part>.*)",
    re.IGNORECASE | re.DOTALL,
)


class Slot(NamedTuple):
    """One part of one day. Day 0 is the cycle's first Monday, and day 7 its second."""

    day: int
    part: int


class Time(NamedTuple):
    """A time as written, such as 'W2 Mon-Wed PM'. What is left out means all."""

    week: int | None
    weekdays: tuple[int, ...]
    part: str


def read_time(text: str) -> Time:
    """Split a time into its week (from 0), its weekdays, and what remains, which should name a part."""
    match = _TIME.fullmatch(text.strip())
    assert match is not None  # the last group takes anything
    weekdays: tuple[int, ...] = ()
    if match["first"]:
        first = DAYS.index(match["first"][:3].title())
        last = DAYS.index((match["last"] or match["first"])[:3].title())
        weekdays = tuple((first + step) % 7 for step in range((last - first) % 7 + 1))
    part = match["part"].strip("() ")
    week = int(match["week"]) - 1 if match["week"] else None
    return Time(week, weekdays, "" if fold(part) in _WHOLE_DAY else part)


def usual_part(text: str) -> str | None:
    """'AM', 'PM' or 'Eve' for the common ways of writing those; otherwise None."""
    word = fold(text).replace(".", "")
    return next((name for name, same in zip(("AM", "PM", "Eve"), _SAME_PART, strict=True) if word in same), None)


def nights_in_words(weekdays: Collection[int], *, short: bool = False) -> str:
    """'on Saturday and Sunday nights' or 'on every night'; if short, 'Sat and Sun'."""
    names = [(DAYS if short else DAY_NAMES)[weekday] for weekday in sorted(weekdays)]
    is_run = len(names) > 2 and max(weekdays) - min(weekdays) == len(names) - 1
    days = f"{names[0]} to {names[-1]}" if is_run else listed(names)
    if short:
        return days
    return "on every night" if len(names) == 7 else f"on {days} night{'s' * (len(names) > 1)}"


def _with_days_named(text: str) -> str:
    """'Mon-Sun' for 'all week', and the like."""
    for words, days in _SPANS.items():
        text = re.sub(rf"\b(?:{words})\b", days, text, flags=re.IGNORECASE)
    return text


@dataclass(frozen=True)
class Calendar:
    """A hospital's cycle: its weeks, its operating weekdays (0 is Monday) and the parts of a day."""

    weeks: int
    weekdays: tuple[int, ...]
    parts: tuple[str, ...]

    @property
    def nights(self) -> int:
        """The number in the cycle, weekends included."""
        return 7 * self.weeks

    @cached_property
    def days(self) -> tuple[int, ...]:
        """The operating days of the cycle."""
        return tuple(7 * week + weekday for week in range(self.weeks) for weekday in self.weekdays)

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """Each part of each operating day, in order."""
        return tuple(Slot(day, part) for day in self.days for part in range(len(self.parts)))

    def day_name(self, day: int, *, short: bool = False) -> str:
        """'Tuesday' or 'Tue', after 'W2' in a cycle of several weeks."""
        name = (DAYS if short else DAY_NAMES)[day % 7]
        return f"W{day // 7 + 1} {name}" if self.weeks > 1 or day >= 7 else name

    def part_name(self, part: int) -> str:
        return self.parts[part] if part < len(self.parts) else f"Part {part + 1}"

    def slot_name(self, slot: Slot, *, short: bool = False) -> str:
        return f"{self.day_name(slot.day, short=short)} {self.part_name(slot.part)}"

    def find_part(self, text: str) -> int | None:
        """The part of the day that `text` names: by its own name, or 'morning' for AM and the like."""
        exact = [part for part, name in enumerate(self.parts) if fold(name) == fold(text)]
        usual = usual_part(text)
        alike = [part for part, name in enumerate(self.parts) if usual and usual_part(name) == usual]
        return next(iter(exact + alike), None)

    def slots_at(self, text: str) -> list[Slot]:
        """The operating slots that a time covers. Raises ValueError with the reason if it is no time."""
        time = self._read_time(text)
        part = self.find_part(time.part) if time.part else None
        if time.part and part is None:
            raise ValueError(
                f'"{text}" is not a time. Write a day, such as Wed, and if you wish {listed(self.parts, last="or")}.'
            )
        if time.week is not None and not 0 <= time.week < self.weeks:
            raise ValueError(f'"{text}" is outside the cycle, whose last week is W{self.weeks}. Change the week.')
        return [
            slot
            for slot in self.slots
            if time.week in (None, slot.day // 7)
            and (not time.weekdays or slot.day % 7 in time.weekdays)
            and part in (None, slot.part)
        ]

    def reads_as_one(self, first: str, second: str) -> bool:
        """Whether a list's 'Tue, PM' or 'W2, Tue' is likely meant as one time. As two, it covers far more."""
        before, after = self._read_time(first), self._read_time(second)
        if before.weekdays:
            return after.week is None and not after.weekdays and self.find_part(after.part) is not None
        return before.week is not None and not before.part and after.week is None

    def _read_time(self, text: str) -> Time:
        """A part's own name comes first, since it may look like something else: 'Sunrise', 'All day', 'AM (8-12)'."""
        for name in sorted(self.parts, key=len, reverse=True):
            ending = re.fullmatch(rf"(.*?)(?<!\w){re.escape(name)}\s*", text, re.IGNORECASE)
            if ending and not (before := read_time(_with_days_named(ending[1]))).part:
                return before._replace(part=name)
        return Time(None, (), text) if self.find_part(text) is not None else read_time(_with_days_named(text))

    def times_for(self, slots: set[Slot]) -> tuple[str, ...]:
        """A short list of times that covers exactly these slots."""
        times: list[str] = []
        left = set(slots)
        every_week = [(day, part) for day in self.weekdays for part in ("", *self.parts)]
        one_week = [(day, part) for day in self.days for part in ("", *self.parts)]
        names = [f"{DAYS[day]} {part}" for day, part in every_week]
        names += [f"{self.day_name(day, short=True)} {part}" for day, part in one_week]
        for name in names:
            covered = set(self.slots_at(name))
            if covered and covered <= left:
                times.append(name.strip())
                left -= covered
        return tuple(times)
