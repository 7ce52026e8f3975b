"""Several routes from the schedule in use to a good one, and the choice between them.

Steepest descent finds the steps that matter, but ends a few per cent short of the best schedule. The optimiser finds
that, and routes then branch off the descent towards it.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import takewhile

import numpy as np

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Locks, Schedule
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.proposal.descent import Point, Route, descend
from theatre_gui.optimise.proposal.draft import OVERHEAD
from theatre_gui.optimise.result import TOLERANCE
from theatre_gui.optimise.solve import solve

_OPENING_DAYS = 4
"""The opening, in which larger steps are also tried, changes the sessions of so many days."""
_BRANCHES = ((0.8, False), (0.5, False), (0.9, False), (0.0, False), (0.8, True), (0.0, True))
"""The share of the descent's gain at which a route branches, but not before its first step, and if it is direct."""
_QUICK_TO_PROVE = 200
"""Sessions up to which a proof tends to end the optimiser's search early."""
_AS_GOOD, _ALL = 0.99, 0.999
"""Shares of the gain: that a route must reach beside the one that goes furthest, and at which it ends."""


class RouteSearch:
    """Descent and path relinking, to find the sequence of schedules that a proposal follows.

    It can end at any moment: `route` is the best so far, and `least` the lowest shortfall seen.
    """

    def __init__(self, book: Rulebook, start: Schedule, control: Control, on_change: Callable[[], None]) -> None:
        self._book, self._control, self._on_change = book, control, on_change
        self.least = forecast(book.hospital, start).total_shortfall
        self.route: Route = [Point(start, 0, self.least)]

    def run(self, locks: Locks, seed: int) -> None:
        """`locks` are those that the rulebook already holds."""
        self._open()
        had = self._control.remaining
        for point in descend(self._book, self.route, self._control):
            self._show([*self.route, point])
        descent, routes = self.route, [self.route]
        if self.least > TOLERANCE and not self._control.expired():
            # A branch takes about as long as the descent did.
            seconds = self._control.remaining - max(had - self._control.remaining, 0.3 * self._control.remaining)
            target = self._best_schedule(descent, locks, seed, max(seconds, 0.3 * self._control.remaining))
            for length, direct in dict.fromkeys((_reaching(descent, share), direct) for share, direct in _BRANCHES):
                if self._control.expired() or descent[-1].shortfall <= self.least + TOLERANCE:
                    break
                route = descent[:length]
                route += list(descend(self._book, route, self._control, towards=target, direct=direct))
                route += list(descend(self._book, route, self._control))
                routes.append(route)
                self.least = min(self.least, route[-1].shortfall)
        furthest = max(map(_gain, routes))
        best = max((each for each in routes if _gain(each) >= _AS_GOOD * furthest), key=self._merit)
        self._show(best[: _reaching(best, _ALL)])

    def _open(self) -> None:
        """The first few steps, both by gain for each session and favouring larger steps."""
        most = _OPENING_DAYS * self._book.parts
        openings = []
        for overhead in (OVERHEAD, 0):
            with self._control.share(0.15) as some:
                points = descend(self._book, self.route, some, overhead=overhead)
                openings.append([*self.route, *takewhile(lambda point: point.changes <= most, points)])
        self._show(max(openings, key=lambda route: self._merit(route, most)))

    def _best_schedule(self, descent: Route, locks: Locks, seed: int, seconds: float) -> Schedule:
        result = solve(
            self._book.hospital,
            start=descent[-1].schedule,
            baseline=descent[_reaching(descent, _BRANCHES[0][0]) - 1].schedule,
            locks=locks,
            time_limit=seconds,
            seed=seed,
            stop=self._control.stop,
            prove=len(descent[0].schedule.bookings) <= _QUICK_TO_PROVE,
        )
        self._control.cut_short |= result.cut_short
        if result.status not in ("optimal", "feasible") or result.shortfall is None:
            return descent[-1].schedule
        self.least = min(self.least, result.shortfall)
        return result.schedule

    def _merit(self, route: Route, most: int | None = None) -> float:
        """The area under the curve of gain against the logarithm of changes, from one swap of whole days."""
        fewest, changes = 2 * self._book.parts, [point.changes for point in route]
        limits = np.geomspace(fewest, max(most or len(route[0].schedule.bookings), fewest), 32)
        return -sum(route[bisect_right(changes, round(limit)) - 1].shortfall for limit in limits.tolist())

    def _show(self, route: Route) -> None:
        self.route, self.least = route, min(self.least, route[-1].shortfall)
        self._on_change()


def _gain(route: Route) -> float:
    return route[0].shortfall - route[-1].shortfall


def _reaching(route: Route, share: float) -> int:
    """The length of the shortest beginning that has a step and this share of the gain."""
    enough = (at + 1 for at in range(1, len(route)) if _gain([route[0], route[at]]) >= share * _gain(route))
    return next(enough, len(route))
