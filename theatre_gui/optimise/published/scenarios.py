"""The published method's input: each holder's plans, with beds sampled afresh for every plan and scenario."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from theatre_gui.beds.course.flows import Flow, flows
from theatre_gui.beds.course.seasons import season_shares
from theatre_gui.beds.simulation.sampling import bed_requirements, sample_demand, sampling_work
from theatre_gui.beds.simulation.streams import Stream, seasonal_streams
from theatre_gui.beds.simulation.workload import require_room
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import NO_SCHEDULE
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.published.plans import enumerate_plans

_MOST_WORK = 6e9
_MOST_COUNTS = 20_000_000


@dataclass(frozen=True, eq=False)
class Partition:
    """One holder, or all Admissions together, whose single plan holds no session."""

    plans: IntArray  # [plan, session]
    wards: list[int]
    beds: IntArray  # [plan, scenario, one of `wards`, night]


def sample_partitions(book: Rulebook, scenarios: int, seed: int, control: Control) -> list[Partition]:
    """For each holder in turn, and then for any Admissions. A scenario falls in one season for all of them."""
    hospital, calendar = book.hospital, book.hospital.calendar
    rng, shares = np.random.default_rng(seed), season_shares(hospital)
    every_plan = list(zip(enumerate_plans(book), flows(hospital), strict=True))
    _require_affordable(hospital, every_plan, scenarios)
    seasons = _draw_seasons([each.share for each in shares], scenarios, rng)
    partitions = []
    for plans, flow in every_plan:
        days = np.array(calendar.days)[plans // book.parts % len(calendar.days)]
        beds = np.zeros((len(plans), scenarios, len(flow.presence), calendar.nights), dtype=int)
        for season, its in seasons.items():
            drawn = [np.zeros((0, *beds.shape[2:]), dtype=int)]
            rows = np.repeat(days, len(its), axis=0)
            for some in bed_requirements(flow.times(shares[season].surgery), rows, calendar.nights, rng):
                control.check()
                drawn.append(some)
            beds[:, its] = np.concatenate(drawn).reshape(len(plans), len(its), *beds.shape[2:])
        partitions.append(Partition(plans, [hospital.ward_index[name] for name in flow.presence], beds))
    if hospital.admissions:
        beds = np.zeros((1, scenarios, len(hospital.wards), calendar.nights), dtype=int)
        unplanned = seasonal_streams(hospital, NO_SCHEDULE)
        for season, its in seasons.items():
            beds[0, its] = sample_demand(hospital, unplanned[season].streams, len(its), rng, lambda _: control.check())
        partitions.append(Partition(np.zeros((1, 0), dtype=int), list(range(len(hospital.wards))), beds))
    return partitions


def _draw_seasons(shares: Sequence[float], scenarios: int, rng: Generator) -> dict[int, IntArray]:
    """Each season's scenarios, by systematic sampling: a season gets its share of them, to within one."""
    start = rng.random() if len(shares) > 1 else 0.0
    drawn = np.searchsorted(np.cumsum(shares)[:-1], (start + np.arange(scenarios)) / scenarios, side="right")
    return {int(season): np.flatnonzero(drawn == season) for season in np.unique(drawn)}


def _require_affordable(hospital: Hospital, every_plan: Sequence[tuple[IntArray, Flow]], scenarios: int) -> None:
    nights, busiest = hospital.calendar.nights, max(each.surgery for each in season_shares(hospital))
    admissions = max((each.streams for each in seasonal_streams(hospital, NO_SCHEDULE)), key=_patients)
    rows = [(1, each) for each in admissions]
    for holder, (plans, flow) in zip(hospital.holders, every_plan, strict=True):
        specialty, slots = hospital.specialty_index[holder.specialty.name], [Slot(0, 0)] * plans.shape[1]
        if flow.courses:
            rows.append((len(plans), Stream(holder.name, specialty, flow.times(busiest), slots, True)))
    require_room(hospital, [stream for _, stream in rows], cycles=2)
    work = sum(count * sampling_work(stream, nights) for count, stream in rows)
    counts = sum(count * len(stream.flow.presence) * nights for count, stream in rows)
    most = int(min(_MOST_WORK / max(work, 1), _MOST_COUNTS / max(counts, 1)))
    if scenarios > most:
        fewer = f"Ask for at most {most} scenarios, lower" if most else "Lower"
        raise InputError(
            "The published method samples every plan's patients in every scenario, and here they are too many."
            f" {fewer} Patients per session or Stays, or use the risk method."
        )


def _patients(streams: Sequence[Stream]) -> float:
    return sum(each.patients for each in streams)
