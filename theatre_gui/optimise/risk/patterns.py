"""A holder's day patterns: how many sessions it has on each day, whatever the theatres."""

import numpy as np

from theatre_gui.hospital.arrays import BoolArray, FloatArray
from theatre_gui.optimise.risk.task import Task

_MAX_PATTERNS = 6_000
_MAX_PARTIAL = 200_000


def day_patterns(task: Task, holder: int, allowed: BoolArray) -> FloatArray | None:
    """[pattern, kind, day], for the sessions in `allowed`; None if there are too many.

    It may list some that no choice of theatres achieves, but never leaves one out.
    """
    book = task.book
    need, unit = int(book.need[holder]), int(book.unit[holder])
    options = [_day_options(task, holder, allowed, day) for day in range(allowed.shape[1])]
    if not all(map(len, options)):
        return np.zeros((0, 2, len(options)))
    most, least = (np.array([pick(each[:, :2].sum(axis=1)) for each in options]) for pick in (np.max, np.min))
    per_week, usual = len(options) // task.weeks, task.daily(task.baseline_held)[holder]

    partial = np.zeros((1, 0, 3), dtype=np.int16)  # [pattern, day, first or later or part days]
    for day, today in enumerate(options):
        if len(partial) * len(today) > _MAX_PARTIAL:
            return None
        partial = np.hstack([np.repeat(partial, len(today), axis=0), np.tile(today, (len(partial), 1))[:, None]])
        daily = partial[:, :, :2].sum(axis=2)
        left = need - daily.sum(axis=1)
        keep = (least[day + 1 :].sum() <= left) & (left <= most[day + 1 :].sum()) & (partial[:, :, 2].sum(axis=1) <= 1)
        if (day + 1) % per_week == 0 and book.hospital.holders[holder].even_weeks:
            weekly = daily.reshape(len(daily), (day + 1) // per_week, per_week).sum(axis=2)
            keep &= (np.ptp(weekly, axis=1) <= unit) & (np.abs(weekly[:, -1] - need / task.weeks) <= unit)
        if task.max_changes is not None:
            keep &= np.maximum(usual.T[: day + 1] - partial[:, :, :2], 0).sum(axis=(1, 2)) <= task.max_changes
        partial = partial[keep]
    return np.moveaxis(partial[:, :, :2], 1, 2).astype(float) if len(partial) <= _MAX_PATTERNS else None


def _day_options(task: Task, holder: int, allowed: BoolArray, day: int) -> np.ndarray:
    """[option, first sessions or later sessions or part days]."""
    book = task.book
    need, unit = int(book.need[holder]), int(book.unit[holder])
    may, must = allowed[:, day], book.always[holder, :, day]
    at_once = np.full(book.parts, len(may))
    for cap in book.caps:
        if holder in cap.holders:
            at_once = np.minimum(at_once, int(cap.most) + (may & ~cap.sessions[:, day]).sum(axis=0))
    room = np.minimum(may.sum(axis=0), at_once)
    if unit == 1:
        options = {(a, b, 0) for a in range(min(room[0], need) + 1) for b in range(min(room[1:].sum(), need) + 1)}
    else:
        extra, days = need % unit, min(int(may.all(axis=1).sum()), need // unit)
        endings = [(0, 0, 0), (0, extra, 1), (1, extra - 1, 1)] if extra else [(0, 0, 0)]
        options = {(n + a, n * (unit - 1) + b, part) for n in range(days + 1) for a, b, part in endings}
    owed = must.sum(axis=0)
    fitting = [o for o in options if owed[0] <= o[0] <= room[0] and owed[1:].sum() <= o[1] <= room[1:].sum()]
    merged = set(fitting) if task.by_part[holder] else {(a + b, 0, part) for a, b, part in fitting}
    return np.array(sorted(merged), dtype=np.int16).reshape(-1, 3)
