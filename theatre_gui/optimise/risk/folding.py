"""A cycle of several weeks folded into one, in which good schedules are found many times sooner."""

from dataclasses import replace

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.optimise.risk.task import Held, Task


def folded(task: Task) -> Task | None:
    """The task for a week that, repeated, meets every week's rules. None if the sessions do not divide so."""
    book, weeks, hospital = task.book, task.weeks, task.book.hospital
    if weeks == 1 or task.max_changes is not None or (book.need % weeks).any():
        return None
    need = book.need // weeks
    if (need % book.unit).any():
        return None
    # The arrays carry the rules. As rows they might name weeks that the folded cycle does not have.
    one_week = replace(
        hospital,
        settings=replace(hospital.settings, weeks=1),
        theatres=tuple(replace(row, closed=()) for row in hospital.theatres),
        specialties=tuple(replace(row, sessions=(row.sessions or 0) // weeks) for row in hospital.specialties),
        surgeons=tuple(replace(row, sessions=(row.sessions or 0) // weeks, available=()) for row in hospital.surgeons),
        rules=(),
    )
    is_open, allowed = (np.asarray(by_week(each, weeks).all(axis=0)) for each in (book.open, book.allowed))
    always = np.asarray(by_week(book.always, weeks).any(axis=0))
    quotas = tuple(
        replace(each, calendar=one_week.calendar, sessions=np.asarray(by_week(each.sessions, weeks).any(axis=0)))
        for each in book.quotas
        if each.spread is None
    )
    return Task(Rulebook(one_week, is_open, allowed, always, need, book.unit, quotas))


def weeks_alike(task: Task) -> bool:
    """Whether every week has the same rules and locks."""
    book = task.book
    masks = (
        by_week(each, task.weeks) for each in (book.allowed, book.always, *(quota.sessions for quota in book.quotas))
    )
    return all((each == each[0]).all() for each in masks)


def unfolded(held: Held, task: Task) -> Held:
    """One week repeated for the task's whole cycle. A whole cycle stays as it is."""
    return np.tile(held, (1, 1, task.book.open.shape[1] // held.shape[2], 1))


def by_week(sessions: BoolArray, weeks: int) -> BoolArray:
    """Split [..., day, part] into [week, ..., day, part]."""
    return np.array(np.split(sessions, weeks, axis=-2))
