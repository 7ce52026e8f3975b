"""Annealing again and again, until that stops helping. One cooling often freezes short of the best."""

import time
from collections.abc import Callable

from numpy.random import Generator

from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.annealing import Watcher, anneal
from theatre_gui.optimise.risk.neighbourhood import Neighbourhood
from theatre_gui.optimise.risk.task import Held, Task

PATIENCE, _MOST = 25_000, 100_000
"""Moves tried for each piece that can move: since the last gain, and in all."""
_SHORTEST_ROUND, _ROUND_PER_PIECE = 6_000, 40
"""A small hospital does best with many quick rounds, and a large one with a few slow ones."""
_GAIN = 1e-4
"""The share of the shortfall that earns more rounds."""


def anneal_in_rounds(task: Task, held: Held, rng: Generator, control: Control, watch: Watcher) -> Held:
    effort = min(max(_ROUND_PER_PIECE * Neighbourhood(task, held).pieces, _SHORTEST_ROUND), PATIENCE)
    spent, budget, shown, wanted = 0, PATIENCE, 0.0, True
    began, seconds = time.monotonic(), control.remaining

    def watch_round(done: float, best: Callable[[], Held]) -> bool:
        nonlocal shown, wanted
        by_count = (spent + done * effort) / (max(budget, effort + PATIENCE) + effort)
        shown = max(shown, by_count, (time.monotonic() - began) / seconds)
        wanted = watch(min(shown, 1), best)
        return wanted

    while wanted and spent < budget and not control.expired():
        found = anneal(task, held, effort, rng, control, watch_round)
        spent += effort
        if task.shortfall(found) < (1 - _GAIN) * task.shortfall(held):
            budget = min(spent + PATIENCE, _MOST)
        held = min(held, found, key=task.shortfall)
    return held
