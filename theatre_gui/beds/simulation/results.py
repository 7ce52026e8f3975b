"""The results of both simulations of one schedule."""

from typing import NamedTuple

from theatre_gui.beds.simulation.cancellations import Outcomes
from theatre_gui.beds.simulation.demand import Simulation


class Simulated(NamedTuple):
    """What `simulate` and `simulate_cancellations` found."""

    demand: Simulation
    outcomes: Outcomes
