"""The risk method: how soon it finds and proves its answers, on the samples and on hospitals of other shapes.

Its one argument is a folder that holds the hospitals of LIMITS. Without it, those among the samples are run.
"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.measuring import SAMPLES, header, row, sample, traced
from benchmarks.shapes import shapes
from theatre_gui import forecast, solve
from theatre_gui.bundled import bundled

SEEDS = range(5)
LIMITS = {
    "regional-40-theatres": 10,
    "network-140-theatres": 30,
    "cardiff-half-days": 30,
    "cardiff-any-theatre": 30,
    "cardiff-two-weeks": 30,
    "cardiff-surgeons": 20,
    "cardiff-lifelike": 20,
}


def case_study() -> None:
    hospital, start = sample("cardiff")
    solve(hospital, start=start, max_changes=0)  # loads the libraries

    def run(seed: int) -> tuple[float, float, float]:
        result, seen = traced(hospital, start, 120, seed)
        assert result.status == "optimal" and result.shortfall is not None
        best = result.shortfall + 1e-5
        return result.shortfall, min(at for at, shortfall in seen if shortfall <= best), result.seconds

    shortfalls, found, proven = zip(*map(run, SEEDS), strict=True)
    header("case study", "shortfall", "changes", "status", "seconds")
    times = (
        f"found in {min(found):.2f} to {max(found):.2f}; proven and tidied in {min(proven):.2f} to {max(proven):.2f}"
    )
    row(
        f"no limit, {len(SEEDS)} seeds",
        f"{max(shortfalls):.5f}",
        solve(hospital, start=start).changes,
        "optimal",
        times,
    )
    for most in (4, 8, 12, 16):
        result = solve(hospital, start=start, max_changes=most)
        row(
            f"at most {most} changes", f"{result.shortfall:.5f}", result.changes, result.status, f"{result.seconds:.2f}"
        )


def solved(path: Path, limit: float, seed: int, cores: int | None = None) -> dict[str, Any]:
    """The command's answer, and the peak memory of it and its workers together. Linux only."""
    command = [sys.executable, "-m", "theatre_gui", "solve", str(path), "--json", "--runs", "1"]
    command += ["--time-limit", str(limit), "--seed", str(seed)]
    pinned = cores and partial(os.sched_setaffinity, 0, sorted(os.sched_getaffinity(0))[:cores])
    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=pinned) as process, ThreadPoolExecutor(1) as pool:
        output, peak = pool.submit(process.communicate), 0.0
        while not wait([output], 0.25).done:
            peak = max(peak, _megabytes(process.pid))
        return {**json.loads(output.result()[0]), "peak": peak}


def _megabytes(process: int) -> float:
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = [
            pid for each in Path(f"/proc/{process}/task").glob("*/children") for pid in each.read_text().split()
        ]
    except OSError:
        return 0.0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(_megabytes(int(each)) for each in children)


def marks(folder: Path) -> None:
    header(
        "hospital",
        "time limit, s",
        "found: median of 5 seeds (range)",
        "bound",
        "share",
        "proven",
        "seconds",
        "peak MB",
    )
    for name, limit in LIMITS.items():
        if (path := folder / f"{name}.xlsx").exists():
            runs = [solved(path, limit, seed) for seed in range(5)]
            found, bounds, seconds = ([run[key] for run in runs] for key in ("expected_shortfall", "bound", "seconds"))
            row(
                name,
                limit,
                f"{median(found):.5f} ({min(found):.3f} to {max(found):.3f})",
                f"{median(bounds):.5f}",
                f"{median(bound / each for bound, each in zip(bounds, found, strict=True)):.1%}",
                f"{sum(run['status'] == 'optimal' for run in runs)} of 5",
                f"{median(seconds):.1f}",
                f"{max(run['peak'] for run in runs):.0f}",
            )


def one_core(folder: Path) -> None:
    header("on one core", "time limit, s", "found: median of 3 seeds", "bound")
    for name in SAMPLES[1:]:
        runs = [solved(folder / f"{name}.xlsx", LIMITS[name], seed, cores=1) for seed in range(3)]
        row(name, LIMITS[name], *(f"{median(run[key] for run in runs):.3f}" for key in ("expected_shortfall", "bound")))


def other_shapes() -> None:
    header("made-up hospital", "its schedule", "found in 10 s", "from nothing, in 10 s", "bound")
    for name, (hospital, start) in shapes().items():
        mended, fresh = solve(hospital, start=start, time_limit=10), solve(hospital, time_limit=10)
        before = forecast(hospital, start).total_shortfall
        row(name, *(f"{each:.2f}" for each in (before, mended.shortfall, fresh.shortfall, mended.bound)))


def few_changes() -> None:
    header("at most 8 changes", "its schedule", "found in 10 s", "bound")
    hospitals = {name: sample(name) for name in SAMPLES[1:]} | shapes()
    for name, (hospital, start) in hospitals.items():
        result = solve(hospital, start=start, max_changes=8, time_limit=10)
        row(
            name,
            *(f"{each:.2f}" for each in (forecast(hospital, start).total_shortfall, result.shortfall, result.bound)),
        )


if __name__ == "__main__":
    hospitals = Path(sys.argv[1]) if sys.argv[1:] else bundled("sample_instances")
    marks(hospitals)
    one_core(hospitals)
    case_study()
    other_shapes()
    few_changes()
