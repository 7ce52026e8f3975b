"""The same hospital worked another way: whole or half days, six or seven days a week."""

from dataclasses import replace

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import ALWAYS, NEVER, Hospital, Rule
from theatre_gui.hospital.schedule import Schedule


def with_whole_days(hospital: Hospital, whole_days: bool) -> Hospital:
    return replace(hospital, specialties=tuple(replace(row, whole_days=whole_days) for row in hospital.specialties))


def with_days_a_week(hospital: Hospital, schedule: Schedule, days: int) -> Hospital:
    """Open the first `days` days of the week as well as the present ones, with the same session totals.

    Always rules and emergency sessions stay on their present days.
    """
    calendar = hospital.calendar
    weekdays = sorted({*calendar.weekdays, *range(days)})
    settings = replace(hospital.settings, operating_days=tuple(DAYS[weekday] for weekday in weekdays))
    longer = replace(hospital, settings=settings).calendar
    if longer == calendar:
        return hospital

    def pinned(rule: Rule) -> Rule:
        slots = {slot for time in rule.when for slot in calendar.slots_at(time)} if rule.when else calendar.slots
        return replace(rule, when=longer.times_for(set(slots))) if rule.kind == ALWAYS and slots else rule

    rules = [pinned(rule) for rule in hospital.rules]
    for specialty in hospital.specialties:
        if specialty.emergency:
            held = schedule.sessions_of(specialty.name)
            present = {session.day for session in held} if len(held) == specialty.sessions else set(calendar.days)
            # With no other day there is no rule, since a blank When would be all of them.
            if others := longer.times_for({slot for slot in longer.slots if slot.day not in present}):
                rules.append(Rule((specialty.name,), NEVER, when=others))
    return replace(hospital, settings=settings, rules=tuple(rules))
