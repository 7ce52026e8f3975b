"""What one session adds to one ward's count of patients: its mean, its variance and its generating function."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.course.flows import CaseMix, Flow
from theatre_gui.hospital.arrays import ComplexArray, FloatArray, IntArray

_NEXT_TO_NOTHING = 1e-300
_SMALL_CHANCE, _POWERS = 0.02, np.arange(1, 13)
"""Below this chance, so many terms of the logarithm's series are exact to rounding."""
_VALUES_AT_ONCE = 2_000_000


@dataclass(frozen=True, eq=False)
class Exposure:
    """One patient's chance of being counted on a ward.

    A lag is the nights since the session, round the cycle. There is one kind of session at midnight, and two at
    noon: the day's first, and the later ones. The weekday's axis has one entry where the weekday does not matter.
    """

    chance: FloatArray  # [cycles ago, kind, weekday, lag]

    @cached_property
    def mean(self) -> FloatArray:
        """The chances, summed over the cycles."""
        return np.asarray(self.chance.sum(axis=0))

    @cached_property
    def squares(self) -> FloatArray:
        """The squares of the chances, summed over the cycles."""
        return np.asarray((self.chance**2).sum(axis=0))

    def log_product(self, step: ComplexArray, present: float) -> ComplexArray:
        """log Π(1 + present × chance × step), over cycles. Only whole multiples are taken, so any branch will do."""
        columns, large, power_sums = self._split
        step = present * step
        series = np.vander(-step, len(_POWERS) + 1, increasing=True).T[1:] / -_POWERS[:, None]
        logs: ComplexArray = real_times_complex(power_sums, series)
        at_once = min(max(_VALUES_AT_ONCE // max(len(columns) * len(step), 1), 1), 64)
        for first in range(0, len(large), at_once):
            product = (1 + large[first : first + at_once, :, None] * step).prod(axis=0)
            logs[columns] += np.log(np.maximum(np.abs(product), _NEXT_TO_NOTHING)) + 1j * np.angle(product)
        return logs.reshape(*self.mean.shape, len(step))

    @cached_property
    def _split(self) -> tuple[IntArray, FloatArray, FloatArray]:
        """The columns of [cycle, column] that have a large chance, those chances, and the power sums of all others."""
        chance = self.chance.reshape(len(self.chance), -1)
        is_large = chance > _SMALL_CHANCE
        columns, large = np.flatnonzero(is_large.any(axis=0)), chance * is_large
        powers = np.empty((len(_POWERS), *chance.shape))
        powers[0] = chance - large
        for known in (1, 2, 4, 8):
            powers[known : 2 * known] = powers[: min(known, len(powers) - known)] * powers[known - 1]
        return columns, large[is_large.any(axis=1)][:, columns], powers.sum(axis=1).T


@dataclass(frozen=True)
class Feed:
    """One session's patients on one ward. Arrays are [kind, weekday, lag], as in `Exposure`."""

    patients: float
    random: bool
    exposure: Exposure

    @cached_property
    def mean(self) -> FloatArray:
        return self.patients * self.exposure.mean

    @cached_property
    def variance(self) -> FloatArray:
        extra, whole = math.modf(self.patients)
        return self.mean - (0 if self.random else whole + extra**2) * self.exposure.squares

    def log_generating(self, z: ComplexArray) -> ComplexArray:
        """[kind, weekday, lag, point]: log E[z ^ patients]."""
        if self.random:
            return np.asarray(self.mean[..., None] * (z - 1))
        extra, whole = math.modf(self.patients)
        logs = np.zeros((*self.mean.shape, len(z)), dtype=complex)
        for copies, present in ((whole, 1.0), (1.0, extra)):
            if copies and present:
                logs += copies * self.exposure.log_product(z - 1, present)
        return logs


def real_times_complex(real: FloatArray, other: np.ndarray) -> np.ndarray:
    """`real @ other`, in half the time that numpy takes where `other` is complex."""
    other = np.ascontiguousarray(other)
    return np.asarray(real @ other.view(other.real.dtype), dtype=other.real.dtype).view(other.dtype)


def feed(flow: Flow, ward: str, gone_by_noon: float | None, nights: int) -> Feed:
    """One session's patients on a ward: at midnight if `gone_by_noon` is None, and otherwise at noon."""
    return _feed(flow.patients, flow.random, _exposure(flow.mix, ward, gone_by_noon, nights))


_feed = lru_cache(maxsize=8192)(Feed)


@lru_cache(maxsize=4096)
def _exposure(mix: CaseMix, ward: str, gone_by_noon: float | None, nights: int) -> Exposure:
    presence = mix.presence[ward]
    if gone_by_noon is None:
        kinds = [presence.asleep]
    else:
        kinds = [presence.at_noon(gone_by_noon, first_session=first) for first in (True, False)]
    start, (weekdays, length) = presence.first % nights, presence.asleep.shape
    chance = np.zeros((len(kinds), weekdays, nights * math.ceil((start + length) / nights)))
    chance[..., start : start + length] = kinds
    return Exposure(chance.reshape(len(kinds), weekdays, -1, nights).transpose(2, 0, 1, 3))
