"""The risk method: the schedule with the least expected shortfall, and how sure we can be of that."""

import logging

from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.blocks import require_valid
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.diagnosis import explain_conflict
from theatre_gui.optimise.errors import Interrupted, SolverError
from theatre_gui.optimise.result import Progress, Result
from theatre_gui.optimise.risk.assignment import fewest_changes_to_mend, first_schedule
from theatre_gui.optimise.risk.search import Search
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

_log = logging.getLogger(__name__)


def solve_risk(task: Task, start: Schedule, seed: int, control: Control, *, with_bound: bool = True) -> Result:
    """Without the bound, all the time goes to the search."""
    first = _starting_point(task, start, control)
    problems: list[str] = []
    if first is None or clashes_in(first):
        with control.share(1 if first is None else 0.5) as some:
            problems += _obstacles(task, some)
    if first is None:
        return Result("infeasible", problems=tuple(problems) or ("The rules cannot all be met, even with clashes.",))

    search = Search(task, first, seed, control)
    try:
        search.run(with_bound=with_bound)
    except Interrupted:
        pass
    except SolverError as error:
        _log.exception("CBC failed; keeping the best schedule so far")
        problems.append(f"{error} The best schedule found until then is kept.")
    schedule = task.book.schedule(search.best)
    require_valid(task.book, schedule)
    return Result(
        "clashes" if schedule.clashes else "optimal" if search.proven else "feasible",
        schedule,
        bound=search.bound,
        colours=max(map(len, schedule.holders.values()), default=1),
        problems=tuple(problems),
    )


def _starting_point(task: Task, start: Schedule, control: Control) -> Held | None:
    held = task.book.held(start)
    if start and not breaches(task.book, start) and task.within_changes(held):
        return held
    control.report(Progress("Fitting the specialties into theatres"))
    return first_schedule(task, held, control)


def _obstacles(task: Task, control: Control) -> tuple[str, ...]:
    """Why there is no schedule without clashes: the limit on changes, or else the rules."""
    control.report(Progress("Finding which rules conflict"))
    if task.max_changes is not None and (fewest := fewest_changes_to_mend(task, control)) is not None:
        if fewest <= task.max_changes:
            return ("The time limit came before a schedule with no clash was found. Allow more time.",)
        needed, allowed = counted(fewest, "change"), f"{task.max_changes} {'is' if task.max_changes == 1 else 'are'}"
        return (f"Meeting the rules takes at least {needed}, and {allowed} allowed. Allow more.",)
    return explain_conflict(task.book, control)
