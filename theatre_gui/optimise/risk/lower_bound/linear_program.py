"""A linear program that grows by rows and columns, solved again from its last basis by HiGHS."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted

_MOST_ROWS_FOR_SIMPLEX = 1_000
"""With more, the interior-point method is several times quicker, even from scratch."""
Entries = tuple[ArrayLike, ArrayLike]
"""The positions in one row or column, and the coefficients there."""


class Solution(NamedTuple):
    """A linear program's optimum, with its dual values."""

    objective: float
    values: FloatArray  # [column]
    duals: FloatArray  # [row]


class LinearProgram:
    """A program to minimise, which HiGHS solves again from a warm start as rows and columns are added."""

    def __init__(self) -> None:
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("run_crossover", "off")

    def add_columns(
        self, cost: ArrayLike, least: ArrayLike = 0, most: ArrayLike = math.inf, entries: Sequence[Entries] = ()
    ) -> IntArray:
        """Returns their positions."""
        costs, first = np.asarray(cost, dtype=float), self._highs.getNumCol()
        limits = (np.full(len(costs), each, dtype=float) for each in (least, most))
        self._highs.addCols(len(costs), costs, *limits, *_packed(entries or [((), ())] * len(costs)))
        return np.arange(first, first + len(costs))

    def add_rows(
        self, entries: Sequence[Entries], least: ArrayLike = -math.inf, most: ArrayLike = math.inf
    ) -> IntArray:
        """Returns their positions."""
        first, limits = self._highs.getNumRow(), (np.full(len(entries), each, dtype=float) for each in (least, most))
        self._highs.addRows(len(entries), *limits, *_packed(entries))
        return np.arange(first, first + len(entries))

    def solve(self, control: Control) -> Solution:
        """Raises Interrupted if there is no optimum in time."""
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + max(control.remaining, 0.001))
        highs.setOptionValue("solver", "ipm" if highs.getNumRow() > _MOST_ROWS_FOR_SIMPLEX else "simplex")
        control.wait_for(highs.run)
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            control.check()
            raise Interrupted
        found = highs.getSolution()
        return Solution(highs.getObjectiveValue(), np.array(found.col_value), np.array(found.row_dual))


def _packed(entries: Sequence[Entries]) -> tuple[int, np.ndarray, np.ndarray, FloatArray]:
    positions, values = (np.concatenate([[], *(each[at] for each in entries)]) for at in (0, 1))
    starts = np.cumsum([0, *(np.size(each[0]) for each in entries)])[:-1]
    return len(values), starts.astype(np.int32), positions.astype(np.int32), values
