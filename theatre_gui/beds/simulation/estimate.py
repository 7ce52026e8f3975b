"""A simulated figure with its margin of error."""

import math
from typing import NamedTuple

from theatre_gui.hospital.arrays import FloatArray

WEEKS_A_YEAR = 52


class Estimate(NamedTuple):
    """A sample mean, and how far off it may be."""

    mean: float
    margin: float
    """Half the width of the 95% confidence interval."""

    @classmethod
    def of(cls, samples: FloatArray) -> "Estimate":
        """From independent samples. A single one says nothing of its spread, so its margin is its own size."""
        mean, freedom = float(samples.mean()), len(samples) - 1
        if not freedom:
            return cls(mean, abs(mean))
        return cls(mean, _student(freedom) * float(samples.std(ddof=1)) / math.sqrt(len(samples)))

    @property
    def yearly(self) -> "Estimate":
        """A weekly figure, for a year."""
        return Estimate(WEEKS_A_YEAR * self.mean, WEEKS_A_YEAR * self.margin)


def _student(freedom: int) -> float:
    """The 97.5% point of Student's t: from tables, and then by its series, to within 0.2%."""
    if freedom <= 4:
        return (12.706, 4.303, 3.182, 2.776)[freedom - 1]
    return 1.95996 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.5558 / freedom**3
