"""The optimum, proven: CBC picks one combination of day patterns for each ward, costed exactly."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import Answer, Expression, Variable, minimise, total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import SolverError
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.assignment import untidiness
from theatre_gui.optimise.risk.cost_tables import CostTables
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

MAX_COLUMNS = 60_000
_SCALE = 1e4
"""Lifts differences of TOLERANCE clear of CBC's own tolerances."""
_LIMITS = ["increment", "0.001", "maxNodes", "3000"]
_PLAIN = ["heuristics", "off", "preprocess", "off"]
"""The relaxation is nearly whole, so these only cost time. Preprocessing has also given wrong optima."""


class Proof(NamedTuple):
    held: Held
    bound: float


def prove(task: Task, costs: CostTables, best: Held, control: Control) -> Proof | None:
    """The best schedule for the wards in the tables. None if `best` leaves too many combinations in play."""
    ceiling = task.shortfall(best) + TOLERANCE / 10
    if (built := combination_model(task, costs, best, ceiling, control)) is None:
        return None
    answer = _cheapest(*built, control)
    # `best` is in the model, so anything worse than it, or no answer, is CBC's mistake and proves nothing.
    if answer is None or answer.bound / _SCALE > ceiling:
        return None
    return Proof(built[0].held(), answer.bound / _SCALE)


def fewest_changes(task: Task, costs: CostTables, best: Held, ceiling: float, control: Control) -> Held | None:
    """Of all the schedules that cost at most `ceiling`, the tidiest. None if that is out of reach."""
    changes = task.changes(best)
    # Where the limit on changes binds, one fewer usually costs more, and that is much quicker to show.
    if task.weeks == 1 and changes == task.max_changes:
        built = combination_model(replace(task, max_changes=changes - 1), costs, best, ceiling, control)
        if built and ((answer := _cheapest(*built, control)) is None or answer.bound / _SCALE > ceiling):
            return best
    if (built := combination_model(replace(task, max_changes=changes), costs, best, ceiling, control)) is None:
        return None
    blocks, cost = built
    blocks.model += cost <= ceiling * _SCALE
    # The second term is less than one change. It only breaks ties, and guides CBC.
    blocks.model += untidiness(blocks, task) + cost / _SCALE / max(ceiling, 1) / 2
    if not minimise(blocks.model, control, [*_LIMITS, "strong", "0"]):
        return None
    tidy = blocks.held()
    return tidy if task.shortfall(tidy) <= ceiling + TOLERANCE / 100 else None


def _cheapest(blocks: BlockModel, cost: Expression, control: Control) -> Answer | None:
    blocks.model += cost
    try:
        return minimise(blocks.model, control, _LIMITS + _PLAIN)
    except SolverError:  # CBC can crash without its preprocessing
        if control.expired():
            raise
        return minimise(blocks.model, control, _LIMITS)


def combination_model(
    task: Task, costs: CostTables, best: Held, ceiling: float, control: Control
) -> tuple[BlockModel, Expression] | None:
    """The model and its cost, for schedules that cost at most `ceiling`. None if it has too many columns."""
    kept = costs.worth_keeping(ceiling)
    if sum(int(each.sum()) for each in kept) > MAX_COLUMNS:
        return None
    blocks = BlockModel(task.book, control)
    blocks.limit_clashes(clashes_in(best))
    if task.max_changes is not None:
        blocks.model += blocks.changes(task.baseline) <= task.max_changes
    chosen = {specialty: _add_pattern_choice(blocks, task, costs, kept, specialty) for specialty in costs.patterns}
    cost = total(())
    for index, (table, keep) in enumerate(zip(costs.tables, kept, strict=True)):
        control.check()
        if not table.specialties:
            cost += _SCALE * float(table.cost)
            continue
        columns = _add_combinations(blocks, f"k{index}_", keep, [chosen[each] for each in table.specialties])
        cost += weighted(columns, (_SCALE * table.cost[keep]).tolist())
    return blocks, cost


def _add_pattern_choice(
    blocks: BlockModel, task: Task, costs: CostTables, kept: list[BoolArray], specialty: int
) -> dict[int, Variable]:
    """The specialty follows exactly one pattern, and its blocks add up to it on every day."""
    table, keep = next((t, k) for t, k in zip(costs.tables, kept, strict=True) if specialty in t.specialties)
    live = np.unique(np.nonzero(keep)[table.specialties.index(specialty)]).tolist()
    follows = {each: blocks.model.add_variable(f"p{specialty}_{each}", 0, 1, "Integer") for each in live}
    blocks.model += total(follows.values()) == 1
    daily = blocks.daily(specialty, task.by_part[specialty])
    for (kind, day), sessions in daily.items():
        blocks.model += sessions == weighted(follows.values(), costs.patterns[specialty][live, kind, day].tolist())
    return follows


def _add_combinations(
    blocks: BlockModel, prefix: str, keep: BoolArray, chosen: list[dict[int, Variable]]
) -> list[Variable]:
    """A column for each combination. Those that hold a pattern add up to whether it is followed."""
    columns = [blocks.model.add_variable(f"{prefix}{index}", 0) for index in range(int(keep.sum()))]
    for follows, patterns in zip(chosen, np.nonzero(keep), strict=True):
        for pattern in sorted({*follows, *patterns.tolist()}):
            holding = total(columns[each] for each in np.flatnonzero(patterns == pattern).tolist())
            blocks.model += holding == follows.get(pattern, 0)
    return columns
