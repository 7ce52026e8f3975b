"""The forecast and the two simulations, on the case study and at legal extremes."""

import gc
import json
import subprocess
import sys
import time
from dataclasses import replace
from itertools import count, cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import header, row, sample, seconds
from theatre_gui import (
    Booking,
    Hospital,
    Schedule,
    Session,
    Specialty,
    Theatre,
    forecast,
    simulate,
    simulate_cancellations,
    write,
)
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.beds.forecast.census import censuses, session_counts
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.limits import MAX_PARTS, MAX_RUNS, MAX_SESSIONS, MAX_THEATRES, MAX_WEEKS
from theatre_gui.hospital.model import PRE_OP
from theatre_gui.optimise.scoring import WHOLE_DAY, Scorer, Shifts


def main() -> None:
    hospital, schedule = sample("cardiff")
    caches = [
        each for each in gc.get_objects() if hasattr(type(each), "cache_clear") and "theatre_gui" in each.__module__
    ]
    extra = count(1)

    def from_nothing() -> float:
        for cache in caches:
            cache.cache_clear()
        return forecast(hospital, schedule).expected_shortfall

    def every_ward() -> float:
        return forecast(
            with_beds_moved(hospital, dict.fromkeys(hospital.ward_index, next(extra))), schedule
        ).expected_shortfall

    scorer = Scorer(censuses(hospital), session_counts(hospital, schedule), 2, 1e-12)
    first, second = (hospital.specialty_index[name] for name in ("Scoliosis", "Vascular"))
    swap = Shifts(*np.array([(0, first, WHOLE_DAY, 2, WHOLE_DAY, 4), (0, second, WHOLE_DAY, 4, WHOLE_DAY, 2)]).T)
    header("case study", "ms", "target, ms")
    for name, work, repeats, target in (
        ("re-scoring one swap", lambda: scorer.changes(swap, 1), 200, 1),
        ("a whole forecast, every ward worked out again", every_ward, 30, 10),
        ("the same from nothing: checks, stays and all", from_nothing, 30, 10),
        ("1,000 simulated weeks of demand", lambda: simulate(hospital, schedule), 7, 300),
        ("1,000 simulated weeks of cancellations", lambda: simulate_cancellations(hospital, schedule), 7, 1000),
    ):
        row(name, f"{1000 * seconds(work, repeats):.3g}", target)
    extremes()


def largest_grid(hospital: Hospital) -> tuple[Hospital, Schedule]:
    """The same specialties take turns in the most theatres, weeks and sessions a day that are allowed."""
    parts = tuple(f"List {part + 1}" for part in range(MAX_PARTS))
    settings = replace(hospital.settings, weeks=MAX_WEEKS, operating_days=DAYS, parts=parts)
    theatres = tuple(Theatre(f"T{number}") for number in range(MAX_THEATRES))
    sessions = [
        Session(theatre.name, *slot)
        for theatre in theatres
        for slot in replace(hospital, settings=settings).calendar.slots
    ]
    each = min(len(sessions) // len(hospital.specialties), MAX_SESSIONS)
    specialties = tuple(Specialty(row.name, each, patients=0.1) for row in hospital.specialties)
    bookings = map(Booking, cycle(row.name for row in specialties), sessions[: each * len(specialties)])
    return replace(hospital, settings=settings, theatres=theatres, specialties=specialties, rules=()), Schedule.of(
        bookings
    )


def extremes() -> None:
    """`evaluate --cancellations`, with the most runs that Settings allows. The target is 10 s."""
    hospital, schedule = sample("cardiff")

    def busier(patients: int, nights: int) -> Hospital:
        stays = tuple(replace(row, mean=nights, sd=0, shares=()) for row in hospital.stays if row.stage != PRE_OP)
        specialties = tuple(replace(row, patients=patients) for row in hospital.specialties)
        return replace(hospital, specialties=specialties, stays=stays)

    header(f"{MAX_RUNS:,} runs in Settings", "runs made", "s")
    for name, (its_hospital, its_schedule) in (
        ("case study", (hospital, schedule)),
        ("140 theatres", sample("network-140-theatres")),
        ("100 patients a session, 3 nights", (busier(100, 3), schedule)),
        ("3 patients a session, 365 nights", (busier(3, 365), schedule)),
        ("100 patients a session, 365 nights", (busier(100, 365), schedule)),
        ("the largest grid", largest_grid(hospital)),
    ):
        with TemporaryDirectory() as folder:
            path, settings = Path(folder) / "a.theatre", replace(its_hospital.settings, runs=MAX_RUNS)
            write(path, replace(its_hospital, settings=settings), its_schedule)
            command = [sys.executable, "-m", "theatre_gui", "evaluate", str(path), "--cancellations", "--json"]
            start = time.perf_counter()
            made = json.loads(subprocess.run(command, capture_output=True, check=False).stdout).get("runs")
            row(name, f"{made:,}" if made else "refused", f"{time.perf_counter() - start:.1f}")


if __name__ == "__main__":
    main()
