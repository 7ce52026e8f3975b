"""The pattern that a session's holders repeat in, chosen by minimum description length.

A longer pattern must save enough exceptions to pay for itself, and the rarer exceptions are, the more each one costs.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

History = Mapping[int, str]
"""Who held one session in each week that was observed. '' is nobody."""

_CYCLES = (1, 2, 3, 4, 5, 6, 8)
_LEAST_NOISE, _MOST_NOISE = 0.002, 0.3


class Patterns:
    """Finds who usually holds each session, week by week. All sessions share one rate of exceptions."""

    def __init__(self, histories: Sequence[History]) -> None:
        self._histories = histories
        weeks = len({week for history in histories for week in history})
        self._cycles = [cycle for cycle in _CYCLES if cycle == 1 or 2 * cycle <= weeks]
        self._exceptions = [{cycle: _exceptions(history, cycle) for cycle in _CYCLES} for history in histories]
        observed, noise = sum(map(len, histories)), 0.02
        for _ in range(3):  # the rate and the patterns are each estimated from the other
            self._exception_cost = math.log((1 - noise) / noise)
            found = sum(each[self._period(each, self._cycles)] for each in self._exceptions)
            noise = min(max(found / max(observed, 1), _LEAST_NOISE), _MOST_NOISE)

    def best_cycle(self) -> int:
        """The weeks after which the whole timetable repeats."""

        def cost(cycle: int) -> float:
            periods = _divisors(cycle)
            return sum(self._cost(each, self._period(each, periods)) for each in self._exceptions) + 2 * len(periods)

        return min(self._cycles, key=cost)

    def usual(self, session: int, cycle: int) -> list[str]:
        """Who holds that session in each week of the cycle."""
        history = self._histories[session]
        exceptions = {period: _exceptions(history, period) for period in _divisors(cycle)}
        pattern = _pattern(history, self._period(exceptions, list(exceptions)))
        return pattern * (cycle // len(pattern))

    def _period(self, exceptions: Mapping[int, int], periods: Sequence[int]) -> int:
        return min(periods, key=lambda period: self._cost(exceptions, period))

    def _cost(self, exceptions: Mapping[int, int], period: int) -> float:
        naming = math.log(len(self._histories) + 1) + 0.7 * period if period > 1 else 0
        return exceptions[period] * self._exception_cost + naming


def _divisors(cycle: int) -> list[int]:
    return [period for period in range(1, cycle + 1) if cycle % period == 0]


def _pattern(history: History, period: int) -> list[str]:
    """A session that is used at least half the time goes to its commonest holder."""

    def usual(holders: list[str]) -> str:
        named = list(filter(None, holders))
        return Counter(named).most_common(1)[0][0] if named and 2 * len(named) >= len(holders) else ""

    phases = ([holder for week, holder in history.items() if week % period == phase] for phase in range(period))
    return [usual(holders or list(history.values())) for holders in phases]


def _exceptions(history: History, period: int) -> int:
    pattern = _pattern(history, period)
    return sum(holder != pattern[week % period] for week, holder in history.items())
