"""The distribution of the nights that one stage of a stay lasts."""

import math
from functools import lru_cache

import numpy as np

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Stay


def stay_shares(stay: Stay | None) -> FloatArray:
    """The share of patients who stay 0, 1, 2 … nights. A stage with no row lasts 0 nights."""
    if stay is None:
        return np.ones(1)
    if stay.shares:
        nights, given = zip(*stay.shares, strict=True)
        shares = np.bincount(np.minimum(nights, MAX_NIGHTS), given).astype(float)
        return _scaled(shares)
    mean = stay.mean or 0.0
    return _rounded_lognormal(mean, mean if stay.sd is None else stay.sd)


def longer_than(shares: FloatArray) -> FloatArray:
    """P(nights > k) for k = 0, 1, 2 …, summed from the far end to keep the tail's precision."""
    tails = np.zeros(shares.shape)
    tails[..., :-1] = np.cumsum(shares[..., :0:-1], axis=-1)[..., ::-1]
    return tails


def discharge_factors(weekend_discharge: float) -> FloatArray:
    """What the chance of leaving is multiplied by, Monday to Sunday. Their mean is 1."""
    return np.asarray(np.repeat([1.0, weekend_discharge], [5, 2]) * 7 / (5 + 2 * weekend_discharge))


def by_first_weekday(shares: FloatArray, weekend_discharge: float) -> FloatArray:
    """[weekday of the first night, nights]: a ward stay whose hazard of ending is scaled by the day of the week.

    There is a single row where the weekend makes no difference.
    """
    if weekend_discharge == 1:
        return shares[None]
    at_least = longer_than(shares) + shares
    # Weekdays or weekends have a factor above 1, so everyone leaves within a week of the longest stay.
    hazard = np.append(shares / at_least, np.ones(7))
    factor = discharge_factors(weekend_discharge)
    leaving = np.minimum(hazard * factor[(np.arange(7)[:, None] + np.arange(len(hazard))) % 7], 1)
    leaving[:, 0] = shares[0]
    still_in = np.cumprod(np.insert(1 - leaving[:, :-1], 0, 1, axis=1), axis=1)
    stays: FloatArray = still_in * leaving
    return stays[:, : np.flatnonzero(stays.any(axis=0))[-1] + 1]


def normal_tail(z: FloatArray) -> FloatArray:
    """P(Z > z) for a standard normal Z."""
    flat = np.fromiter(map(math.erfc, (z.ravel() / math.sqrt(2)).tolist()), float, z.size)
    tail: FloatArray = flat.reshape(z.shape) / 2
    return tail


def _scaled(shares: FloatArray) -> FloatArray:
    scaled: FloatArray = np.trim_zeros(shares / shares.sum(), "b")
    return scaled


@lru_cache(maxsize=2048)
def _rounded_lognormal(mean: float, sd: float) -> FloatArray:
    """P(nights > k) is the survival function's integral from k to k + 1, which keeps the mean."""
    nights = np.arange(1.0, MAX_NIGHTS + 1)
    if mean < 1e-9 or sd < 1e-7 * mean:
        excess = np.maximum(mean - nights, 0)
    else:
        sigma = math.sqrt(math.log1p((sd / mean) ** 2))
        z = np.log(nights / mean) / sigma + sigma / 2
        excess = mean * normal_tail(z - sigma) - nights * normal_tail(z)  # E[max(0, stay − nights)]
    survival = -np.diff(excess, prepend=mean)
    shares = np.maximum(-np.diff(survival, prepend=1.0, append=0.0), 0)
    return _scaled(shares)
