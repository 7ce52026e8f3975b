"""A timetable made the schedule of a hospital that is already described."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from theatre_gui.files.timetable.holders import as_they_work_now, in_step
from theatre_gui.files.timetable.spellings import Surgeons
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.limits import MAX_PARTS
from theatre_gui.hospital.model import Holder, Hospital, Settings, Surgeon, Theatre
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed
from theatre_gui.hospital.variant import Variant

THEATRE, SPECIALTY, SURGEON = "Theatre", "Specialty", "Surgeon"
Matches = Mapping[tuple[str, str], str | None]
"""The hospital's name for a THEATRE, SPECIALTY or SURGEON of the timetable. A new one is added.

None leaves it out, though a surgeon's sessions stay the specialty's.
"""


def known_names(hospital: Hospital) -> dict[str, Names]:
    """The hospital's names for theatres, specialties and surgeons, by kind."""
    return {
        THEATRE: Names(hospital.theatre_index),
        SPECIALTY: Names(hospital.specialty_index),
        SURGEON: Surgeons(row.name for row in hospital.surgeons),
    }


def unknown_names(hospital: Hospital, timetable: Variant) -> dict[tuple[str, str], int]:
    """What the timetable names and the hospital lacks, each with its sessions. Its first surgeons are simply added."""
    known, theirs = known_names(hospital), timetable.hospital
    sessions = Counter(session.theatre for session in timetable.schedule.holders)
    named = Counter({(THEATRE, name): sessions[name] for name in theirs.theatre_index})
    named.update({(SPECIALTY, row.name): row.sessions or 0 for row in theirs.specialties})
    for row in theirs.surgeons if hospital.surgeons else ():
        named[SURGEON, row.name] += row.sessions or 0
    return {(kind, name): count for (kind, name), count in named.items() if not known[kind].find(name)}


def adopted(variant: Variant, timetable: Variant, matches: Matches, *, update_specialties: bool) -> Variant:
    """The variant with the timetable as its schedule in use. The working week grows to hold it, if it must."""
    hospital, known, theirs = variant.hospital, known_names(variant.hospital), timetable.hospital
    surgeons = {row.label: row for row in hospital.surgeons}

    def ours(kind: str, name: str) -> str | None:
        return known[kind].find(name) or matches.get((kind, name), name)

    def our_holder(holder: Holder) -> str | None:
        specialty, surgeon = (
            ours(SPECIALTY, holder.specialty.name),
            holder.surgeon and ours(SURGEON, holder.surgeon.name),
        )
        if not (specialty and surgeon):
            return specialty
        row = Surgeon(surgeon, specialty, available=_available(hospital, surgeon, holder))
        return row.label if row.label in hospital.specialty_index else surgeons.setdefault(row.label, row).label

    holders = {holder.name: our_holder(holder) for holder in theirs.holders}
    settings, parts = _working_week(hospital, theirs)
    schedule = Schedule.of(
        Booking(holder, Session(theatre, first + session.day, parts[session.part]))
        for name, session in timetable.schedule.bookings
        if (holder := holders.get(name, ours(SPECIALTY, name))) and (theatre := ours(THEATRE, session.theatre))
        for first in range(0, 7 * settings.weeks, 7 * theirs.calendar.weeks)
    )
    added = [
        row if (settings.parts, settings.weeks) == (theirs.settings.parts, theirs.settings.weeks) else Theatre(row.name)
        for row in theirs.theatres
        if ours(THEATRE, row.name) == row.name and row.name not in hospital.theatre_index
    ]
    hospital = replace(hospital, settings=settings, theatres=(*hospital.theatres, *added))
    hospital = _with_holders(hospital, schedule, surgeons, update_specialties)
    return replace(variant, hospital=hospital, schedule=schedule, baseline=schedule)


def closures_left_out(hospital: Hospital, timetable: Variant) -> list[str]:
    """A sentence, if the timetable closes a known theatre at times of its own. Theatres is the user's to keep."""
    ours = {fold(row.name): set(row.closed) for row in hospital.theatres}
    closed = [
        f"{row.name} on {listed(times)}"
        for row in timetable.hospital.theatres
        if (times := [time for time in row.closed if time not in ours.get(fold(row.name), row.closed)])
    ]
    return [f"Not used: the closing of {listed(closed)}. If it is lasting, enter it in Theatres."] * bool(closed)


def _available(hospital: Hospital, surgeon: str, theirs: Holder) -> tuple[str, ...]:
    """One who takes on a second specialty is free when they were before."""
    given = theirs.surgeon.available if theirs.surgeon else ()
    return next((row.available for row in hospital.surgeons if row.name == surgeon), given)


def _with_holders(hospital: Hospital, schedule: Schedule, surgeons: Mapping[str, Surgeon], update: bool) -> Hospital:
    """A surgeon who has left the timetable keeps their row, with no sessions."""
    had = {row.label for row in hospital.surgeons}
    rows = {label: row for label, row in surgeons.items() if label in had or schedule.sessions_of(label)}
    held = {rows[name].specialty if name in rows else name for name, _ in schedule.bookings}
    specialties = []
    for name in (*hospital.specialty_index, *sorted(held - set(hospital.specialty_index))):
        its = [row for row in rows.values() if row.specialty == name]
        if name not in hospital.specialty_index:
            specialty, its = as_they_work_now(hospital, schedule, name, its)
        else:
            before = hospital.specialties[hospital.specialty_index[name]]
            specialty, its = in_step(hospital, schedule, before, its)
            if not update:
                specialty, its = before, [row for row in its if row.label not in had]
        specialties.append(specialty)
        rows |= {row.label: row for row in its}
    return replace(hospital, specialties=tuple(specialties), surgeons=tuple(rows.values()))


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
