"""`solve`: build a schedule."""

import argparse
from dataclasses import replace

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.figures import FIGURES, figures
from theatre_gui.cli.loading import usable
from theatre_gui.cli.progress import progress_bar, stop_on_interrupt
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.problems import Fault
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.wording import counted, within_limits
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.result import Progress, Result
from theatre_gui.optimise.solve import solve

_MOST_MOVES_SHOWN = 40
_KEYS = ("status", "colours", "changes", "bound", "seconds", "sampled_unused_bed_days", "cut_short")


def run(args: argparse.Namespace) -> Answer:
    reading = usable(args.file)
    variant = reading.project.variant
    result = _solved(variant, args)
    problems = list(map(reading.places.renumbered, result.problems))
    # A rule that binds nothing, such as Always in a closed theatre, does not stop the search.
    problems = problems or [str(problem) for problem in reading.problems if problem.fault is Fault.CONFLICT]
    data = {key: getattr(result, key) for key in _KEYS} | {"problems": problems}
    verdict = within_limits(result.verdict, args.max_changes, locked=bool(variant.locks))
    lines = [f"{verdict} ({result.seconds:.1f} s{', cut short' * result.cut_short})", *problems]
    if result.status == "infeasible":
        unwritten = [f"{args.out} was not written."] if args.out else []
        return Answer({**data, "clashes": None, "moves": [], **dict.fromkeys(FIGURES)}, lines, BAD_NEWS, unwritten)

    if args.out:
        write_project(args.out, reading.project.with_variant(replace(variant, schedule=result.schedule)))
    scored = figures(variant.hospital, result.schedule, args.runs, args.seed)
    lines += scored.lines
    steps = []
    if variant.schedule:
        steps = [move.text for move in moves(variant.hospital, variant.schedule, result.schedule)]
        lines += _changes(variant, result, steps)
    lines.append(f"Written to {args.out}" if args.out else "Add --out FILE.xlsx to save it.")
    data |= {"clashes": result.schedule.clashes, "moves": steps, **scored.data}
    return Answer(data, lines, BAD_NEWS if result.status == "clashes" else DONE)


def _changes(variant: Variant, result: Result, steps: list[str]) -> list[str]:
    before = forecast(variant.hospital, variant.schedule).expected_shortfall
    unshown = len(steps) - _MOST_MOVES_SHOWN
    return [
        f"The file's schedule is {before:.3f} bed-nights short a week.",
        f"{counted(result.changes or 0, 'session')} changed{':' if steps else '.'}",
        *(f"  {step}" for step in steps[:_MOST_MOVES_SHOWN]),
        *([f"  and {unshown} more"] if unshown > 0 else []),
    ]


def _solved(variant: Variant, args: argparse.Namespace) -> Result:
    with stop_on_interrupt() as stop, progress_bar() as show:

        def report(progress: Progress) -> None:
            best = "" if progress.shortfall is None else f", best so far {progress.shortfall:.3f} (Ctrl+C keeps it)"
            if show:
                show(progress.text + best, progress.fraction)

        return solve(
            variant.hospital,
            start=variant.schedule,
            locks=variant.locks,
            method=args.method,
            max_changes=args.max_changes,
            time_limit=args.time_limit,
            seed=args.seed,
            scenarios=args.scenarios,
            on_progress=report if show else None,
            stop=stop,
        )
