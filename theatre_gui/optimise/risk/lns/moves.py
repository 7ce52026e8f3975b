"""The random moves that keep a subproblem within the rules: swaps and rotations of sessions or of whole days."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.optimise.risk.lns.subproblem import Subproblem

_ROTATIONS = (0.1, 0.5)
"""The share of steps that pass round three places. Hospitals differ in what suits them, so it is drawn."""


class Moves(NamedTuple):
    """Each passes the occupants of two or three places round. A leg is one cell's occupant."""

    number: IntArray  # [move], rising: its place among all replicas' tries
    replica: IntArray  # [move]
    source: IntArray  # [leg, move]
    target: IntArray
    occupant: IntArray


class MoveMaker:
    """Proposes `tries` moves for each replica, and keeps count of the quotas as they are made."""

    def __init__(self, problem: Subproblem, replicas: int, tries: int, rng: Generator) -> None:
        self._problem, self._rng, self._cells = problem, rng, len(problem.occupant)
        self._replica = np.arange(replicas).repeat(tries)
        self._offset = self._replica * self._cells
        self._free = np.flatnonzero(problem.allowed.any(axis=0))
        self._choices = np.maximum(problem.allowed.sum(axis=1), 1).astype(np.float32)
        self._options = np.argsort(~problem.allowed, axis=1, kind="stable").ravel()
        self._allowed, self._kept = problem.allowed.ravel(), problem.kept.ravel()
        held = problem.occupant[problem.occupant < len(problem.allowed) - 2]
        self._rotations, self._day_share = rng.uniform(*_ROTATIONS), 0.0
        if problem.width > 1:
            self._day_share = min(max(float(problem.whole_days[held].mean()), 0.1), 0.85) if len(held) else 0.5
        self._counts = np.zeros((replicas, 0), dtype=int)
        if problem.quotas:
            self._counts = self._tally(problem.occupant[:, None], np.arange(self._cells)[:, None]).repeat(
                replicas, axis=0
            )

    def propose(self, occupants: IntArray) -> Moves:
        """Moves of one shape that obey every rule but the quotas."""
        problem, state, cells = self._problem, occupants.ravel(), self._cells
        rotate, by_day = self._rng.random(2) < (self._rotations, self._day_share)
        draws = self._rng.random((2 + rotate, len(self._offset)), dtype=np.float32) * np.float32(0.999999)
        places: IntArray = np.empty(draws.shape, dtype=int)
        places[0] = self._free.take((draws[0] * len(self._free)).astype(int))
        for leg in range(1, len(places)):
            mover = state.take(self._offset + places[leg - 1])
            places[leg] = self._options.take(mover * cells + (draws[leg] * self._choices.take(mover)).astype(int))
        if by_day:
            places -= places % problem.width
        onward = [1, 2, 0] if rotate else [1, 0]
        source, target = places, places[onward]
        keep = (source != target).all(axis=0)
        if by_day:
            parts = np.arange(problem.width)[:, None, None]
            source, target = ((each + parts).reshape(-1, len(keep)) for each in (source, target))
        occupant = state.take(self._offset + source)
        keep &= self._allowed.take(occupant * cells + target).all(axis=0)
        keep &= (occupant[:: len(places)] != occupant[1 :: len(places)]).any(axis=0)
        if problem.width > 1 and not by_day and problem.whole_days.any():
            # One who works whole days can move a session only if it is alone in its day.
            days = occupants.reshape(-1, problem.width).take((self._offset + source) // problem.width, axis=0)
            keep &= ~(problem.whole_days.take(occupant) & ((days == occupant[..., None]).sum(axis=2) > 1)).any(axis=0)
        number = np.flatnonzero(keep)
        return Moves(number, self._replica[number], *(each.take(number, axis=1) for each in (source, target, occupant)))

    def changes(self, moves: Moves) -> IntArray:
        """The sessions of the baseline that each gives up, less those that it takes back."""
        row = moves.occupant * self._cells
        return np.asarray((self._kept.take(row + moves.source) - self._kept.take(row + moves.target)).sum(axis=0))

    def within_quotas(self, moves: Moves, some: IntArray) -> BoolArray:
        quotas = self._problem.quotas
        assert quotas is not None
        after = self._counts[moves.replica[some]] + self._load(moves, some)
        return np.asarray(((quotas.least <= after) & (after <= quotas.most)).all(axis=1))

    def make(self, moves: Moves, made: IntArray, occupants: IntArray) -> None:
        """Carry out moves, at most one in each replica."""
        occupants[moves.replica[made], moves.target[:, made]] = moves.occupant[:, made]
        if self._problem.quotas:
            self._counts[moves.replica[made]] += self._load(moves, made)

    def _load(self, moves: Moves, some: IntArray) -> IntArray:
        occupant = moves.occupant[:, some]
        return self._tally(occupant, moves.target[:, some]) - self._tally(occupant, moves.source[:, some])

    def _tally(self, occupant: IntArray, cell: IntArray) -> IntArray:
        """[case, row of the quotas], for occupants in cells given as [any, case]."""
        quotas, cases = self._problem.quotas, occupant.shape[1]
        assert quotas is not None
        rows = quotas.rows[occupant, cell] + (np.arange(cases) * len(quotas.most))[:, None]
        return np.bincount(rows.ravel(), minlength=cases * len(quotas.most)).reshape(cases, len(quotas.most))
