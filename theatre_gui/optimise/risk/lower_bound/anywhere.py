"""The bound for any schedule at all.

Each group of sessions is tied to a standard normal variable of its own, through its quantiles, and H is that a
weighted sum of those passes a threshold. Then E[patients; H] is P(H) × their mean + Cov(H, patients).
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from theatre_gui.beds.course.stays import normal_tail
from theatre_gui.beds.forecast.census import Census, Feed, lags, transform_size
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lower_bound.groups import Group, groups
from theatre_gui.optimise.risk.lower_bound.placements import Placements
from theatre_gui.optimise.risk.lower_bound.relaxation import Cuts, highest_bound
from theatre_gui.optimise.risk.task import Task

_MAX_TERMS = 500_000
_THRESHOLDS = np.concatenate([[-8], np.linspace(-3, 0, 6, endpoint=False), np.linspace(0, 4.2, 22)])
_CHANCES = normal_tail(_THRESHOLDS)
_EDGES = np.linspace(6, -6, 61)
_TAILS = np.concatenate([[0], normal_tail(_EDGES[1:-1]), [1]])
_CORRELATIONS = 100
"""Correlations are rounded down to this many steps, so that their tables can be shared."""


def bound_anywhere(task: Task, censuses: Sequence[Census], clashes: int, control: Control) -> float:
    """No schedule has a lower weekly shortfall on these counts. 0 where the hospital is too large."""
    split = _finest_affordable(task, censuses)
    group = np.repeat(np.arange(len(split)), [len(each.placements) for each in split])
    cuts = []
    for census in censuses:
        control.check()
        if feeding := [index for index, each in enumerate(split) if each.specialty in census.feeders]:
            terms = _terms(census, [split[index] for index in feeding])
            cuts.append(Cuts(np.flatnonzero(np.isin(group, feeding)), terms, np.outer(census.beds, _CHANCES)))
    if not cuts:
        return 0.0
    sessions = np.vstack([each.copies * each.placements for each in split])[:, task.book.hospital.calendar.days]
    specialty = np.array([each.specialty for each in split])[group]
    usable = np.asarray(task.book.allowed.any(axis=3))
    placements = Placements(group, sessions, np.zeros(len(group)), specialty, usable)
    return highest_bound(task, placements, cuts, clashes, control)


def _finest_affordable(task: Task, censuses: Sequence[Census]) -> list[Group]:
    """Larger groups give a higher bound, and more terms."""
    terms = np.zeros(len(task.book.need), dtype=int)
    for census in censuses:
        terms[census.feeders] += len(census.beds)
    for largest in (4, 3, 2, 1):
        split = groups(task, largest)
        if sum(terms[group.specialty] * len(group.placements) for group in split) <= _MAX_TERMS:
            return split
    return []


def _terms(census: Census, feeding: list[Group]) -> np.ndarray:
    """[night, threshold, placement]. At noon every session is taken as a later one, which adds least."""
    feeds = [census.feeds[index] for index in np.searchsorted(census.feeders, [each.specialty for each in feeding])]
    lag = lags(len(census.beds))
    by_lag = [group.placements[:, lag].swapaxes(0, 1) for group in feeding]  # [night, placement, lag]
    variances = [(its @ feed.variance[-1]).mean(axis=1) for its, feed in zip(by_lag, feeds, strict=True)]
    variance = np.array(variances).clip(1e-12)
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
