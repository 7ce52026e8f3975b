"""A timetable made the schedule of a hospital that is already described."""

from collections.abc import Mapping
from dataclasses import replace

from theatre_gui.files.timetable.new_hospital import as_it_works_now
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.limits import MAX_PARTS
from theatre_gui.hospital.model import Hospital, Settings, Specialty
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.variant import Variant

THEATRE, SPECIALTY = "Theatre", "Specialty"
Matches = Mapping[tuple[str, str], str | None]
"""The hospital's name for a THEATRE or SPECIALTY of the timetable. A new one is added; None leaves it out."""


def known_names(hospital: Hospital) -> dict[str, Names]:
    return {THEATRE: Names(hospital.theatre_index), SPECIALTY: Names(hospital.specialty_index)}


def unknown_names(hospital: Hospital, timetable: Variant) -> dict[tuple[str, str], int]:
    """What the timetable names and the hospital lacks, each with its number of sessions."""
    known, sessions = known_names(hospital), timetable.schedule.holders
    named = {
        (THEATRE, name): sum(each.theatre == name for each in sessions) for name in timetable.hospital.theatre_index
    }
    named |= {(SPECIALTY, row.name): row.sessions or 0 for row in timetable.hospital.specialties}
    return {(kind, name): count for (kind, name), count in named.items() if not known[kind].find(name)}


def adopted(variant: Variant, timetable: Variant, matches: Matches, *, update_specialties: bool) -> Variant:
    """The timetable becomes the schedule in use. The working week grows to hold it, if it must."""
    hospital, known = variant.hospital, known_names(variant.hospital)

    def ours(kind: str, name: str) -> str | None:
        return known[kind].find(name) or matches.get((kind, name), name)

    settings, parts = _working_week(hospital, timetable.hospital)
    first_days = range(0, 7 * settings.weeks, 7 * timetable.hospital.calendar.weeks)
    schedule = Schedule.of(
        Booking(specialty, Session(theatre, first + session.day, parts[session.part]))
        for name, session in timetable.schedule.bookings
        if (specialty := ours(SPECIALTY, name)) and (theatre := ours(THEATRE, session.theatre))
        for first in first_days
    )
    theatres = [
        replace(row, closed=row.closed if settings.parts == timetable.hospital.settings.parts else ())
        for row in timetable.hospital.theatres
        if ours(THEATRE, row.name) == row.name and row.name not in hospital.theatre_index
    ]
    hospital = replace(hospital, settings=settings, theatres=(*hospital.theatres, *theatres))
    new = sorted({booking.specialty for booking in schedule.bookings} - set(hospital.specialty_index))
    rows = [_in_step(hospital, schedule, row) if update_specialties else row for row in hospital.specialties]
    hospital = replace(hospital, specialties=(*rows, *(as_it_works_now(hospital, schedule, name) for name in new)))
    return replace(variant, hospital=hospital, schedule=schedule, baseline=schedule)


def _working_week(hospital: Hospital, timetable: Hospital) -> tuple[Settings, list[int]]:
    """With the hospital's part of the day for each of the timetable's: by name, or else by position."""
    ours, theirs = hospital.calendar, timetable.calendar
    found = [ours.find_part(name) for name in theirs.parts]
    names, parts = list(ours.parts), []
    for position, part in enumerate(found):
        if part is None and position < len(ours.parts) and position not in found:
            part = position
        elif part is None and len(names) < MAX_PARTS:
            names.append(theirs.parts[position])
        parts.append(len(names) - 1 if part is None else part)
    days = tuple(DAYS[day] for day in sorted({*ours.weekdays, *theirs.weekdays}))
    weeks = theirs.weeks if ours.weeks % theirs.weeks else ours.weeks
    return replace(hospital.settings, weeks=weeks, operating_days=days, parts=tuple(names)), parts


def _in_step(hospital: Hospital, schedule: Schedule, row: Specialty) -> Specialty:
    now = as_it_works_now(hospital, schedule, row.name)
    theatres = tuple(dict.fromkeys((*row.theatres, *now.theatres))) if row.theatres else ()
    whole_days = row.whole_days and (now.whole_days or len(hospital.calendar.parts) == 1)
    return replace(row, sessions=now.sessions, theatres=theatres, whole_days=whole_days)
