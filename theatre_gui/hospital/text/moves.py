"""Sessions, and the differences between two schedules, in words."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from theatre_gui.hospital.exchanges import Exchange, exchanges
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.hospital.text.wording import listed

Place = tuple[Session, ...]
"""One session, or one theatre's whole day."""


class Move(NamedTuple):
    """`source` is empty for a session gained, and `target` for one given up."""

    specialty: str
    source: Place
    target: Place
    text: str


def places(hospital: Hospital, sessions: Iterable[Session]) -> str:
    """'Tuesday OT2 and Friday AM OT3'."""
    return listed((place_name(hospital, place) for place in _places(hospital, sessions)), most=4)


def place_name(hospital: Hospital, place: Place) -> str:
    """'Tuesday OT2' for a whole day, and 'Friday AM OT3' for one session."""
    calendar, first = hospital.calendar, place[0]
    whole = len(place) == len(calendar.parts)
    return f"{calendar.day_name(first.day) if whole else calendar.slot_name(first.slot)} {first.theatre}"


def moves(hospital: Hospital, before: Schedule, after: Schedule) -> list[Move]:
    """What each holder has to do, such as 'Scoliosis: Tuesday OT2 → Friday OT2'. A swap's halves stand together."""
    return [move for exchange in exchanges(hospital, before, after) for move in moves_in(hospital, exchange)]


def moves_in(hospital: Hospital, exchange: Exchange) -> list[Move]:
    """One swap or rotation, in the order in which each displaces the next."""
    lost, gained = map(Schedule, exchange)
    found = []
    for name in sorted({booking.specialty for booking in exchange.lost | exchange.gained}):
        for source, target in _pairs(*(_places(hospital, each.sessions_of(name)) for each in (lost, gained))):
            if source and target:
                text = f"{place_name(hospital, source)} → {place_name(hospital, target)}"
            else:
                text = f"{'gives up' if source else 'gains'} {place_name(hospital, source or target)}"
            found.append(Move(name, source, target, f"{name}: {text}"))

    def is_displaced(move: Move) -> bool:
        return any(session in gained.holders for session in move.source)

    found.sort(key=lambda move: (is_displaced(move), (move.source or move.target)[0].slot))
    chain = found[:1]
    while rest := [move for move in found if move not in chain]:
        chain.append(next((move for move in rest if set(move.source) & set(chain[-1].target)), rest[0]))
    return chain


def _places(hospital: Hospital, sessions: Iterable[Session]) -> list[Place]:
    days = defaultdict(list)
    for session in sorted(sessions, key=lambda each: (each.day, each.theatre, each.part)):
        days[session.day, session.theatre].append(session)
    found: list[Place] = []
    for day in days.values():
        found += [tuple(day)] if len(day) == len(hospital.calendar.parts) else [(each,) for each in day]
    return found


def _pairs(lost: list[Place], gained: list[Place]) -> list[tuple[Place, Place]]:
    """Match places of one size, the nearest first. Days that find no day are matched session by session."""

    def distance(pair: tuple[Place, Place]) -> tuple[bool, ...]:
        source, target = pair[0][0], pair[1][0]
        return source.day != target.day, source.day // 7 != target.day // 7, source.theatre != target.theatre

    pairs = []
    for _ in ("as they are", "as single sessions"):
        for source, target in sorted(((a, b) for a in lost for b in gained if len(a) == len(b)), key=distance):
            if source in lost and target in gained:
                pairs.append((source, target))
                lost.remove(source)
                gained.remove(target)
        if lost and gained:
            lost = [(session,) for place in lost for session in place]
            gained = [(session,) for place in gained for session in place]
    pairs.sort(key=lambda pair: (pair[0][0].day, pair[0][0].part))
    return [*pairs, *((place, ()) for place in lost), *(((), place) for place in gained)]
