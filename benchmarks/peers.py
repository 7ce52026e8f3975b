"""The risk method against the published one, and against HiGHS and CP-SAT on direct models, in equal time.

Needs the `peers` extra. The peers start from the file's schedule, and building their models is not timed.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measuring import SAMPLES, header, row, sample
from theatre_gui import InputError, solve
from theatre_gui.beds.stays import normal_tail
from theatre_gui.hospital.rulebook import rulebook
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.cost_tables import cost_tables
from theatre_gui.optimise.proof import combination_model
from theatre_gui.optimise.task import Task

LIMITS = (2, 10, 30)
_TANGENTS = np.array([-2, -1, -0.4, 0, 0.35, 0.7, 1, 1.25, 1.5, 1.75, 2, 2.3, 2.6, 3])


def direct_models(task: Task) -> Iterator[BlockModel]:
    control = Control.within(600)
    yield normal_model(task, control)
    costs = cost_tables(task, 0, control)
    if not costs.left_out and (built := combination_model(task, costs, task.baseline_held, 1e9, control)):
        blocks, cost = built
        blocks.model += cost
        yield blocks


def normal_model(task: Task, control: Control) -> BlockModel:
    """Demand as normal, with mean and variance linear in the sessions, and its loss function as tangent planes.

    Means and variances are in hundredths, and shortfalls in ten-thousandths, so that all can be whole numbers.
    """
    blocks = BlockModel(task.book, control)
    blocks.forbid_clashes()
    days, counts = task.book.hospital.calendar.days, task.on_calendar(task.daily(task.baseline_held))
    daily = [blocks.daily(specialty, by_part=False) for specialty in range(len(task.book.need))]
    tails, densities, shortfalls = normal_tail(_TANGENTS), np.exp(-(_TANGENTS**2) / 2) / np.sqrt(2 * np.pi), []
    for index, census in enumerate(task.censuses):
        ratios = census.total(counts, census.variance) / census.total(counts, census.mean)
        for night, beds in enumerate(census.beds.tolist()):
            mean, variance, short = (blocks.model.add_variable(f"{name}{index}_{night}", 0) for name in "mvs")
            for moment, by_lag in ((mean, census.mean), (variance, census.variance)):
                blocks.model += moment == sum(
                    round(100 * by_lag[feeder, 0, (night - days[day]) % len(census.beds)]) * sessions
                    for feeder, specialty in enumerate(census.feeders)
                    for (_, day), sessions in daily[specialty].items()
                )
            for z, tail, density in zip(_TANGENTS, tails, densities, strict=True):
                # Where the mean is z deviations under the beds; 1.05 allows for the skew of real demand.
                sd = 1.05 * (np.sqrt((z * ratios[night]) ** 2 + 4 * ratios[night] * beds) - z * ratios[night]) / 2
                slopes = [100, -round(1e4 * tail), -round(1e4 * 1.05**2 * density / (2 * sd))]
                blocks.model += weighted((short, mean, variance), slopes) >= round(
                    1e6 * (density * sd / 2 - tail * beds)
                )
            shortfalls.append(short)
    blocks.model += total(shortfalls)
    return blocks


def by_peer(peer: str, task: Task, blocks: BlockModel, limit: float) -> float:
    variables = blocks.model.variables()
    number = {variable.name: index for index, variable in enumerate(variables)}
    start = {
        block.taken.name: float(
            task.baseline_held[specialty, block.theatre, block.day].nonzero()[0].tolist() == list(block.parts)
        )
        for specialty, its in enumerate(blocks.blocks)
        for block in its
    }
    model = {
        "variables": [
            (
                v.lowBound,
                1 if v.name[0] == "k" else v.upBound,
                v.cat == "Integer",
                blocks.model.objective.get(v, 0),
                start.get(v.name),
            )
            for v in variables
        ],
        "rows": [
            (c.getLb(), c.getUb(), [number[v.name] for v, _ in c.items()], [a for _, a in c.items()])
            for c in blocks.model.constraints()
        ],
    }
    command = [sys.executable, str(Path(__file__).with_name("peer_solver.py")), peer, str(limit)]
    values = json.loads(
        subprocess.check_output(command, input=json.dumps(model, default=float), text=True).splitlines()[-1]
    )
    for variable, value in zip(variables, values, strict=False):
        variable.varValue = value
    return task.shortfall(blocks.held() if values else task.baseline_held)


def main() -> None:
    header("hospital", "seconds", "risk method", "published", "HiGHS", "CP-SAT")
    for name, limit in zip(SAMPLES, LIMITS, strict=True):
        hospital, start = sample(name)
        ours = solve(hospital, start=start, time_limit=limit).shortfall
        try:
            published = f"{solve(hospital, method='published', time_limit=limit).shortfall:.5f}"
        except InputError:
            published = "too many plans"
        task = Task(rulebook(hospital), start)
        models = list(direct_models(task))
        peers = [min(by_peer(peer, task, model, limit) for model in models) for peer in ("HiGHS", "CP-SAT")]
        row(name, limit, f"{ours:.5f}", published, *(f"{each:.5f}" for each in peers))


if __name__ == "__main__":
    main()
