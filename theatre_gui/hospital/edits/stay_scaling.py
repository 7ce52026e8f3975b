"""A stay made longer or shorter, with its shape kept."""

import math
from dataclasses import replace

import numpy as np

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Stay

_NIGHTS = np.arange(MAX_NIGHTS + 1)


def mean_nights(stay: Stay) -> float:
    """The mean that the forecast uses: that of the shares where any is filled, or else Mean."""
    total = sum(share for _, share in stay.shares)
    if total <= 0:
        return stay.mean or 0.0
    return sum(min(nights, MAX_NIGHTS) * share for nights, share in stay.shares) / total


def with_mean(stay: Stay, mean: float) -> Stay:
    """The stay with every patient's nights multiplied by the one factor that gives this mean.

    Shares are stretched along the nights, and day cases stay day cases. Otherwise SD keeps its ratio to Mean.
    """
    mean = min(max(mean, 0.0), MAX_NIGHTS)
    if not any(share > 0 for _, share in stay.shares):
        return replace(stay, mean=mean, sd=round(stay.sd * mean / stay.mean, 9) if stay.sd and stay.mean else stay.sd)
    if math.isclose(mean, mean_nights(stay), abs_tol=1e-9):
        return replace(stay, mean=mean, sd=None)
    nights, given = zip(*stay.shares, strict=True)
    shares = np.bincount(np.minimum(nights, MAX_NIGHTS), np.maximum(given, 0), MAX_NIGHTS + 1)
    stretched = _stretched_to(shares / shares.sum(), mean).round(10)
    return replace(stay, mean=mean, sd=None, shares=tuple((k, x) for k, x in enumerate(stretched.tolist()) if x > 0))


def _stretched_to(shares: FloatArray, mean: float) -> FloatArray:
    """Bisection on the factor. Where stretching cannot reach the mean, as with day cases alone, the stay is fixed."""
    if not 0 < mean < MAX_NIGHTS * (1 - shares[0]):
        return np.asarray(np.maximum(1 - np.abs(_NIGHTS - mean), 0), float)
    low, high = 0.0, 2.0 * MAX_NIGHTS
    for _ in range(56):
        factor = (low + high) / 2
        stretched = _stretched(shares, factor)
        low, high = (factor, high) if stretched @ _NIGHTS < mean else (low, factor)
    return stretched


def _stretched(shares: FloatArray, factor: float) -> FloatArray:
    """A stay of k nights is spread evenly over k ± ½ before it is multiplied and rounded, which leaves no gaps."""
    at_most = np.interp((_NIGHTS[:-1] + 0.5) / factor, _NIGHTS + 0.5, np.cumsum(shares))
    return np.diff(at_most, prepend=0.0, append=1.0)
