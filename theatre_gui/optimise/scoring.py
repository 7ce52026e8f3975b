"""The change in shortfall that moving sessions would make, for many candidates in one array operation.

A count's shortfall is a weighted sum of its generating function's values, and moving a session multiplies
those by a ratio that does not depend on the rest of the schedule.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from theatre_gui.beds.forecast.census import Census, roots_of_unity, shortfall_weights
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray, IntArray

_KINDS = 4
_COARSEST = 0.01
FIRST, LATER, WHOLE_DAY, NOWHERE = range(_KINDS)
"""What is moved: a day's first session, a later one, or a whole day. NOWHERE is the source of a new session."""

_CACHE_BYTES = 300_000
_SMALLEST_LOG = {np.complex64: -25.0, np.complex128: -200.0}


class Shifts(NamedTuple):
    """A batch of candidate moves.

    An entry for each thing that a candidate moves. Days count from the cycle's first Monday.
    """

    candidate: IntArray
    specialty: IntArray
    from_kind: IntArray
    from_day: IntArray
    to_kind: IntArray
    to_day: IntArray


Effect = tuple[IntArray, ComplexArray]
"""The counts that a candidate touches, and the ratio by which it multiplies each one's terms."""


class _Rows(NamedTuple):
    """A row for each count that a candidate touches, over a run of entries for the shifts that touch it."""

    candidate: IntArray
    census: IntArray
    first: IntArray
    length: IntArray
    added: tuple[IntArray, IntArray]  # [entry]: a row of the tables, and a day
    removed: tuple[IntArray, IntArray]


class _Window(NamedTuple):
    census: Census
    logs: ComplexArray  # [feeder, kind, weekday, lag, frequency]
    weights: ComplexArray  # [night, frequency]


class Scorer:
    """The change in shortfall from many candidate moves at once.

    Good to about `precision` for schedules whose daily demand is within a move or two of that in `counts`.
    """

    def __init__(self, censuses: Sequence[Census], counts: FloatArray, parts: int, precision: float) -> None:
        nights = counts.shape[2]
        precision = min(precision, _COARSEST)
        windows = [window for census in censuses if (window := _window(census, counts, parts, precision))]
        kept = max((_frequencies(window, counts, precision) for window in windows), default=1)
        self._windows = [_Window(each.census, _first(each.logs, kept), _first(each.weights, kept)) for each in windows]

        feeder = np.concatenate([np.zeros(0, dtype=int), *(each.census.feeders for each in windows)])
        order = np.argsort(feeder, kind="stable")
        self._census = np.repeat(np.arange(len(windows)), [len(each.census.feeders) for each in windows])[order]
        self._first_pair = np.searchsorted(feeder[order], np.arange(len(counts) + 1))
        shape = (2, max((each.logs.shape[2] for each in windows), default=1), nights, kept)
        self._weekdays = shape[1]
        logs = np.concatenate(
            [np.zeros((0, *shape)), *(np.broadcast_to(each.logs, (len(each.logs), *shape)) for each in self._windows)]
        )
        first, later = logs[order, 0], logs[order, 1]
        logs = np.stack([first, later, first + (parts - 1) * later, 0 * first], axis=1).reshape(-1, nights, kept)

        single = precision > 1e-6 and logs.real.min(initial=0) > _SMALLEST_LOG[np.complex64]
        self._dtype: type = np.complex64 if single else np.complex128
        logs = np.maximum(logs.real, _SMALLEST_LOG[np.complex128]) + 1j * logs.imag
        self._adding, self._removing = (_by_day(np.exp(sign * logs).astype(self._dtype)) for sign in (1, -1))
        self._terms: ComplexArray = np.zeros((len(windows), nights * kept), dtype=self._dtype)
        self.reset(counts)

    def reset(self, counts: FloatArray) -> float:
        """Start again from these sessions, shedding rounding errors. Returns their weekly shortfall."""
        shortfall = 0.0
        for terms, (census, logs, weights) in zip(self._terms, self._windows, strict=True):
            exact = (weights * np.exp(census.total(counts, logs))).ravel()
            terms[:] = exact
            shortfall += exact.real.sum()
        return shortfall

    def changes(self, shifts: Shifts, candidates: int) -> FloatArray:
        """What each candidate would add to the weekly shortfall."""
        rows = self._latest = self._rows(shifts)
        real, after = self._terms.real.dtype, np.zeros(len(rows.census))
        terms = self._terms.conj().view(real)
        # In pieces that fit the processor's cache, and with rows of one length together.
        order, step = np.argsort(rows.length, kind="stable"), _CACHE_BYTES // max(self._terms[:1].nbytes, 1) + 1
        for first in range(0, len(order), step):
            some = order[first : first + step]
            after[some] = np.vecdot(terms.take(rows.census[some], axis=0), self._ratios(rows, some).view(real))
        change = np.bincount(rows.candidate, after - self._terms.real.sum(axis=1)[rows.census], candidates)
        return change.astype(float)

    def effects(self, chosen: BoolArray) -> list[Effect]:
        """What `apply` needs for each of the chosen, among the candidates last given to `changes`."""
        rows = self._latest
        some = np.flatnonzero(chosen[rows.candidate])
        census, ratio = rows.census[some], self._ratios(rows, some)
        spans = pairwise([*np.searchsorted(rows.candidate[some], np.flatnonzero(chosen)).tolist(), len(some)])
        return [(census[first:last], ratio[first:last]) for first, last in spans]

    def apply(self, effect: Effect, below: float) -> float | None:
        """Make one candidate's move, if the change is still `below` after the moves before it."""
        census, ratio = effect
        before = self._terms.take(census, axis=0)
        after = before * ratio
        change = float((after - before).sum().real)
        if not change < below:
            return None
        self._terms[census] = after
        return change

    def _rows(self, shifts: Shifts) -> _Rows:
        start = self._first_pair[shifts.specialty]
        sizes = self._first_pair[shifts.specialty + 1] - start
        shift = np.repeat(np.arange(len(sizes)), sizes)
        pair = np.arange(len(shift)) + (start - np.cumsum(sizes) + sizes)[shift]
        key = shifts.candidate[shift] * len(self._terms) + self._census[pair]
        order = np.argsort(key, kind="stable")
        key, shift, table = key[order], shift[order], _KINDS * pair[order]
        edges = np.flatnonzero(np.concatenate([key, [-1]]) != np.concatenate([[-1], key]))
        first = edges[:-1]
        candidate, census = np.divmod(key[first], max(len(self._terms), 1))
        return _Rows(
            candidate,
            census,
            first,
            edges[1:] - first,
            self._entries(table + shifts.to_kind[shift], shifts.to_day[shift]),
            self._entries(table + shifts.from_kind[shift], shifts.from_day[shift]),
        )

    def _entries(self, table: IntArray, day: IntArray) -> tuple[IntArray, IntArray]:
        return table * self._weekdays + day % self._weekdays, day

    def _ratios(self, rows: _Rows, some: IntArray) -> ComplexArray:
        def factors(entries: IntArray) -> ComplexArray:
            factor: ComplexArray = self._adding[rows.added[0][entries], rows.added[1][entries]]
            factor *= self._removing[rows.removed[0][entries], rows.removed[1][entries]]
            return factor

        first, length = rows.first[some], rows.length[some]
        ratio = factors(first)
        for rank in range(1, length.max(initial=0)):
            longer = slice(None) if length.min() > rank else length > rank
            ratio[longer] *= factors(first[longer] + rank)
        return ratio


