"""A timetable on its own, opened as the beginnings of a hospital."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from theatre_gui.files.books import Book
from theatre_gui.files.sheet import Sheet
from theatre_gui.files.source import past_limit
from theatre_gui.files.timetable.bookings import CLOSED, booked, read_holders, slots_of
from theatre_gui.files.timetable.grid import grid_entries
from theatre_gui.files.timetable.labels import Entry, read_label
from theatre_gui.files.timetable.listing import listed_entries
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.limits import MAX_PARTS, MAX_SPECIALTIES, MAX_THEATRES
from theatre_gui.hospital.model import Hospital, Note, Settings, Specialty, Theatre
from theatre_gui.hospital.problems import Fault, InputError
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed

_USUAL_ORDER = ["AM", "PM", "Eve"]


def read_timetable(book: Book, name: str) -> tuple[Hospital, Schedule] | None:
    """None if no sheet holds a timetable. Sheets called Week 1, Week 2 and so on make one cycle."""
    weeks = {sheet: time.week for sheet in book.names if (time := read_label(sheet)) and time.week is not None}
    entries = [
        entry._replace(time=entry.time._replace(week=week))
        for sheet, week in (weeks.items() if len(weeks) > 1 else ())
        for entry in _entries(book.sheet(sheet))
    ]
    if entries:
        return _hospital(entries, name, ())
    for sheet in book.names:
        entries = _entries(book.sheet(sheet))
        if any(entry.text for entry in entries):
            source = f'The timetable was read from the sheet "{sheet}". The other sheets were not used.'
            return _hospital(entries, name, (Note(source),) if len(book.names) > 1 else ())
    return None


def _entries(sheet: Sheet) -> list[Entry]:
    return listed_entries(sheet, Names()) or grid_entries(sheet, Names(), {}) or []


def _hospital(entries: Sequence[Entry], name: str, notes: tuple[Note, ...]) -> tuple[Hospital, Schedule]:
    hospital = Hospital(_settings(entries, name), notes=notes)
    calendar = hospital.calendar
    theatres = Names(_tidy(entry.theatre) for entry in entries)
    holders = Counter(_tidy(holder) for entry in entries for holder in read_holders(entry.text, Names()))
    specialties = Names()
    for holder, _ in holders.most_common():  # the commonest spelling wins
        specialties.declare(specialties.spelt(holder))
    for what, names, most in (("theatres", theatres, MAX_THEATRES), ("specialties", specialties, MAX_SPECIALTIES)):
        if (found := len(list(names))) > most:
            raise past_limit("The timetable has", found, most, what)
    schedule = booked(entries, calendar, theatres, specialties)
    closed = [entry for entry in entries if fold(entry.text) == CLOSED]
    numbered = any(entry.time.week is not None for entry in entries)

    def theatre(name: str) -> Theatre:
        times = [entry.time for entry in closed if theatres.find(entry.theatre) == name]
        slots = {slot for time in times for slot in slots_of(time, calendar, numbered)}
        return Theatre(name, calendar.times_for(slots) if slots else ())

    hospital = replace(hospital, theatres=tuple(map(theatre, theatres)))
    rows = tuple(as_it_works_now(hospital, schedule, each) for each in sorted(specialties, key=fold))
    hospital = replace(hospital, specialties=rows)
    if wrong := [problem for problem in input_problems(hospital) if problem.fault is Fault.VALUE]:
        raise InputError(wrong)
    return hospital, schedule


def as_it_works_now(hospital: Hospital, schedule: Schedule, name: str) -> Specialty:
    """With the sessions and theatres that it holds, and whole days if at most one of its days is a part day."""
    sessions, parts = schedule.sessions_of(name), len(hospital.calendar.parts)
    days = Counter((session.theatre, session.day) for session in sessions)
    held = {theatre for theatre, _ in days}
    theatres = tuple(theatre for theatre in hospital.theatre_index if theatre in held)
    whole_days = parts > 1 and sum(size < parts for size in days.values()) <= 1
    return Specialty(name, len(sessions), theatres=theatres, whole_days=whole_days)


def _settings(entries: Sequence[Entry], name: str) -> Settings:
    weeks = 1 + max(entry.time.week or 0 for entry in entries)
    weekdays = {weekday for entry in entries for weekday in entry.time.weekdays}
    # An empty weekend is only part of the printed grid.
    weekdays -= {5, 6} - {day for entry in entries if read_holders(entry.text, Names()) for day in entry.time.weekdays}
    return Settings(name, weeks, tuple(DAYS[day] for day in sorted(weekdays)), _parts(entries))


def _parts(entries: Iterable[Entry]) -> tuple[str, ...]:
    places = {entry.time.part: entry.place for entry in entries}
    parts = list(Names(places))
    odd = [part for part in parts if part not in _USUAL_ORDER]
    if not odd:
        return tuple(part for part in _USUAL_ORDER if part in parts or part != "Eve")
    if len(parts) > MAX_PARTS:
        text = f"a day has the sessions {listed(parts)}, past the limit of {MAX_PARTS}. Label them alike on every day."
        raise InputError(f"{places[odd[0]]}: {text}")
    days = Counter(part for part, _ in {(fold(entry.time.part), entry.time.weekdays) for entry in entries})
    if {"AM", "PM"} <= set(parts) and (slip := next((part for part in odd if days[fold(part)] == 1), None)):
        raise InputError(f'{places[slip]}: "{slip}" is not a session of any other day. Write AM, PM or Evening.')
    return tuple(parts)


def _tidy(name: str) -> str:
    """A name that was wrapped to fit its cell, on one line."""
    return " ".join(name.split())
