"""A list gained or lost: the grid, the specialty's Sessions and its surgeon's, together."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.edits.working_patterns import with_sessions_open
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.text.moves import Place
from theatre_gui.hospital.variant import Variant


def add_list(variant: Variant, holder: str, sessions: Collection[Session]) -> Variant:
    """Give these sessions to a specialty or surgeon. Whoever held them loses them, and a closed theatre opens."""
    opened = replace(variant, hospital=with_sessions_open(variant.hospital, sessions))
    return _in_step(opened, variant.schedule.assign(sessions, holder))


def drop_list(variant: Variant, sessions: Collection[Session]) -> Variant:
    """Take these sessions from whoever holds them."""
    return _in_step(variant, variant.schedule.assign(sessions, None))


def lists_held(variant: Variant, holder: str) -> list[Place]:
    """What a specialty or surgeon could lose: days and single sessions, from its busiest week first."""
    held = variant.schedule.sessions_of(holder)
    weekly = Counter(session.day // 7 for session in held)
    return sorted(
        filter(held.issuperset, _places(variant.hospital, holder)), key=lambda place: -weekly[place[0].day // 7]
    )


def lists_to_gain(variant: Variant, holder: str) -> list[tuple[Place, bool]]:
    """Where its rules let it have one more, and whether the theatre is open then.

    Free places come first, then those of others who may give them up, then those that must be opened.
    Within each, its quietest week is first, which keeps its weeks even.
    """
    hospital, holders = variant.hospital, variant.schedule.holders
    theatres = tuple(replace(row, closed=()) for row in hospital.theatres)
    always_open = replace(hospital, theatres=theatres, settings=replace(hospital.settings, operating_days=DAYS))
    book, widest, index = rulebook(hospital), rulebook(always_open), hospital.holder_index[holder]
    surgeon = hospital.holders[index].surgeon
    their_labels = (row.label for row in hospital.surgeons if surgeon and row.name == surgeon.name)
    busy = {each.session.slot for each in variant.schedule.only(their_labels).bookings}

    def is_possible(session: Session) -> bool:
        cell, own = widest.cell(session), book.cell(session)
        is_fixed = own is not None and bool(book.always[:, own[0], own[1], own[2]].any())
        return bool(cell and widest.allowed[index][cell]) and not (
            session.slot in busy or is_fixed or holder in holders.get(session, ())
        )

    def is_open(place: Place) -> bool:
        return all((cell := book.cell(session)) and book.open[cell] for session in place)

    found = [(place, is_open(place)) for place in _places(always_open, holder) if all(map(is_possible, place))]
    weekly = Counter(session.day // 7 for session in variant.schedule.sessions_of(holder))
    found.sort(key=lambda each: weekly[each[0][0].day // 7])
    return sorted(found, key=lambda each: (not each[1], any(session in holders for session in each[0])))


def turned_out(variant: Variant) -> list[Booking]:
    """The bookings of sessions in which the theatre is closed."""
    book = rulebook(variant.hospital)
    return sorted(
        each for each in variant.schedule.bookings if (cell := book.cell(each.session)) and not book.open[cell]
    )


def _places(hospital: Hospital, holder: str) -> Iterator[Place]:
    """Every whole day and every session, with the kind that the holder works first."""
    calendar = hospital.calendar
    parts = range(len(calendar.parts))
    days = [
        tuple(Session(name, day, part) for part in parts) for day in calendar.days for name in hospital.theatre_index
    ]
    singles: list[Place] = [(session,) for day in days for session in day if len(day) > 1]
    yield from (*days, *singles) if hospital.holders[hospital.holder_index[holder]].whole_days else (*singles, *days)


def _in_step(variant: Variant, schedule: Schedule) -> Variant:
    """Sessions follows the grid, but only as far as that: a list that is given back is not one more."""
    change: Counter[str] = Counter()
    for holder in variant.hospital.holders:
        wanted, had, has = (
            holder.sessions or 0,
            *(len(each.sessions_of(holder.name)) for each in (variant.schedule, schedule)),
        )
        change[holder.name] = sorted((0, has - had, has - wanted))[1]
    return replace(variant, hospital=with_more_sessions(variant.hospital, change), schedule=schedule)


def with_more_sessions(hospital: Hospital, change: Counter[str]) -> Hospital:
    """With Sessions changed by so many for each holder, and for a surgeon's specialty too."""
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
