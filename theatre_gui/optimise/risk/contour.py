"""A count's shortfall as a short sum of exponentials in the session counts.

E[max(0, X − beds)] is the integral of G(z) z^−beds / (z − 1)² round a circle of radius above 1, where G is demand's
generating function. The trapezoidal rule with a few points is very near it, since G falls away like a bell curve.
"""

import math
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.forecast.census import Census
from theatre_gui.hospital.arrays import ComplexArray, FloatArray


class Contour(NamedTuple):
    """A ward's shortfall as a contour integral of its generating function, by the trapezium rule.

    A night's shortfall in a week is the real part of Σ exp(log_weights + Σ sessions × logs), over the points.
    """

    census: Census
    logs: ComplexArray  # [feeder, kind, weekday, lag, point]
    log_weights: ComplexArray  # [night, point]

    def log_terms(self, counts: FloatArray) -> ComplexArray:  # [night, point]
        return np.asarray(self.log_weights + self.census.total(counts, self.logs))


def contour(census: Census, size: int, log_radius: float, *, from_below: bool) -> Contour:
    """With `size` points on the circle, of which those in the upper half are kept.

    Aliasing makes the sum too high, or with the points turned half a step, `from_below`, too low.
    """
    angles = 2 * np.pi * (np.arange(math.ceil(size / 2)) + from_below / 2) / size
    log_z = log_radius + 1j * angles
    z, mirrored = np.exp(log_z), np.where(np.abs(np.sin(angles)) > 1e-9, 2, 1)
    scale = mirrored * census.share * 7 / len(census.beds) / size
    log_weights = np.log(scale / (z - 1) ** 2) + (1 - census.beds[:, None]) * log_z + census.log_admitted(z)
    return Contour(census, census.log_generating(z), log_weights)
