"""`solve`: build a schedule."""

import argparse
from dataclasses import replace

from theatre_gui.beds.forecast import forecast
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.figures import FIGURES, figures
from theatre_gui.cli.loading import usable
from theatre_gui.cli.progress import progress_bar, stop_on_interrupt
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.moves import moves
from theatre_gui.hospital.variant import Variant
from theatre_gui.hospital.wording import counted
from theatre_gui.optimise.result import Progress, Result
from theatre_gui.optimise.solve import solve

_MOST_MOVES_SHOWN = 40


def run(args: argparse.Namespace) -> Answer:
    project, _ = usable(CASE_STUDY if args.sample else args.file)
    variant = project.variant
    result = _solved(variant, args)
    data: dict[str, object] = {
        key: getattr(result, key)
        for key in (
            "status",
            "colours",
            "changes",
            "bound",
            "seconds",
            "sampled_unused_bed_days",
            "problems",
            "cut_short",
        )
    }
    lines = [f"{result.verdict} ({result.seconds:.1f} s{', cut short' * result.cut_short})", *result.problems]
    if result.status == "infeasible":
        return Answer({**data, "clashes": None, "moves": [], **dict.fromkeys(FIGURES)}, lines, BAD_NEWS)

    if args.out:
        write_project(args.out, project.with_variant(replace(variant, schedule=result.schedule)))
    scored = figures(variant.hospital, result.schedule, args.runs, args.seed)
    lines += scored.lines
    steps = (
        [move.text for move in moves(variant.hospital, variant.schedule, result.schedule)] if variant.schedule else []
    )
    if variant.schedule:
        before = forecast(variant.hospital, variant.schedule).expected_shortfall
        lines.append(f"The file's schedule is {before:.3f} bed-nights short a week.")
        lines.append(f"{counted(result.changes or 0, 'session')} changed{':' if steps else '.'}")
        lines += [f"  {step}" for step in steps[:_MOST_MOVES_SHOWN]]
        lines += [f"  and {len(steps) - _MOST_MOVES_SHOWN} more"] * (len(steps) > _MOST_MOVES_SHOWN)
    lines.append(f"Written to {args.out}" if args.out else "Add --out FILE.xlsx to save it.")
    data |= {"clashes": result.schedule.clashes, "moves": steps, **scored.data}
    return Answer(data, lines, BAD_NEWS if result.status == "clashes" else DONE)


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
