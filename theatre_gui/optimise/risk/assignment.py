"""Putting holders into theatres with CBC: a first schedule, and the tidiest form of a good one."""

import math
from dataclasses import replace

import numpy as np

from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.optimise.blocks import BlockModel
from theatre_gui.optimise.cbc import Expression, LateSolverError, minimise
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.risk.task import Held, Task, clashes_in

_COMFORTABLE = 12_000
"""Sessions on offer, over all holders, past which CBC is first shown fewer theatres."""
_ENOUGH_NODES = ["maxNodes", "200"]


def fewest_changes_to_mend(task: Task, control: Control) -> int | None:
    """No schedule without clashes has fewer changes than this. None if there is no such schedule."""
    blocks = BlockModel(task.book, control)
    blocks.forbid_clashes()
    blocks.model += blocks.changes(task.baseline)
    answer = minimise(blocks.model, control)
    return None if answer is None else math.ceil(max(answer.bound, 0) - 1e-6)


def first_schedule(task: Task, start: Held, control: Control) -> Held | None:
    """The fewest clashes, and as much of `start` as can stay. None if even clashes cannot meet the rules."""
    narrow = _narrowed(task.book, start | task.baseline_held)
    attempts = [(narrow, False)] * (narrow is not task.book) + [(task.book, False), (task.book, True)]
    for book, with_clashes in attempts:
        blocks = BlockModel(book, control)
        objective = blocks.changes(book.schedule(start))
        if with_clashes:
            objective += (int(start.sum()) + 1) * blocks.clashes()
        else:
            blocks.forbid_clashes()
        if task.max_changes is not None:
            blocks.model += blocks.changes(task.baseline) <= task.max_changes
        blocks.model += objective
        if minimise(blocks.model, control):
            return blocks.held()
    return None


def untidiness(blocks: BlockModel, task: Task) -> Expression:
    """Changed sessions first, then the differences between weeks."""
    weight = int(task.book.need.sum()) + 1 if task.weeks > 1 else 1
    return weight * blocks.changes(task.baseline) + blocks.unlike_weeks()


def tidied(task: Task, held: Held, control: Control) -> Held:
    """The same shortfall with the fewest changes, and the weeks as alike as can be.

    Beds do not depend on theatres, so those are chosen afresh. So are the days of holders whose wards
    have room to spare, if the wards still have it afterwards.
    """
    if task.weeks == 1 and not (task.baseline and task.changes(held)):
        return held
    shortfalls = task.shortfalls(held)
    matters = np.zeros(len(held), dtype=bool)
    for census, shortfall in zip(task.censuses, shortfalls, strict=True):
        matters[census.feeders] |= shortfall > TOLERANCE / 10
    for fixed in (matters, np.ones_like(matters)):
        try:
            tidy = _with_days_fixed(task, held, np.flatnonzero(fixed).tolist(), control)
        except LateSolverError:
            break
        if task.shortfall(tidy) <= shortfalls.sum() + TOLERANCE / 2:
            return tidy if task.changes(tidy) <= task.changes(held) else held
    return held


def _with_days_fixed(task: Task, held: Held, holders: list[int], control: Control) -> Held:
    daily, book = task.daily(held), _narrowed(task.book, held | task.baseline_held)
    allowed = book.allowed.copy()
    allowed[holders] &= held[holders].any(axis=(1, 3), keepdims=True)
    blocks = BlockModel(replace(book, allowed=allowed), control)
    blocks.limit_clashes(clashes_in(held))
    for holder in holders:
        for key, sessions in blocks.daily(holder, task.by_part[holder]).items():
            blocks.model += sessions == daily[holder][key]
    blocks.model += untidiness(blocks, task)
    return blocks.held() if minimise(blocks.model, control, _ENOUGH_NODES) else held


def _narrowed(book: Rulebook, keep: Held) -> Rulebook:
    """Where any theatre will do, offer each holder those in `keep` and a few more, spread over the hospital."""
    if book.allowed.sum() <= _COMFORTABLE:
        return book
    slots, usable = book.open[0].size, np.asarray(book.allowed.any(axis=(2, 3)))
    offered = np.asarray((keep | book.always).any(axis=(2, 3)))
    demand = np.zeros(len(book.open))
    for holder in np.argsort(usable.sum(axis=1), kind="stable").tolist():
        wanted = 3 * math.ceil(book.need[holder] / slots) + 1
        choices = np.flatnonzero(usable[holder])
        quietest = choices[np.argsort(demand[choices] - offered[holder, choices] * slots, kind="stable")[:wanted]]
        offered[holder, quietest] = True
        demand[quietest] += book.need[holder] / max(len(quietest), 1)
    return replace(book, allowed=book.allowed & offered[:, :, None, None])
