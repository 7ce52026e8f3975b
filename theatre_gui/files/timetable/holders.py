"""Specialties and surgeons as a schedule shows them to work, so that it breaks no rule that was made up for it."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.hospital.calendar import Calendar, Slot
from theatre_gui.hospital.model import Hospital, Specialty, Surgeon
from theatre_gui.hospital.schedule import Schedule, Session


class Habits(NamedTuple):
    """Whether a specialty or surgeon works whole days, and even weeks."""

    whole_days: bool
    even_weeks: bool


def works_whole_days(calendar: Calendar, sessions: Collection[Session]) -> bool:
    """Whether at most one of the sessions' days is a part day."""
    days, parts = Counter((session.theatre, session.day) for session in sessions), len(calendar.parts)
    return sum(size < parts for size in days.values()) <= 1


def has_even_weeks(calendar: Calendar, sessions: Collection[Session], *, whole_days: bool) -> bool:
    """Whether every week has as many sessions, to within one, or with whole days to within a day."""
    weekly = Counter(session.day // 7 for session in sessions)
    totals = [weekly[week] for week in range(calendar.weeks)]
    return max(totals) - min(totals) <= (len(calendar.parts) if whole_days else 1)


def as_they_work_now(
    hospital: Hospital, schedule: Schedule, name: str, surgeons: Sequence[Surgeon]
) -> tuple[Specialty, list[Surgeon]]:
    """A new specialty and its surgeons. A surgeon's Whole days and Even weeks are filled only where they differ."""
    calendar, left = hospital.calendar, schedule.sessions_of(name)
    held = [left, *(schedule.sessions_of(row.label) for row in surgeons)]
    habits = []
    for sessions in held:
        whole_days = len(calendar.parts) > 1 and works_whole_days(calendar, sessions)
        habits.append(Habits(whole_days, has_even_weeks(calendar, sessions, whole_days=whole_days)))
    usual = habits[0] if len(left) > 1 else Habits(*map(all, zip(*habits, strict=True)))
    rooms = {session.theatre for sessions in held for session in sessions}
    theatres = tuple(theatre for theatre in hospital.theatre_index if theatre in rooms)
    specialty = Specialty(name, sum(map(len, held)), theatres=theatres, **usual._asdict())
    return specialty, [
        replace(
            row,
            sessions=len(sessions),
            whole_days=None if own.whole_days == usual.whole_days else own.whole_days,
            even_weeks=None if own.even_weeks == usual.even_weeks else own.even_weeks,
        )
        for row, sessions, own in zip(surgeons, held[1:], habits[1:], strict=True)
    ]


def in_step(
    hospital: Hospital, schedule: Schedule, row: Specialty, surgeons: Sequence[Surgeon]
) -> tuple[Specialty, list[Surgeon]]:
    """A known specialty and its surgeons with their new sessions. A rule is loosened only if the schedule breaks it."""
    calendar, (now, _) = hospital.calendar, as_they_work_now(hospital, schedule, row.name, surgeons)

    def kept(holder: str, whole_days: bool, even_weeks: bool) -> Habits:
        sessions = schedule.sessions_of(holder)
        whole_days = whole_days and works_whole_days(calendar, sessions)
        return Habits(whole_days, even_weeks and has_even_weeks(calendar, sessions, whole_days=whole_days))

    usual = kept(row.name, row.whole_days, row.even_weeks)

    def surgeon(each: Surgeon) -> Surgeon:
        own = (each.whole_days, each.even_weeks)
        wanted = Habits(*(its if mine is None else mine for mine, its in zip(own, usual, strict=True)))
        can = kept(each.label, *wanted)
        return replace(
            each,
            sessions=len(schedule.sessions_of(each.label)),
            whole_days=each.whole_days if can.whole_days == wanted.whole_days else False,
            even_weeks=each.even_weeks if can.even_weeks == wanted.even_weeks else False,
        )

    theatres = tuple(dict.fromkeys((*row.theatres, *now.theatres))) if row.theatres else ()
    return replace(row, sessions=now.sessions, theatres=theatres, **usual._asdict()), list(map(surgeon, surgeons))


def kept_to_their_days(hospital: Hospital, schedule: Schedule) -> Hospital:
    """With each surgeon available only on the weekdays on which they operate now."""
    calendar, weekdays = hospital.calendar, dict[str, set[int]]()
    for row in hospital.surgeons:
        weekdays.setdefault(row.name, set()).update(session.day % 7 for session in schedule.sessions_of(row.label))

    def times(row: Surgeon) -> tuple[str, ...]:
        return calendar.times_for({Slot(day, part) for day, part in calendar.slots if day % 7 in weekdays[row.name]})

    return replace(hospital, surgeons=tuple(replace(row, available=times(row)) for row in hospital.surgeons))
