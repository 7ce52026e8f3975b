"""The risk method: how soon it finds and proves its answers, on the samples and on hospitals of other shapes."""

import json
import subprocess
import sys
import time

from benchmarks.measuring import SAMPLES, header, row, sample
from benchmarks.shapes import shapes
from theatre_gui import forecast, solve
from theatre_gui.bundled import bundled
from theatre_gui.optimise.result import Progress

SEEDS = range(10)


def case_study() -> None:
    hospital, start = sample("cardiff")
    solve(hospital, start=start, max_changes=0)  # loads the libraries

    def run(seed: int) -> tuple[float, float, float]:
        seen: list[tuple[float, Progress]] = []
        began = time.monotonic()
        result = solve(
            hospital, start=start, seed=seed, on_progress=lambda p: seen.append((time.monotonic() - began, p))
        )
        assert result.status == "optimal" and result.shortfall is not None
        best = result.shortfall + 1e-5
        return result.shortfall, min(at for at, p in seen if p.shortfall and p.shortfall <= best), result.seconds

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


def large() -> None:
    """Each in a process of its own, for its peak memory."""
    import resource  # not on Windows

    header("hospital", "time limit, s", "the file's", "found, seeds 0 to 2", "floor", "peak MB")
    for name, limit in zip(SAMPLES[1:], (10, 30), strict=True):
        command = [sys.executable, "-m", "theatre_gui", "solve", str(bundled("sample_instances") / f"{name}.xlsx")]
        command += ["--time-limit", str(limit), "--json", "--seed"]
        answers = [json.loads(subprocess.check_output([*command, str(seed)])) for seed in range(3)]
        found = ", ".join(f"{answer['expected_shortfall']:.3f}" for answer in answers)
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        row(
            name,
            limit,
            f"{forecast(*sample(name)).expected_shortfall:.3f}",
            found,
            f"{answers[0]['bound']:.2f}",
            f"{peak:.0f}",
        )


def other_shapes() -> None:
    header("made-up hospital", "its schedule", "found in 10 s", "from nothing, in 10 s", "floor")
    for name, (hospital, start) in shapes().items():
        mended, fresh = solve(hospital, start=start, time_limit=10), solve(hospital, time_limit=10)
        before = forecast(hospital, start).total_shortfall
        row(name, *(f"{each:.2f}" for each in (before, mended.shortfall, fresh.shortfall, mended.bound)))


def few_changes() -> None:
    header("at most 8 changes", "its schedule", "found in 10 s, seeds 0 to 2", "floor")
    hospitals = {name: sample(name) for name in SAMPLES[1:]} | shapes()
    for name, (hospital, start) in hospitals.items():
        results = [solve(hospital, start=start, max_changes=8, time_limit=10, seed=seed) for seed in range(3)]
        found = ", ".join(f"{each.shortfall:.2f}" for each in results)
        row(name, f"{forecast(hospital, start).total_shortfall:.2f}", found, f"{results[0].bound:.2f}")


if __name__ == "__main__":
    large()
    case_study()
    other_shapes()
    few_changes()
