"""What may be wrong with a timetable that could be read, for the user to judge."""

import difflib
from dataclasses import replace

from theatre_gui.files.timetable.new_hospital import as_it_works_now
from theatre_gui.hospital.schedule import Booking, Schedule
from theatre_gui.hospital.variant import Variant

_MOSTLY = 0.7


def timetable_warnings(timetable: Variant) -> list[str]:
    """Those of its notes too, which say what was left unread."""
    found = [note.text for note in timetable.hospital.notes]
    if has_lost_merges(timetable):
        found.append(
            "Most afternoons are empty. If whole days were merged cells, saving as CSV has split them: "
            "use the Excel file, or fill them in."
        )
    sessions = {row.name: row.sessions or 0 for row in timetable.hospital.specialties}
    for name, held in sessions.items():
        commoner = [each for each in sessions if sessions[each] > held]
        if held <= 2 and name[-1].islower() and (near := difflib.get_close_matches(name, commoner, 1, 0.85)):
            found.append(f'"{name}" is taken as a specialty of its own. Did you mean "{near[0]}"?')
    return found


def has_lost_merges(timetable: Variant) -> bool:
    """A merged cell keeps its text in the first session of the day only."""
    mornings = [session for session in timetable.schedule.holders if session.part == 0]
    alone = [session for session in mornings if session._replace(part=1) not in timetable.schedule.holders]
    return len(timetable.hospital.calendar.parts) > 1 and len(alone) > max(_MOSTLY * len(mornings), 3)


def with_afternoons_filled(timetable: Variant) -> Variant:
    """Each empty second session goes to whoever has that theatre in the first."""
    held, hospital = timetable.schedule, timetable.hospital
    later = [Booking(name, session._replace(part=1)) for name, session in held.bookings if session.part == 0]
    schedule = Schedule(held.bookings.union(each for each in later if each.session not in held.holders))
    rows = tuple(as_it_works_now(hospital, schedule, row.name) for row in hospital.specialties)
    return replace(timetable, hospital=replace(hospital, specialties=rows), schedule=schedule, baseline=schedule)
