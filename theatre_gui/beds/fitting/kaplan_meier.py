"""Length of stay from patients of whom some have not yet left (Kaplan and Meier, 1958)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, FloatArray, IntArray
from theatre_gui.hospital.limits import MAX_NIGHTS


@dataclass(frozen=True, eq=False)
class Curve:
    """Totals by number of nights, from 0: those who left after so many, and those last seen still in."""

    left: IntArray
    still_in: IntArray

    @classmethod
    def of(cls, nights: IntArray, censored: BoolArray) -> "Curve":
        """The curve of these stays. Those that reach the longest that the model allows end there."""
        capped, ended = np.minimum(nights, MAX_NIGHTS), ~censored | (nights >= MAX_NIGHTS)
        size = int(capped.max()) + 1
        return cls(np.bincount(capped[ended], minlength=size), np.bincount(capped[~ended], minlength=size))

    @property
    def patients(self) -> int:
        """The number who left or are still in."""
        return int(self.left.sum() + self.still_in.sum())

    @cached_property
    def survival(self) -> FloatArray:
        """P(nights > l). The chance of leaving on day l is d(l) / n(l): the leavers, over those in at its start."""
        at_start = np.cumsum((self.left + self.still_in)[::-1])[::-1]
        return np.cumprod(1 - self.left / at_start, dtype=np.float64)

    @property
    def hidden_tail(self) -> float:
        """The share who stay longer than anyone was seen to leave."""
        return float(self.survival[-1])

    @property
    def shares(self) -> FloatArray:
        """The share of stays of 0, 1, 2 … nights. The hidden tail is given the least possible: one night more."""
        return -np.diff(self.survival, prepend=1.0, append=0.0)

    @property
    def mean(self) -> float:
        """The mean stay in nights."""
        return float(self.survival.sum())
