"""`evaluate`: score the schedule in a file."""

import argparse
from functools import partial

from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.figures import figures
from theatre_gui.cli.loading import scheduled
from theatre_gui.cli.progress import progress_bar
from theatre_gui.cli.runs import runs_to_make
from theatre_gui.figures.certainty import stays_caveat
from theatre_gui.figures.measures import with_margin
from theatre_gui.figures.surgery import caution, operations_booked
from theatre_gui.hospital.variant import Variant


def run(args: argparse.Namespace) -> Answer:
    """Forecast and simulate the schedule. One that breaks a rule is scored too, but that is said first."""
    reading = scheduled(args.file)
    variant, problems = reading.project.variant, list(map(str, reading.problems))
    hospital, schedule = variant.hospital, variant.schedule
    # Whatever is too much to simulate is refused before the other work is done.
    runs = runs_to_make(hospital, schedule, args.runs, cancellations=args.cancellations)
    scored, booked = figures(hospital, schedule, runs.made, args.seed), operations_booked(variant)
    lost = _cancellations(variant, runs.made, args.seed) if args.cancellations else Answer({}, [])
    data = {"changes": 0, "clashes": schedule.clashes, "problems": problems, "operations_booked": booked}
    lines = (
        caution(None, variant),
        f"Operations booked a year: {booked:,}",
        *scored.lines,
        *lost.lines,
        stays_caveat(hospital),
        *problems,
    )
    status = BAD_NEWS if problems else DONE
    return Answer(scored.data | data | lost.data, list(filter(None, lines)), status, runs.warnings)


def _cancellations(variant: Variant, runs: int, seed: int | None) -> Answer:
    with progress_bar() as show:
        on_progress = partial(show, "Simulating cancellations") if show else None
        outcomes = simulate_cancellations(
            variant.hospital, variant.schedule, runs=runs, seed=seed, on_progress=on_progress
        )
    data: dict[str, object] = {}
    for name in ("cancellations", "outliers", "operations"):
        tally = getattr(outcomes, name)
        data |= {name: tally.total.mean, f"{name}_margin": tally.total.margin}
        for split in ("by_specialty", "by_ward", "by_weekday"):
            data[f"{name}_{split}"] = {key: each._asdict() for key, each in getattr(tally, split).items()}
    cancelled = outcomes.cancellations.total.yearly
    yearly = {"Cancellations": cancelled}
    if any(ward.overflow_to for ward in variant.hospital.wards):
        yearly["Outliers"] = outcomes.outliers.total.yearly
    yearly["Operations"] = Estimate(max(operations_booked(variant) - round(cancelled.mean), 0), cancelled.margin)
    lines = [f"{name} a year: about {with_margin(each, ',.0f')} (simulated)" for name, each in yearly.items()]
    return Answer(data, lines)
