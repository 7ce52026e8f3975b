"""Solve a model with HiGHS or CP-SAT. The two cannot share a process, with each other or with PuLP.

Reads {"variables": [[low, high, integer, cost, start]], "rows": [[low, high, indices, coefficients]]} on standard
input, and prints the values and the bound.
Row coefficients are whole, and any variable may be made whole, as CP-SAT needs.
"""

import json
import sys
from typing import Any

BIG = 10**12


def highs(variables: list[Any], rows: list[Any], limit: float) -> tuple[list[float], float]:
    import highspy

    solver = highspy.Highs()
    for option, value in (("output_flag", False), ("time_limit", limit), ("threads", 2), ("mip_rel_gap", 1e-7)):
        solver.setOptionValue(option, value)
    for index, (low, high, integer, cost, _) in enumerate(variables):
        solver.addCol(cost, low, highspy.kHighsInf if high is None else high, 0, [], [])
        if integer:
            solver.changeColIntegrality(index, highspy.HighsVarType.kInteger)
    for low, high, indices, coefficients in rows:
        bounds = (-highspy.kHighsInf if low is None else low, highspy.kHighsInf if high is None else high)
        solver.addRow(*bounds, len(indices), indices, coefficients)
    start = {index: each[4] for index, each in enumerate(variables) if each[4] is not None}
    solver.setSolution(len(start), list(start), list(start.values()))
    solver.run()
    values = list(solver.getSolution().col_value) if solver.getSolution().value_valid else []
    return values, max(solver.getInfo().mip_dual_bound, 0)


def cp_sat(variables: list[Any], rows: list[Any], limit: float) -> tuple[list[float], float]:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    made = [model.new_int_var(int(low), int(10**7 if high is None else high), "") for low, high, *_ in variables]
    for variable, (*_, start) in zip(made, variables, strict=True):
        if start is not None:
            model.add_hint(variable, int(start))
    for low, high, indices, coefficients in rows:
        terms = cp_model.LinearExpr.weighted_sum([made[each] for each in indices], list(map(round, coefficients)))
        model.add_linear_constraint(terms, -BIG if low is None else round(low), BIG if high is None else round(high))
    model.minimize(cp_model.LinearExpr.weighted_sum(made, [each[3] for each in variables]))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 2
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return [solver.value(each) for each in made] if found else [], solver.best_objective_bound


if __name__ == "__main__":
    given = json.load(sys.stdin)
    solve = {"HiGHS": highs, "CP-SAT": cp_sat}[sys.argv[1]]
    print("\n" + json.dumps(solve(given["variables"], given["rows"], float(sys.argv[2]))))
