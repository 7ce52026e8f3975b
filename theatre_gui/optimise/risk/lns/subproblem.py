"""The part of a schedule that one annealing may rearrange, as plain arrays that can go to another process."""

from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, ComplexArray, IntArray


class Quotas(NamedTuple):
    """A row for each period of each quota, and a last one, never binding, for padding."""

    rows: IntArray  # [occupant, cell, quota]: those that it counts towards there
    least: IntArray  # [row], less what the rest of the schedule holds
    most: IntArray


class Subproblem(NamedTuple):
    """Cells are the sessions of some theatres' days, `width` to a day; or whole days, where `width` is 1.

    An occupant is one of the freed holders, or then the last but one for an empty cell, or the last for a frozen one.
    """

    occupant: IntArray  # [cell]
    allowed: BoolArray  # [occupant, cell]
    width: int
    whole_days: BoolArray  # [occupant]
    time: IntArray  # [cell]: its day, and its kind of session where a noon count tells them apart
    logs: ComplexArray  # [occupant, time, term]
    log_rest: ComplexArray  # [term]: with none of the freed sessions
    quotas: Quotas | None
    kept: BoolArray  # [occupant, cell]: in the baseline
    spare_changes: float
    """Infinite where there is no limit."""

    def terms(self, occupants: IntArray) -> ComplexArray:
        """[replica, term], given [replica, cell]. Their real parts add up to the shortfall, but for a constant."""
        places = self.logs.shape[0] * self.logs.shape[1]
        place = np.arange(len(occupants))[:, None] * places + occupants * self.logs.shape[1] + self.time
        counts = np.bincount(place.ravel(), minlength=len(occupants) * places).reshape(-1, places).astype(float)
        logs = (counts @ self.logs.reshape(places, -1).view(float)).view(complex) + self.log_rest
        return np.asarray(np.exp(logs))
