"""The weeks in which a list runs, as people write them: 'wk 1, 3', 'odd', 'alternate', '1st of month'."""

import math
import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from theatre_gui.hospital.limits import MAX_WEEKS

MONTH = 4
"""Weeks of the month are taken as a cycle of this many."""


class Weeks(NamedTuple):
    """Some weeks out of `every` so many. They count from 0."""

    held: tuple[int, ...]
    every: int = 0
    """0 where the text does not say: 'wk 1, 3'."""
    floating: bool = False
    """Whether the text says how often but not when, so that `held` may be shifted: 'alternate weeks'."""
    excepted: bool = False
    """Whether `held` are the weeks in which it does not run."""

    def within(self, cycle: int, numbered: int, shift: int = 0) -> set[int]:
        """The weeks of a cycle in which it runs. With no `every`, it repeats after `numbered`."""
        period = self.every or numbered
        return {week for week in range(cycle) if ((week - shift) % period in self.held) != self.excepted}

    def __str__(self) -> str:
        if self.floating:
            return "alternate" if self.every == 2 else f"{len(self.held)} in {self.every}"
        if named := {EVERY: "every week", ODD: "odd", EVEN: "even"}.get(self):
            return named
        numbers = ", ".join(str(week + 1) for week in self.held)
        return f"{'not ' * self.excepted}wk {numbers}{f' of {self.every}' * bool(self.every)}"


EVERY, ODD, EVEN = Weeks((0,), 1), Weeks((0,), 2), Weeks((1,), 2)

_WEEK = r"(?:weeks?|wks?)\.?"
_DAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?s?"
_NUMBER = r"\d{1,2}(?!\d|[:.]\d|\s?[ap]m\s?[-–])"
_AND = r"\s*(?:,\s*(?:and|&)|[,&+]|and)\s*"
_ORDINALS = ("first", "second", "third", "fourth", "fifth")
_ORDINAL = rf"(?:[1-5](?:st|nd|rd|th)|{'|'.join(_ORDINALS)}|last)"
_ORDINAL_LIST = rf"{_ORDINAL}(?:(?:{_AND}|\s*/\s*|\s+){_ORDINAL})*"
_OF_MONTH = r"\s+(?:of|in)\s+(?:the\s+|each\s+|every\s+)?month"
_COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "six": 6, "other": 2, "second": 2, "third": 3, "fourth": 4}
_COUNT = rf"(?:\d{{1,2}}(?:nd|rd|th)?|{'|'.join(_COUNTS)})"
_FIGURES = ("one", "two", "three", "four", "five", "six")
_SPELT = f"(?:{'|'.join(_FIGURES)})"
_FORMS = {
    "share": rf"[1-5]\s*(?:{_WEEK}\s*)?(?:in|out of|:)\s*[2-8](?:\s+{_WEEK})?|1/[24]"
    r"|(?:2|two|twice|2 ?x|x ?2)(?:\s+(?:(?:per|a)\s+)?|/)month(?:ly)?|(?:bi|semi)-?monthly",
    "interval": rf"(?:every|once every)\s+{_COUNT}\s*(?:{_WEEK}|{_DAY})|q ?\d ?w(?:ks?|eeks?)?|[1-8]/52"
    rf"|{_COUNT}[- ]?(?:weekly|wkly)",
    "numbered": rf"(?:(?:not|except|excl\.?)\s+)?(?:{_WEEK}\s*:?\s*|w){_NUMBER}"
    rf"(?:(?:{_AND}(?:{_WEEK}\s*|w)?|\s*(?:[/\-–]|to)\s*|[ .]){_NUMBER})*(?:\s+of\s+\d\d?|{_OF_MONTH})?",
    "spelt": rf"{_WEEK}\s+{_SPELT}(?:(?:{_AND}|/){_SPELT})*",
    "lettered": rf"{_WEEK}\s+[a-f](?:(?:{_AND}|/)[a-f])*(?!\s?&\s?\w)|(?<![r-s.] )[ab] {_WEEK}(?! ?\d)",
    "ordinal": rf"(?:not\s+|except\s+)?(?:{_ORDINAL_LIST}(?:\s+(?:{_WEEK}|{_DAY}))?{_OF_MONTH}"
    rf"|{_ORDINAL_LIST}\s+(?:{_WEEK}|{_DAY})|(?=\d){_ORDINAL_LIST}(?!\s+(?:floor|on|case|list)))",
    "parity": rf"(?:(?:alt\w*\.?|fortnightly)\s+)?(?:{_WEEK}\s+)?(?:odd|even)s?(?:[- ]{_WEEK})?"
    r"|(?:(?<![^\n])|(?<=[/;] ))(?:a(?=: .*\s+b: )|b(?=: )(?<=[\n ]b))",
    "alternate": rf"alt(?:\.|ernat(?:e|es|ing|ely))?(?:\s*(?:{_WEEK}|weekly|{_DAY}|with))?|fortnightly|bi-?weekly|eow"
    r"|every\s+(?:other|fortnight)|f/n|f'?n(?:igh)?tly|qow",
    "monthly": r"monthly|(?:once|1 ?x|x ?1|1|one)(?: a | per | |/)month|every month",
    "weekly": rf"weekly|(?:every|each|all)\s+{_WEEK}",
    "bare": rf"[1-5](?:(?:{_AND}|/)[1-5])+",
}
WEEKS = re.compile(
    rf"(?<!\w)(?:{'|'.join(f'(?P<{name}>{form})' for name, form in _FORMS.items())})(?:\s+only)?(?!\w)", re.IGNORECASE
)


