"""Where each specialty and surgeon could have one more session with the least risk."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Booking, Session
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.objections import objection
from theatre_gui.optimise.proposal.draft import Draft


class Opening(NamedTuple):
    """One more session for a specialty or surgeon, which breaks no rule or lock."""

    specialty: str
    session: Session
    added_shortfall: float
    """By its own patients. What the displaced no longer add is left out, as that is surgery lost and no gain."""
    displaced: tuple[str, ...]
    """Who would lose the session. Someone does only where none is free."""


def room_for_one_more(variant: Variant) -> list[Opening]:
    """For each holder, the time at which its patients add least shortfall. Those with a free theatre come first."""
    draft = Draft(rulebook(variant.hospital), variant.schedule)
    openings = (next(_openings(variant, draft, holder), None) for holder in _listed_holders(variant))
    return sorted(filter(None, openings), key=lambda each: (bool(each.displaced), round(each.added_shortfall, 6)))


def _listed_holders(variant: Variant) -> Iterator[int]:
    """Not a specialty whose sessions all have a named surgeon, nor one that has no patients a session."""
    named = {each.specialty.name for each in variant.hospital.holders if each.surgeon}
    for index, each in enumerate(variant.hospital.holders):
        if each.patients is not None and (each.sessions or each.name not in named):
            yield index


def _openings(variant: Variant, draft: Draft, holder: int) -> Iterator[Opening]:
    hospital, held, book = variant.hospital, variant.schedule.holders, draft.book
    name, specialty = hospital.holders[holder][:2]
    kept = {each.name for each in hospital.holders if each.specialty.emergency or each.specialty is specialty}
    sessions = [
        each
        for each in book.sessions(book.allowed[holder])
        if kept.isdisjoint(held.get(each, ())) and not variant.locks.covers(hospital, each, held.get(each, ()))
    ]
    alone = {each.slot: Exchange(frozenset(), frozenset([Booking(name, each)])) for each in sessions}
    added = dict(zip(alone, np.round(-draft.gains([[each] for each in alone.values()]), 9).tolist(), strict=True))
    for session in sorted(sessions, key=lambda each: (each in held, added[each.slot], each.slot)):
        displaced = held.get(session, ())
        exchange = Exchange(
            frozenset(Booking(each, session) for each in displaced), frozenset([Booking(name, session)])
        )
        if not objection(book, variant.schedule, exchange):
            yield Opening(name, session, max(-draft.exact_gain(exchange._replace(lost=frozenset())), 0.0), displaced)
