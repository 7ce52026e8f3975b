"""Each ward's exact shortfall for every combination of its specialties' day patterns."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from theatre_gui.beds.forecast.census import Census, roots_of_unity, shortfall_weights
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.patterns import day_patterns
from theatre_gui.optimise.risk.task import Task

_MAX_COMBINATIONS, _MAX_IN_ALL, _MAX_TERMS = 2_000_000, 6_000_000, 6_000_000
_DIFFUSION_ROUNDS = 8


@dataclass(frozen=True, eq=False)
class CostTable:
    specialties: tuple[int, ...]
    cost: FloatArray  # an axis for each specialty's patterns; infinite where ruled out

    def along(self, specialty: int, values: FloatArray) -> FloatArray:
        """Shape a specialty's values to add to `cost`."""
        return values.reshape([-1 if each == specialty else 1 for each in self.specialties])


@dataclass(frozen=True, eq=False)
class CostTables:
    patterns: dict[int, FloatArray]
    tables: list[CostTable]
    left_out: list[int]
    """The censuses with too many combinations."""

    def lower_bound(self) -> float:
        """No schedule costs less on the wards in the tables."""
        return sum(float(cost.min()) for cost in self._diffused())

    def worth_keeping(self, ceiling: float) -> list[BoolArray]:
        """For each table, the combinations that a schedule costing at most `ceiling` could use."""
        diffused = self._diffused()
        slack = ceiling - sum(cost.min() for cost in diffused)
        return [cost <= cost.min() + slack for cost in diffused]

    def _diffused(self) -> list[FloatArray]:
        """Pass cost between tables that share a specialty. No total changes, but the least entries rise."""
        costs = [table.cost.copy() for table in self.tables]
        for specialty in list(self.patterns) * _DIFFUSION_ROUNDS:
            sharing = [
                (table, cost) for table, cost in zip(self.tables, costs, strict=True) if specialty in table.specialties
            ]
            if len(sharing) > 1:
                least = [
                    np.moveaxis(cost, t.specialties.index(specialty), 0)
                    .reshape(len(self.patterns[specialty]), -1)
                    .min(axis=1)
                    for t, cost in sharing
                ]
                mean = np.mean(least, axis=0)
                for (table, cost), its in zip(sharing, least, strict=True):
                    cost += table.along(specialty, mean - np.where(np.isfinite(its), its, 0))
        return costs


def cost_tables(task: Task, clashes: int, control: Control) -> CostTables:
    book = task.book
    allowed = book.allowed if clashes else book.allowed & (book.always | ~book.always.any(axis=0))
    listed: dict[int, FloatArray | None] = {}
    tables, left_out, room = [], [], _MAX_IN_ALL
    for index, census in enumerate(task.censuses):
        combinations = 1.0
        for specialty in census.feeders.tolist():
            if specialty not in listed and combinations <= _MAX_COMBINATIONS:
                control.check()
                listed[specialty] = day_patterns(task, specialty, allowed[specialty])
            its = listed.get(specialty)
            combinations *= math.inf if its is None else len(its)
        patterns = {s: its for s in census.feeders.tolist() if (its := listed.get(s)) is not None}
        table = _table(task, census, patterns) if combinations <= min(_MAX_COMBINATIONS, room) else None
        if table is None:
            left_out.append(index)
        else:
            tables.append(table)
            room -= table.cost.size
    varying = {s: its for table in tables for s in table.specialties if (its := listed[s]) is not None}
    return CostTables(varying, _merged(tables), left_out)


def _table(task: Task, census: Census, patterns: dict[int, FloatArray]) -> CostTable | None:
    size = census.size_for(task.book.need)
    admitted = np.exp(census.log_admitted(roots_of_unity(size)))
    weights = (shortfall_weights(census.beds, size) * admitted).ravel() * census.share / task.weeks
    shape = [len(its) for its in patterns.values()]
    # Multiply out each half of the specialties; one matrix product then gives every combination.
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
    varying = tuple(specialty for specialty, its in patterns.items() if len(its) > 1)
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
    """Add each table into one that has all its specialties, if there is one."""
    kept: list[CostTable] = []
    for table in sorted(tables, key=lambda each: -len(each.specialties)):
        host = next((each for each in kept if set(table.specialties) <= set(each.specialties)), None)
        if host is None:
            kept.append(CostTable(table.specialties, np.array(table.cost)))
        else:
            shape = [n if s in table.specialties else 1 for s, n in zip(host.specialties, host.cost.shape, strict=True)]
            host.cost[...] += table.cost.reshape(shape)
    return kept
