"""The published method on the case study: its speed, and the experiments of the paper's Tables 6 and 7."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import combinations

import numpy as np

from benchmarks.measuring import header, mean, row, sample, seconds
from theatre_gui import Hospital, Result, SolverError, forecast, simulate, solve
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.cbc import minimise, total
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.published.graph import sharing
from theatre_gui.optimise.published.plan_model import PlanModel
from theatre_gui.optimise.published.scenarios import sample_partitions

LITERAL_CAP = 120
SEEDS = range(20)


def literal(hospital: Hospital) -> str:
    """Equation 9 as printed: one constraint for each edge and colour."""
    control, book = Control.within(LITERAL_CAP), rulebook(hospital)
    plans = PlanModel(book, sample_partitions(book, 1, 0, control), hospital.settings.max_colours, control)
    plans.add_one_plan_each()
    plans.add_beds()
    for (these, ours), (those, theirs) in combinations(zip(plans.partitions, plans.chosen, strict=True), 2):
        for first, second in np.argwhere(sharing(these.plans, those.plans)).tolist():
            for colour, used in enumerate(plans.used):
                plans.model += ours[colour][first] + theirs[colour][second] <= used
    plans.model += hospital.settings.alpha * total(plans.used) + plans.unused_beds()
    with suppress(Interrupted, SolverError):
        if answer := minimise(plans.model, control):
            return f"{plans.schedule().clashes} clashes, {'proven' if answer.proven else 'not proven'}"
    return "no schedule"


def speed(hospital: Hospital) -> None:
    header("case study, seed 0", "seconds", "result")
    ours = seconds(lambda: solve(hospital, method="published"))
    result = solve(hospital, method="published")
    row("one constraint a clique", f"{ours:.2f}", f"{result.schedule.clashes} clashes, {result.status}")
    start = time.perf_counter()
    outcome = literal(hospital)
    taken = time.perf_counter() - start
    row(
        f"one constraint an edge, capped at {LITERAL_CAP} s",
        f"{taken:.0f}",
        f"{outcome}; {taken / ours:.0f} times as long",
    )
    with tempfile.TemporaryDirectory() as folder:
        for scenarios in (1, 10):
            command = [sys.executable, "-m", "theatre_gui", "solve", "--sample", "--method", "published", "--json"]
            command += ["--scenarios", str(scenarios), "--out", f"{folder}/out.xlsx"]
            taken = seconds(lambda: subprocess.run(command, capture_output=True))  # noqa: B023 - called at once
            row(f"the whole command with `--scenarios {scenarios}`", f"{taken:.2f}", "")


def tables(hospital: Hospital) -> None:
    def violation(result: Result) -> float:
        return simulate(hospital, result.schedule).violation_rate.mean

    header("seed", "sampled unused beds", "violation", "shortfall", "seconds")
    for seed in range(5):
        result = solve(hospital, method="published", seed=seed)
        cells = (
            [f"{result.sampled_unused_bed_days:.0f}", f"{violation(result):.1%}", f"{result.shortfall:.2f}"]
            if result.schedule
            else ["none"] * 3
        )
        row(seed, *cells, f"{result.seconds:.1f}")
    current = sample("cardiff")
    forecasts, rate = forecast(*current), simulate(*current).violation_rate.mean
    row(
        "the file's schedule",
        f"{forecasts.unused_bed_days:.0f}",
        f"{rate:.1%}",
        f"{forecasts.expected_shortfall:.2f}",
        "",
    )

    header(
        "scenarios", f"clash-free, of {len(SEEDS)} seeds", "sampled unused beds", "violation", "shortfall", "seconds"
    )
    for scenarios in range(1, 11):
        results = [solve(hospital, method="published", seed=seed, scenarios=scenarios) for seed in SEEDS]
        valid = [result for result in results if result.status == "optimal"]
        row(
            scenarios,
            f"{len(valid) / len(results):.0%}",
            mean((result.sampled_unused_bed_days for result in valid), ".0f"),
            mean(map(violation, valid), ".1%"),
            mean((result.shortfall for result in valid), ".2f"),
            mean((result.seconds for result in results), ".1f"),
        )


if __name__ == "__main__":
    speed(sample("cardiff")[0])
    tables(sample("cardiff")[0])
