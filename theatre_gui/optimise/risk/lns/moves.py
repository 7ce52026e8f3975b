"""The random moves that keep a layout within the rules: swaps and rotations of sessions or of whole days."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.optimise.risk.lns.layout import Layout

OVERDRAFT = 6
"""How far an annealing may stray past a limit on changes, to try a new chain of swaps before it gives up an old one."""
_OTHER_WEEK = 0.3
_ROTATIONS = (0.1, 0.45)
"""The share of steps that pass round three places. Hospitals differ in what suits them, so it is drawn."""


class Moves(NamedTuple):
    """A batch of moves. Each passes the occupants of two or three places round. A leg is one cell's occupant."""

    places: int
    number: IntArray  # [move], rising: its position among all replicas' tries
    replica: IntArray  # [move]
    source: IntArray  # [leg, move], where legs run through the places for each part of the day in turn
    target: IntArray
    occupant: IntArray


def next_price(price: float, temperature: float, *, over: bool) -> float:
    """Changes cost just enough to keep an annealing swinging about their limit."""
    return max(price * (1.05 if over else 0.95), temperature / 20)


class MoveMaker:
    """Proposes `tries` moves for each replica, and keeps count of the quotas as they are made."""

    def __init__(self, layout: Layout, replicas: int, tries: int, rng: Generator) -> None:
        self._layout, self._rng, self._cells = layout, rng, len(layout.occupant)
        self._replica = np.arange(replicas).repeat(tries)
        self._offset = self._replica * self._cells
        self._free = np.flatnonzero(layout.allowed.any(axis=0))
        self._weeks = int(layout.week.max(initial=0)) + 1
        owner, cell = np.nonzero(layout.allowed)
        key = owner * self._weeks + layout.week[cell]
        choices = np.bincount(key, minlength=len(layout.allowed) * self._weeks)
        self._options, self._first = np.append(cell[np.argsort(key, kind="stable")], 0), np.cumsum(choices) - choices
        self._choices = choices.astype(np.float32)
        self._allowed, self._kept = layout.allowed.ravel(), layout.kept.ravel()
        held = layout.occupant[layout.occupant < len(layout.allowed) - 2]
        self._rotations, self._day_share = rng.uniform(*_ROTATIONS), 0.0
        if layout.width > 1:
            self._day_share = min(max(float(layout.whole_days[held].mean()), 0.1), 0.85) if len(held) else 0.5
        if quotas := layout.quotas:
            rows = quotas.rows[layout.occupant, np.arange(self._cells)].ravel()
            self._counts = np.tile(np.bincount(rows, minlength=len(quotas.most)), (replicas, 1))

    def propose(self, occupants: IntArray) -> Moves:
        """Moves of one shape that obey every rule but the quotas, given [replica, cell]."""
        layout, state, cells = self._layout, occupants.ravel(), self._cells
        rotate, by_day = self._rng.random(2) < (self._rotations, self._day_share)
        draws = self._rng.random((2 + rotate, len(self._offset)), dtype=np.float32) * np.float32(0.999999)
        places: IntArray = np.empty(draws.shape, dtype=int)
        places[0] = self._free.take((draws[0] * len(self._free)).astype(int))
        for leg in range(1, len(places)):
            places[leg] = self._targets(state.take(self._offset + places[leg - 1]), places[leg - 1], draws[leg])
        if by_day:
            places = places // layout.width * layout.width
        source, target = places, places[[1, 2, 0] if rotate else [1, 0]]
        keep = (source != target).all(axis=0)
        if by_day:
            parts = np.arange(layout.width)[:, None, None]
            source, target = ((each + parts).reshape(-1, len(keep)) for each in (source, target))
        occupant = state.take(self._offset + source)
        keep &= self._allowed.take(occupant * cells + target).all(axis=0)
        keep &= (occupant[:: len(places)] != occupant[1 :: len(places)]).any(axis=0)
        if layout.width > 1 and not by_day and layout.whole_days.any():
            # One who works whole days can move a session only if it is alone in its day.
            first = self._offset + source // layout.width * layout.width
            same = sum((state.take(first + part) == occupant).view(np.int8) for part in range(layout.width))
            keep &= ~(layout.whole_days.take(occupant) & (same > 1)).any(axis=0)
        number = np.flatnonzero(keep)
        legs = (each.take(number, axis=1) for each in (source, target, occupant))
        return Moves(len(places), number, self._replica[number], *legs)

    def changes(self, moves: Moves) -> IntArray:
        """The sessions of the baseline that each gives up, less those that it takes back."""
        row = moves.occupant * self._cells
        return np.asarray((self._kept.take(row + moves.source) - self._kept.take(row + moves.target)).sum(axis=0))

    def within_quotas(self, moves: Moves, some: IntArray) -> BoolArray:
        quotas = self._layout.quotas
        assert quotas is not None
        rows, net = self._load(moves, some)
        after = self._counts[moves.replica[some], rows] + net
        return np.asarray(((quotas.least[rows] <= after) & (after <= quotas.most[rows])).all(axis=0))

    def claims(self, moves: Moves, some: IntArray) -> list[list[int]]:
        """The cells and quotas that each changes. Moves with none in common can all be made in one replica."""
        claimed = moves.source[:, some]
        if quotas := self._layout.quotas:
            rows, net = self._load(moves, some)
            changed = (net != 0) & (rows < len(quotas.most) - 1)
            claimed = np.vstack([claimed, np.where(changed, self._cells + rows, claimed[0])])
        return list(claimed.T.tolist())

    def make(self, moves: Moves, made: IntArray, occupants: IntArray) -> None:
        occupants[moves.replica[made], moves.target[:, made]] = moves.occupant[:, made]
        if self._layout.quotas:
            for cells, step in ((moves.source, -1), (moves.target, 1)):
                np.add.at(self._counts, (moves.replica[made], self._rows(moves, made, cells)), step)

    def _targets(self, movers: IntArray, cells: IntArray, draws: np.ndarray) -> IntArray:
        """A cell that each may hold, mostly in the same week."""
        key = movers
        if self._weeks > 1:
            roams = self._layout.changes_week.take(movers) & (self._rng.random(len(cells)) < _OTHER_WEEK)
            key = movers * self._weeks + np.where(roams, self._rng.integers(self._weeks), self._layout.week.take(cells))
        return np.asarray(self._options.take(self._first.take(key) + (draws * self._choices.take(key)).astype(int)))

    def _load(self, moves: Moves, some: IntArray) -> tuple[IntArray, IntArray]:
        """[any, move]: the rows of the quotas that a move touches, and the whole move's change to each."""
        left, entered = self._rows(moves, some, moves.source), self._rows(moves, some, moves.target)
        rows = np.vstack([left, entered])
        return rows, (rows == entered[:, None]).sum(axis=0) - (rows == left[:, None]).sum(axis=0)

    def _rows(self, moves: Moves, some: IntArray, cells: IntArray) -> IntArray:
        assert self._layout.quotas is not None
        rows = self._layout.quotas.rows[moves.occupant[:, some], cells[:, some]]
        return np.asarray(rows.swapaxes(1, 2).reshape(rows.shape[0] * rows.shape[2], len(some)))
