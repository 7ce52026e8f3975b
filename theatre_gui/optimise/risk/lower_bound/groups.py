"""A specialty's sessions split into groups small enough that each group's placements can be listed.

Every schedule is some placement of every group. The converse need not hold, so this serves only for bounds.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.risk.task import Task


class Group(NamedTuple):
    specialty: int
    copies: int
    placements: FloatArray  # [placement, day]: sessions


def groups(task: Task, largest: int) -> list[Group]:
    """With at most `largest` free blocks, that is whole days or single sessions, in a group."""
    return [
        group for specialty in range(len(task.book.need)) for group in _split(task, specialty, largest) if group.copies
    ]


def _split(task: Task, specialty: int, largest: int) -> Iterator[Group]:
    book, unit = task.book, int(task.book.unit[specialty])
    allowed, always = (
        task.on_calendar(each[specialty].all(axis=2).sum(axis=0) if unit > 1 else each[specialty].sum(axis=(0, 2)))
        for each in (book.allowed, book.always)
    )
    blocks, remainder = divmod(int(book.need[specialty]), unit)
    weekly, roaming = divmod(blocks, task.weeks)
    yield Group(specialty, roaming, unit * _placements(allowed, 1))
    yield Group(
        specialty,
        int(remainder > 0),
        remainder * _placements(task.on_calendar(book.allowed[specialty].sum(axis=(0, 2))), 1),
    )
    for week in range(task.weeks if weekly else 0):
        inside = np.arange(len(allowed)) // 7 == week
        forced = np.maximum(always, weekly - (allowed * inside).sum() + allowed) * inside
        fixed = np.diff(np.minimum(np.cumsum(forced), weekly), prepend=0)
        room, free = allowed * inside - fixed, weekly - int(fixed.sum())
        others = max(free - 1, 0) // largest
        yield Group(specialty, 1, unit * (fixed + _placements(room, free - others * largest)))
        if others:
            yield Group(specialty, others, unit * _placements(room, largest))


def _placements(room: FloatArray, blocks: int) -> FloatArray:
    choices = combinations_with_replacement(np.flatnonzero(room).tolist(), blocks)
    every = np.array(
        [np.bincount(np.array(days, dtype=int), minlength=len(room)) for days in choices], dtype=float
    ).reshape(-1, len(room))
    fitting: FloatArray = every[(every <= room).all(axis=1)]
    return fitting
