"""The risk method against the published one, and against HiGHS and CP-SAT on direct models, in equal time.

Needs the `peers` extra. Each peer is given every model in turn, for the whole time limit, and its
best schedule counts. They start from the file's schedule, and building their models is not timed.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measuring import SAMPLES, header, row, sample, traced
from theatre_gui import InputError, solve
from theatre_gui.beds.course.stays import normal_tail
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import Expression, total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.cost_tables import cost_tables
from theatre_gui.optimise.risk.folding import by_week, folded
from theatre_gui.optimise.risk.proof import combination_model
from theatre_gui.optimise.risk.task import Task

LIMITS = (2, 10, 30)
_TANGENTS = np.array([-2, -1, -0.4, 0, 0.35, 0.7, 1, 1.25, 1.5, 1.75, 2, 2.3, 2.6, 3])


def direct_models(task: Task) -> Iterator[tuple[Task, BlockModel]]:
    """A cycle of like weeks is given as one week, as the risk method has it."""
    control = Control.within(600)
    if week := folded(task):
        task = Task(week.book, week.book.schedule(by_week(task.baseline_held, task.weeks)[0]))
    yield task, normal_model(task, control, with_variance=True)
    yield task, normal_model(task, control, with_variance=False)
    costs = cost_tables(task, 0, control)
    if not costs.left_out and (
        built := combination_model(task, costs, list(range(len(costs.tables))), task.baseline_held, 1e9, control)
    ):
        blocks, cost = built
        blocks.model += cost
        yield task, blocks


def normal_model(task: Task, control: Control, *, with_variance: bool) -> BlockModel:
    """Demand as normal, with mean and variance linear in the sessions, and its loss function as tangent planes.

    Means and variances are in hundredths, and shortfalls in ten-thousandths, so that all can be whole numbers.
    """
    blocks = BlockModel(task.book, control)
    blocks.forbid_clashes()
    days, counts = task.book.hospital.calendar.days, task.on_calendar(task.daily(task.baseline_held))
    daily = [_day_totals(blocks, specialty) for specialty in range(len(task.book.need))]
    tails, densities, shortfalls = normal_tail(_TANGENTS), np.exp(-(_TANGENTS**2) / 2) / np.sqrt(2 * np.pi), []
    for index, census in enumerate(task.censuses):
        ratios = census.total(counts, census.variance) / census.total(counts, census.mean)
        for night, beds in enumerate(census.beds.tolist()):
            mean, variance, short = (blocks.model.add_variable(f"{name}{index}_{night}", 0) for name in "mvs")
            for moment, per_session in [(mean, census.mean), (variance, census.variance)][: 1 + with_variance]:
                added = census.on_night(per_session, np.array(days), night)
                blocks.model += moment == sum(
                    round(100 * added[feeder, 0, day]) * sessions
                    for feeder, specialty in enumerate(census.feeders)
                    for day, sessions in daily[specialty].items()
                )
            if not with_variance:
                variance = ratios[night] * mean
            # Where the mean is z deviations under the beds; 1.05 allows for the skew of real demand.
            spreads = (
                1.05
                * (np.sqrt((_TANGENTS * ratios[night]) ** 2 + 4 * ratios[night] * beds) - _TANGENTS * ratios[night])
                / 2
            )
            for sd, tail, density in list(zip(spreads, tails, densities, strict=True))[:: 1 if with_variance else 2]:
                plane = 100 * short - 1e4 * (tail * mean + 1.05**2 * density / (2 * sd) * variance)
                whole = weighted(plane.keys(), map(round, plane.values()))
                blocks.model += whole >= round(1e6 * (density * sd / 2 - tail * beds))
            shortfalls.append(short)
    blocks.model += total(shortfalls)
    return blocks


def _day_totals(blocks: BlockModel, specialty: int) -> dict[int, Expression]:
    """Sessions a day, through one whole variable each, which spares the solver the choice among like theatres."""
    unit = int(blocks.book.unit[specialty]) if blocks.book.need[specialty] % blocks.book.unit[specialty] == 0 else 1
    totals = {}
    for (_, day), sessions in blocks.daily(specialty, by_part=False).items():
        totals[day] = unit * blocks.model.add_variable(
            f"n{specialty}_{day}", 0, int(blocks.book.need[specialty]), "Integer"
        )
        blocks.model += totals[day] == sessions
    return totals


def by_peer(peer: str, task: Task, blocks: BlockModel, limit: float) -> tuple[float, float]:
    """The exact shortfall of the peer's schedule, and its bound on its own model, whose units are ten-thousandths."""
    variables = blocks.model.variables()
    number = {variable.name: index for index, variable in enumerate(variables)}
    start = {
        block.taken.name: float(
            task.baseline_held[specialty, block.theatre, block.day].nonzero()[0].tolist() == list(block.parts)
        )
        for specialty, its in enumerate(blocks.blocks)
        for block in its
    }
    daily = (
        task.daily(task.baseline_held).sum(axis=1)
        / np.where(task.book.need % task.book.unit, 1, task.book.unit)[:, None]
    )
    start |= {f"n{specialty}_{day}": count for (specialty, day), count in np.ndenumerate(daily)}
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
    values, bound = json.loads(
        subprocess.check_output(command, input=json.dumps(model, default=float), text=True).splitlines()[-1]
    )
    for variable, value in zip(variables, values, strict=False):
        variable.varValue = value
    return task.shortfall(blocks.held() if values else task.baseline_held), (
        bound + blocks.model.objective.constant
    ) / 1e4


def main() -> None:
    header("hospital", "seconds", "risk method", "published", "HiGHS", "CP-SAT", "seconds to match the better peer")
    for name, limit in zip(SAMPLES, LIMITS, strict=True):
        hospital, start = sample(name)
        ours, seen = traced(hospital, start, limit)
        try:
            published = f"{solve(hospital, method='published', time_limit=limit).shortfall:.3f}"
        except InputError:
            published = "too many plans"
        models, peers = list(direct_models(Task(rulebook(hospital), start))), []
        for peer in ("HiGHS", "CP-SAT"):
            found, bounds = zip(*(by_peer(peer, *model, limit) for model in models), strict=True)
            peers.append((min(found), max(bounds)))
        matched = next((f"{at:.2f}" for at, shortfall in seen if shortfall <= min(peers)[0] + 1e-5), "never")
        cells = [f"{found:.3f} (bound {bound:.3f})" for found, bound in ((ours.shortfall, ours.bound), *peers)]
        row(name, limit, cells[0], published, *cells[1:], matched)


if __name__ == "__main__":
    main()
