"""The rules that a schedule breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from theatre_gui.hospital.model import ALWAYS, Hospital
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.rules.rulebook import Rulebook, Scope
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, did_you_mean, listed


def breaches(book: Rulebook, schedule: Schedule) -> list[Problem]:
    """Every rule broken, with the sessions to mark. An empty schedule is no schedule, and breaks none."""
    if not schedule:
        return []
    return [*strays(book.hospital, schedule), *clashes(book.hospital, schedule), *rule_breaches(book, schedule)]


def rule_breaches(book: Rulebook, schedule: Schedule) -> Iterator[Problem]:
    """All but clashes and strays."""
    for specialty, row in enumerate(book.hospital.specialties):
        yield from specialty_breaches(book, specialty, schedule.sessions_of(row.name))
    for cap in book.caps:
        yield from cap_breaches(book, cap, schedule)


def strays(hospital: Hospital, schedule: Schedule) -> Iterator[Problem]:
    """Bookings of a specialty, a theatre or a time that the hospital does not have."""
    slots = set(hospital.calendar.slots)
    found = defaultdict(list)
    for name, session in schedule.bookings:
        if name not in hospital.specialty_index:
            found[name, "Specialties"].append(session)
        elif session.theatre not in hospital.theatre_index:
            found[session.theatre, "Theatres"].append(session)
        elif session.slot not in slots:
            found[hospital.calendar.slot_name(session.slot), "the working week"].append(session)
    for (name, where), sessions in sorted(found.items()):
        known = {"Specialties": hospital.specialty_index, "Theatres": hospital.theatre_index}.get(where, {})
        remedy = did_you_mean(name, known) or " Add it there, clear these sessions, or optimise."
        yield _breach(f'"{name}" ({places(hospital, sessions)}) is not in {where}.{remedy}', sessions)


def clashes(hospital: Hospital, schedule: Schedule) -> Iterator[Problem]:
    shared = defaultdict(list)
    for session, holders in schedule.holders.items():
        if len(holders) > 1:
            shared[holders].append(session)
    for holders, sessions in shared.items():
        yield _breach(f"{listed(holders)} clash on {places(hospital, sessions)}. Move one of them.", sessions)


def specialty_breaches(book: Rulebook, specialty: int, sessions: frozenset[Session]) -> Iterator[Problem]:
    """The rules that one specialty breaks by itself if it holds these sessions."""
    hospital, row = book.hospital, book.hospital.specialties[specialty]
    cells = {cell: session for session in sessions if (cell := book.cell(session))}

    forbidden = defaultdict(list)
    for cell, session in sorted(cells.items()):
        if reason := book.why_forbidden(specialty, cell):
            forbidden[reason].append(session)
    for reason, barred in forbidden.items():
        yield _breach(f"{row.name} holds {places(hospital, barred)}, but {reason}. Move it.", barred)

    missing = defaultdict(list)
    for theatre, day, part in np.argwhere(book.always[specialty]).tolist():
        if (theatre, day, part) not in cells:
            scope = book.scope_of(ALWAYS, specialty, (theatre, day, part))
            missing[scope.name if scope else "locked"].append(book.session(theatre, day, part))
    for source, owed in missing.items():
        yield _breach(f"{row.name} must always hold {places(hospital, owed)} ({source}). Put it back.", owed)

    if row.sessions is not None and len(sessions) != row.sessions:
        text = f"{row.name} holds {counted(len(sessions), 'session')} and should hold {row.sessions}."
        yield _breach(f"{text} Change the schedule, or its Sessions in Specialties.", ())
    yield from _broken_days(book, specialty, sessions)

    weekly = Counter(session.day // 7 for session in cells.values())
    totals = [weekly[week] for week in range(hospital.calendar.weeks)]
    if max(totals) - min(totals) > book.unit[specialty]:
        text = f"{row.name}'s weeks have {listed(map(str, totals), 12)} sessions. Even them out"
        yield _breach(f"{text} to within one {'day' if row.whole_days else 'session'}.", ())


def cap_breaches(book: Rulebook, cap: Scope, schedule: Schedule) -> Iterator[Problem]:
    at_once = defaultdict(list)
    names = [book.hospital.specialties[specialty].name for specialty in cap.specialties]
    for name in names:
        for session in schedule.sessions_of(name):
            if (cell := book.cell(session)) and cap.sessions[cell]:
                at_once[session.slot].append(session)
    over = sorted(slot for slot, sessions in at_once.items() if len(sessions) > cap.most)
    if over:
        when = listed(map(book.hospital.calendar.slot_name, over), 4)
        text = f"{listed(names)} may hold at most {counted(cap.most, 'theatre')} at once ({cap.name})"
        yield _breach(f"{text}, but there are more on {when}. Move one.", [s for o in over for s in at_once[o]])


def _broken_days(book: Rulebook, specialty: int, sessions: frozenset[Session]) -> Iterator[Problem]:
    row = book.hospital.specialties[specialty]
    if not row.whole_days:
        return
    sizes = Counter((session.theatre, session.day) for session in sessions)
    partial = [day for day, size in sizes.items() if size < book.parts]
    if len(partial) > 1:
        loose = [session for session in sessions if (session.theatre, session.day) in partial]
        text = f"{row.name} works whole days, but holds only {places(book.hospital, loose)}. Join them up."
        yield _breach(text, loose)


def _breach(text: str, sessions: Iterable[Session]) -> Problem:
    return Problem(Fault.SCHEDULE, text, "Schedule", sessions=tuple(sorted(sessions)))
