"""A step that the meeting turns down, as rules that keep it from being proposed again in any form."""

from collections.abc import Iterable
from dataclasses import replace

from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.model import NEVER, Hospital, Rule
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import Move


def with_refusals(hospital: Hospital, schedule: Schedule, refused: Iterable[Move]) -> Hospital:
    """Nobody gains a session on a day that they refused to move to, in any theatre.

    A refused change of theatre or of time within one day bars only that place. What `schedule` holds stays allowed.
    """
    calendar, rules = hospital.calendar, []
    for name, source, target, _ in refused:
        if not target:
            continue
        # A rule that names a specialty binds its surgeons too.
        bound = schedule.only(each.name for each in hospital.holders if name in (each.name, each.specialty.name))
        same_day = bool(source) and source[0].day == target[0].day
        for part in [each.part for each in target] if same_day else range(len(calendar.parts)):
            slot = Slot(target[0].day, part)
            theatres = [target[0].theatre] if same_day else hospital.theatre_index
            if barred := tuple(each for each in theatres if (each, *slot) not in bound.holders):
                rules.append(Rule((name,), NEVER, barred, calendar.times_for({slot})))
    return replace(hospital, rules=(*hospital.rules, *rules)) if rules else hospital