def _window(census: Census, counts: FloatArray, parts: int, precision: float) -> _Window | None:
    """A transform just wide enough for the demand that is within reach. None if that never fills the ward."""
    if not len(census.feeders):
        return None
    mean, spread = census.mean_demand(counts), math.sqrt(census.demand_variance(counts).max() + 1)
    reach, tail = parts * float(census.mean.max()), math.sqrt(-2 * math.log(precision)) * spread
    lowest, highest = max(0, int(mean.min() - reach - 0.8 * tail)), mean.max() + reach + 1.1 * tail + 2
    if highest <= census.beds.min():
        return None
    size = 4 * math.ceil((highest - lowest) / 4) + 1
    weights = shortfall_weights(census.beds, size, lowest) * census.share * 7 / len(census.beds)
    weights *= np.exp(census.log_admitted(roots_of_unity(size)))
    return _Window(census, census.log_transforms(size), weights)


def _frequencies(window: _Window, counts: FloatArray, precision: float) -> int:
    """Terms die away like a bell curve. Keep those that would matter even if the variance fell by a fifth."""
    size = np.abs(window.weights) * np.exp(window.census.total(counts, window.logs).real * 0.8)
    return int(np.flatnonzero(size.max(axis=0) > precision).max(initial=0)) + 1


def _first(values: ComplexArray, count: int) -> ComplexArray:
    kept = np.zeros((*values.shape[:-1], count), dtype=complex)
    kept[..., : values.shape[-1]] = values[..., :count]
    return kept


def _by_day(by_lag: np.ndarray) -> np.ndarray:
    """View [row, lag, frequency] as [row, day of the session, night and frequency], with no copy a day."""
    rows, nights, kept = by_lag.shape
    twice = np.concatenate([by_lag, by_lag], axis=1).reshape(rows, 2 * nights * kept)
    return sliding_window_view(twice, nights * kept, axis=1)[:, :0:-kept]
