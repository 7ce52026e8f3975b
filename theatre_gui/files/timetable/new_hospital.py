"""A timetable on its own, as the beginnings of a hospital."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from theatre_gui.files.source import past_limit
from theatre_gui.files.timetable.holders import as_they_work_now
from theatre_gui.files.timetable.placing import Claim
from theatre_gui.hospital.calendar import DAYS, Calendar, Slot
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.limits import MAX_PARTS, MAX_SPECIALTIES, MAX_SURGEONS, MAX_THEATRES
from theatre_gui.hospital.model import Hospital, Settings, Surgeon, Theatre
from theatre_gui.hospital.problems import Fault, InputError
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed

_USUAL_ORDER = ["AM", "PM", "Eve"]


def new_hospital(name: str, placed: Sequence[tuple[Claim, set[int]]], cycle: int) -> tuple[Hospital, Schedule]:
    """The hospital and schedule that the claims imply. Each comes with its weeks, in the order of the file."""
    order = [claim for claim, _ in placed]
    settings = Settings(name, cycle, _operating_days(order), _parts(order))
    calendar = Hospital(settings).calendar
    theatres = Names(" ".join(claim.entry.theatre.split()) for claim in order)
    specialties = sorted({claim.meaning.specialty for claim, weeks in placed if weeks} - {""}, key=fold)
    surgeons: dict[str, Surgeon] = {}
    bookings, closed = set(), defaultdict[str, set[Slot]](set)
    for claim, weeks in placed:
        meaning, theatre = claim.meaning, theatres.spelt(claim.entry.theatre)
        days = [7 * week + weekday for week in weeks for weekday in claim.entry.time.weekdays]
        slots = {Slot(day, part) for day in days for part in _positions(claim.part, calendar)}
        holder = meaning.specialty
        if holder and meaning.surgeon and slots:
            row = Surgeon(meaning.surgeon, holder)
            if (holder := row.label) not in specialties:
                surgeons[holder] = row
        bookings |= {Booking(holder, Session(theatre, *slot)) for slot in slots if holder}
        closed[theatre] |= slots if meaning.closed else set()
    _require_limits(len(list(theatres)), len(specialties), len(surgeons))
    schedule = Schedule.of(bookings)

    def theatre_row(name: str) -> Theatre:
        slots = {slot for slot in closed[name] if Session(name, *slot) not in schedule.holders}
        return Theatre(name, calendar.times_for(slots) if slots else ())

    hospital = Hospital(settings, tuple(map(theatre_row, theatres)))
    ordered = [surgeons[label] for label in sorted(surgeons, key=fold)]
    rows = [
        as_they_work_now(hospital, schedule, each, [row for row in ordered if row.specialty == each])
        for each in specialties
    ]
    hospital = replace(
        hospital, specialties=tuple(row for row, _ in rows), surgeons=tuple(row for _, its in rows for row in its)
    )
    if wrong := [problem for problem in input_problems(hospital) if problem.fault is Fault.VALUE]:
        raise InputError(wrong)
    return hospital, schedule


def _require_limits(theatres: int, specialties: int, surgeons: int) -> None:
    limits = (MAX_THEATRES, MAX_SPECIALTIES, MAX_SURGEONS)
    for what, found, most in zip(
        ("theatres", "specialties", "surgeons"), (theatres, specialties, surgeons), limits, strict=True
    ):
        if found > most:
            raise past_limit("The timetable has", found, most, what)


def _positions(part: str, calendar: Calendar) -> list[int]:
    """A whole day ends before the evening."""
    if not part:
        return [at for at, name in enumerate(calendar.parts) if name != "Eve"]
    return [] if (found := calendar.find_part(part)) is None else [found]


def _operating_days(claims: Sequence[Claim]) -> tuple[str, ...]:
    """An empty weekend is only part of the printed grid."""
    weekdays = {day for claim in claims for day in claim.entry.time.weekdays if day < 5 or claim.meaning.specialty}
    return tuple(DAYS[day] for day in sorted(weekdays))


def _parts(claims: Sequence[Claim]) -> tuple[str, ...]:
    places = {claim.part: claim.entry.place for claim in claims}
    parts = list(Names(places))
    odd = [part for part in parts if part not in _USUAL_ORDER]
    if not odd:
        return tuple(part for part in _USUAL_ORDER if part in parts or part != "Eve")
    if len(parts) > MAX_PARTS:
        text = f"a day has the sessions {listed(parts)}, past the limit of {MAX_PARTS}. Label them alike on every day."
        raise InputError(f"{places[odd[0]]}: {text}")
    days = Counter(part for part, _ in {(fold(claim.part), claim.entry.time.weekdays) for claim in claims})
    if {"AM", "PM"} <= set(parts) and (slip := next((part for part in odd if days[fold(part)] == 1), None)):
        raise InputError(f'{places[slip]}: "{slip}" is not a session of any other day. Write AM, PM or Evening.')
    return tuple(parts)
