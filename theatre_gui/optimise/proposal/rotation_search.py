"""The swaps and rotations that would help a schedule most: cyclic exchanges, found by beam search.

In a chain of places, the holders of each move to the next. A chain whose last holders can take the first place is a
rotation. The chains that gain most so far are grown by one place at a time.
"""

from collections.abc import Iterator

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, FloatArray, IntArray
from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.optimise.proposal.draft import Draft
from theatre_gui.optimise.proposal.places import EMPTY, Places
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.scoring import WHOLE_DAY, Shifts

_LONGEST = 5
"""The most places in one rotation."""
_MOST_PAIRS, _BEAM = 400_000, 6_000
"""Chains that are scored: of two places, and of each greater length."""
_KEPT = 120
"""Rotations of each length that are given back."""


def helpful_rotations(draft: Draft, towards: Schedule | None = None) -> list[Exchange]:
    """Of whole days and of single sessions. With `towards`, only those that bring the schedule nearer to that one."""
    book = draft.book
    held, wanted = book.held(draft.schedule), book.held(towards) if towards else None
    searches = (_Search(draft, Places(book, held, size), wanted) for size in sorted({1, book.parts}))
    return list(dict.fromkeys(rotation for search in searches for rotation in search.rotations()))


class _Search:
    def __init__(self, draft: Draft, places: Places, wanted: BoolArray | None) -> None:
        self._draft, self._places = draft, places
        self._wanted = None if wanted is None else places.by_holder(wanted, empty=False)
        hospital = draft.book.hospital
        # Zobrist hashing: chains with one effect on the beds have one sum, and are scored once.
        self._keys = np.random.default_rng(0).integers(
            2**50, size=(len(hospital.holders) + 1, 2, hospital.calendar.nights)
        )
        self._keys[EMPTY] = 0
        if all(ward.discharged_by_noon is None for ward in hospital.wards):
            self._keys[:, 1] = self._keys[:, 0]

    def rotations(self) -> Iterator[Exchange]:
        places = self._places
        chains = np.flatnonzero(~places.empty)[:, None]  # [chain, leg]
        for length in range(2, _LONGEST + 1):
            chains = self._grown(chains, _MOST_PAIRS if length == 2 else _BEAM)
            yield from self._best(_distinct(chains[places.fits[chains[:, -1], chains[:, 0]]]))
            chains = chains[~places.empty[chains[:, -1]]]
            if length < _LONGEST:
                chains = chains[np.argsort(-self._gains(chains[:, :-1], chains[:, 1:]), kind="stable")]

    def _grown(self, chains: IntArray, most: int) -> IntArray:
        fits = self._places.fits
        chains = chains[: np.searchsorted(np.cumsum(fits.sum(axis=1)[chains[:, -1]]), most) + 1]
        onward = fits[chains[:, -1]]
        np.put_along_axis(onward, chains, False, axis=1)
        chain, place = np.nonzero(onward)
        return np.column_stack([chains[chain], place])

    def _best(self, sources: IntArray) -> Iterator[Exchange]:
        places = self._places
        if self._wanted is not None:
            moved, parts = places.holder[sources], np.arange(places.size)
            before, after = (
                self._wanted[moved, each[..., None], parts].sum(axis=(1, 2))
                for each in (sources, np.roll(sources, -1, 1))
            )
            sources = sources[after > before]
        targets = np.roll(sources, -1, axis=1)
        gains, old, new = self._gains(sources, targets), places.holder[targets], places.holder[sources]
        changes = ((old != new) & (old != EMPTY)).sum(axis=(1, 2))
        per_theatre = len(places.day) // len(self._draft.book.open)
        new_theatres = (sources // per_theatre != targets // per_theatre).sum(axis=1)
        order = np.lexsort((new_theatres, -gains / (np.maximum(changes, 1) + self._draft.overhead)))[:_KEPT]
        return (places.exchange(sources[at], targets[at]) for at in order[gains[order] > TOLERANCE])

    def _gains(self, sources: IntArray, targets: IntArray) -> FloatArray:
        places = self._places
        moved = places.holder[sources]
        before, after = (
            self._keys[moved, places.kind[each], places.day[each][..., None]].sum(axis=(1, 2))
            for each in (sources, targets)
        )
        _, first, effect = np.unique(after - before, return_index=True, return_inverse=True)
        sources, targets, moved = sources[first], targets[first], moved[first]

        whole_day = (moved == moved[..., :1]).all(axis=2) & (places.size > 1)
        other_time = (places.day[sources] != places.day[targets])[..., None] | (
            places.kind[sources] != places.kind[targets]
        )
        matters = (moved != EMPTY) & other_time
        matters[..., 1:] &= ~whole_day[..., None]
        chain, leg, part = np.nonzero(matters)
        ends = (each[chain, leg] for each in (sources, targets))
        left, taken = (
            (np.where(whole_day[chain, leg], WHOLE_DAY, places.kind[at, part]), places.day[at]) for at in ends
        )
        return -self._draft.scorer.changes(Shifts(chain, moved[chain, leg, part], *left, *taken), len(first))[effect]


def _distinct(rotations: IntArray) -> IntArray:
    """Once each, whichever place it was found from."""
    length = rotations.shape[1]
    from_lowest = (rotations.argmin(axis=1)[:, None] + np.arange(length)) % length
    return np.unique(np.take_along_axis(rotations, from_lowest, axis=1), axis=0)
