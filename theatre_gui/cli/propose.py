"""`propose`: the swaps that are worth making, best first."""

import argparse
from collections.abc import Iterator
from dataclasses import replace

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.loading import optimisable
from theatre_gui.cli.progress import search_progress
from theatre_gui.cli.trust import how_far_to_trust
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.proposal.proposal import Proposal, share_in_words
from theatre_gui.optimise.proposal.propose import propose
from theatre_gui.optimise.proposal.steps import Step

_MOST_STEPS_SHOWN = 25


def run(args: argparse.Namespace) -> Answer:
    """List steps from the file's schedule, and with --out write it with them taken."""
    reading = optimisable(args.file)
    variant = reading.project.variant
    hospital, start = variant.hospital, variant.schedule
    if not start:
        raise InputError(f"{args.file.name} has no schedule. Fill in its Schedule sheet, or build one with solve.")
    with search_progress() as (report, stop):
        found = propose(
            hospital,
            start,
            locks=variant.locks,
            time_limit=args.time_limit,
            seed=args.seed,
            on_progress=report,
            stop=stop,
        )

    steps = found.steps[: args.steps]
    schedule = steps[-1].schedule if steps else start
    problems = list(map(reading.places.renumbered, found.problems))
    if found.mends and not steps:
        problems.append("The file's schedule breaks rules, and it takes the first step to mend them.")
    data = {
        "steps": [_as_json(found, each) for each in steps],
        "suggested": found.suggested,
        "start_shortfall": forecast(hospital, start).expected_shortfall,
        "changes": schedule.changes_from(start),
        **_shortfalls(hospital, schedule),
        "problems": problems,
        "seconds": found.seconds,
        "cut_short": found.cut_short,
    }
    lines = [f"{found.advice} ({found.seconds:.1f} s{', cut short' * found.cut_short})", *problems]
    if found.problems:
        lines.append("To leave out the fewest sessions instead, use solve --drop-sessions.")
        return Answer(data, lines, BAD_NEWS, [f"{args.out} was not written."] if args.out else [])

    if args.out:
        write_project(args.out, reading.project.with_variant(replace(variant, schedule=schedule)))
    trust = how_far_to_trust(hospital, schedule, start)
    lines += [*_listed(hospital, start, found, steps, args.steps or _MOST_STEPS_SHOWN), *trust.lines]
    if args.out or steps:
        taken = f"Written to {args.out}, with {counted(len(steps), 'step')} taken."
        lines.append(taken if args.out else f"Add --steps {found.suggested} --out FILE.xlsx to take those that matter.")
    return Answer(data | trust.data, lines, BAD_NEWS if problems else DONE)


def _shortfalls(hospital: Hospital, schedule: Schedule) -> dict[str, float]:
    expected = forecast(hospital, schedule)
    return {"expected_shortfall": expected.expected_shortfall, "noon_shortfall": expected.noon_shortfall}


def _as_json(proposal: Proposal, step: Step) -> dict[str, object]:
    return {
        "title": step.title,
        "moves": [move.text for move in step.moves],
        "reason": step.reason,
        "gain": step.gain,
        "share": proposal.share(step),
        "changes": step.changes,
        "expected_shortfall": step.shortfall - step.noon_shortfall,
        "noon_shortfall": step.noon_shortfall,
    }


def _listed(
    hospital: Hospital, start: Schedule, proposal: Proposal, steps: tuple[Step, ...], most: int
) -> Iterator[str]:
    expected = forecast(hospital, start)
    noon = ", with noon" * bool(expected.noon)
    yield f"The file's schedule is {expected.total_shortfall:.3f} bed-nights short a week{noon}."
    for number, step in enumerate(steps[:most], 1):
        yield f"\n{number}. {step.title}"
        yield from (f"     {move.text}" for move in step.moves)
        yield f"   {step.reason}"
        share = f", {share_in_words(proposal.share(step))} of the gain" * (number > proposal.mends)
        yield f"   So far: {counted(step.changes, 'session')} changed, {step.shortfall:.3f} short a week{share}."
    if len(steps) > most:
        yield f"\nAnd {len(steps) - most} more, which --steps {len(steps)} lists."
    yield ""
