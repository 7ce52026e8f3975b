"""Each ward's exact shortfall for every combination of its holders' day patterns."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce

import numpy as np

from theatre_gui.beds.forecast.census import Census, roots_of_unity, shortfall_weights
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.patterns import day_patterns
from theatre_gui.optimise.risk.task import Task

_MAX_COMBINATIONS, _MAX_IN_ALL, _MAX_TERMS = 2_000_000, 6_000_000, 6_000_000
_DIFFUSION_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class CostTable:
    """The weekly shortfall of the wards that these holders feed."""

    holders: tuple[int, ...]
    cost: FloatArray  # an axis for each holder's patterns; infinite where ruled out

    def along(self, holder: int, values: FloatArray) -> FloatArray:
        """Shape a holder's values to add to `cost`."""
        return values.reshape([-1 if each == holder else 1 for each in self.holders])

    def less(self, prices: Sequence[FloatArray]) -> FloatArray:
        """A copy of `cost`, less a price for each holder's patterns."""
        half = len(prices) // 2
        first, second = (reduce(np.add.outer, its, np.zeros(())) for its in (prices[:half], prices[half:]))
        net = self.cost - second
        net -= first.reshape(first.shape + (1,) * second.ndim)
        return np.asarray(net)


@dataclass(frozen=True, eq=False)
class CostTables:
    """The tables of a hospital, and the day patterns of the holders in them."""

    patterns: dict[int, FloatArray]
    tables: list[CostTable]
    left_out: list[int]
    """The censuses with too many combinations."""
    prices: list[list[FloatArray]] | None = None
    """Lagrange multipliers, as `CostTable.less` takes them."""
    rest: float = 0.0
    """No schedule has less in its prices and its shortfall on the censuses left out, together."""

    def combination(self, table: CostTable, daily: FloatArray) -> tuple[int, ...]:
        """The entry of a table for a valid schedule's `Task.daily`."""
        return tuple(int(np.abs(self.patterns[each] - daily[each]).sum(axis=(1, 2)).argmin()) for each in table.holders)

    def lower_bound(self) -> float:
        """No schedule has a lower shortfall."""
        return self.rest + sum(float(cost.min()) for cost in self._diffused)

    def worth_keeping(self, ceiling: float) -> list[BoolArray]:
        """For each table, the combinations that a schedule costing at most `ceiling` could use."""
        slack = ceiling - self.lower_bound()
        return [cost <= cost.min() + slack for cost in self._diffused]

    @cached_property
    def _diffused(self) -> list[FloatArray]:
        """Min-sum diffusion: pass cost between tables that share a holder. Totals stay; least entries rise."""
        prices = self.prices or [[] for _ in self.tables]
        costs = [table.less(its) for table, its in zip(self.tables, prices, strict=True)]
        for holder in list(self.patterns) * _DIFFUSION_ROUNDS:
            sharing = [(table, cost) for table, cost in zip(self.tables, costs, strict=True) if holder in table.holders]
            if len(sharing) > 1:
                least = [
                    np.moveaxis(cost, t.holders.index(holder), 0).reshape(len(self.patterns[holder]), -1).min(axis=1)
                    for t, cost in sharing
                ]
                mean = np.mean(least, axis=0)
                for (table, cost), its in zip(sharing, least, strict=True):
                    cost += table.along(holder, mean - np.where(np.isfinite(its), its, 0))
        return costs


def cost_tables(task: Task, clashes: int, control: Control) -> CostTables:
    """Tables for as many wards as can be afforded, the smallest first."""
    book = task.book
    allowed = book.allowed if clashes else book.allowed & (book.always | ~book.always.any(axis=0))
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for index, census in enumerate(task.censuses):
        alike[tuple(census.feeders.tolist())].append(index)

    @cache
    def patterns_of(holder: int) -> FloatArray | None:
        control.check()
        return day_patterns(task, holder, allowed[holder])

    def combinations(feeders: tuple[int, ...]) -> float:
        count = 1.0
        for holder in feeders:
            count *= math.inf if (its := patterns_of(holder)) is None else len(its)
            if count > _MAX_COMBINATIONS:
                return math.inf
        return count

    # A few tables among many wards would slow the bound more than they raise it.
    affordable = np.cumsum(sorted(map(combinations, alike))) <= _MAX_IN_ALL
    tables, left_out = list[CostTable](), list[int]()
    room = float(_MAX_IN_ALL) if 3 * affordable.sum() >= len(alike) else -1.0
    listed: dict[int, FloatArray] = {}
    for feeders in sorted(alike, key=combinations):
        room -= combinations(feeders)
        patterns = {each: its for each in feeders if room >= 0 and (its := patterns_of(each)) is not None}
        for index in alike[feeders]:
            control.check()
            if room >= 0 and (table := _table(task, task.censuses[index], patterns)):
                tables = _merged([*tables, table]) if len(alike[feeders]) > 1 else [*tables, table]
                listed |= {holder: patterns[holder] for holder in table.holders}
            else:
                left_out.append(index)
    return CostTables(listed, _merged(tables), left_out)


def _table(task: Task, census: Census, patterns: dict[int, FloatArray]) -> CostTable | None:
    size = census.size_for(task.book.need)
    admitted = np.exp(census.log_admitted(roots_of_unity(size)))
    weights = (shortfall_weights(census.beds, size) * admitted).ravel() * census.share / task.weeks
    shape = [len(its) for its in patterns.values()]
    # Multiply out each half of the holders; one matrix product then gives every combination.
    half = min(range(len(shape) + 1), key=lambda at: max(math.prod(shape[:at]), math.prod(shape[at:])))
    if max(math.prod(shape[:half]), math.prod(shape[half:])) * len(weights) > _MAX_TERMS:
        return None
    by_day = census.on_days(census.log_transforms(size), np.array(task.book.hospital.calendar.days))
    factors = [
        np.exp(np.tensordot(its, logs[[0, -1]], axes=2)).reshape(len(its), -1)
        for its, logs in zip(patterns.values(), by_day, strict=True)
    ]
    left, right = (
        reduce(_outer, factors[:half], weights[None]),
        reduce(_outer, factors[half:], np.ones_like(weights)[None]),
    )
    varying = tuple(holder for holder, its in patterns.items() if len(its) > 1)
    cost = np.maximum(left.conj().view(float) @ right.view(float).T, 0).reshape([n for n in shape if n > 1])
    table = CostTable(varying, cost)
    if task.max_changes is not None and varying:
        usual = task.daily(task.baseline_held)
        lost = sum(table.along(s, np.maximum(usual[s] - patterns[s], 0).sum(axis=(1, 2))) for s in varying)
        cost[lost > task.max_changes] = np.inf
    return table


def _outer(these: ComplexArray, those: ComplexArray) -> ComplexArray:
    return (these[:, None] * those).reshape(-1, these.shape[1])


def _merged(tables: list[CostTable]) -> list[CostTable]:
    """Add each table into one that has all its holders, if there is one."""
    kept: list[CostTable] = []
    for table in sorted(tables, key=lambda each: -len(each.holders)):
        host = next((each for each in kept if set(table.holders) <= set(each.holders)), None)
        if host is None:
            kept.append(table)
        else:
            shape = [n if s in table.holders else 1 for s, n in zip(host.holders, host.cost.shape, strict=True)]
            host.cost[...] += table.cost.reshape(shape)
    return kept
