"""What one session adds to one ward's count of patients: its mean, its variance and its generating function."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.course.flows import CaseMix, Flow
from theatre_gui.hospital.arrays import ComplexArray, FloatArray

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
        return np.asarray(self.chance.sum(axis=0))

    @cached_property
    def squares(self) -> FloatArray:
        return np.asarray((self.chance**2).sum(axis=0))

    def log_product(self, step: ComplexArray, present: float) -> ComplexArray:
        """log Π(1 + present × chance × step), over cycles. Only whole multiples are taken, so any branch will do."""
        large, power_sums = self._split
        logs: ComplexArray = power_sums @ (-((-present * step) ** _POWERS[:, None]) / _POWERS[:, None])
        at_once = max(min(_VALUES_AT_ONCE // logs.size, 64), 1)
        for first in range(0, len(large), at_once):
            product = (1 + large[first : first + at_once, ..., None] * (present * step)).prod(axis=0)
            logs += np.log(np.maximum(np.abs(product), _NEXT_TO_NOTHING)) + 1j * np.angle(product)
        return logs

    @cached_property
    def _split(self) -> tuple[FloatArray, FloatArray]:
        """The cycles with a large chance, and the power sums of the long tail of others."""
        is_large = self.chance.max(axis=(1, 2, 3)) > _SMALL_CHANCE
        small = self.chance[~is_large]
        powers = np.cumprod(np.broadcast_to(small, (len(_POWERS), *small.shape)), axis=0)
        return self.chance[is_large], np.moveaxis(powers.sum(axis=1), 0, -1)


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


def feed(flow: Flow, ward: str, gone_by_noon: float | None, nights: int) -> Feed:
    """At midnight if `gone_by_noon` is None, and otherwise at noon, in a cycle of so many nights."""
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
    return Exposure(np.moveaxis(chance.reshape(len(kinds), weekdays, -1, nights), 2, 0))
