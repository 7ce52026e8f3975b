"""The paper's simulation: how often sampled demand exceeds the beds."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from theatre_gui.beds.forecast.exact import Demand
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.beds.simulation.sampling import sample_demand, sampling_work
from theatre_gui.beds.simulation.streams import SeasonStreams, seasonal_streams
from theatre_gui.beds.simulation.workload import require_room, runs_and_seed, setting_up
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

_COUNTS_AT_ONCE = 4_000_000


@dataclass(frozen=True, eq=False)
class SampledDemand:
    """One ward's simulated demand, with an entry for each night. `low` and `high` are the 5% and 95% points."""

    mean: FloatArray
    low: IntArray
    high: IntArray
    overflow_probability: FloatArray


@dataclass(frozen=True, eq=False)
class Simulation:
    """What `simulate` found."""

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
    """Sample `runs` independent cycles, stratified by season. Raise from `on_progress` to stop.

    None takes the hospital's setting. Raises InputError if the tables have problems or memory would not suffice.
    """
    runs, seed = runs_and_seed(hospital, runs, seed)
    seasons = _seasons_with_room(hospital, schedule)
    beds = np.array([ward.weekly_beds * hospital.calendar.weeks for ward in hospital.wards])
    step, rng = _runs_at_once(hospital), np.random.default_rng(seed)
    shares = [np.zeros((beds.shape[1], 1)) for _ in beds]  # for each ward, [night, patients]
    rates, done = [], 0.0

    def report(part: float, fraction: float) -> None:
        if on_progress:
            on_progress(done + part * fraction)

    for share, streams in seasons:
        its_runs, short_weeks = math.ceil(share * runs), []
        frequencies = [np.zeros((beds.shape[1], 1)) for _ in beds]
        for first in range(0, its_runs, step):
            count = min(step, its_runs - first)
            demand = sample_demand(hospital, streams, count, rng, partial(report, share * count / its_runs))
            short_weeks.append((demand > beds).any(axis=1).reshape(count, -1, 7).any(axis=2).mean(axis=1))
            frequencies = [_added(seen, _frequency(demand[:, ward])) for ward, seen in enumerate(frequencies)]
            done += share * count / its_runs
        shares = [_added(each, share * seen / its_runs) for each, seen in zip(shares, frequencies, strict=True)]
        rates.append((share, Estimate.of(np.concatenate(short_weeks))))

    wards = dict(zip(hospital.ward_index, map(_summary, beds, shares), strict=True))
    return Simulation(runs, _rate(rates, runs), wards)


def demand_work(hospital: Hospital, schedule: Schedule) -> Callable[[int], float]:
    """The work of `simulate` for a number of runs. Raises InputError where that would."""
    nights, step, costs = hospital.calendar.nights, _runs_at_once(hospital), []
    for share, streams in _seasons_with_room(hospital, schedule):
        a_run = 30 * len(hospital.wards) * nights + sum(sampling_work(each, nights) for each in streams)
        costs.append((share, setting_up(streams), a_run))

    def work(runs: int) -> float:
        return sum(
            math.ceil(share * runs / step) * once + math.ceil(share * runs) * each for share, once, each in costs
        )

    return work


def _seasons_with_room(hospital: Hospital, schedule: Schedule) -> list[SeasonStreams]:
    seasons = seasonal_streams(hospital, schedule)
    for each in seasons:
        require_room(hospital, each.streams, cycles=2)
    return seasons


def _runs_at_once(hospital: Hospital) -> int:
    return max(1, _COUNTS_AT_ONCE // max(len(hospital.wards) * hospital.calendar.nights, 1))


def _frequency(demand: IntArray) -> FloatArray:
    """Turn [run, night] counts of patients into [night, patients] counts of runs."""
    nights, width = demand.shape[1], demand.max() + 1
    seen = np.bincount((demand + width * np.arange(nights)).ravel(), minlength=nights * width)
    return seen.reshape(nights, width).astype(float)


def _added(one: FloatArray, other: FloatArray) -> FloatArray:
    """Into whichever reaches more patients."""
    narrow, wide = sorted((one, other), key=lambda each: each.shape[1])
    wide[:, : narrow.shape[1]] += narrow
    return wide


def _summary(beds: IntArray, shares: FloatArray) -> SampledDemand:
    demand = Demand(beds, shares @ np.arange(shares.shape[1]), shares)
    return SampledDemand(demand.mean, demand.quantile(0.05), demand.quantile(0.95), demand.overflow_probability)


def _rate(seasons: Sequence[tuple[float, Estimate]], runs: int) -> Estimate:
    """Where every run agrees the spread is 0 but the doubt is not: 3 / runs bounds it (the rule of three)."""
    margin = math.hypot(*(share * each.margin for share, each in seasons))
    return Estimate(min(sum(share * each.mean for share, each in seasons), 1.0), min(max(margin, 3 / runs), 1.0))
