"""A timetable with one row a session."""

from theatre_gui.files.sheet import Sheet, Unreadable
from theatre_gui.files.timetable.labels import Entry, combined, label_text, read_under, role_of
from theatre_gui.hospital.names import Names
from theatre_gui.hospital.problems import InputError


def listed_entries(sheet: Sheet, theatres: Names) -> list[Entry] | None:
    """None unless some row has headers for the theatre, the specialty and the time."""
    rows = sheet.unmerged(across=False)
    for start, header in enumerate(rows[:50]):
        roles = [None if theatres.find(text) else role_of(text) for text in map(label_text, header)]
        if {"theatre", "specialty", "time"} <= set(roles):
            return _entries(sheet.name, rows, start, roles)
    return None


def _entries(name: str, rows: list[list[object]], start: int, roles: list[str | None]) -> list[Entry]:
    theatre_at, specialty_at = roles.index("theatre"), roles.index("specialty")
    times_at = [at for at, role in enumerate(roles) if role in ("week", "time")]
    entries, problems = [], []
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
        time = combined(filter(None, (read_under(roles[at], texts[at]) for at in times_at)))
        if isinstance(unreadable := cells[specialty_at], Unreadable):
            problems.append(f"{place}: {unreadable.reason}")
        elif not time.weekdays:
            problems.append(f"{place}: the day is missing or misspelt. Write it as Monday or Mon.")
        elif not texts[theatre_at]:
            problems.append(f"{place}: the theatre is blank. Fill it in.")
        else:
            entries.append(Entry(texts[theatre_at], time, texts[specialty_at], place))
    if problems:
        raise InputError(problems)
    return entries
