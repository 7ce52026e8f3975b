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

_USUAL_WORK, _MOST_WORK, _MOST_WORK_ASKED_FOR = 6e9, 10e9, 600e9
"""In nanoseconds, as `workload` counts them: what runs are cut to, the most for the fewest runs, and with --runs."""
FEWEST_RUNS = 20


class Runs(NamedTuple):
    """The runs to make, and a warning if they are fewer than Settings has."""

    made: int
    warnings: tuple[str, ...] = ()


def runs_to_make(hospital: Hospital, schedule: Schedule, asked: int | None, *, cancellations: bool) -> Runs:
    """All that --runs `asked` for, or else as many of Settings' as fit the time. Raises InputError for too much."""
    parts = [demand_work(hospital, schedule), *([cancellations_work(hospital, schedule)] if cancellations else [])]

    def work(runs: int) -> float:
        return sum(part(runs) for part in parts)

    if asked:
        if (most := affordable_runs(asked, work, _MOST_WORK_ASKED_FOR)) < asked:
            raise InputError(f"--runs {asked} would take more than ten minutes. Ask for at most {most}.")
        return Runs(asked)
    wanted, forecasting = hospital.settings.runs, forecast_workload(hospital).work / 2  # its count is an upper one
    least = work(min(wanted, FEWEST_RUNS))
    if forecasting + least > _MOST_WORK:
        raise InputError(f"This is too much to simulate in seconds. {WHAT_TO_LOWER}, or wait for evaluate --runs N.")
    if (count := affordable_runs(wanted, work, max(_USUAL_WORK - forecasting, 1.1 * least))) == wanted:
        return Runs(count)
    text = f"{count:,} runs were simulated, since {wanted:,} would take too long. The margins allow for that."
    return Runs(count, (f"{text} To wait for them all, use evaluate --runs {wanted}.",))


def affordable_runs(wanted: int, work: Callable[[int], float], allowed: float) -> int:
    """`wanted`, or else as many as are within the work allowed, rounded down to two figures."""
    runs = bisect_right(range(1, wanted + 1), allowed, key=work)
    return runs if runs == wanted else int(runs - runs % 10 ** max(len(str(runs)) - 2, 0))
