"""The paper's simulation: how often sampled demand exceeds the beds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from theatre_gui.beds.course.flows import flows
from theatre_gui.beds.forecast.exact import Demand
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.beds.simulation.sampling import bed_requirements
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

_COUNTS_AT_ONCE = 4_000_000


@dataclass(frozen=True, eq=False)
class SampledDemand:
    """An entry a night. `low` and `high` are the 5% and 95% points."""

    mean: FloatArray
    low: IntArray
    high: IntArray
    overflow_probability: FloatArray


@dataclass(frozen=True, eq=False)
class Simulation:
    runs: int
    violation_rate: Estimate
    """The share of weeks in which some ward is short on some night."""
    wards: Mapping[str, SampledDemand]


def simulate(
    hospital: Hospital,
    schedule: Schedule,
    *,
    runs: int | None = None,
    seed: int | None = None,
    on_progress: Callable[[float], None] | None = None,
) -> Simulation:
    """Sample `runs` independent cycles. None takes the hospital's setting; raise from `on_progress` to stop."""
    its_flows, calendar = flows(hospital), hospital.calendar
    runs = hospital.settings.runs if runs is None else runs
    rng = np.random.default_rng(hospital.settings.seed if seed is None else seed)
    beds = np.array([ward.weekly_beds * calendar.weeks for ward in hospital.wards])
    frequency = np.zeros((1, beds.size), dtype=int)  # [patients, ward and night]
    short_weeks = []

    step = max(1, _COUNTS_AT_ONCE // beds.size)
    for first in range(0, runs, step):
        demand = np.zeros((min(step, runs - first), *beds.shape), dtype=int)
        for index, (specialty, flow) in enumerate(zip(hospital.specialties, its_flows, strict=True)):
            days = sorted(each.day for each in schedule.sessions_of(specialty.name) if each.day < calendar.nights)
            wards, done = [hospital.ward_index[name] for name in flow.presence], 0
            for some in bed_requirements(flow, np.tile(days, (len(demand), 1)), calendar.nights, rng):
                demand[done : done + len(some), wards] += some
                done += len(some)
                if on_progress:
                    on_progress((first + (index * len(demand) + done) / len(its_flows)) / runs)
        short_weeks.append((demand > beds).any(axis=1).reshape(len(demand), -1, 7).any(axis=2).mean(axis=1))
        cells = demand.reshape(len(demand), -1) * beds.size + np.arange(beds.size)
        seen = np.bincount(cells.ravel(), minlength=max(frequency.size, (demand.max() + 1) * beds.size))
        seen[: frequency.size] += frequency.ravel()
        frequency = seen.reshape(-1, beds.size)

    shares = frequency.T.reshape(*beds.shape, -1) / runs
    wards_seen = {ward.name: _summary(beds[index], shares[index]) for index, ward in enumerate(hospital.wards)}
    return Simulation(runs, _rate(np.concatenate(short_weeks)), wards_seen)


def _summary(beds: IntArray, shares: FloatArray) -> SampledDemand:
    demand = Demand(beds, shares @ np.arange(shares.shape[1]), shares)
    return SampledDemand(demand.mean, demand.quantile(0.05), demand.quantile(0.95), demand.overflow_probability)


def _rate(samples: FloatArray) -> Estimate:
    """Where every run agrees the spread is 0 but the doubt is not: 3 / runs bounds it (the rule of three)."""
    estimate = Estimate.of(samples)
    return Estimate(estimate.mean, min(max(estimate.margin, 3 / len(samples)), 1.0))
