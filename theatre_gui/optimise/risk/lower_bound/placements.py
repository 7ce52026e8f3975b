"""The ways in which each group of sessions can be placed, in one flat list."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, FloatArray, IntArray


@dataclass(frozen=True, eq=False)
class Placements:
    """Every schedule is one placement of each group. The converse need not hold."""

    group: IntArray  # [placement], rising
    sessions: FloatArray  # [placement, operating day]
    changes: FloatArray  # [placement]
    site: IntArray  # [placement]: a row of `sites`
    sites: BoolArray  # [site, theatre, operating day]: where sessions may be held

    @cached_property
    def starts(self) -> IntArray:
        return np.flatnonzero(np.diff(self.group, prepend=-1))

    def least(self, cost: FloatArray) -> FloatArray:  # [group]
        return np.minimum.reduceat(cost, self.starts)

    def favouring(self, cost: FloatArray, temperature: FloatArray) -> FloatArray:
        """A mix: shares that add up to 1 in each group, and fall by a factor of e for each `temperature` of cost."""
        liking = np.exp((self.least(cost)[self.group] - cost) / temperature[self.group])
        mix: FloatArray = liking / np.add.reduceat(liking, self.starts)[self.group]
        return mix

    def spread(self, cost: FloatArray, mix: FloatArray) -> FloatArray:
        """[group]: the variance of its cost under the mix, with a little for placements that the mix has dropped."""
        squares = (cost - np.add.reduceat(mix * cost, self.starts)[self.group]) ** 2
        return np.add.reduceat(mix * squares, self.starts) + 0.01 * np.maximum.reduceat(squares, self.starts)
