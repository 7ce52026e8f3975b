"""Each count of a ward's beds, as a generating function.

Patients are independent, so the generating function of a ward's demand on a night is the product of
those of the sessions that feed it. Logarithms are kept here, so that a schedule's is a weighted sum.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.course.flows import AdmissionFlow, Flow, admission_flows, flows
from theatre_gui.beds.course.seasons import season_shares
from theatre_gui.beds.forecast.feeds import Feed, feed, real_times_complex
from theatre_gui.hospital.arrays import ComplexArray, FloatArray, IntArray
from theatre_gui.hospital.model import Hospital, Ward
from theatre_gui.hospital.schedule import Schedule

_LARGEST_CACHED = 20_000
"""Values in one feed's transform."""
_VALUES_AT_ONCE = 4_000_000
_NEGLIGIBLE_LOG = -45.0


@dataclass(frozen=True, eq=False)
class Census:
    """One ward's count, at midnight or at noon, on every day of the cycle, in one season.

    What a session adds is held as [feeder, kind, weekday, lag, ...]. `on_days` and `total` turn that into nights.
    """

    ward: str
    noon: bool
    share: float
    """Of the year. The shares of one ward's censuses at one hour add up to 1."""
    beds: IntArray  # [night]
    feeders: IntArray
    """The holders whose patients it can hold."""
    feeds: tuple[Feed, ...]
    admitted: FloatArray  # [night]
    """The mean patients from Admissions, who are Poisson."""

    @property
    def kinds(self) -> int:
        """The kinds of session that differ: at noon a day's first and its later ones, and at midnight none do."""
        return 2 if self.noon else 1

    @cached_property
    def mean(self) -> FloatArray:
        """[feeder, kind, weekday, lag]: the mean patients that one session adds."""
        return self._stacked([each.mean for each in self.feeds])

    @cached_property
    def variance(self) -> FloatArray:
        """The variance that one session adds, in the shape of `mean`."""
        return self._stacked([each.variance for each in self.feeds])

    def log_generating(self, z: ComplexArray) -> ComplexArray:
        """log E[z ^ patients] of a session, at each point."""
        return self._stacked([each.log_generating(z) for each in self.feeds], len(z))

    def log_admitted(self, z: ComplexArray) -> ComplexArray:
        """[night, point]: the same of the patients from Admissions."""
        return np.asarray(self.admitted[:, None] * (z - 1))

    def log_transforms(self, size: int) -> ComplexArray:
        """`log_generating` at `roots_of_unity(size)`."""
        if not self._is_cached(size):
            return self.log_generating(roots_of_unity(size))
        return self._stacked([_transform(each, size) for each in self.feeds], size // 2 + 1)

    def distribution(self, counts: FloatArray) -> FloatArray:
        """[night, patients]: the chances of each demand, by an inverse Fourier transform of the generating function."""
        size = self.size_for(counts.sum(axis=(1, 2)))  # the same for every schedule, so that edits find the cache
        if self._is_cached(size):
            logs = self.total(counts, self.log_transforms(size))
        else:
            size = transform_size(float(self.mean_demand(counts).max()))
            points = roots_of_unity(size)
            # For a sum of yes-or-no and Poisson variables, |G(z)| ≤ exp(−variance × (1 − Re z)) on the unit circle.
            kept = points[self.demand_variance(counts).min() * (1 - points.real) < -_NEGLIGIBLE_LOG]
            pieces = np.array_split(kept, min(math.ceil(self.mean.size * len(kept) / _VALUES_AT_ONCE), len(kept)))
            logs = np.full((len(self.beds), len(points)), _NEGLIGIBLE_LOG, dtype=complex)
            logs[:, : len(kept)] = np.hstack([self.total(counts, self.log_generating(z)) for z in pieces])
        chances = np.fft.irfft(np.exp(logs + self.log_admitted(roots_of_unity(size))), size)
        chances[chances < 1e-15] = 0  # rounding noise, some of it negative
        return chances

    def size_for(self, sessions: IntArray | FloatArray) -> int:
        """A transform size that is enough wherever each holder's sessions are put."""
        most = self.mean.max(axis=(1, 2, 3), initial=0) @ sessions[self.feeders]
        return transform_size(float(most + self.admitted.max()))

    def on_days(self, per_session: np.ndarray, days: IntArray) -> np.ndarray:
        """[feeder, kind, day, night, ...]: what a session on each of these days adds on each night."""
        weekday = days % per_session.shape[2]
        return per_session[:, :, weekday[:, None], _lags(len(self.beds)).T[days]]

    def on_night(self, per_session: np.ndarray, days: IntArray, night: int) -> np.ndarray:
        """[feeder, kind, day, ...]: the same for one night."""
        return per_session[:, :, days % per_session.shape[2], _lags(len(self.beds))[night, days]]

    def total(self, counts: FloatArray, per_session: np.ndarray) -> np.ndarray:
        """[night, ...]: the sum over a schedule's sessions, given its `session_counts`."""
        nights, (_, kinds, weekdays, _, *rest) = len(self.beds), per_session.shape
        sessions = counts[self.feeders] if self.noon else counts[self.feeders].sum(axis=1, keepdims=True)
        total, lags = np.empty((nights, math.prod(rest)), per_session.dtype), np.arange(nights)
        for weekday in range(weekdays):
            # On the nights of one weekday, each lag leads back to sessions of one weekday.
            held = sessions[:, :, _lags(nights)[weekday::weekdays]].transpose(2, 0, 1, 3)  # [night, feeder, kind, lag]
            added = per_session[:, :, (weekday - lags) % weekdays, lags] if weekdays > 1 else per_session
            sources = len(self.feeders) * kinds * nights
            total[weekday::weekdays] = real_times_complex(
                held.reshape(len(held), sources), added.reshape(sources, total.shape[1])
            )
        return total.reshape(nights, *rest)

    def mean_demand(self, counts: FloatArray) -> FloatArray:  # [night]
        return np.asarray(self.total(counts, self.mean) + self.admitted)

    def demand_variance(self, counts: FloatArray) -> FloatArray:  # [night]
        return np.asarray(self.total(counts, self.variance) + self.admitted)

    def _is_cached(self, size: int) -> bool:
        return self.mean[:1].size * size // 2 <= _LARGEST_CACHED

    def _stacked(self, arrays: list[np.ndarray], *rest: int) -> np.ndarray:
        weekdays = max((each.shape[1] for each in arrays), default=1)
        stacked = np.empty((len(arrays), self.kinds, weekdays, len(self.beds), *rest), complex if rest else float)
        for index, each in enumerate(arrays):
            stacked[index] = each
        return stacked


def transform_size(mean: float) -> int:
    """An odd number that demand with this mean cannot reach. Its variance is never more than its mean."""
    return 16 * math.ceil((mean + 8 * math.sqrt(mean) + 12) / 16) + 1


def roots_of_unity(size: int) -> ComplexArray:
    """The points of a real Fourier transform. At an odd size, no patient's factor can be zero."""
    return np.exp(-2j * np.pi * np.arange(size // 2 + 1) / size)


@lru_cache(maxsize=8)
def censuses(hospital: Hospital) -> tuple[Census, ...]:
    """Every ward at midnight, in order, and then at noon those that are counted then. Each has one a season."""
    feeders: dict[str, list[tuple[int, Flow]]] = defaultdict(list)
    admitted: dict[str, list[AdmissionFlow]] = defaultdict(list)
    for holder, flow in enumerate(flows(hospital)):
        for name in flow.presence:
            feeders[name].append((holder, flow))
    for row in admission_flows(hospital):
        for name in row.flow.presence:
            admitted[name].append(row)

    def by_season(ward: str, gone_by_noon: float | None, beds: tuple[int, ...]) -> Iterator[Census]:
        alike: dict[tuple[float, float], float] = defaultdict(float)
        for share, surgery, admissions in season_shares(hospital):
            alike[surgery if feeders[ward] else 1, admissions if admitted[ward] else 1] += share
        for factors, share in alike.items():
            yield _census(ward, gone_by_noon, beds, tuple(feeders[ward]), tuple(admitted[ward]), share, *factors)

    hours: list[tuple[Ward, float | None]] = [(ward, None) for ward in hospital.wards]
    hours += [(ward, ward.discharged_by_noon) for ward in hospital.wards if ward.discharged_by_noon is not None]
    weeks = hospital.calendar.weeks
    return tuple(each for ward, gone in hours for each in by_season(ward.name, gone, tuple(ward.weekly_beds * weeks)))


def session_counts(hospital: Hospital, schedule: Schedule) -> FloatArray:
    """[holder, kind, day]: all that beds depend on. Kind 0 is a day's first session, 1 the later ones."""
    counts, index = np.zeros((len(hospital.holders), 2, hospital.calendar.nights)), hospital.holder_index
    for name, session in schedule.bookings:
        if name in index and session.day < counts.shape[2]:
            counts[index[name], min(session.part, 1), session.day] += 1
    return counts


def shortfall_weights(beds: IntArray, size: int, lowest: int = 0) -> ComplexArray:
    """[night, frequency]: the real part of its product with a transform, summed, is E[max(0, demand − beds)].

    Demand is taken to lie among the `size` values from `lowest`.
    """
    demand = lowest + (np.arange(size) - lowest) % size
    weights = np.fft.rfft(np.maximum(demand - beds[:, None], 0) / size).conj()
    weights[:, 1:] *= 2
    return weights


@lru_cache(maxsize=16)
def _lags(nights: int) -> IntArray:
    """[night, day]: the nights from the day to the night, round the cycle."""
    return (np.arange(nights)[:, None] - np.arange(nights)) % nights


# Cached by value, so that an edit to one ward leaves the others' forecasts in their cache.
@lru_cache(maxsize=2048)
def _census(
    ward: str,
    gone_by_noon: float | None,
    beds: tuple[int, ...],
    feeders: tuple[tuple[int, Flow], ...],
    rows: tuple[AdmissionFlow, ...],
    share: float,
    surgery: float,
    admissions: float,
) -> Census:
    feeds = tuple(feed(flow.times(surgery), ward, gone_by_noon, len(beds)) for _, flow in feeders)
    admitted = np.zeros(7)
    for row in rows:
        # At noon they count only once they have stayed a night, like the patients of a later session.
        by_lag = np.broadcast_to(feed(row.flow, ward, gone_by_noon, 7).mean[-1], (7, 7))
        admitted += by_lag[np.arange(7), _lags(7)] @ row.daily
    holders, nightly = np.array([each for each, _ in feeders], dtype=int), np.resize(admitted * admissions, len(beds))
    return Census(ward, gone_by_noon is not None, share, np.array(beds), holders, feeds, nightly)


@lru_cache(maxsize=2048)
def _transform(session: Feed, size: int) -> ComplexArray:
    return session.log_generating(roots_of_unity(size))
