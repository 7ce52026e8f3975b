"""Solving the linear program in rounds, and turning its multipliers into a bound that holds."""

from dataclasses import replace

from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.cost_tables import CostTables
from theatre_gui.optimise.risk.lower_bound.columns import Columns
from theatre_gui.optimise.risk.lower_bound.linear_program import Solution
from theatre_gui.optimise.risk.lower_bound.region import region_of
from theatre_gui.optimise.risk.lower_bound.relaxation import relaxation
from theatre_gui.optimise.risk.lower_bound.tangents import Tangents
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

_ROUNDS = 60
_GAP = 0.01
"""The share of the bound that may be left when the rounds end."""


def priced(task: Task, costs: CostTables, held: Held, control: Control) -> CostTables:
    """The tables with Lagrange multipliers for the theatres, the changes and the other wards. `held` is valid."""
    region, daily = region_of(task), task.daily(held)
    program = relaxation(task, region, clashes_in(held), control)
    tables = [Columns(table, costs, daily, program) for table in costs.tables]
    wards = []
    for index in costs.left_out:
        control.check()
        wards.append(Tangents(task, task.censuses[index], region, program))
    nights = max(len(wards), 1) * 7 * task.weeks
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
            above = sum(ward.cut_at(solution.values[: daily.size], enough / nights, solution) for ward in wards)
            if above < enough and below < max(above, TOLERANCE / 100):
                break
    if best is None:
        return costs
    solution = best[1]
    rest = solution.objective - sum(table.paid(solution) for table in tables)
    tolerance = max(_GAP * solution.objective / 4, TOLERANCE) / nights
    rest += sum(ward.correction(solution, tolerance, control) for ward in wards)
    return replace(costs, prices=[table.prices(solution) for table in tables], rest=rest)
