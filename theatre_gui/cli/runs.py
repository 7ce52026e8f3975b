"""How many simulation runs a command makes, so that it answers or refuses within seconds unless told otherwise."""

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from theatre_gui.beds.simulation.cancellations import cancellations_work
from theatre_gui.beds.simulation.demand import demand_work
from theatre_gui.beds.simulation.workload import WHAT_TO_LOWER
from theatre_gui.hospital.checks.workload import forecast_workload
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Schedule

_MOST_WORK, _LEAST_WORK, _MOST_WORK_ASKED_FOR = 6e9, 1e9, 600e9
"""With the forecast's; however long the forecast takes; and with --runs. `workload` has the unit."""
_FEWEST_RUNS = 20


class Runs(NamedTuple):
    """The runs to make, and a warning if they are fewer than Settings has."""

    made: int
    warnings: tuple[str, ...] = ()


def runs_to_make(hospital: Hospital, schedule: Schedule, asked: int | None, *, cancellations: bool) -> Runs:
    """All that --runs `asked` for, or else as many of Settings' as fit the time. Raises InputError for too much."""
    parts = [demand_work(hospital, schedule), *([cancellations_work(hospital, schedule)] if cancellations else [])]
    wanted = asked or hospital.settings.runs
    allowed = _MOST_WORK_ASKED_FOR if asked else max(_MOST_WORK - forecast_workload(hospital).work / 2, _LEAST_WORK)
    count = affordable_runs(wanted, lambda runs: sum(work(runs) for work in parts), allowed)
    if count == wanted:
        return Runs(count)
    if asked:
        raise InputError(f"--runs {asked} would take more than ten minutes. Ask for at most {count}.")
    if count < _FEWEST_RUNS:
        raise InputError(f"This is too much to simulate in seconds. {WHAT_TO_LOWER}, or wait for evaluate --runs N.")
    text = f"{count:,} runs were simulated, since {wanted:,} would take too long. The margins allow for that."
    return Runs(count, (f"{text} To wait for them all, use evaluate --runs {wanted}.",))


def affordable_runs(wanted: int, work: Callable[[int], float], allowed: float) -> int:
    """`wanted`, or else as many as are within the work allowed, rounded down to two figures."""
    runs = bisect_right(range(1, wanted + 1), allowed, key=work)
    return runs if runs == wanted else int(runs - runs % 10 ** max(len(str(runs)) - 2, 0))
