"""A schedule as places whose holders can be passed round, and where each place's holders may go."""

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.rules.constraints import Quota
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Booking, Session

EMPTY = -1


class Places:
    """The places of a schedule with no clash, and who holds each. A place is one session, or a theatre's whole day."""

    def __init__(self, book: Rulebook, held: BoolArray, size: int) -> None:
        self._book, self._held, self.size = book, held, size
        self._names = [each.name for each in book.hospital.holders]
        self._sessions = [
            Session(each.name, *slot) for each in book.hospital.theatres for slot in book.hospital.calendar.slots
        ]
        self.holder: IntArray = np.where(held.any(axis=0), held.argmax(axis=0), EMPTY).reshape(-1, size)
        """[place, part]"""
        self.kind: IntArray = np.minimum(np.arange(book.open.size) % book.parts, 1).reshape(-1, size)
        """[place, part]: a day's first session, or a later one."""
        self.day: IntArray = np.tile(np.repeat(book.hospital.calendar.days, book.parts // size), len(book.open))
        self.empty: BoolArray = (self.holder == EMPTY).all(axis=1)
        self.fits = self._allowed()
        """[from place, to place]. Quotas are judged for one move at a time, so a rotation still needs checking."""
        for quota in book.quotas:
            self._keep_to(quota)

    def exchange(self, sources: IntArray, targets: IntArray) -> Exchange:
        """Each source's holders move to its target."""
        holders = self.holder[sources].ravel().tolist()

        def bookings(places: IntArray) -> frozenset[Booking]:
            cells = [place * self.size + part for place in places.tolist() for part in range(self.size)]
            held = [each for each in zip(holders, cells, strict=True) if each[0] != EMPTY]
            return frozenset([Booking(self._names[holder], self._sessions[cell]) for holder, cell in held])

        old, new = bookings(sources), bookings(targets)
        return Exchange(old - new, new - old)

    def by_holder(self, sessions: BoolArray, *, empty: bool) -> BoolArray:
        """A [holder, theatre, day, part] array as [holder, place, part], with a last row for EMPTY."""
        return np.concatenate([sessions, np.full_like(sessions[:1], empty)]).reshape(len(sessions) + 1, -1, self.size)

    def _allowed(self) -> BoolArray:
        book, held = self._book, self._held
        fixed = np.asarray(book.always.any(axis=0))
        if self.size < book.parts:
            whole = held[book.unit > 1]
            fixed = fixed | (whole & (whole.sum(axis=3, keepdims=True) > 1)).any(axis=0)
        movable = ~np.asarray(fixed.reshape(-1, self.size).any(axis=1))
        content = np.unique(self.holder, axis=0, return_inverse=True)[1].ravel()
        fits: BoolArray = movable[:, None] & movable & (content[:, None] != content)
        allowed = self.by_holder(book.allowed, empty=True)
        for part in range(self.size):
            fits &= allowed[self.holder[:, part], :, part]
        return fits

    def _keep_to(self, quota: Quota) -> None:
        counts = np.append(quota.count(self._held[quota.holders].sum(axis=0)), 0)
        for period, holder in zip(quota.period.reshape(-1, self.size).T, self.holder.T, strict=True):
            member, count = np.isin(holder, quota.holders), counts[period]
            room = (period < 0) | (count < quota.most) | member
            if quota.spread is not None:
                room = room & (count[member, None] > count)
            self.fits[member] &= room | (period[member, None] == period)
            if quota.least:
                self.fits[np.ix_(~member, member & (period >= 0) & (count <= quota.least))] = False
