"""Building a schedule, by either method."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from numbers import Real
from threading import Event

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.checks.workload import require_optimisable
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, NO_SCHEDULE, Locks, Schedule
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.published.method import solve_published
from theatre_gui.optimise.result import Method, Progress, Result
from theatre_gui.optimise.risk.method import solve_risk
from theatre_gui.optimise.risk.task import Task


def solve(
    hospital: Hospital,
    *,
    start: Schedule = NO_SCHEDULE,
    baseline: Schedule | None = None,
    locks: Locks = NO_LOCKS,
    method: Method = "risk",
    max_changes: int | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    scenarios: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: Event | None = None,
    prove: bool = True,
) -> Result:
    """The best schedule that can be found within `time_limit` seconds, or until `stop` is set.

    The search begins at `start`, which `locks` refer to. Changes are counted from `baseline`, or else from
    `start`. A limit, seed or number of scenarios left as None takes the hospital's setting. Without `prove`,
    the risk method seeks no lower bound.
    Raises InputError if the hospital has problems, and SolverError if CBC fails before there is a schedule.
    """
    began, settings = time.monotonic(), hospital.settings
    require_usable(hospital)
    require_optimisable(hospital)
    max_changes, scenarios = _whole("max_changes", max_changes, 0), _whole("scenarios", scenarios or None, 1)
    seed = _whole("seed", seed, 0)
    if time_limit is not None and not (isinstance(time_limit, Real) and not math.isnan(time_limit)):
        raise InputError(f"time_limit is {time_limit!r}. Give a number of seconds.")
    seconds = settings.time_limit if time_limit is None else min(float(time_limit), 1e9)
    control = Control.within(seconds, stop, on_progress)
    if method not in ("risk", "published"):
        raise InputError(f'There is no method "{method}". Choose risk or published.')
    if method == "published" and max_changes is not None:
        raise InputError("The published method cannot limit changes. Use the risk method, or drop the limit.")
    book = rulebook(hospital).locked(start, locks)
    baseline = start if baseline is None else baseline
    seed = settings.seed if seed is None else seed
    try:
        if method == "risk":
            result = solve_risk(Task(book, baseline, max_changes), start, seed, control, with_bound=prove)
        else:
            result = solve_published(book, scenarios or settings.scenarios, seed, control)
    except Interrupted:
        reason = "It was stopped" if control.stop.is_set() else "The time limit came"
        result = Result(
            "infeasible",
            problems=(f"{reason} before any schedule was found. One may exist: allow more time.",),
            gave_up=True,
        )
    if result.status != "infeasible":
        shortfall = forecast(hospital, result.schedule).total_shortfall
        bound = None if result.bound is None else min(float(result.bound), shortfall)
        result = replace(result, shortfall=shortfall, bound=bound, changes=result.schedule.changes_from(baseline))
        if result.bound and result.status == "feasible" and baseline and not breaches(book, baseline):
            result = replace(result, shortfall_before=forecast(hospital, baseline).total_shortfall)
    result = replace(result, max_changes=max_changes, locked=bool(locks))
    return replace(result, cut_short=control.cut_short, seconds=time.monotonic() - began)


def _whole(name: str, value: float | None, least: int) -> int | None:
    if value is not None and not (isinstance(value, Real) and value >= least and float(value).is_integer()):
        raise InputError(f"{name} is {value!r}. Give a whole number, {least} or more.")
    return None if value is None else int(value)
