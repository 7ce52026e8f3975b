"""Two stays drawn together, by inverting their joint distribution from its longest end."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from theatre_gui.hospital.arrays import FloatArray, IntArray

_SMALL = 300_000


class StayTable:
    """Every combination of a course and two stays, longest first.

    In that order the patients who stay beyond a given night are a prefix, so they can be drawn without
    drawing the many who have gone home.
    """

    def __init__(self, chances: Sequence[FloatArray]) -> None:  # for each course, [first stay, second stay]
        flat = np.concatenate([each.ravel() for each in chances])
        sort = _kept_longest_first if len(flat) < _SMALL else _longest_first
        order, (self._course, self._first, self._second) = sort(tuple(each.shape for each in chances))
        self._cumulative = np.zeros(len(flat) + 1)
        np.cumsum(flat[order], out=self._cumulative[1:])
        self.longest = int(self._first[0] + self._second[0])

    def longer_than(self, nights: IntArray) -> FloatArray:
        """The chance that the two stays together last longer."""
        return self._cumulative[np.searchsorted(-(self._first + self._second), -nights.astype(np.int16))]

    def draw(self, among: FloatArray, rng: Generator) -> tuple[IntArray, IntArray, IntArray]:
        """The course and the two stays of patients who are each `among` that share of the longest stayers."""
        found = np.searchsorted(self._cumulative, among * rng.random(len(among)), side="right") - 1
        found = np.minimum(found, len(self._course) - 1)
        return self._course[found].astype(int), self._first[found].astype(int), self._second[found].astype(int)


def _longest_first(shapes: tuple[tuple[int, ...], ...]) -> tuple[IntArray, list[NDArray[np.int16]]]:
    """The order of the combinations, and in that order their courses and their two stays."""
    course = np.repeat(np.arange(len(shapes), dtype=np.int16), [first * second for first, second in shapes])
    first, second = np.hstack([np.indices(shape, np.int16).reshape(2, -1) for shape in shapes])
    order = np.argsort(-(first + second), kind="stable")
    return order, [course[order], first[order], second[order]]


# Most specialties' tables have the same shape, and sorting is most of the cost of making one.
_kept_longest_first = lru_cache(maxsize=16)(_longest_first)
