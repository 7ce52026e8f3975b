"""What it would do to swap two places by hand."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.forecast.census import censuses, session_counts
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.rulebook import Rulebook, rulebook
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.text.moves import Place, moves
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.objections import objection
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.scoring import Scorer, Shifts

_Shift = tuple[int, int, int, int, int]
"""As in `Shifts`, without the candidate."""
_AT_ONCE = 512


class Option(NamedTuple):
    """One place that what is held could be swapped with."""

    gain: float
    """Bed-nights short a week that it saves; negative if it makes things worse."""
    objection: str | None


class Suggestion(NamedTuple):
    """A swap that helps, with the schedule after it, and the sessions of one place and then of the other."""

    text: str
    gain: float
    schedule: Schedule
    sessions: tuple[Session, ...]


def swap_options(variant: Variant, place: Place) -> dict[Place, Option]:
    """The effect of swapping a session, or a whole day, with each other one."""
    others = [other for other in _places(variant.hospital, len(place)) if other != place]
    changes = _changes(variant, [_swap_shifts(variant, place, other) for other in others])
    book = rulebook(variant.hospital)
    return {
        other: Option(-change, _objection(book, variant, place, other))
        for other, change in zip(others, changes.tolist(), strict=True)
    }


def suggest_swaps(variant: Variant, count: int = 5) -> list[Suggestion]:
    """The best swaps that break no rule or lock. Of those that differ only in theatres, one is given."""
    by_effect: dict[tuple[_Shift, ...], list[tuple[Place, Place]]] = {}
    for pair in _permitted_pairs(variant):
        by_effect.setdefault(_swap_shifts(variant, *pair), []).append(pair)
    changes = _changes(variant, list(by_effect))
    ranked = sorted(zip(changes.tolist(), by_effect.values(), strict=True))
    book = rulebook(variant.hospital)

    def suggestions() -> Iterator[Suggestion]:
        for change, pairs in ranked:
            if change > -TOLERANCE:
                return
            pairs.sort(key=lambda pair: pair[0][0].theatre != pair[1][0].theatre)
            if pair := next((pair for pair in pairs if not _objection(book, variant, *pair)), None):
                after = variant.schedule.swap(*pair)
                text = "; ".join(move.text for move in moves(variant.hospital, variant.schedule, after))
                yield Suggestion(text, -change, after, (*pair[0], *pair[1]))

    return list(islice(suggestions(), count))


def _places(hospital: Hospital, size: int) -> list[Place]:
    calendar = hospital.calendar
    sessions = [Session(theatre.name, *slot) for theatre in hospital.theatres for slot in calendar.slots]
    return [tuple(sessions[first : first + size]) for first in range(0, len(sessions), size)]


def _permitted_pairs(variant: Variant) -> Iterator[tuple[Place, Place]]:
    """Pairs of sessions and pairs of days whose holders may each use the other place."""
    book = rulebook(variant.hospital)
    held = book.held(variant.schedule)
    whole_days = held & (held.all(axis=3, keepdims=True) & (book.unit > 1)[:, None, None, None])
    for size in sorted({1, book.parts}):
        places = _places(variant.hospital, size)
        holding, barred = (each.reshape(len(held), -1, size).astype(np.float32) for each in (held, ~book.allowed))
        fits = np.tensordot(holding, barred, axes=([0, 2], [0, 2])) == 0
        if size < book.parts:
            fits[whole_days.any(axis=0).ravel()] = False
        for first, second in np.argwhere(np.triu(fits & fits.T, 1)).tolist():
            yield places[first], places[second]


def _swap_shifts(variant: Variant, these: Place, those: Place) -> tuple[_Shift, ...]:
    index, holders, nights = (
        variant.hospital.holder_index,
        variant.schedule.holders,
        variant.hospital.calendar.nights,
    )
    return tuple(
        sorted(
            (index[name], min(source.part, 1), source.day % nights, min(target.part, 1), target.day % nights)
            for source, target in zip((*these, *those), (*those, *these), strict=True)
            for name in holders.get(source, ())
            if name in index
        )
    )


@lru_cache(maxsize=1)
def _scorer(hospital: Hospital, schedule: Schedule) -> Scorer:
    return Scorer(censuses(hospital), session_counts(hospital, schedule), len(hospital.calendar.parts), 1e-12)


def _changes(variant: Variant, candidates: Sequence[tuple[_Shift, ...]]) -> FloatArray:
    scorer, changes = _scorer(variant.hospital, variant.schedule), [np.zeros(0)]
    for first in range(0, len(candidates), _AT_ONCE):
        some = candidates[first : first + _AT_ONCE]
        rows = np.array([(index, *shift) for index, its in enumerate(some) for shift in its], dtype=int)
        changes.append(scorer.changes(Shifts(*rows.reshape(-1, 6).T), len(some)))
    return np.concatenate(changes)


def _objection(book: Rulebook, variant: Variant, these: Place, those: Place) -> str | None:
    """The first lock or rule that the swap would newly break."""
    hospital, holders = variant.hospital, variant.schedule.holders
    for session in (*these, *those):
        if variant.locks.covers(hospital, session, holders.get(session, ())):
            return f"{hospital.calendar.slot_name(session.slot)} {session.theatre} is locked."
    moving = Schedule.of(Booking(name, session) for session in (*these, *those) for name in holders.get(session, ()))
    return objection(book, variant.schedule, Exchange.between(moving, moving.swap(these, those)), those)
