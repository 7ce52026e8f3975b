"""Each count of a ward's beds, and what one session adds to it, as a generating function.

Patients are independent, so the generating function of a ward's demand on a night is the product of
those of the sessions that feed it. Logarithms are kept here, so that a schedule's is a weighted sum.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.course.flows import Flow, flows
from theatre_gui.hospital.arrays import ComplexArray, FloatArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

_NEXT_TO_NOTHING = 1e-300


@dataclass(frozen=True, eq=False)
class Feed:
    """One session's patients on one ward.

    A lag is the nights since the session, round the cycle. There is one kind of session at midnight,
    and two at noon: the day's first, and the later ones.
    """

    flow: Flow
    chance: FloatArray  # [kind, cycles ago, lag]

    @cached_property
    def mean(self) -> FloatArray:  # [kind, lag]
        mean: FloatArray = self.flow.patients * self.chance.sum(axis=1)
        return mean

    @cached_property
    def variance(self) -> FloatArray:  # [kind, lag]
        extra, whole = math.modf(self.flow.patients)
        squares = 0 if self.flow.random else whole + extra**2
        variance: FloatArray = self.mean - squares * (self.chance**2).sum(axis=1)
        return variance

    def log_transform(self, size: int, frequencies: int) -> ComplexArray:  # [kind, lag, frequency]
        """At the first roots of unity of an odd order `size`, where no factor can be zero."""
        step = np.exp(-2j * np.pi * np.arange(frequencies) / size) - 1
        if self.flow.random:
            return np.asarray(self.mean[..., None] * step)
        extra, whole = math.modf(self.flow.patients)
        total = whole * _log_product(self.chance, step)
        return total + _log_product(extra * self.chance, step) if extra else total


@dataclass(frozen=True, eq=False)
class Census:
    """One ward's count, at midnight or at noon, on every day of the cycle."""

    ward: str
    noon: bool
    beds: IntArray  # [night]
    feeders: IntArray
    """The specialties whose patients it can hold."""
    feeds: tuple[Feed, ...]

    @property
    def kinds(self) -> int:
        return 2 if self.noon else 1

    @cached_property
    def mean(self) -> FloatArray:  # [feeder, kind, lag]
        return np.array([feed.mean for feed in self.feeds]).reshape(-1, self.kinds, len(self.beds))

    @cached_property
    def variance(self) -> FloatArray:  # [feeder, kind, lag]
        return np.array([feed.variance for feed in self.feeds]).reshape(self.mean.shape)

    def size_for(self, sessions: IntArray) -> int:
        """A transform size that is enough wherever each specialty's sessions are put."""
        return transform_size(float(self.mean.max(axis=(1, 2)) @ sessions[self.feeders]))

    def log_transforms(self, size: int) -> ComplexArray:  # [feeder, kind, lag, frequency]
        whole = [_whole_transform(feed, size) for feed in self.feeds]
        return np.array(whole, dtype=complex).reshape(*self.mean.shape, size // 2 + 1)

    def by_lag(self, counts: FloatArray) -> FloatArray:
        """Turn [..., kind, day] counts of sessions into [..., night, kind, lag], in this census's kinds."""
        if not self.noon:
            counts = counts.sum(axis=-2, keepdims=True)
        return np.moveaxis(counts[..., lags(len(self.beds))], -2, -3)

    def total(self, counts: FloatArray, per_session: np.ndarray) -> np.ndarray:
        """Sum a [feeder, kind, lag, ...] quantity over a schedule's sessions, for each night."""
        sessions = np.moveaxis(self.by_lag(counts[self.feeders]), 1, 0)
        return np.tensordot(sessions, per_session, axes=3)


def transform_size(mean: float) -> int:
    """An odd number that demand with this mean cannot reach. Its variance is never more than its mean."""
    return 16 * math.ceil((mean + 8 * math.sqrt(mean) + 12) / 16) + 1


@lru_cache(maxsize=16)
def lags(nights: int) -> IntArray:
    """[night, day]: the nights from the day to the night, round the cycle."""
    return (np.arange(nights)[:, None] - np.arange(nights)) % nights


@lru_cache(maxsize=8)
def censuses(hospital: Hospital) -> tuple[Census, ...]:
    """Every ward at midnight, in order, and then at noon those that are counted then."""
    weeks = hospital.calendar.weeks
    feeders: dict[str, list[tuple[int, Flow]]] = {ward.name: [] for ward in hospital.wards}
    for specialty, flow in enumerate(flows(hospital)):
        for name in flow.presence:
            feeders[name].append((specialty, flow))
    counts = [(ward, None) for ward in hospital.wards] + [
        (ward, ward.discharged_by_noon) for ward in hospital.wards if ward.discharged_by_noon is not None
    ]
    return tuple(
        _census(ward.name, gone, tuple(ward.weekly_beds * weeks), tuple(feeders[ward.name])) for ward, gone in counts
    )


def session_counts(hospital: Hospital, schedule: Schedule) -> FloatArray:
    """[specialty, kind, day]: all that beds depend on. Kind 0 is a day's first session, 1 the later ones."""
    counts = np.zeros((len(hospital.specialties), 2, hospital.calendar.nights))
    for name, session in schedule.bookings:
        if name in hospital.specialty_index and session.day < counts.shape[2]:
            counts[hospital.specialty_index[name], min(session.part, 1), session.day] += 1
    return counts


def shortfall_weights(beds: IntArray, size: int, lowest: int = 0) -> ComplexArray:
    """[night, frequency]: the real part of its product with a transform, summed, is E[max(0, demand − beds)].

    Demand is taken to lie among the `size` values from `lowest`.
    """
    demand = lowest + (np.arange(size) - lowest) % size
    weights = np.fft.rfft(np.maximum(demand - beds[:, None], 0) / size).conj()
    weights[:, 1:] *= 2
    return weights


# Cached by value, so that an edit to one ward leaves the others' forecasts in their cache.
@lru_cache(maxsize=1024)
def _census(
    ward: str, gone_by_noon: float | None, beds: tuple[int, ...], feeders: tuple[tuple[int, Flow], ...]
) -> Census:
    feeds = tuple(_feed(flow, ward, gone_by_noon, len(beds)) for _, flow in feeders)
    return Census(
        ward, gone_by_noon is not None, np.array(beds), np.array([each for each, _ in feeders], dtype=int), feeds
    )


@lru_cache(maxsize=4096)
def _feed(flow: Flow, ward: str, gone_by_noon: float | None, nights: int) -> Feed:
    presence = flow.presence[ward]
    if gone_by_noon is None:
        kinds = [presence.asleep]
    else:
        kinds = [presence.at_noon(gone_by_noon, first_session=first) for first in (True, False)]
    start, length = presence.first % nights, len(presence.asleep)
    chance = np.zeros((len(kinds), nights * math.ceil((start + length) / nights)))
    chance[:, start : start + length] = kinds
    return Feed(flow, chance.reshape(len(kinds), -1, nights))


@lru_cache(maxsize=2048)
def _whole_transform(feed: Feed, size: int) -> ComplexArray:
    return feed.log_transform(size, size // 2 + 1)


def _log_product(chance: FloatArray, step: ComplexArray) -> ComplexArray:
    """log Π(1 + chance × step), over cycles. Only whole multiples of it are taken, so any branch will do."""
    factors = chance[..., None] * step
    factors += 1
    product = factors.prod(axis=1)
    logs: ComplexArray = np.log(np.maximum(np.abs(product), _NEXT_TO_NOTHING)) + 1j * np.angle(product)
    return logs
