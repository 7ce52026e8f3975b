"""Lagrange multipliers: a penalty on each theatre's day, and a fee on each change."""

import math

import numpy as np

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.optimise.risk.lower_bound.placements import Placements
from theatre_gui.optimise.risk.task import Task

_MOMENTUM, _TINY = 0.5, 1e-9


class Multipliers:
    """A room is a theatre on one day. A lot is a site on one day, and so a choice of rooms."""

    def __init__(self, task: Task, placements: Placements, clashes: int) -> None:
        self._placements, self._clashes, self._most_changes = placements, clashes, task.max_changes or 0
        days = placements.sessions.shape[1]
        site, day, theatre = np.nonzero(placements.sites.swapaxes(1, 2))
        lots, self._lot_starts, self._offer_lot = np.unique(site * days + day, return_index=True, return_inverse=True)
        self._offer_room = theatre * days + day
        self._tenant, day = np.nonzero(placements.sessions)
        self._tenant_sessions = placements.sessions[self._tenant, day]
        self._tenant_lot = np.searchsorted(lots, placements.site[self._tenant] * days + day)
        self._capacity = task.book.open.sum(axis=2).ravel()
        self._prices, self._earlier_prices = np.zeros((2, len(self._capacity)))  # [room]
        self._fee = 0.0
        self.penalty = np.zeros(len(placements.group))
        """[placement]: what it pays for theatres in the latest mix."""

    def least_total(self, cost: FloatArray) -> float:
        """No schedule within the theatres and the changes allowed has a lower sum of `cost`."""
        charged = cost + self._penalty(self._cheapest()) + self._fee * self._placements.changes
        refund = self._prices @ self._capacity + self._clashes * self._prices.max() + self._fee * self._most_changes
        return float(self._placements.least(charged).sum() - refund)

    def adjust(self, cost: FloatArray, temperature: FloatArray) -> FloatArray:
        """Return the mix that these costs and multipliers favour, and move the multipliers towards making it fit."""
        placements = self._placements
        stride = float(np.mean(temperature[placements.group[self._tenant]] / self._tenant_sessions))
        asked = self._prices[self._offer_room]
        share = np.exp((self._cheapest()[self._offer_lot] - asked) / stride)
        share /= np.add.reduceat(share, self._lot_starts)[self._offer_lot]
        self.penalty = self._penalty(np.add.reduceat(share * asked, self._lot_starts))
        # A group that is colder than most would leap at every step of the multipliers.
        warm = np.maximum(temperature, temperature.mean())
        mix = placements.favouring(cost + self.penalty + self._fee * placements.changes, warm)

        wanted = np.bincount(self._tenant_lot, self._tenant_sessions * mix[self._tenant], len(self._lot_starts))
        load = np.bincount(self._offer_room, share * wanted[self._offer_lot], len(self._capacity))
        step = stride * np.log((load + _TINY) / (self._capacity + _TINY))
        step += _MOMENTUM * (self._prices - self._earlier_prices)
        self._prices, self._earlier_prices = np.maximum(self._prices + step, 0), self._prices
        overuse = (mix @ placements.changes + _TINY) / (self._most_changes + 0.01)
        self._fee = max(self._fee + stride * math.log(overuse), 0)
        return mix

    def _cheapest(self) -> FloatArray:  # [lot]
        return np.minimum.reduceat(self._prices[self._offer_room], self._lot_starts)

    def _penalty(self, by_lot: FloatArray) -> FloatArray:  # [placement]
        owed = self._tenant_sessions * by_lot[self._tenant_lot]
        return np.bincount(self._tenant, owed, len(self._placements.group)).astype(float)
