"""Timing, and printing a table."""

import statistics
import time
from collections.abc import Callable, Iterable

from theatre_gui import Hospital, Result, Schedule, read, solve
from theatre_gui.bundled import bundled
from theatre_gui.optimise.result import Progress

SAMPLES = ("cardiff", "regional-40-theatres", "network-140-theatres")


def sample(name: str) -> tuple[Hospital, Schedule]:
    return read(bundled("sample_instances") / f"{name}.xlsx")


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def traced(
    hospital: Hospital, start: Schedule, limit: float, seed: int = 0
) -> tuple[Result, list[tuple[float, float]]]:
    """A solve, with the seconds and the shortfall of each report of its progress."""
    began, seen = time.monotonic(), []

    def note(progress: Progress) -> None:
        if progress.shortfall is not None:
            seen.append((time.monotonic() - began, progress.shortfall))

    return solve(hospital, start=start, time_limit=limit, seed=seed, on_progress=note), seen


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def mean(values: Iterable[float | None], form: str) -> str:
    known = [value for value in values if value is not None]
    return format(statistics.mean(known), form) if known else "none"
