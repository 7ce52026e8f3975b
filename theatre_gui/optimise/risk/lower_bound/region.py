"""A simple set that holds every valid schedule's session counts: a box, with a fixed total for each group."""

import math
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.rules.constraints import Period
from theatre_gui.optimise.risk.task import Task


class Region(NamedTuple):
    """The daily session counts that schedules can have: a range for each, and a total for each group.

    Arrays have an entry for each count. A group is one holder's week, or its whole cycle if its weeks can vary.
    """

    least: FloatArray
    most: FloatArray
    group: IntArray
    total: FloatArray  # [group]
    usual: FloatArray
    changes: float
    """No more sessions than this leave the `usual` counts. Infinite unless those have the groups' totals."""

    def only(self, counts: IntArray) -> "Region":
        """These counts, which must be whole groups but for those that are always 0."""
        groups, group = np.unique(self.group[counts], return_inverse=True)
        return Region(
            self.least[counts], self.most[counts], group, self.total[groups], self.usual[counts], self.changes
        )

    def centre(self) -> FloatArray:
        room = self.most - self.least
        share = (self.total - self._sum(self.least)) / np.maximum(self._sum(room), 1e-9)
        return np.asarray(self.least + room * share[self.group])

    def centred(self, slopes: FloatArray) -> FloatArray:
        """[..., count]: slopes with the same differences within the region, whose mean in each group is 0."""
        member = (self.group[:, None] == np.arange(len(self.total))) & (self.most > self.least)[:, None]
        return np.asarray(
            (slopes - slopes @ (member / np.maximum(member.sum(axis=0), 1)) @ member.T) * member.any(axis=1)
        )

    def extremes(self, slopes: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The least and the most of each row of `slopes` times the counts: each group fills its cheapest first."""
        both = np.vstack([slopes, -slopes])
        order = np.lexsort((both, np.broadcast_to(self.group, both.shape)))
        room, group = (self.most - self.least)[order], self.group[order[0]]
        whole_room = self._sum(self.most - self.least)
        wanted = (self.total - self._sum(self.least) + np.cumsum(whole_room) - whole_room)[group]
        taken = np.clip(wanted - (np.cumsum(room, axis=1) - room), 0, room)
        lowest = both @ self.least + (np.take_along_axis(both, order, axis=1) * taken).sum(axis=1)
        if math.isfinite(self.changes) and len(group):
            ordered, starts = np.take_along_axis(both, order, axis=1), np.flatnonzero(np.diff(group, prepend=-1))
            widest = (np.maximum.reduceat(ordered, starts, axis=1) - ordered[:, starts]).max(axis=1)
            lowest = np.maximum(lowest, both @ self.usual - self.changes * widest)
        return lowest[: len(slopes)], -lowest[len(slopes) :]

    def _sum(self, values: FloatArray) -> FloatArray:
        return np.bincount(self.group, values, len(self.total)).astype(float)


def region_of(task: Task) -> Region:
    """For the counts of `task.daily`, flattened."""
    book = task.book
    least, most = task.daily(book.always), np.minimum(task.daily(book.allowed), book.need[:, None, None])
    week = np.broadcast_to(np.array(book.hospital.calendar.days) // 7, least.shape)
    by_week = np.zeros(len(least), dtype=bool)
    for quota in book.quotas:
        low, high = quota.limits(book.need)
        if quota.per is Period.WEEK and quota.sessions.all() and len(quota.holders) == 1:
            by_week[quota.holders] |= low == high
            most[quota.holders] = np.minimum(most[quota.holders], high)
    usual = task.daily(task.baseline_held)
    if task.max_changes is not None:
        gained = task.max_changes + np.maximum(book.need - usual.sum(axis=(1, 2)), 0)[:, None, None]
        least, most = np.maximum(least, usual - task.max_changes), np.minimum(most, usual + gained)
    group = np.arange(len(least))[:, None, None] * task.weeks + week * by_week[:, None, None]
    total = np.where(by_week, book.need / task.weeks, book.need).repeat(task.weeks)
    sound = (usual <= most).all() and (np.bincount(group.ravel(), usual.ravel(), len(total)) == total)[group].all()
    changes = task.max_changes if sound and task.max_changes is not None else math.inf
    return Region(least.ravel(), most.ravel(), group.ravel(), total, usual.ravel(), changes)
