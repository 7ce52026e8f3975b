"""Naming a small set of specialties, theatres and rules that cannot all be satisfied."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import Rulebook, rulebook
from theatre_gui.hospital.text.wording import listed
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import minimise
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted


class _Demand(NamedTuple):
    """Something asked of the schedule that could be given up."""

    kind: str
    row: int = 0


def explain_conflict(book: Rulebook, control: Control) -> tuple[str, ...]:
    """Why no schedule without clashes meets these rules, and what would resolve it."""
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


def _demands(book: Rulebook) -> Iterator[_Demand]:
    hospital = book.hospital
    yield from (_Demand("sessions", index) for index in range(len(hospital.specialties)))
    yield from (_Demand("rule", index) for index in range(len(hospital.rules)))
    yield from (_Demand("closed", index) for index, row in enumerate(hospital.theatres) if row.closed)
    yield from (_Demand("whole days", index) for index, row in enumerate(hospital.specialties) if row.whole_days)
    if book is not rulebook(hospital):
        yield _Demand("locks")


def _keeping(book: Rulebook, kept: set[_Demand]) -> Rulebook:
    hospital, unlocked = book.hospital, rulebook(book.hospital)
    looser = rulebook(
        replace(
            hospital,
            theatres=tuple(
                row if ("closed", index) in kept else replace(row, closed=())
                for index, row in enumerate(hospital.theatres)
            ),
            specialties=tuple(
                replace(
                    row,
                    whole_days=("whole days", index) in kept,
                    sessions=row.sessions if ("sessions", index) in kept else 0,
                )
                for index, row in enumerate(hospital.specialties)
            ),
            rules=tuple(row for index, row in enumerate(hospital.rules) if ("rule", index) in kept),
        )
    )
    allowed, always = looser.allowed, looser.always & unlocked.open
    if ("locks", 0) in kept:
        allowed, always = allowed & (book.allowed | ~unlocked.allowed), always | (book.always & ~unlocked.always)
    present = np.array([("sessions", index) in kept for index in range(len(book.need))])[:, None, None, None]
    return replace(looser, allowed=allowed & present, always=always & present)


def _can_be_met(book: Rulebook, control: Control) -> bool:
    if not book.need.any():
        return True
    blocks = BlockModel(book, control)
    blocks.forbid_clashes()
    return minimise(blocks.model, control) is not None


def _sentence(book: Rulebook, demands: list[_Demand]) -> str:
    hospital = book.hospital

    def rows(kind: str) -> list[int]:
        return [demand.row for demand in demands if demand.kind == kind]

    names = listed(hospital.specialties[each].name for each in rows("sessions"))
    usable = np.flatnonzero(book.allowed[rows("sessions")].any(axis=(0, 2, 3)))
    causes = [
        (f"{book.scopes[i].rule.kind} in {book.scopes[i].name}", f"relax {book.scopes[i].name}") for i in rows("rule")
    ]
    for index in rows("closed"):
        causes.append((f"{hospital.theatres[index].name}'s closed times", f"open {hospital.theatres[index].name} more"))
    for index in rows("whole days"):
        name = hospital.specialties[index].name
        causes.append((f"{name}'s whole days", f"let {name} work half days"))
    causes += [("the locks", "unlock some sessions")] * len(rows("locks"))
    given = listed(cause for cause, _ in causes) or "the need to keep each specialty's weeks even"
    remedies = listed([*(remedy for _, remedy in causes[:5]), "allow another theatre", "remove sessions"], last="or")
    return (
        f"{names} cannot fit into {listed(hospital.theatres[each].name for each in usable)}, given {given}. "
        f"To resolve it, {remedies}."
    )
