"""A cell's text, cut into names, weeks and parts of the day."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from theatre_gui.files.timetable.text.hours import HOURS, parts_of
from theatre_gui.files.timetable.text.vocabulary import TITLE
from theatre_gui.files.timetable.text.weeks import WEEKS, Weeks, weeks_of
from theatre_gui.hospital.calendar import usual_part

_QUOTED = re.compile(r'"((?:[^"]|"")+)"')
_PART = re.compile(
    r"(?<![\w.])(?:(?P<both>(?:all|whole|full)[ -]?day|am\s*(?:[/&+]|and)\s*pm(?!\s*:))"
    r"|(?P<three>(?:3|three)[ -]session(?: day)?)"
    r"|(?P<one>[ap]\.m\.?|[ap]m|morning|afternoon|eve(?:ning)?)"
    r"|(?P<until>(?:until|till?|to) (?:noon|midday|lunch|(?:1[123]|1)(?:[:.]?[0-5]\d)?(?: ?[ap]m)?)(?![\w/]| [a-z\d]))"
    r"|(?P<after>(?:from|after) (?:noon|midday|lunch)))(?:\s+(?:only|list|session))?(?!\w)",
    re.IGNORECASE,
)
_UNTIL = re.compile(r"\b(?:until|till?) $", re.IGNORECASE)
_PHRASE = re.compile(r"(?:\b[nab]/[alh]\b|\ba/(?=prof)|(?<=\S)[-–](?=\S)|[^\n/;|+,:()\[\]\-–—=\0])+", re.IGNORECASE)


class Token(NamedTuple):
    """A piece of a cell's text: a name, or else `weeks` or `parts`."""

    start: int
    end: int
    name: str = ""
    weeks: Weeks | None = None
    parts: tuple[str, ...] = ()
    literal: bool = False
    """Whether the name stood in quotes, and so is not to be interpreted."""


def tokens_of(text: str) -> list[Token]:
    """The names, weeks and parts of the day in a text, in order. What lies between them is punctuation."""
    found: list[Token] = []
    left = text

    def take(pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        nonlocal left
        taken = len(found)
        yield from pattern.finditer(left)
        for token in found[taken:]:
            left = left[: token.start] + "\0" * (token.end - token.start) + left[token.end :]

    for each in take(_QUOTED):
        found.append(Token(*each.span(), each[1].replace('""', '"'), literal=True))
    for each in take(WEEKS):
        found.append(Token(*each.span(), weeks=weeks_of(each)))
    for each in take(HOURS):
        if (parts := parts_of(each)) and (each["end"] or not _UNTIL.search(left, 0, each.start())):
            found.append(Token(*each.span(), parts=parts))
    for each in take(_PART):
        part = "AM" if each["until"] else "PM" if each["after"] else usual_part(each["one"] or "")
        found.append(Token(*each.span(), parts=(part,) if part else ("AM", "PM", *["Eve"] * bool(each["three"]))))
    for each in _PHRASE.finditer(left):
        found += _names(text, *each.span())
    return sorted(found, key=lambda token: token.start)


def _names(text: str, start: int, end: int) -> Iterator[Token]:
    """A title starts a name of its own: 'Urology Mr Shah'."""
    found = list(TITLE.finditer(text, start, end))
    titles = [each.start() for each in found if all(other.end() != each.start() for other in found)]
    for first, last in zip([start, *titles], [*titles, end], strict=True):
        name = re.fullmatch(
            r"\s*(?:(?:&|and|or|then|with)\s+)?(.*?)(?:\s+(?:&|and|or|then|with))?[\s*?]*", text[first:last]
        )
        if name and re.search(r"\w", name[1]) and name[1] not in ("and", "or", "then", "with"):
            yield Token(first + name.start(1), first + name.end(1), name[1])
