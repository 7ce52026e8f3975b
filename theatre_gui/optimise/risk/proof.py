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
from theatre_gui.optimise.risk.lns.improvement import Improvement
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

MAX_COLUMNS, _FEW = 60_000, 1_000
_SCALE = 1e4
"""Lifts differences of TOLERANCE clear of CBC's own tolerances."""
_LIMITS = ["increment", "0.001", "maxNodes", "3000"]
_PLAIN = ["heuristics", "off", "preprocess", "off"]
"""The relaxation is nearly whole, so these only cost time. Preprocessing has also given wrong optima."""


class Proof(NamedTuple):
    """No schedule costs less than `bound`. `held` is the best that is known."""

    held: Held
    bound: float


def prove(task: Task, costs: CostTables, best: Held, control: Control) -> Proof | None:
    """A lower bound, and the best schedule for the wards in the tables. None if too many combinations are in play."""
    ceiling, proof = task.shortfall(best) + TOLERANCE / 10, None
    for tables in _tables_to_try(task, costs, best):
        if (built := combination_model(task, costs, tables, best, ceiling, control)) is None:
            break
        answer = _cheapest(*built, control)
        # `best` is in the model, so anything worse than it, or no answer, is CBC's mistake and proves nothing.
        if answer is None or answer.bound / _SCALE > ceiling:
            break
        best, bound = min(best, built[0].held(), key=task.shortfall), answer.bound / _SCALE
        if answer.proven and task.shortfall(best) > bound + TOLERANCE / 2:  # the wards left out may do better
            improvement = Improvement(task, best, np.random.default_rng(0))
            improvement.polish(control)
            best = improvement.best
        proof = Proof(best, bound)
        if task.shortfall(proof.held) <= proof.bound + 0.9 * TOLERANCE or not answer.proven:
            break
    return proof


def fewest_changes(task: Task, costs: CostTables, best: Held, ceiling: float, control: Control) -> Held | None:
    """Of all the schedules that cost at most `ceiling`, the tidiest. None if that is out of reach."""
    changes, attempts = task.changes(best), _tables_to_try(task, costs, best)
    # Where the limit on changes binds, one fewer usually costs more, and that is much quicker to show.
    if task.weeks == 1 and changes == task.max_changes:
        built = combination_model(replace(task, max_changes=changes - 1), costs, attempts[0], best, ceiling, control)
        if built and ((answer := _cheapest(*built, control)) is None or answer.bound / _SCALE > ceiling):
            return best
    for tables in attempts:
        if (
            built := combination_model(replace(task, max_changes=changes), costs, tables, best, ceiling, control)
        ) is None:
            break
        blocks, cost = built
        blocks.model += cost <= ceiling * _SCALE
        # The second term is less than one change. It only breaks ties, and guides CBC.
        blocks.model += untidiness(blocks, task) + cost / _SCALE / max(ceiling, 1) / 2
        if not minimise(blocks.model, control, [*_LIMITS, "strong", "0"]):
            break
        if task.shortfall(tidy := blocks.held()) <= ceiling + TOLERANCE / 100:
            return tidy
    return None


def _tables_to_try(task: Task, costs: CostTables, best: Held) -> list[list[int]]:
    """First without the wards that have beds to spare, whose many combinations seldom matter, and then with all."""
    daily, every = task.daily(best), list(range(len(costs.tables)))
    now = [table.cost[costs.combination(table, daily)] for table in costs.tables]
    needed = [at for at in every if costs.tables[at].cost.size < _FEW or now[at] > TOLERANCE / 5]
    return [needed, every] if needed != every else [every]


def _cheapest(blocks: BlockModel, cost: Expression, control: Control) -> Answer | None:
    blocks.model += cost
    try:
        return minimise(blocks.model, control, _LIMITS + _PLAIN)
    except SolverError:  # CBC can crash without its preprocessing
        if control.expired():
            raise
        return minimise(blocks.model, control, _LIMITS)


def combination_model(
    task: Task, costs: CostTables, tables: list[int], best: Held, ceiling: float, control: Control
) -> tuple[BlockModel, Expression] | None:
    """The model and its cost on some tables, for schedules that cost at most `ceiling`. None if it is too large."""
    kept = costs.worth_keeping(ceiling)
    if sum(int(kept[index].sum()) for index in tables) > MAX_COLUMNS:
        return None
    blocks = BlockModel(task.book, control)
    blocks.limit_clashes(clashes_in(best))
    if task.max_changes is not None:
        blocks.model += blocks.changes(task.baseline) <= task.max_changes
    holders = sorted({holder for index in tables for holder in costs.tables[index].holders})
    chosen = {holder: _add_pattern_choice(blocks, task, costs, kept, holder) for holder in holders}
    cost = total(())
    for index in tables:
        control.check()
        table, keep = costs.tables[index], kept[index]
        if not table.holders:
            cost += _SCALE * float(table.cost)
            continue
        columns = _add_combinations(blocks, f"k{index}_", keep, [chosen[each] for each in table.holders])
        cost += weighted(columns, (_SCALE * table.cost[keep]).tolist())
    return blocks, cost


def _add_pattern_choice(
    blocks: BlockModel, task: Task, costs: CostTables, kept: list[BoolArray], holder: int
) -> dict[int, Variable]:
    """The holder follows exactly one pattern, and its blocks add up to it on every day."""
    possible = np.ones(len(costs.patterns[holder]), dtype=bool)
    for table, keep in zip(costs.tables, kept, strict=True):
        if holder in table.holders:
            possible &= keep.any(axis=tuple(axis for axis, each in enumerate(table.holders) if each != holder))
    live = np.flatnonzero(possible).tolist()
    follows = {each: blocks.model.add_variable(f"p{holder}_{each}", 0, 1, "Integer") for each in live}
    blocks.model += total(follows.values()) == 1
    daily = blocks.daily(holder, task.by_part[holder])
    for (kind, day), sessions in daily.items():
        blocks.model += sessions == weighted(follows.values(), costs.patterns[holder][live, kind, day].tolist())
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
