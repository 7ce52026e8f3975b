"""`evaluate`: score the schedule in a file."""

import argparse
from functools import partial

from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.figures import figures
from theatre_gui.cli.loading import scheduled
from theatre_gui.cli.progress import progress_bar


def run(args: argparse.Namespace) -> Answer:
    reading = scheduled(args.file)
    project, problems = reading.project, list(map(str, reading.problems))
    hospital, schedule = project.variant.hospital, project.variant.schedule
    scored = figures(hospital, schedule, args.runs, args.seed)
    data, lines = {**scored.data, "changes": 0, "clashes": schedule.clashes, "problems": problems}, [*scored.lines]
    if args.cancellations:
        with progress_bar() as show:
            on_progress = partial(show, "Simulating cancellations") if show else None
            outcomes = simulate_cancellations(
                hospital, schedule, runs=args.runs, seed=args.seed, on_progress=on_progress
            )
        for name in ("cancellations", "outliers", "operations"):
            tally = getattr(outcomes, name)
            data |= {name: tally.total.mean, f"{name}_margin": tally.total.margin}
            for split in ("by_specialty", "by_ward", "by_weekday"):
                data[f"{name}_{split}"] = {key: each._asdict() for key, each in getattr(tally, split).items()}
            yearly = tally.total.yearly
            lines.append(f"{name.capitalize()} a year: about {yearly.mean:,.0f} ± {yearly.margin:,.0f} (simulated)")
    return Answer(data, [*lines, *problems], BAD_NEWS if problems else DONE)
