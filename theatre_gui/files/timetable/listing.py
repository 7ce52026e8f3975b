"""A timetable with one row a session."""

import re

from theatre_gui.files.sheet import Sheet, Unreadable
from theatre_gui.files.timetable.labels import (
    Entry,
    combined,
    label_text,
    read_label,
    read_under,
    role_of,
    weeks_run_together,
)
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names


def listed_entries(sheet: Sheet, theatres: Names) -> list[Entry] | None:
    """None unless some row has headers for the theatre, the specialty and the time."""
    header = _header(sheet, theatres)
    return _entries(sheet.name, sheet.unmerged(across=False), *header) if header else None


def is_listing(sheet: Sheet, theatres: Names) -> bool:
    return _header(sheet, theatres) is not None


def _header(sheet: Sheet, theatres: Names) -> tuple[int, list[str | None]] | None:
    """Its row, and the role of each column."""
    for start, header in enumerate(sheet.unmerged(across=False)[:50]):
        roles = [None if theatres.find(text) else role_of(text) for text in map(label_text, header)]
        if {"theatre", "specialty", "time"} <= set(roles):
            return start, roles
    return None


def _entries(name: str, rows: list[list[object]], start: int, roles: list[str | None]) -> list[Entry]:
    theatre_at, specialty_at = roles.index("theatre"), roles.index("specialty")
    times_at = [at for at, role in enumerate(roles) if role in ("week", "time")]
    parts_at = _columns_of_parts(rows[start + 1 :], roles)
    entries, problems, undated = [], [], []
    above = [""] * len(roles)
    for number, cells in enumerate(rows[start + 1 :], start + 2):
        texts, place = [label_text(cell) for cell in cells], f"{name}, row {number}"
        if role_of(next(filter(None, texts), "")) == "aside" and not texts[specialty_at]:
            break
        if cells == rows[start] or sum(bool(texts[at]) for at in (theatre_at, specialty_at, *times_at)) < 2:
            continue
        # A day or a theatre is often written once for the rows below it; a blank part is the whole day.
        for at in (theatre_at, *times_at):
            earlier = read_under(roles[at], above[at])
            if not texts[at] and (at == theatre_at or (earlier and not earlier.part)):
                texts[at] = above[at]
        above = texts
        times = {texts[at]: read_under(roles[at], texts[at]) for at in times_at if texts[at]}
        part = read_label("-".join(filter(None, (texts[at] for at in parts_at))))
        time = combined(filter(None, (part, *times.values())))
        undated += [cells[at] for at in times_at if time.week is None]
        if isinstance(unreadable := cells[specialty_at], Unreadable):
            problems.append(f"{place}: {unreadable.reason}")
        elif not time.weekdays:
            problems.append(f"{place}: the day is missing or misspelt. Write it as Monday or Mon.")
        elif several := next((text for text, each in times.items() if not each or _names_a_day(each.part)), None):
            problems.append(f'{place}: "{several}" is not one week or day. Write a row for each, with weeks from 1.')
        elif not texts[theatre_at]:
            problems.append(f"{place}: the theatre is blank. Fill it in.")
        else:
            entries.append(Entry(texts[theatre_at], time, texts[specialty_at], place))
    if problems := problems + weeks_run_together(name, undated):
        raise InputError(problems)
    return entries


def _columns_of_parts(rows: list[list[object]], roles: list[str | None]) -> list[int]:
    """Those under headers of their own, such as Half, or Start and End, that mostly hold AM, PM or times of day."""

    def holds_parts(at: int) -> bool:
        texts = [text for row in rows if (text := label_text(row[at]))]
        parts = sum(bool((time := read_label(text)) and time.part and not time.weekdays) for text in texts)
        return 2 * parts > len(texts)

    return [at for at, role in enumerate(roles) if role is None and holds_parts(at)]


def _names_a_day(text: str) -> bool:
    return any((time := read_label(word)) and time.weekdays for word in re.findall(r"\w+", text))
