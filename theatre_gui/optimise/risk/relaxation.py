"""A floor under the shortfall of wards whose combinations are too many to list.

For any event H, E[max(0, demand − beds)] ≥ P(H) × (mean demand − beds) + Cov(H, demand). Tie each group of
sessions to a standard normal variable of its own, through its quantiles, and let H be that a weighted sum
of those passes a threshold. The right side is then a sum of one term for each group, so its least value
over all schedules is found group by group. Gradient steps over mixed placements choose good thresholds.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from theatre_gui.beds.census import Census, Feed, lags, transform_size
from theatre_gui.beds.stays import normal_tail
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.groups import Group, groups
from theatre_gui.optimise.risk.task import Task

_STEPS, _STRIDE = 120, 0.7
_MAX_TERMS = 500_000
_THRESHOLDS = np.concatenate([[-8], np.linspace(-3, 0, 6, endpoint=False), np.linspace(0, 4.2, 22)])
_CHANCES = normal_tail(_THRESHOLDS)
_EDGES = np.linspace(6, -6, 61)
_TAILS = np.concatenate([[0], normal_tail(_EDGES[1:-1]), [1]])
_CORRELATIONS = 100
"""Correlations are rounded down to this many steps, so that their tables can be shared."""


def relaxed_floor(task: Task, censuses: Sequence[Census], control: Control) -> float:
    """No schedule has a lower weekly shortfall on these counts."""
    split = _finest_affordable(task, censuses)
    sizes = [len(group.placements) for group in split]
    starts, owner = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(split)), sizes)
    cuts = []
    for census in censuses:
        control.check()
        if feeding := [index for index, group in enumerate(split) if group.specialty in census.feeders]:
            terms = _terms(census, [split[index] for index in feeding])
            cuts.append((np.flatnonzero(np.isin(owner, feeding)), terms, np.outer(census.beds, _CHANCES)))

    liking, mean_cost = np.zeros((2, len(owner)))
    pace, mean_constant, floor = np.full(len(split), 1e-30), 0.0, 0.0
    for step in range(_STEPS if cuts else 0):
        if control.expired():
            break
        mix = np.exp(liking - np.maximum.reduceat(liking, starts)[owner])
        mix /= np.add.reduceat(mix, starts)[owner]
        cost, constant = np.zeros(len(owner)), 0.0
        for placements, terms, beds in cuts:
            values = terms @ mix[placements].astype(np.float32) - beds
            nights = np.flatnonzero(values.max(axis=1) > 0)
            thresholds = values[nights].argmax(axis=1)
            cost[placements] += terms[nights, thresholds].sum(axis=0, dtype=float)
            constant -= beds[nights, thresholds].sum()

        # An average of floors is a floor too, and steadier than any one of them.
        weight = 4 / (step + 4)
        mean_cost += weight * (cost - mean_cost)
        mean_constant += weight * (constant - mean_constant)
        floor = max(floor, mean_constant + float(np.minimum.reduceat(mean_cost, starts).sum()))
        regret = cost - np.add.reduceat(mix * cost, starts)[owner]
        pace += np.add.reduceat(mix * regret**2, starts) + 1e-3 * np.maximum.reduceat(regret**2, starts)
        liking -= _STRIDE * regret / np.sqrt(pace)[owner]
    return 0.999 * floor / task.weeks  # the terms are held in single precision


def _finest_affordable(task: Task, censuses: Sequence[Census]) -> list[Group]:
    """Larger groups give a higher floor, and more terms. None at all gives a floor of 0."""
    terms = np.zeros(len(task.book.need), dtype=int)
    for census in censuses:
        terms[census.feeders] += len(census.beds)
    for largest in (4, 3, 2, 1):
        split = [group for group in groups(task, largest) if terms[group.specialty]]
        if sum(terms[group.specialty] * len(group.placements) for group in split) <= _MAX_TERMS:
            return split
    return []


def _terms(census: Census, feeding: list[Group]) -> np.ndarray:
    """[night, threshold, placement]. At noon every session is taken as a later one, which adds least."""
    feeds = [census.feeds[index] for index in np.searchsorted(census.feeders, [each.specialty for each in feeding])]
    by_lag = [
        group.placements[:, lags(len(census.beds))].swapaxes(0, 1) for group in feeding
    ]  # [night, placement, lag]
    variance = np.array([(its @ feed.variance[-1]).mean(axis=1) for its, feed in zip(by_lag, feeds, strict=True)]).clip(
        1e-12
    )
    correlations = np.sqrt(variance / ([group.copies for group in feeding] @ variance))
    terms = [
        group.copies * ((its @ feed.mean[-1])[:, :, None] * _CHANCES + _covariance(feed, its, correlation))
        for group, feed, its, correlation in zip(feeding, feeds, by_lag, correlations, strict=True)
    ]
    return np.ascontiguousarray(np.concatenate(terms, axis=1).swapaxes(1, 2), dtype=np.float32)


def _covariance(feed: Feed, by_lag: FloatArray, correlation: FloatArray) -> FloatArray:
    """[night, placement, threshold]: Cov(H, patients), as the sum over k of Cov(H, patients > k)."""
    size = transform_size(float((by_lag @ feed.mean[-1]).max()))
    shares = np.fft.irfft(np.exp(by_lag @ feed.log_transform(size, size // 2 + 1)[-1]), size)
    survival = np.cumsum(shares[..., :0:-1], axis=2).reshape(-1, size - 1)
    case, k = np.nonzero((survival > _TAILS[1]) & (survival < _TAILS[-2]))
    # The covariance is concave in the chance, so straight lines between the table's entries stay below it.
    past, below = np.modf(np.interp(survival[case, k], _TAILS, np.arange(len(_TAILS))))
    entry, cells = case * len(_TAILS) + below.astype(int), len(survival) * len(_TAILS)
    weights = np.bincount(entry, 1 - past, cells) + np.bincount(entry + 1, past, cells)
    tables = np.array([_table(min(int(each * _CORRELATIONS), _CORRELATIONS - 1)) for each in correlation])
    covariance: FloatArray = weights.reshape(*by_lag.shape[:2], -1) @ tables
    return covariance


@cache
def _table(steps: int) -> FloatArray:
    """[edge, threshold]: Cov(H, a group's variable is above the edge), by Plackett's identity."""
    nodes, weights = np.polynomial.legendre.leggauss(24)
    top = np.arcsin(steps / _CORRELATIONS)
    angle, edge, threshold = (nodes + 1) * top / 2, _EDGES[:, None, None], _THRESHOLDS[:, None]
    density = np.exp((2 * edge * threshold * np.sin(angle) - edge**2 - threshold**2) / (2 * np.cos(angle) ** 2))
    table: FloatArray = density @ weights * top / (4 * np.pi)
    table[[0, -1]] = 0
    return table
