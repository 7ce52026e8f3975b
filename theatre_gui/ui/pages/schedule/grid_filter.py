"""What the grid shows for the words typed in its filter."""

from theatre_gui.ui.charts.timetable import Timetable
from theatre_gui.ui.pages.shared.ward_filter import matching


def filtered(timetable: Timetable, wanted: str) -> tuple[list[str], frozenset[str]]:
    """The theatres to show, and the holders that are named. A specialty's name covers its surgeons."""
    if not wanted.strip():
        return timetable.theatres, frozenset()
    hospital, schedule = timetable.variant.hospital, timetable.variant.schedule
    surgeons = [each.name for each in hospital.surgeons]
    names = set(matching(wanted, [*timetable.theatres, *hospital.holder_index, *surgeons]))
    holders = [
        each
        for each in hospital.holders
        if names & {each.name, each.specialty.name, each.surgeon and each.surgeon.name}
    ]
    for holder in holders:
        names.update(session.theatre for session in schedule.sessions_of(holder.name))
        if not holder.surgeon:
            names.update(holder.specialty.theatres)
    return [theatre for theatre in timetable.theatres if theatre in names], frozenset(each.name for each in holders)
