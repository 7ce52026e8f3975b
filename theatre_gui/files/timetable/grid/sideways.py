"""A grid with specialties or surgeons along its edge, and theatres in its cells."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import product

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.grid.entries import Body, Placed
from theatre_gui.files.timetable.labels import Role, read_label
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.tokens import Token, tokens_of
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import listed

_NUMBER = re.compile(r"\d+(?:\.\d+|,5)?")
_NUMBERS = re.compile(r"(?:^|\b(?!w(?:ee)?ks?\b|w\d)([a-z]+?)s?( ?))(\d+(?:\s*(?:[,&+/]|and)\s*\d+\b)+)", re.IGNORECASE)
"""Several theatres with one name: 'Theatres 1 and 3'."""
_RUN = re.compile(r"\b(?!w(?:ee)?ks?\b|w\d)([a-z]+?)s?( ?)(\d\d?) ?(?:[-–]|to) ?(?:\1 ?)?(\d\d?)(?![\w:.])", re.I)
"""'Theatres 1-3', or 'T1-T3'."""
_NO_HOUR = re.compile(r"\b((?:theat(?:re|er)|room|th|o[rt]) \d\d?) ([ap]m)\b", re.IGNORECASE)
"""'Theatre 1 pm' has no time of day in it."""


def is_sideways(body: Body) -> bool:
    """Whether the edge names specialties or surgeons, and the cells name theatres."""
    names = {each.entry.theatre for each in body.placed if each.entry.text}
    texts = {each.entry.text for each in body.placed if _is_in_theatre(each.entry.text)}
    rooms = sum(
        any(words.names_theatre(token.name) for token in tokens_of(text)) or text[0].isdigit() for text in texts
    )
    if not texts or 2 * sum(map(words.names_theatre, names)) >= len(names):
        return False
    if body.corner in (Role.SPECIALTY, Role.SURGEON):
        return 2 * sum(map(words.names_specialty, texts)) <= len(texts) or 2 * rooms > len(texts)
    holders = sum(words.names_specialty(name) or words.is_person(name) for name in names)
    return 2 * holders > len(names) and 2 * rooms > len(texts)


def righted(placed: list[Placed], remarks: Remarks) -> list[Entry]:
    """An entry for each theatre in each cell. Raises InputError if the cells count theatres rather than name them."""
    filled = [each for each in placed if each.entry.text]
    held = [each for each in filled if _is_in_theatre(each.entry.text)]
    names = (token.name for each in filled for token in tokens_of(each.entry.text))
    if duties := dict.fromkeys(map(quoted, filter(words.is_other_duty, names))):
        remarks.unused(f"in {filled[0].cell.sheet}, work outside the theatres: {listed(duties, 12)}.")
    if all(_NUMBER.fullmatch(each.entry.text) for each in held):
        sheet = held[0].cell.sheet
        twice = Counter((each.entry.text, each.entry.time, each.entry.weeks, each.entry.date) for each in held)
        if max(twice.values()) > 1 or any(re.fullmatch(r"0|\d+[.,]\d", each.entry.text) for each in filled):
            raise InputError(
                f"{sheet} seems to count each specialty's theatres or sessions, and does not say which theatres. "
                "Write the theatres' names in place of the numbers, such as T1, T2."
            )
        remarks.guess(f"The numbers in {sheet} are taken as the names of theatres, not as counts of them.")
    return [entry for each in held for entry in _in_theatres(each)]


def _is_in_theatre(text: str) -> bool:
    return bool(text) and not (words.is_vacant(text) or words.is_other_duty(text))


def _in_theatres(placed: Placed) -> Iterator[Entry]:
    """'T1 (am), T2 wk 1, 3' is two entries."""
    entry = placed.entry
    text = _NUMBERS.sub(_one_by_one, _RUN.sub(_in_full, _NO_HOUR.sub(r"\1 (\2)", entry.text)))
    for group in _groups(tokens_of(re.sub(r"\s(?:&|and)\s(?=\D)", ", ", text))):
        rooms = [each.name for each in group if _is_theatre(each)]
        surgeon = next((each.name for each in group if each.name and not _is_theatre(each)), placed.header.surgeon)
        weeks = next((each.weeks for each in group if each.weeks), entry.weeks)
        if not rooms:
            raise InputError(f'{entry.place}: "{entry.text}" names no theatre. Write the theatre, such as T1 AM.')
        rooms = [room for room in rooms if not words.is_other_duty(room)]
        for room, part in product(rooms, [part for each in group for part in each.parts] or [entry.time.part]):
            time = entry.time._replace(part=part)
            yield entry._replace(theatre=room, text=entry.theatre, surgeon=surgeon, weeks=weeks, time=time)


def _in_full(run: re.Match[str]) -> str:
    numbers = range(int(run[3]), int(run[4]) + 1)
    is_run = 1 < len(numbers) < 9 and words.names_theatre(f"{run[1]} 1") and not read_label(run[1])
    return f"{run[1]}{run[2]}{', '.join(map(str, numbers))}" if is_run else run[0]


def _one_by_one(found: re.Match[str]) -> str:
    return "; ".join(f"{found[1] or ''}{found[2] or ''}{number}" for number in re.findall(r"\d+", found[3]))


def _is_theatre(token: Token) -> bool:
    is_surgeon = token.start > 0 and words.is_person(token.name) and not words.names_theatre(token.name)
    return bool(token.name) and not is_surgeon


def _groups(tokens: list[Token]) -> list[list[Token]]:
    """Each theatre with what follows it, or if the cell starts with a time, each time with the theatres after it."""
    groups: list[list[Token]] = []
    for token in tokens:
        if not groups or (_is_theatre(token) if tokens[0].name else groups[-1][-1].name and not token.name):
            groups.append([])
        groups[-1].append(token)
    return groups
