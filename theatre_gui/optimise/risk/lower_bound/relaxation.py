"""The rules with sessions allowed to be fractions, as a linear program whose first columns are the session counts."""

import math

import numpy as np

from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lower_bound.linear_program import LinearProgram
from theatre_gui.optimise.risk.lower_bound.region import Region
from theatre_gui.optimise.risk.task import Task

_MOST_BLOCKS = 20_000
"""Past this, theatres count only through each day's total."""


def relaxation(task: Task, region: Region, clashes: int, control: Control) -> LinearProgram:
    """The rules as a linear program, in which sessions may be fractions. It allows so many clashes."""
    program = LinearProgram()
    counts = program.add_columns(np.zeros(len(region.least)), region.least, region.most)
    counts = counts.reshape(len(task.book.need), 2, -1)
    if (task.book.allowed.sum(axis=(1, 2, 3)) / task.book.unit).sum() <= _MOST_BLOCKS:
        _add_blocks(program, counts, task, clashes, control)
    else:
        _add_days(program, counts, task, region, clashes)
    return program


def _add_blocks(program: LinearProgram, counts: np.ndarray, task: Task, clashes: int, control: Control) -> None:
    blocks = BlockModel(task.book, control)
    blocks.limit_clashes(clashes)
    if task.max_changes is not None:
        blocks.model += blocks.changes(task.baseline) <= task.max_changes
    variables, rows = blocks.model.variables(), blocks.model.constraints()
    most = [math.inf if each.upBound is None else each.upBound for each in variables]
    columns = program.add_columns(np.zeros(len(variables)), 0, most).tolist()
    column = dict(zip((each.name for each in variables), columns, strict=True))
    program.add_rows(
        [([column[each.name] for each in row], list(row.values())) for row in rows],
        [-math.inf if row.getLb() is None else row.getLb() for row in rows],
        [math.inf if row.getUb() is None else row.getUb() for row in rows],
    )
    sums = []
    for holder, its in enumerate(counts):
        daily = blocks.daily(holder, task.by_part[holder])
        for key, count in np.ndenumerate(its):
            sessions = daily.get(key, {})
            sums.append(([count, *(column[each.name] for each in sessions)], [-1, *sessions.values()]))
    program.add_rows(sums, 0, 0)


def _add_days(program: LinearProgram, counts: np.ndarray, task: Task, region: Region, clashes: int) -> None:
    def summed(columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return columns.ravel(), np.ones(columns.size)

    groups = np.unique(region.group)
    totals = region.total[groups]
    program.add_rows([summed(np.flatnonzero(region.group == group)) for group in groups], totals, totals)
    program.add_rows(list(map(summed, counts.T)), most=task.book.open.sum(axis=(0, 2)) + clashes)
    if task.max_changes is not None:
        lost = program.add_columns(np.zeros(counts.size))
        pairs = [(pair, (1, 1)) for pair in zip(counts.ravel(), lost, strict=True)]
        program.add_rows(pairs, task.daily(task.baseline_held).ravel())
        program.add_rows([summed(lost)], most=task.max_changes)
