"""The least shortfall for each number of changes allowed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Event

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import NO_LOCKS, Locks, Schedule
from theatre_gui.hospital.text.wording import counted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.knee import NEARLY_ALL, knee
from theatre_gui.optimise.result import TOLERANCE, Progress, Result
from theatre_gui.optimise.solve import solve

_MOST_POINTS = 12


@dataclass(frozen=True)
class TradeOff:
    """The best schedule for each of several limits on changes."""

    points: tuple[Result, ...]
    """By rising changes and falling shortfall."""

    @property
    def knee(self) -> Result | None:
        """The point at which few changes give most of the gain."""
        curve = [(each.changes or 0, each.shortfall or 0) for each in self.points]
        return self.points[knee(curve)] if curve else None

    @property
    def enough(self) -> Result | None:
        """The point past which more changes buy next to nothing."""
        return next((each for each in self.points if _nearly_all(self.points[0], each, self.points[-1])), None)


def _nearly_all(worst: Result, point: Result, best: Result) -> bool:
    if worst.shortfall is None or point.shortfall is None or best.shortfall is None:
        return False
    return worst.shortfall - point.shortfall >= NEARLY_ALL * (worst.shortfall - best.shortfall)


def trade_off(
    hospital: Hospital,
    *,
    start: Schedule,
    baseline: Schedule | None = None,
    locks: Locks = NO_LOCKS,
    time_limit: float | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: Event | None = None,
) -> TradeOff:
    """Solve with no limit on changes, then with rising limits. Stop keeps the points found so far."""
    control = Control.within(hospital.settings.time_limit if time_limit is None else time_limit, stop, on_progress)
    baseline = start if baseline is None else baseline

    def point(begin: Schedule, most: int | None, share: float, done: float) -> Result:
        text = "Optimising with no limit" if most is None else f"Trying at most {counted(most, 'change')}"
        return solve(
            hospital,
            start=begin,
            baseline=baseline,
            locks=locks,
            max_changes=most,
            time_limit=share * control.remaining,
            on_progress=lambda progress: control.report(replace(progress, text=text, fraction=done)),
            stop=control.stop,
        )

    results = [point(start, None, 0.25, 0.0)]
    limits = _limits(results[0].changes or 0)
    for index, most in enumerate(limits):
        if control.expired() or results[0].status == "infeasible":
            break
        begin = results[-1].schedule if index and results[-1].schedule else start
        results.append(point(begin, most, min(2 / (len(limits) - index + 1), 1), (index + 1) / (len(limits) + 1)))
        if len(limits) > _MOST_POINTS and len(results) > 3 and _nearly_all(results[1], results[-2], results[0]):
            break  # one point past the knee shows that the curve is flat

    found = [result for result in results if result.status != "infeasible"]
    fewest = min((result.schedule.clashes for result in found), default=0)
    points: list[Result] = []
    for result in sorted(found, key=lambda each: (each.changes, each.shortfall)):
        better = not points or (result.shortfall or 0) < (points[-1].shortfall or 0) - TOLERANCE
        if better and result.schedule.clashes == fewest:
            points.append(result)
    return TradeOff(tuple(points))


def _limits(changes: int) -> list[int]:
    """Every number where there are few; otherwise even numbers, as a swap takes two, ever further apart."""
    if changes <= _MOST_POINTS:
        return list(range(changes))
    limits, growth = [0], (changes / 4) ** (1 / (_MOST_POINTS - 2)) if changes > 40 else 1.1
    while (following := max(limits[-1] + 2, 2 * round(limits[-1] * growth / 2))) < changes:
        limits.append(following)
    return limits
