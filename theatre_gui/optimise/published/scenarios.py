"""The published method's input: each specialty's plans, with beds sampled afresh for every plan and scenario."""

from dataclasses import dataclass

import numpy as np

from theatre_gui.beds.course.flows import flows
from theatre_gui.beds.simulation.sampling import bed_requirements
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.published.plans import enumerate_plans


@dataclass(frozen=True, eq=False)
class Partition:
    """One specialty."""

    plans: IntArray  # [plan, session]
    wards: list[int]
    beds: IntArray  # [plan, scenario, one of `wards`, night]


def sample_partitions(book: Rulebook, scenarios: int, seed: int, control: Control) -> list[Partition]:
    hospital, calendar = book.hospital, book.hospital.calendar
    rng = np.random.default_rng(seed)
    partitions = []
    for plans, flow in zip(enumerate_plans(book), flows(hospital), strict=True):
        days = np.array(calendar.days)[plans // book.parts % len(calendar.days)]
        shape = (len(plans), scenarios, len(flow.presence), calendar.nights)
        drawn = [np.zeros((0, *shape[2:]), dtype=int)]
        for some in bed_requirements(flow, np.repeat(days, scenarios, axis=0), calendar.nights, rng):
            control.check()
            drawn.append(some)
        wards = [hospital.ward_index[name] for name in flow.presence]
        partitions.append(Partition(plans, wards, np.concatenate(drawn).reshape(shape)))
    return partitions
