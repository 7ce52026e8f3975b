"""The highest bound that a choice of events gives, with theatres and changes charged for instead of limited.

Any events and any multipliers give a true bound. Good ones come from a game: a mix of placements favours those that
have been cheap so far, each night answers with its worst event, and multipliers rise on what the mix overuses.
"""

from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lower_bound.lagrangian import Multipliers
from theatre_gui.optimise.risk.lower_bound.placements import Placements
from theatre_gui.optimise.risk.task import Task

_ROUNDS, _CHARGINGS_A_ROUND, _STRIDE = 150, 3, 0.9
_RELUCTANCE = 30
"""The first mix is the baseline, as near as makes no odds."""


class Cuts(NamedTuple):
    """One count's choice of events H, for each night."""

    placements: IntArray
    """Those that feed it."""
    demand: np.ndarray  # [night, event, placement]: E[its patients; H], in single precision
    beds: FloatArray  # [night, event]: beds × P(H)


def highest_bound(task: Task, placements: Placements, cuts: list[Cuts], clashes: int, control: Control) -> float:
    multipliers = Multipliers(task, placements, clashes)
    mix = placements.favouring(_RELUCTANCE * placements.changes, np.ones(len(placements.starts)))
    mean_cost, mean_constant, unrest, bound = np.zeros(len(mix)), 0.0, np.full(len(placements.starts), 1e-30), 0.0
    for turn in range(1, _ROUNDS + 1):
        if control.expired():
            break
        cost, constant = _worst_events(cuts, mix)
        # An average of bounds is a bound too, and steadier than any one of them. Later ones weigh more.
        mean_cost += 2 / (turn + 1) * (cost - mean_cost)
        mean_constant += 2 / (turn + 1) * (constant - mean_constant)
        unrest += turn**2 * placements.spread(cost + multipliers.penalty, mix)
        temperature = np.sqrt(unrest) / (turn * (turn + 1) / 2) / _STRIDE
        for _ in range(_CHARGINGS_A_ROUND):
            mix = multipliers.adjust(mean_cost, temperature)
        bound = max(bound, mean_constant + multipliers.least_total(mean_cost))
    return 0.999 * bound / task.weeks  # the cuts are held in single precision


def _worst_events(cuts: list[Cuts], mix: FloatArray) -> tuple[FloatArray, float]:
    """The bound that is highest at this mix, as a cost for each placement and a constant."""
    cost, constant = np.zeros(len(mix)), 0.0
    for feeding, demand, beds in cuts:
        values = demand @ mix[feeding].astype(np.float32) - beds
        nights = np.flatnonzero(values.max(axis=1) > 0)
        events = values[nights].argmax(axis=1)
        cost[feeding] += demand[nights, events].sum(axis=0, dtype=float)
        constant -= beds[nights, events].sum()
    return cost, constant
