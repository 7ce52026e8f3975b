"""A specialty's or a surgeon's Never and Always rules as marks on its grid of sessions, and marks back into rules."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.model import ALWAYS, NEVER, Hospital, Rule
from theatre_gui.hospital.schedule import Session


def marked(hospital: Hospital, specialty: str, kind: str) -> set[Session]:
    """The sessions that the specialty's rules of one kind cover. Their times must be readable."""
    rules = [rule for rule in hospital.rules if rule.kind == kind and specialty in rule.specialties]
    return {session for rule in rules for session in _covered(hospital, specialty, rule)}


def paint(hospital: Hospital, specialty: str, sessions: Iterable[Session], mark: str | None) -> Hospital:
    """Mark sessions Never or Always for one specialty, or clear them. Other specialties keep their rules."""
    stroke = set(sessions)
    for kind in (NEVER, ALWAYS):
        now = marked(hospital, specialty, kind)
        wanted = now | stroke if kind == mark else now - stroke
        if wanted != now:
            hospital = replace(hospital, rules=_rewritten(hospital, specialty, kind, wanted))
    return hospital


def _covered(hospital: Hospital, specialty: str, rule: Rule) -> set[Session]:
    calendar = hospital.calendar
    own = hospital.holders[hospital.holder_index[specialty]].specialty.theatres if rule.kind == ALWAYS else ()
    slots = [slot for time in rule.when for slot in calendar.slots_at(time)] if rule.when else calendar.slots
    return {Session(theatre, *slot) for theatre in rule.theatres or own or hospital.theatre_index for slot in slots}


def _rewritten(hospital: Hospital, specialty: str, kind: str, wanted: set[Session]) -> tuple[Rule, ...]:
    """Rules that cover too much are taken apart, and so are simple ones, so that strokes join up in few rows."""
    rules: list[Rule] = []
    left, place = set(wanted), None
    for rule in hospital.rules:
        if rule.kind != kind or specialty not in rule.specialties:
            rules.append(rule)
            continue
        covered = _covered(hospital, specialty, rule)
        is_simple = len(rule.specialties) == 1 and rule.theatres and rule.when and covered
        if covered <= wanted and not is_simple:
            rules.append(rule)
            left -= covered
            continue
        if others := tuple(name for name in rule.specialties if name != specialty):
            rules.append(replace(rule, specialties=others))
        # A time on a day with no operating is not on the grid, but matters if that day is opened.
        if unseen := tuple(time for time in rule.when if not hospital.calendar.slots_at(time)):
            rules.append(replace(rule, specialties=(specialty,), when=unseen))
        place = len(rules) if place is None else place
    place = len(rules) if place is None else place
    return (*rules[:place], *_rules_for(hospital, specialty, kind, left), *rules[place:])


def _rules_for(hospital: Hospital, specialty: str, kind: str, sessions: set[Session]) -> list[Rule]:
    slots: dict[str, set[Slot]] = {theatre: set() for theatre in hospital.theatre_index}
    for session in sorted(sessions):
        slots.setdefault(session.theatre, set()).add(session.slot)
    everywhere = set.intersection(*slots.values()) if kind == NEVER else set()
    theatres = defaultdict(list)
    for theatre, held in slots.items():
        theatres[frozenset(held - everywhere)].append(theatre)
    groups = [([], frozenset(everywhere)), *((names, held) for held, names in theatres.items())]
    return [
        Rule((specialty,), kind, tuple(names), hospital.calendar.times_for(set(held))) for names, held in groups if held
    ]
