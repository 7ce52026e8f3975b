"""The rules that a schedule breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.rules.constraints import Quota
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, did_you_mean, listed


def breaches(book: Rulebook, schedule: Schedule) -> list[Problem]:
    """Every rule broken, with the sessions to mark. An empty schedule is no schedule, and breaks none."""
    if not schedule:
        return []
    return [*strays(book.hospital, schedule), *clashes(book.hospital, schedule), *rule_breaches(book, schedule)]


def rule_breaches(book: Rulebook, schedule: Schedule) -> Iterator[Problem]:
    """The rules broken, apart from clashes and unknown names."""
    for holder, row in enumerate(book.hospital.holders):
        yield from holder_breaches(book, holder, schedule.sessions_of(row.name))
    for quota in book.quotas:
        yield from quota_breaches(book, quota, schedule)


def strays(hospital: Hospital, schedule: Schedule) -> Iterator[Problem]:
    """Bookings of a specialty, a surgeon, a theatre or a time that the hospital does not have."""
    slots = set(hospital.calendar.slots)
    found = defaultdict(list)
    for name, session in schedule.bookings:
        if name not in hospital.holder_index:
            of_known_specialty = name.endswith(")") and name.rpartition(" (")[0] in hospital.specialty_index
            found[name, "Surgeons" if of_known_specialty else "Specialties"].append(session)
        elif session.theatre not in hospital.theatre_index:
            found[session.theatre, "Theatres"].append(session)
        elif session.slot not in slots:
            found[hospital.calendar.slot_name(session.slot), "the working week"].append(session)
    for (name, where), sessions in sorted(found.items()):
        known = {"Specialties": hospital.specialty_index, "Theatres": hospital.theatre_index}.get(where, {})
        remedy = did_you_mean(name, known) or " Add it there, clear these sessions, or optimise."
        yield _breach(f'"{name}" ({places(hospital, sessions)}) is not in {where}.{remedy}', sessions)


def clashes(hospital: Hospital, schedule: Schedule) -> Iterator[Problem]:
    """A problem for each set of holders that share sessions."""
    shared = defaultdict(list)
    for session, holders in schedule.holders.items():
        if len(holders) > 1:
            shared[holders].append(session)
    for holders, sessions in shared.items():
        yield _breach(f"{listed(holders)} clash on {places(hospital, sessions)}. Move one of them.", sessions)


def holder_breaches(book: Rulebook, holder: int, sessions: frozenset[Session]) -> Iterator[Problem]:
    """The rules, quotas apart, that one holder breaks if it holds these sessions."""
    hospital, row = book.hospital, book.hospital.holders[holder]
    cells = {cell: session for session in sessions if (cell := book.cell(session))}

    forbidden = defaultdict(list)
    for cell, session in sorted(cells.items()):
        if reason := book.why_forbidden(holder, cell):
            forbidden[reason].append(session)
    for reason, barred in forbidden.items():
        yield _breach(f"{row.name} holds {places(hospital, barred)}, but {reason}. Move it.", barred)

    missing = defaultdict(list)
    for theatre, day, part in np.argwhere(book.always[holder]).tolist():
        if (theatre, day, part) not in cells:
            duty = book.duty_on(holder, (theatre, day, part))
            source = f"{duty.source.table}, row {duty.source.row + FIRST_ROW}" if duty else "locked"
            missing[source].append(book.session(theatre, day, part))
    for source, owed in missing.items():
        yield _breach(f"{row.name} must always hold {places(hospital, owed)} ({source}). Put it back.", owed)

    if row.sessions is not None and len(sessions) != row.sessions:
        unnamed = " with no surgeon named" * (not row.surgeon and row.sessions != row.specialty.sessions)
        text = f"{row.name} holds {counted(len(sessions), 'session')}{unnamed} and should hold {row.sessions}."
        yield _breach(
            f"{text} Change the schedule, or its Sessions in {'Surgeons' if row.surgeon else 'Specialties'}.", ()
        )
    if book.unit[holder] > 1:
        yield from _broken_days(book, row.name, sessions)


def quota_breaches(book: Rulebook, quota: Quota, schedule: Schedule) -> Iterator[Problem]:
    """One problem, with the sessions at fault, if the schedule breaks the quota."""
    held: dict[int, list[Session]] = defaultdict(list)
    for holder in quota.holders:
        for session in schedule.sessions_of(book.hospital.holders[holder].name):
            if (cell := book.cell(session)) and quota.sessions[cell]:
                held[quota.period.item(cell)].append(session)
    counts = [len(held.get(period, ())) for period in range(quota.periods)]
    at_fault = [session for its in held.values() if len(its) > quota.most for session in its]
    if lacking := [period for period, count in enumerate(counts) if count < quota.least]:
        at_fault += book.sessions(np.isin(quota.period, lacking))
    if at_fault or (quota.spread is not None and max(counts) - min(counts) > quota.spread):
        yield _breach(quota.breach(at_fault, counts), at_fault)


def _broken_days(book: Rulebook, name: str, sessions: frozenset[Session]) -> Iterator[Problem]:
    sizes = Counter((session.theatre, session.day) for session in sessions)
    partial = [day for day, size in sizes.items() if size < book.parts]
    if len(partial) > 1:
        loose = [session for session in sessions if (session.theatre, session.day) in partial]
        yield _breach(f"{name} works whole days, but holds only {places(book.hospital, loose)}. Join them up.", loose)


def _breach(text: str, sessions: Iterable[Session]) -> Problem:
    return Problem(Fault.SCHEDULE, text, "Schedule", sessions=tuple(sorted(sessions)))