def weeks_of(found: re.Match[str]) -> Weeks:
    """What a match of WEEKS says."""
    form, text = next((name, found[name].lower()) for name in _FORMS if found[name])
    numbers = [int(each) for each in re.findall(r"\d+", text)]
    excepted = text.startswith(("not", "exc"))
    if form == "share":
        return _floating(1, 2) if "month" in text else _floating(*numbers)
    if form == "interval":
        return _floating(1, numbers[0] if numbers else next(n for word, n in _COUNTS.items() if word in text))
    if form == "spelt":
        return Weeks(tuple(at for at, word in enumerate(_FIGURES) if word in text))
    if form == "lettered":
        return Weeks(tuple(ord(letter) - ord("a") for letter in re.findall(r"\b[a-f]\b", text)))
    if form == "ordinal":
        numbers += [at for at, word in enumerate(_ORDINALS, 1) if word in text] + [MONTH] * ("last" in text)
        return Weeks(tuple(sorted({number - 1 for number in numbers})), MONTH, excepted=excepted)
    if form in ("numbered", "bare"):
        every = MONTH if "month" in text else numbers.pop() if " of " in text else 0
        for first, last in re.findall(r"(\d+)\s*(?:[-–]|to)\s*(\d+)", text):
            numbers += range(int(first), int(last))
        return Weeks(tuple(sorted({number - 1 for number in numbers})), every, excepted=excepted)
    if form == "parity":
        return ODD if "odd" in text or text == "a" else EVEN
    return _floating(1, {"alternate": 2, "monthly": MONTH, "weekly": 1}[form])


def read_weeks(text: str, *, as_frequency: bool = False) -> Weeks | None:
    """The weeks in a text that says nothing else, or None. A lone 2 is the second week, unless `as_frequency`."""
    text = text.strip(" ()")
    if re.fullmatch(r"all|every|each|both|any|always|\*|w|1/52|1 (?:week|wk)", text, re.IGNORECASE):
        return EVERY
    if re.fullmatch(rf"\d\d?\s*{_WEEK}" + r"|\d\d?" * as_frequency, text, re.IGNORECASE):
        return _floating(1, int(re.split(r"\D", text)[0]))
    if re.fullmatch(r"1?2?3?4?5?", text) and len(text) > 2:
        text = ",".join(text)
    forms = (text, f"wk {text.replace(';', ',')}", f"{text} week")
    found = next(filter(None, map(WEEKS.fullmatch, forms)), None)
    if found:
        return weeks_of(found)
    is_covered = not re.search(r"\w", WEEKS.sub("", text))  # 'Monthly (2nd)'
    return together(list(map(weeks_of, WEEKS.finditer(text)))) if is_covered else None


def weeks_in_note(text: str) -> Weeks | None:
    """The weeks in a comment or a footnote that says nothing else, such as 'Weeks 1 & 3 only'."""
    return read_weeks(text.rstrip(".")) if len(text) < 60 and re.search(r"[a-z]{2}", text, re.IGNORECASE) else None


def together(said: Sequence[Weeks]) -> Weeks | None:
    """Combine what is said of one list: week 2 with a frequency of 4 weeks is the second of every four."""
    fixed = [each for each in said if not each.floating and each.every != 1]
    interval = next((each for each in said if each.floating), None)
    if not fixed:
        return interval or next(iter(said), None)
    held = {week for each in fixed if each[1:] == fixed[0][1:] for week in each.held}
    every = fixed[0].every or (interval.every if interval else 0)
    return fixed[0]._replace(held=tuple(sorted({week % every for week in held} if interval else held)), every=every)


def numbered_cycle(lists: Collection[Weeks], labelled: int) -> int:
    """After how many weeks those with no `every` repeat. `labelled` weeks have rows or sheets of their own."""
    held = {weeks.held for weeks in lists if not weeks.every}
    last = 1 + max((week for each in held for week in each), default=0)
    if not held or 1 < labelled >= last:
        return labelled
    # 'wk 1, 3' implies a fourth week, and so does 'wk 1, 2', which would otherwise be every week.
    each_has_own = {week for each in held if len(each) < last for week in each} == set(range(last))
    is_whole = (each_has_own and (0, 2) not in held) or held == {(1,)}
    return last if is_whole else max(last, MONTH)


def common_cycle(periods: Collection[int]) -> int:
    """The shortest cycle that holds them all, or if that is past the limit the longest of them."""
    return whole if (whole := math.lcm(*periods)) <= MAX_WEEKS else max(periods)


def _floating(times: int, every: int) -> Weeks:
    if times >= every:
        return EVERY
    return Weeks(tuple(each * every // times for each in range(times)), every, floating=True)
