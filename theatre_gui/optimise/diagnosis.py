"""Naming a small set of specialties, theatres and rules that cannot all be satisfied."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.constraints import Quota, Source
from theatre_gui.hospital.rules.rulebook import Rulebook, rulebook
from theatre_gui.hospital.text.wording import listed
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import minimise
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted

_SESSIONS = "Sessions"
_LOCKS = Source("Locks", 0, "the locks", "unlock some sessions")


def explain_conflict(book: Rulebook, control: Control) -> tuple[str, ...]:
    """Why no schedule without clashes meets these rules, and what would resolve it. Found by a deletion filter."""
    if plain := plain_conflicts(book):
        return tuple(map(str, plain))
    needed = list(_demands(book))
    # Drop ever smaller runs of demands while the rest still conflict, until each that is left is essential.
    with suppress(Interrupted):
        run = len(needed)
        while run > 1:
            run, first = (run + 1) // 2, 0
            while first < len(needed):
                rest = needed[:first] + needed[first + run :]
                if _can_be_met(_keeping(book, set(rest)), control):
                    first += run
                else:
                    needed = rest
    return (_sentence(book, needed),)


def _sessions_of(hospital: Hospital, name: str) -> Source:
    return Source(_SESSIONS, hospital.specialty_index[name], name, "")


def _whole_days_of(hospital: Hospital, holder: int) -> Source:
    name = hospital.holders[holder].name
    return Source("Whole days", holder, f"{name}'s whole days", f"let {name} work half days")


def _demands(book: Rulebook) -> Iterator[Source]:
    """All that is asked of the schedule and could be given up."""
    hospital = book.hospital
    yield from (_sessions_of(hospital, name) for name in hospital.specialty_index)
    yield from dict.fromkeys(each.source for each in book.constraints if each.source)
    yield from (_whole_days_of(hospital, holder) for holder in np.flatnonzero(book.unit > 1).tolist())
    if book is not rulebook(hospital):
        yield _LOCKS


def _keeping(book: Rulebook, kept: set[Source]) -> Rulebook:
    hospital, unlocked = book.hospital, rulebook(book.hospital)
    present = np.array([_sessions_of(hospital, each.specialty.name) in kept for each in hospital.holders])
    looser = book.with_constraints(
        each
        for each in book.constraints
        if (each.source is None or each.source in kept)
        and not (isinstance(each, Quota) and not present[each.holders].any())
    )
    allowed, always = looser.allowed, looser.always
    if _LOCKS in kept:
        allowed, always = allowed & (book.allowed | ~unlocked.allowed), always | (book.always & ~unlocked.always)
    allowed[~present], always[~present] = False, False
    unit = np.where([_whole_days_of(hospital, holder) in kept for holder in range(len(present))], book.unit, 1)
    return replace(looser, allowed=allowed, always=always, need=book.need * present, unit=unit)


def _can_be_met(book: Rulebook, control: Control) -> bool:
    if not book.need.any():
        return True
    blocks = BlockModel(book, control)
    blocks.forbid_clashes()
    return minimise(blocks.model, control) is not None


def _sentence(book: Rulebook, demands: list[Source]) -> str:
    hospital = book.hospital
    names = [each.cause for each in demands if each.table == _SESSIONS]
    causes = [each for each in demands if each.table != _SESSIONS]
    usable = np.flatnonzero(
        book.allowed[[each.specialty.name in names for each in hospital.holders]].any(axis=(0, 2, 3))
    )
    given = f", given {listed(each.cause for each in causes)}" if causes else ""
    remedies = listed([*(each.remedy for each in causes[:5]), "allow another theatre", "remove sessions"], last="or")
    theatres = listed(hospital.theatres[each].name for each in usable)
    return f"{listed(names)} cannot fit into {theatres}{given}. To resolve it, {remedies}."
