"""Algorithm 1: the beds that one holder's sessions need, sampled patient by patient."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.random import Generator

from theatre_gui.beds.course.flows import Flow
from theatre_gui.beds.course.patients import Patients, PatientSource
from theatre_gui.beds.simulation.streams import Stream
from theatre_gui.beds.simulation.workload import drawing, mean_nights
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.model import Hospital

_PATIENTS_AT_ONCE = 400_000
_RARE = 0.2


def bed_requirements(flow: Flow, days: IntArray, nights: int, rng: Generator) -> Iterator[IntArray]:
    """One independent cycle of the steady state for each row of `days`, which is [row, session].

    Yields [row, ward, night] for a run of rows at a time, with wards as in `flow.presence`. The cycle's
    beds hold its own patients, those left from earlier cycles, and pre-op patients of later ones.
    """
    wards = {name: index for index, name in enumerate(flow.presence)}
    step = max(1, int(_PATIENTS_AT_ONCE / (1 + days.shape[1] * flow.patients * _cycles_drawn(flow, nights))))
    for first in range(0, len(days), step):
        some = days[first : first + step]
        steps = np.zeros((len(some), len(wards), nights + 1), dtype=int)
        if wards and some.size:
            for session, day, patients in _cohorts(flow, PatientSource(flow.mix, wards), some.ravel(), nights, rng):
                _admit(steps, session // some.shape[1], day, patients)
        yield np.cumsum(steps[..., :-1], axis=2)


def sample_demand(
    hospital: Hospital, streams: Sequence[Stream], runs: int, rng: Generator, on_progress: Callable[[float], None]
) -> IntArray:
    """[run, ward, night]: the beds that these streams need together, in independent cycles."""
    nights = hospital.calendar.nights
    demand = np.zeros((runs, len(hospital.wards), nights), dtype=int)
    for index, stream in enumerate(streams):
        wards, done = [hospital.ward_index[name] for name in stream.flow.presence], 0
        for some in bed_requirements(stream.flow, np.tile([day for day, _ in stream.slots], (runs, 1)), nights, rng):
            demand[done : done + len(some), wards] += some
            done += len(some)
            on_progress((index + done / runs) / len(streams))
    return demand


def sampling_work(stream: Stream, nights: int) -> float:
    """The work of sampling a stream for one run, as `workload` counts it."""
    flow = stream.flow
    draws = len(stream.slots) * max(flow.patients, 0.2) * _cycles_drawn(flow, nights)
    return draws * drawing(flow) + 25 * (1 + len(flow.presence)) * nights


def _cycles_drawn(flow: Flow, nights: int) -> float:
    """At most about so many cycles' worth of patients sleep in one cycle."""
    return 2 + sum(mean_nights(flow).values()) / nights


def _cohorts(
    flow: Flow, source: PatientSource, days: IntArray, nights: int, rng: Generator
) -> Iterator[tuple[IntArray, IntArray, Patients]]:
    """Those who may sleep in this cycle: their session, their day counted from this cycle's first, and their stays."""
    gaps = np.arange(-nights, source.after_surgery.longest, nights)
    reach = source.after_surgery.longer_than(gaps)
    session, cycle = _arrivals(flow, len(days), reach, rng)
    yield session, days[session] - cycle * nights, source.operated(reach[cycle], days[session], rng)

    if source.before_surgery.longest:
        reach = source.before_surgery.longer_than(np.arange(0, source.before_surgery.longest, nights))
        session, cycle = _arrivals(flow, len(days), reach, rng)
        yield session, days[session] + (cycle + 1) * nights, source.waiting(reach[cycle], rng)


def _arrivals(flow: Flow, sessions: int, reach: FloatArray, rng: Generator) -> tuple[IntArray, IntArray]:
    """The session and cycle of each patient, where a cycle's patients count only with its chance in `reach`."""
    if flow.random:
        cycle = np.repeat(np.arange(len(reach)), rng.poisson(sessions * flow.patients * reach))
        return rng.integers(sessions, size=len(cycle)), cycle
    extra, whole = math.modf(flow.patients)
    place, cycle = np.hstack([_successes(sessions * int(whole), reach, rng), _successes(sessions, extra * reach, rng)])
    return place % sessions, cycle


def _successes(trials: int, chances: FloatArray, rng: Generator) -> IntArray:
    """[trial or index of the chance, success], for `trials` independent trials at each chance."""
    likely, rare = np.flatnonzero(chances > _RARE), np.flatnonzero(chances <= _RARE)
    which, trial = np.nonzero(rng.random((len(likely), trials)) < chances[likely, None])
    # A trial that is hit at least once by a Poisson rain of rate −log(1 − p) succeeds with chance p.
    hits = np.repeat(rare, rng.poisson(-trials * np.log1p(-chances[rare])))
    hits = np.sort(hits * trials + rng.integers(trials or 1, size=len(hits)))
    once = hits[np.diff(hits, prepend=-1) > 0]  # np.unique hashes, which is tens of times slower where few repeat
    rare_which, rare_trial = np.divmod(once, trials or 1)
    return np.array([np.append(trial, rare_trial), np.append(likely[which], rare_which)])


def _admit(steps: IntArray, row: IntArray, day: IntArray, patients: Patients) -> None:
    """Add each stay as a step up on its first night and a step down after its last."""
    _, wards, width = steps.shape
    step_down = day + patients.critical_care
    for ward, start, length in (
        (patients.ward, day - patients.pre_op, patients.pre_op),
        (patients.unit, day, patients.critical_care),
        (patients.ward, step_down, patients.ward_nights),
    ):
        if length.any():
            line = (row * wards + ward) * width
            up, down = (
                np.bincount(line + np.clip(night, 0, width - 1), minlength=steps.size)
                for night in (start, start + length)
            )
            steps += (up - down).reshape(steps.shape)
