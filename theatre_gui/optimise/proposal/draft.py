"""A schedule that is being changed a step at a time, and what each possible next step would gain."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

import numpy as np

from theatre_gui.beds.forecast.census import censuses, session_counts
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.exchanges import Exchange
from theatre_gui.hospital.rules.breaches import holder_breaches, quota_breaches
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule, Session
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.scoring import NOWHERE, Scorer, Shifts

OVERHEAD = 3
"""Enough that a swap of whole days comes before a swap of sessions that gains much less."""
_PRECISION = 1e-6
"""Of scores, as a share of the shortfall. They only rank the steps: what is reported is exact."""
_FEW_SESSIONS, _FINEST = 60, 1e-12
"""Among few sessions, one move changes a ward's demand too much for a rough score."""
_MOST_TOGETHER, _BUNDLE_BEAM, _MOST_BUNDLED = 4, 30, 100
"""Exchanges in one step; bundles of each size that are grown further; and exchanges that are tried in them."""


class Draft:
    """A schedule that steps are tried on and made to, with a quick scorer kept in step.

    `overhead` is what one step costs to arrange, counted in sessions. With more, fewer and larger steps win.
    """

    def __init__(self, book: Rulebook, schedule: Schedule, overhead: float = 0) -> None:
        self.book, self.schedule, self.overhead = book, schedule, overhead
        self.shortfall = forecast(book.hospital, schedule).total_shortfall
        self._shifts: dict[Exchange, IntArray] = {}
        self.refit()

    def refit(self) -> None:
        """Call every few steps, since the scorer is fitted to the schedule that it starts from."""
        hospital, is_small = self.book.hospital, len(self.schedule.bookings) <= _FEW_SESSIONS
        precision = _FINEST if is_small else max(_PRECISION * self.shortfall, _FINEST)
        self.scorer = Scorer(censuses(hospital), session_counts(hospital, self.schedule), self.book.parts, precision)

    def make(self, exchange: Exchange) -> None:
        """Carry it out."""
        self.schedule = exchange.made_in(self.schedule)
        self.shortfall = forecast(self.book.hospital, self.schedule).total_shortfall
        self.gains([[exchange]])
        self.scorer.apply(self.scorer.effects(np.ones(1, dtype=bool))[0], np.inf)

    def exact_gain(self, exchange: Exchange) -> float:
        """By the forecast, which is slower than `gains`."""
        return self.shortfall - forecast(self.book.hospital, exchange.made_in(self.schedule)).total_shortfall

    def keeps_rules(self, exchange: Exchange) -> bool:
        """Whether it would make no clash, and leave those who move within all their rules."""
        book, index, held = self.book, self.book.hospital.holder_index, self.schedule.holders
        names = {each.specialty for each in exchange.lost | exchange.gained}
        if not names <= index.keys() or not all(book.cell(each.session) for each in exchange.gained):
            return False
        staying = ((name, at) for _, at in exchange.gained for name in held.get(at, ()))
        if not exchange.lost.issuperset(staying) or Schedule(exchange.gained).clashes:
            return False
        quotas = {quota for name in names for quota in book.quotas_of[index[name]]}
        concerned = names.union(book.hospital.holders[each].name for quota in quotas for each in quota.holders)
        after = exchange.made_in(self.schedule.only(concerned))
        return not (
            any(any(holder_breaches(book, index[name], after.sessions_of(name))) for name in names)
            or any(any(quota_breaches(book, quota, after)) for quota in quotas)
        )

    def ranked(self, options: Sequence[Exchange], least_gain: float = -np.inf) -> Iterator[Exchange]:
        """Those that gain more than `least_gain`, the most for each session changed first."""
        gains = self.gains([[each] for each in options])
        worth = gains / (np.array([len(each.lost) or len(each.gained) for each in options]) + self.overhead)
        return (options[at] for at in np.argsort(-worth, kind="stable").tolist() if gains[at] > least_gain)

    def best_bundle(
        self, options: Sequence[Exchange], permitted: Callable[[Exchange], bool], least_gain: float = TOLERANCE
    ) -> list[Exchange]:
        """As few as help together, where none helps alone, by beam search. The options share no booking."""
        options = list(self.ranked(options))[:_MOST_BUNDLED]
        bundles = [frozenset([at]) for at in range(len(options))]
        for _ in range(1, _MOST_TOGETHER):
            grown = list(dict.fromkeys(each | {at} for each in bundles for at in range(len(options)) if at not in each))
            members = [[options[at] for at in sorted(each)] for each in grown]
            gains = self.gains(members)
            order = np.argsort(-gains, kind="stable").tolist()
            for at in order[: int((gains > least_gain).sum())][:_MOST_BUNDLED]:
                if permitted(Exchange.joining(members[at])):
                    return members[at]
            # A bundle whose members do not affect each other is no nearer to helping than they were.
            alone = self.gains([[each] for each in options])
            synergy = gains - np.array([alone[list(each)].sum() for each in grown])
            bundles = [grown[at] for at in order if synergy[at] > TOLERANCE][:_BUNDLE_BEAM]
        return []

    def gains(self, bundles: Sequence[Sequence[Exchange]]) -> FloatArray:
        """The bed-nights short a week that each bundle of exchanges would save."""
        rows = [self._shifts_of(each) for bundle in bundles for each in bundle]
        if not rows:
            return np.zeros(0)
        owners = np.repeat(np.arange(len(bundles)), list(map(len, bundles)))
        shifts = Shifts(np.repeat(owners, list(map(len, rows))), *np.concatenate(rows).T)
        return -self.scorer.changes(shifts, len(bundles))

    def _shifts_of(self, exchange: Exchange) -> IntArray:
        """[shift, field of `Shifts` after the candidate]. Bookings that send no patients are left out."""
        if exchange not in self._shifts:
            index, nights = self.book.hospital.holder_index, self.book.hospital.calendar.nights

            def when(sessions: list[Session]) -> list[tuple[int, int]]:
                return sorted((min(each.part, 1), each.day) for each in sessions if each.day < nights)

            rows = [
                (index[name], *source, *target)
                for name in sorted({each.specialty for each in exchange.lost | exchange.gained} & index.keys())
                for source, target in zip_longest(
                    *(when([at for holder, at in side if holder == name]) for side in exchange), fillvalue=(NOWHERE, 0)
                )
            ]
            self._shifts[exchange] = np.array(rows, dtype=int).reshape(-1, 5)
        return self._shifts[exchange]
