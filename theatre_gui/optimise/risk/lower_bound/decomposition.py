"""Solving the linear program in rounds, and turning its multipliers into a bound that holds."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.cost_tables import CostTables, cost_tables
from theatre_gui.optimise.risk.folding import folded, weeks_alike
from theatre_gui.optimise.risk.lower_bound.columns import Columns
from theatre_gui.optimise.risk.lower_bound.linear_program import Solution
from theatre_gui.optimise.risk.lower_bound.region import region_of
from theatre_gui.optimise.risk.lower_bound.relaxation import relaxation
from theatre_gui.optimise.risk.lower_bound.tangents import Tangents
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

_ROUNDS = 60
_GAP = 0.01
"""The share of the bound that may be left when the rounds end."""


def priced_tables(task: Task, held: Held, control: Control) -> CostTables | None:
    """As much of the tables and their multipliers as the time allows. `held` is a valid schedule."""
    costs = None
    with suppress(Interrupted):
        costs = cost_tables(task, clashes_in(held), control)
        costs = priced(task, costs, held, control)
    return costs


def priced(task: Task, costs: CostTables, held: Held, control: Control) -> CostTables:
    """The tables with Lagrange multipliers for the theatres, the changes and the other wards. `held` is valid."""
    region, daily = region_of(task), task.daily(held)
    # Where all weeks have the same rules, any schedule's mean week meets them, and one week's program will do.
    week = folded(task) if not costs.tables and weeks_alike(task) else None
    copies = task.weeks if week else 1
    program = relaxation(week or task, region_of(week) if week else region, clashes_in(held), control)
    tables = [Columns(table, costs, daily, program) for table in costs.tables]
    wards = []
    for index in costs.left_out:
        control.check()
        wards.append(Tangents(task, task.censuses[index], region, program, copies))
    nights = max(len(wards), 1) * 7 * task.weeks // copies
    for ward in wards:
        for point in (region.centre(), daily.ravel()):
            ward.cut_at(point, max(_GAP * task.shortfall(held) / nights / 10, TOLERANCE / nights))

    best: tuple[float, Solution] | None = None
    with control.share(0.65) as rounds:
        for _ in range(_ROUNDS):
            solution = program.solve(rounds)
            below = sum(table.generate(solution) for table in tables)
            if best is None or solution.objective - below > best[0]:
                best = solution.objective - below, solution
            enough = max(_GAP * solution.objective, TOLERANCE)
            counts = np.tile(solution.values[: daily.size // copies].reshape(2 * len(daily), -1), copies).ravel()
            above = sum(ward.cut_at(counts, enough / nights, solution) for ward in wards)
            if above < enough and below < max(above, TOLERANCE / 100):
                break
    if best is None:
        return costs
    solution = best[1]
    rest = solution.objective - sum(table.paid(solution) for table in tables)
    tolerance = max(_GAP * solution.objective / 4, TOLERANCE) / nights
    rest += sum(ward.correction(solution, tolerance, control) for ward in wards)
    return replace(costs, prices=[table.prices(solution) for table in tables], rest=rest)
