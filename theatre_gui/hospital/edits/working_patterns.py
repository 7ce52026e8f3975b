"""The same hospital worked another way: whole or half days, six or seven days a week, or one more session."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from theatre_gui.hospital.calendar import DAYS, Calendar, Slot
from theatre_gui.hospital.model import ALWAYS, NEVER, Hospital, Rule, Theatre
from theatre_gui.hospital.schedule import Schedule, Session


def with_whole_days(hospital: Hospital, whole_days: bool) -> Hospital:
    """Set Whole days for every specialty and surgeon."""
    specialties = tuple(replace(row, whole_days=whole_days) for row in hospital.specialties)
    surgeons = tuple(
        row if row.whole_days == whole_days else replace(row, whole_days=None) for row in hospital.surgeons
    )
    return replace(hospital, specialties=specialties, surgeons=surgeons)


def with_days_a_week(hospital: Hospital, schedule: Schedule, days: int) -> Hospital:
    """Open the first `days` days of the week as well as the present ones, with the same session totals.

    Always rules and emergency sessions stay on their present days.
    """
    longer = _with_weekdays(hospital, range(days))
    if longer is hospital:
        return hospital
    rules = list(longer.rules)
    for specialty in hospital.specialties:
        if specialty.emergency:
            held = schedule.only(each.name for each in hospital.holders if each.specialty is specialty).bookings
            present = {each.session.day for each in held} if len(held) == specialty.sessions else hospital.calendar.days
            # With no other day there is no rule, since a blank When would be all of them.
            if others := longer.calendar.times_for({slot for slot in longer.calendar.slots if slot.day not in present}):
                rules.append(Rule((specialty.name,), NEVER, when=others))
    return replace(longer, rules=tuple(rules))


def with_sessions_open(hospital: Hospital, sessions: Collection[Session]) -> Hospital:
    """Open these sessions and no others, even on a day with no operating."""
    longer = _with_weekdays(hospital, (session.day % 7 for session in sessions))
    calendar, new = longer.calendar, set(longer.calendar.slots) - set(hospital.calendar.slots)

    def opened(theatre: Theatre) -> Theatre:
        closed = _slots(calendar, theatre.closed)
        wanted = (closed | new) - {session.slot for session in sessions if session.theatre == theatre.name}
        if wanted >= closed:
            return replace(theatre, closed=(*theatre.closed, *calendar.times_for(wanted - closed)))
        return replace(theatre, closed=calendar.times_for(wanted))

    return replace(longer, theatres=tuple(map(opened, longer.theatres)))


def _with_weekdays(hospital: Hospital, weekdays: Iterable[int]) -> Hospital:
    """What is closed, barred or limited on every present day is so on the new ones too. Always does not spread."""
    calendar = hospital.calendar
    days = tuple(DAYS[weekday] for weekday in sorted({*calendar.weekdays, *weekdays}))
    settings = replace(hospital.settings, operating_days=days)
    longer = replace(hospital, settings=settings).calendar
    if longer == calendar:
        return hospital

    def spread(times: tuple[str, ...]) -> tuple[str, ...]:
        covered = _slots(longer, times)
        throughout = {
            slot
            for slot in longer.slots
            if all(Slot(slot.day // 7 * 7 + weekday, slot.part) in covered for weekday in calendar.weekdays)
        }
        return (*times, *longer.times_for(throughout - covered)) if covered else times

    def carried(rule: Rule) -> Rule:
        if rule.kind != ALWAYS:
            return replace(rule, when=spread(rule.when))
        slots = _slots(calendar, rule.when) if rule.when else set(calendar.slots)
        return replace(rule, when=longer.times_for(slots)) if slots else rule

    theatres = tuple(replace(row, closed=spread(row.closed)) for row in hospital.theatres)
    return replace(hospital, settings=settings, theatres=theatres, rules=tuple(map(carried, hospital.rules)))


def _slots(calendar: Calendar, times: Iterable[str]) -> set[Slot]:
    return {slot for time in times for slot in calendar.slots_at(time)}
