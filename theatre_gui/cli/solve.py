"""`solve`: build a schedule."""

import argparse
import time
from contextlib import suppress
from dataclasses import replace

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.figures import FIGURES, figures
from theatre_gui.cli.loading import optimisable
from theatre_gui.cli.progress import search_progress
from theatre_gui.cli.runs import runs_to_make
from theatre_gui.cli.trust import how_far_to_trust
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.problems import Fault, InputError
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.dropping import CANNOT_HELP, Dropped, sessions_to_drop
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.proposal.proposal import fewer_would_do
from theatre_gui.optimise.proposal.steps import Step, steps_between
from theatre_gui.optimise.result import Result
from theatre_gui.optimise.solve import solve

_MOST_MOVES_SHOWN = 40
_KEYS = ("status", "colours", "changes", "bound", "seconds", "sampled_unused_bed_days", "cut_short", "gave_up")


def run(args: argparse.Namespace) -> Answer:
    """Build and score a schedule, and with --out write it."""
    reading = optimisable(args.file)
    variant = reading.project.variant
    result, dropped = _solved(variant, args)
    solved = replace(variant, hospital=dropped.hospital if dropped else variant.hospital, schedule=result.schedule)
    problems = list(map(reading.places.renumbered, result.problems))
    # A rule that binds nothing, such as Always in a closed theatre, does not stop the search.
    if not (problems or dropped):
        problems = [str(problem) for problem in reading.problems if problem.fault is Fault.CONFLICT]
    data = {key: getattr(result, key) for key in _KEYS} | {"problems": problems}
    data |= {"dropped": dropped.specialties if dropped else {}, "operations_lost": dropped.operations if dropped else 0}
    lines = [dropped.sentence] if dropped else []
    lines += [f"{result.verdict} ({result.seconds:.1f} s{', cut short' * result.cut_short})", *problems]
    if result.status == "clashes" and not args.drop_sessions:
        lines.append("Add --drop-sessions to leave out the fewest sessions rather than clash.")
    if result.status == "infeasible":
        unwritten = [f"{args.out} was not written."] if args.out else []
        return Answer({**data, "clashes": None, "moves": [], **dict.fromkeys(FIGURES)}, lines, BAD_NEWS, unwritten)

    if args.out:
        write_project(args.out, reading.project.with_variant(solved))
    try:
        runs, warnings = runs_to_make(solved.hospital, result.schedule, args.runs, cancellations=False)
    except InputError as error:  # too much to simulate, which need not lose the schedule and its exact figures
        runs, warnings = 0, error.problems
    scored = figures(solved.hospital, result.schedule, runs, args.seed)
    trust = how_far_to_trust(solved.hospital, result.schedule, variant.schedule)
    lines += [*scored.lines, *trust.lines]
    moved = []
    if variant.schedule:
        moved = [move.text for move in moves(variant.hospital, variant.schedule, result.schedule)]
        lines += _changes(variant, result, moved, like_for_like=not dropped)
        if not args.json and len(moved) <= _MOST_MOVES_SHOWN:
            lines += _fewer(steps_between(solved.hospital, variant.schedule, result.schedule))
    lines.append(f"Written to {args.out}" if args.out else "Add --out FILE.xlsx to save it.")
    data |= {"clashes": result.schedule.clashes, "moves": moved, **scored.data, **trust.data}
    return Answer(data, lines, BAD_NEWS if result.status == "clashes" else DONE, warnings)


def _changes(variant: Variant, result: Result, moved: list[str], *, like_for_like: bool) -> list[str]:
    before = forecast(variant.hospital, variant.schedule).expected_shortfall
    unshown = len(moved) - _MOST_MOVES_SHOWN
    return [
        f"The file's schedule is {before:.3f} bed-nights short a week{'' if like_for_like else ', with more surgery'}.",
        f"{counted(result.changes or 0, 'session')} changed{':' if moved else '.'}",
        *(f"  {move}" for move in moved[:_MOST_MOVES_SHOWN]),
        *([f"  and {unshown} more"] if unshown > 0 else []),
    ]


def _fewer(steps: list[Step]) -> list[str]:
    advice = fewer_would_do(steps)
    return [f"Best first, these are {len(steps)} steps. {advice} To choose among steps, use propose."] if advice else []


def _solved(variant: Variant, args: argparse.Namespace) -> tuple[Result, Dropped | None]:
    """With the sessions that were dropped, if any were."""
    began, limit = time.monotonic(), args.time_limit or variant.hospital.settings.time_limit
    with search_progress() as (report, stop):
        dropped, why_not = None, "The time ran out before the sessions to drop were found. Allow more."
        if args.drop_sessions:
            with suppress(Interrupted):
                dropped = sessions_to_drop(
                    variant.hospital, start=variant.schedule, locks=variant.locks, time_limit=0.75 * limit, stop=stop
                )
                why_not = "" if dropped else CANNOT_HELP
        dropped = dropped if dropped and dropped.sessions else None
        result = solve(
            dropped.hospital if dropped else variant.hospital,
            start=dropped.schedule if dropped else variant.schedule,
            baseline=variant.schedule,
            locks=variant.locks,
            method=args.method,
            max_changes=args.max_changes,
            time_limit=max(limit - (time.monotonic() - began), 0.25 * limit),
            seed=args.seed,
            scenarios=args.scenarios,
            on_progress=report,
            stop=stop,
        )
    if args.drop_sessions and why_not and result.status in ("clashes", "infeasible"):
        result = replace(result, problems=(*result.problems, why_not))
    return replace(result, seconds=time.monotonic() - began), dropped
