"""Dantzig–Wolfe column generation for a ward with a table: it takes a mix of the table's combinations."""

import numpy as np

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.optimise.risk.cost_tables import CostTable, CostTables
from theatre_gui.optimise.risk.lower_bound.linear_program import LinearProgram, Solution

_AT_ONCE = 30


class Columns:
    """One table's part of the program: rows that tie its mix to the session counts, and the columns so far."""

    def __init__(self, table: CostTable, costs: CostTables, daily: FloatArray, program: LinearProgram) -> None:
        """`daily` is a valid schedule's counts, whose combination is the first column."""
        self._table, self._program = table, program
        self._patterns = [costs.patterns[holder].reshape(len(costs.patterns[holder]), -1) for holder in table.holders]
        counts = np.arange(daily.size).reshape(len(daily), -1)[list(table.holders)]
        self._rows = program.add_rows([([count], [-1]) for count in counts.ravel()], 0, 0).reshape(counts.shape)
        self._one = int(program.add_rows([((), ())], 1, 1)[0])
        self._add(np.array([np.ravel_multi_index(costs.combination(table, daily), table.cost.shape)]))

    def prices(self, solution: Solution) -> list[FloatArray]:
        """For each holder, what the rest of the program pays for each of its patterns."""
        return [its @ solution.duals[rows] for its, rows in zip(self._patterns, self._rows, strict=True)]

    def paid(self, solution: Solution) -> float:
        """This table's part of the objective."""
        return float(solution.duals[self._one])

    def generate(self, solution: Solution) -> float:
        """Add the combinations with the lowest reduced costs. Returns how far below 0 the lowest was."""
        net = self._table.less(self.prices(solution)).ravel()
        runs = net.reshape(-1, self._table.cost.shape[-1] if net.size > 1000 else 1)
        leaders = np.arange(len(runs)) * runs.shape[1] + runs.argmin(axis=1)
        gains = self.paid(solution) - net[leaders]
        best = np.argpartition(-gains, min(_AT_ONCE, len(gains) - 1))[:_AT_ONCE]
        self._add(leaders[best[gains[best] > 1e-7]])
        return max(float(gains.max()), 0)

    def _add(self, combinations: IntArray) -> None:
        cost, entries = self._table.cost, []
        for combination in combinations.tolist():
            chosen = zip(self._patterns, np.unravel_index(combination, cost.shape), strict=True)
            counts = np.concatenate([*(its[pattern] for its, pattern in chosen), [1]])
            entries.append((np.append(self._rows, self._one)[counts > 0], counts[counts > 0]))
        self._program.add_columns(cost.ravel()[combinations], entries=entries)
