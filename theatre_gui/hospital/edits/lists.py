"""A list gained or lost: the grid, the specialty's Sessions and its surgeon's, together."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from theatre_gui.hospital.edits.working_patterns import with_sessions_open
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.hospital.variant import Variant


def add_list(variant: Variant, holder: str, sessions: Collection[Session]) -> Variant:
    """Give these sessions to a specialty or surgeon. Whoever held them loses them, and a closed theatre opens."""
    opened = replace(variant, hospital=with_sessions_open(variant.hospital, sessions))
    return _in_step(opened, variant.schedule.assign(sessions, holder))


def drop_list(variant: Variant, sessions: Collection[Session]) -> Variant:
    """Take these sessions from whoever holds them."""
    return _in_step(variant, variant.schedule.assign(sessions, None))


def _in_step(variant: Variant, schedule: Schedule) -> Variant:
    """Sessions follows the grid, but only as far as that: a list that is given back is not one more."""
    change: Counter[str] = Counter()
    for holder in variant.hospital.holders:
        wanted, had, has = (
            holder.sessions or 0,
            *(len(each.sessions_of(holder.name)) for each in (variant.schedule, schedule)),
        )
        change[holder.name] = sorted((0, has - had, has - wanted))[1]
    return replace(variant, hospital=_with_more_sessions(variant.hospital, change), schedule=schedule)


def _with_more_sessions(hospital: Hospital, change: Counter[str]) -> Hospital:
    totals: Counter[str] = Counter()
    for holder, by in change.items():
        totals[hospital.specialty_of(holder)] += by
    specialties = (
        replace(row, sessions=(row.sessions or 0) + totals[row.name]) if totals[row.name] else row
        for row in hospital.specialties
    )
    surgeons = (
        replace(row, sessions=(row.sessions or 0) + change[row.label]) if change[row.label] else row
        for row in hospital.surgeons
    )
    return replace(hospital, specialties=tuple(specialties), surgeons=tuple(surgeons))
