"""The bound for schedules within a few changes of the baseline, at which it is exact.

H is that demand under the baseline reaches a threshold. A session that moves keeps its luck: its patients on a night
are tied to those that it had there before, quantile to quantile.
"""

from typing import NamedTuple

import numpy as np

from theatre_gui.beds.forecast.census import Census, lags
from theatre_gui.hospital.arrays import BoolArray, ComplexArray, FloatArray, IntArray
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lower_bound.placements import Placements
from theatre_gui.optimise.risk.lower_bound.relaxation import Cuts, highest_bound
from theatre_gui.optimise.risk.task import Task

_MAX_TERMS = 1_500_000
_THRESHOLDS = np.array([-3, -2, -1.3, -0.8, -0.4, -0.15, 0, 0.15, 0.4, 0.7, 1, 1.4, 2, 3])
"""In standard deviations above the beds."""
_NEGLIGIBLE = 1e-6


class _Homes(NamedTuple):
    """The baseline's sessions, in groups that are alike. Days here count from the cycle's first Monday."""

    specialty: IntArray
    theatre: IntArray
    day: IntArray
    kind: IntArray
    copies: IntArray
    options: BoolArray  # [home, stay or else move to an operating day]

    def only(self, chosen: BoolArray) -> "_Homes":
        return _Homes._make(each[chosen] for each in self)


def bound_nearby(task: Task, clashes: int, control: Control) -> float:
    """No schedule within `task.max_changes` has a lower weekly shortfall. 0 where the hospital is too large."""
    homes = _homes(task)
    group, _ = np.nonzero(homes.options)
    feeding = [np.flatnonzero(np.isin(homes.specialty[group], census.feeders)) for census in task.censuses]
    if not 0 < sum(map(len, feeding)) * task.book.hospital.calendar.nights <= _MAX_TERMS:
        return 0.0
    cuts = [
        Cuts(its, *_terms(task, census, homes, control))
        for census, its in zip(task.censuses, feeding, strict=True)
        if len(its)
    ]
    return highest_bound(task, _placements(task, homes), cuts, clashes, control)


def _homes(task: Task) -> _Homes:
    """Sessions past a specialty's need are left out, and none is added where it has too few: both lower the bound."""
    book, held = task.book, task.baseline_held
    held = held & (held.reshape(len(held), -1).cumsum(axis=1) <= book.need[:, None]).reshape(held.shape)
    specialty, theatre, day, part = np.nonzero(held)
    kind, free = ~task.by_part[specialty] | (part > 0), ~book.always[held]
    alike, copies = np.unique([specialty, theatre, day, kind, free], axis=1, return_counts=True)
    specialty, theatre, day, kind, free = alike
    moves = np.asarray(book.allowed.any(axis=(1, 3)))[specialty] & (free[:, None] > 0)
    days = np.array(book.hospital.calendar.days)
    return _Homes(specialty, theatre, days[day], kind, copies, np.insert(moves, 0, True, axis=1))


def _placements(task: Task, homes: _Homes) -> Placements:
    """A session that stays has its own theatre as its site, and one that moves has all its specialty's."""
    usable, days = np.asarray(task.book.allowed.any(axis=3)), task.book.hospital.calendar.days
    _, theatres, _ = usable.shape
    sites = np.vstack([usable, np.repeat(np.eye(theatres, dtype=bool)[:, :, None], len(days), axis=2)])
    group, option = np.nonzero(homes.options)
    day = np.where(option, option - 1, np.searchsorted(days, homes.day[group]))
    site = np.where(option, homes.specialty[group], len(usable) + homes.theatre[group])
    copies = homes.copies[group].astype(float)
    return Placements(group, copies[:, None] * np.eye(len(days))[day], copies * (option > 0), site, sites)


def _terms(task: Task, census: Census, homes: _Homes, control: Control) -> tuple[np.ndarray, FloatArray]:
    counts = np.zeros((len(task.book.need), 2, len(census.beds)))
    np.add.at(counts, (homes.specialty, homes.kind, homes.day), homes.copies)
    size = census.size_for(task.book.need)
    logs = census.log_transforms(size)
    whole = census.total(counts, logs)
    offsets = np.unique(np.round(_THRESHOLDS * np.sqrt(census.total(counts, census.variance).max() + 1)))
    thresholds = (census.beds[:, None] + 1 + offsets.astype(int)).clip(0, size)  # [night, event]
    days, demand = np.array(task.book.hospital.calendar.days), []
    for specialty, its_logs in zip(census.feeders, logs, strict=True):
        control.check()
        demand.append(_demand(homes.only(homes.specialty == specialty), days, its_logs, whole, thresholds))
    chance = np.take_along_axis(_at_least(whole), thresholds, axis=1)
    return np.concatenate(demand, axis=2), census.beds[:, None] * chance


def _demand(homes: _Homes, days: IntArray, logs: ComplexArray, whole: ComplexArray, thresholds: IntArray) -> np.ndarray:
    """[night, event, placement] for one specialty: E[patients; H]. At noon a moved session is taken as a later one.

    P(H) rises in steps with the patients that the session had before, so this is a sum of those steps, each times
    E[patients now; at least k before].
    """
    at_least = _at_least(logs)  # [kind, lag, k]
    at_least = at_least[..., : int((at_least.max(axis=(0, 1)) > _NEGLIGIBLE).sum())]
    lag = lags(len(whole))
    kind, then = np.minimum(homes.kind, len(logs) - 1), lag[:, homes.day]  # [home], [night, home]

    others = _at_least(whole[:, None] - logs[kind, then])  # [night, home, patients]
    lacking = (thresholds[:, :, None] - np.arange(at_least.shape[2])).clip(0)  # [night, event, k]
    steps = np.diff(np.take_along_axis(others[:, :, None], lacking[:, None], axis=3), prepend=0)

    staying = np.minimum(at_least[..., None], at_least[:, :, None, 1:]).sum(axis=3)  # [kind, lag, k]
    moving = np.array(
        [[np.minimum(before[:, None], at_least[-1, :, None, 1:]).sum(axis=2) for before in each] for each in at_least]
    )  # [kind, lag before, lag now, k]
    both = [staying[kind, then][:, :, None], moving[kind[:, None], then[:, :, None], lag[:, None, days]]]
    demand = steps @ np.concatenate(both, axis=2).swapaxes(2, 3)  # [night, home, event, option]
    weighted = demand.swapaxes(1, 2) * homes.copies[:, None]
    return np.ascontiguousarray(weighted[:, :, homes.options], dtype=np.float32)


def _at_least(logs: ComplexArray) -> FloatArray:
    """P(patients ≥ k) for k from 0 to the transform's size."""
    size = 2 * logs.shape[-1] - 1
    shares = np.insert(np.fft.irfft(np.exp(logs), size), size, 0, axis=-1)
    return np.cumsum(shares[..., ::-1], axis=-1)[..., ::-1]
