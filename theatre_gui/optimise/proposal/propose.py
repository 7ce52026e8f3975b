"""The proposal: steps from the schedule in use, most worthwhile first, each of which leaves a valid schedule."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from threading import Event

from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.checks.workload import require_optimisable
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import Rulebook, rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, Locks, Schedule
from theatre_gui.hospital.text.moves import Move
from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.diagnosis import explain_conflict
from theatre_gui.optimise.dropping import mended
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.objections import without_remedy
from theatre_gui.optimise.proposal.proposal import Proposal
from theatre_gui.optimise.proposal.refusals import with_refusals
from theatre_gui.optimise.proposal.routes import RouteSearch
from theatre_gui.optimise.proposal.steps import Step, step
from theatre_gui.optimise.result import Progress
from theatre_gui.optimise.solve import solve

USUAL_SECONDS = 20.0
_SPARE_SECONDS, _SPARE_SHARE = 3.0, 0.15
"""Time kept back for putting the steps into words."""
_REPORT_SECONDS = 0.5
_NEEDS_REFUSED = "Every way to meet the rules takes a move that was refused. Allow those again, or drop a session."


def propose(
    hospital: Hospital,
    start: Schedule,
    *,
    baseline: Schedule | None = None,
    locks: Locks = NO_LOCKS,
    refused: Sequence[Move] = (),
    time_limit: float | None = None,
    seed: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_steps: Callable[[Proposal], None] | None = None,
    stop: Event | None = None,
) -> Proposal:
    """Steps from `start`, until next to nothing is left to gain. Changes count from `baseline`, or else from `start`.

    `on_steps` hears of the steps found so far. Stop and the time limit keep those. The limit is 20 s unless it is
    given, or the hospital's setting is less. Raises InputError if the hospital has problems.
    """
    began, settings = time.monotonic(), hospital.settings
    seconds = min(settings.time_limit, USUAL_SECONDS) if time_limit is None else time_limit
    control = Control.within(seconds - min(_SPARE_SECONDS, _SPARE_SHARE * seconds), stop, on_progress)
    require_usable(hospital)
    require_optimisable(hospital)
    book = rulebook(with_refusals(hospital, start, refused)).locked(start, locks)
    baseline, seed = baseline or start, settings.seed if seed is None else seed
    try:
        valid = _valid_start(book, start, locks, seed, control)
        problems = () if valid is not None else (_NEEDS_REFUSED,) if refused else explain_conflict(book, control)
    except Interrupted:
        valid, problems = None, ("No schedule that meets the rules was found in the time. Allow more.",)
    if valid is None:
        return Proposal(problems=problems, cut_short=control.cut_short, seconds=time.monotonic() - began)

    @cache
    def described(before: Schedule, after: Schedule) -> Step:
        return step(hospital, baseline, before, after)

    mending = () if valid == start else (_mending(book, start, described(start, valid)),)
    reported = 0.0

    def so_far() -> Proposal:
        steps = (described(before.schedule, after.schedule) for before, after in pairwise(search.route))
        return Proposal(
            (*mending, *steps), search.route[0].shortfall, search.least, bool(mending), start.changes_from(baseline)
        )

    def report() -> None:
        nonlocal reported
        if time.monotonic() > reported + _REPORT_SECONDS:
            reported = time.monotonic()
            control.report(Progress("Looking for the best steps", shortfall=search.least))
            if on_steps:
                on_steps(so_far())

    search = RouteSearch(book, valid, control, report)
    search.run(locks, seed)
    return replace(so_far(), cut_short=control.cut_short, seconds=time.monotonic() - began)


def _valid_start(book: Rulebook, start: Schedule, locks: Locks, seed: int, control: Control) -> Schedule | None:
    """`start` if it meets the rules. Otherwise the best of those that do with the fewest changes."""
    if not breaches(book, start):
        return start
    control.report(Progress("Mending the rules that the schedule breaks"))
    if (valid := mended(book, start, control)) is None:
        return None
    result = solve(
        book.hospital,
        start=valid,
        baseline=start,
        locks=locks,
        max_changes=valid.changes_from(start),
        time_limit=0.15 * control.remaining,
        seed=seed,
        stop=control.stop,
    )
    control.cut_short |= result.cut_short
    is_better = result.status in ("optimal", "feasible") and not breaches(book, result.schedule)
    return result.schedule if is_better else valid


def _mending(book: Rulebook, start: Schedule, first: Step) -> Step:
    """Its reason is the rules, and it takes no credit for what it does to the beds."""
    broken = breaches(book, start)
    others = f" It mends {counted(len(broken) - 1, 'other breach', 'other breaches')} too." * (len(broken) > 1)
    return replace(first, reason=f"Needed to meet the rules: {without_remedy(broken[0])}{others}")
