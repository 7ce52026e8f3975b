"""A schedule's figures, as JSON and as lines to read."""

from functools import partial

from theatre_gui.beds.forecast.exact import Demand, Forecast, forecast
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.cli.answer import Answer
from theatre_gui.cli.progress import progress_bar
from theatre_gui.figures.measures import with_margin
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

FIGURES = (
    "unused_bed_days",
    "expected_shortfall",
    "noon_shortfall",
    "violation_rate",
    "violation_rate_margin",
    "wards",
    "runs",
)
_WORST_WARDS = 5


def figures(hospital: Hospital, schedule: Schedule, runs: int, seed: int | None) -> Answer:
    """The exact figures, and the violation rate from so many `runs`. With none, that is left null."""
    expected, rate = forecast(hospital, schedule), None
    if runs:
        with progress_bar() as show:
            on_progress = partial(show, "Simulating") if show else None
            rate = simulate(hospital, schedule, runs=runs, seed=seed, on_progress=on_progress).violation_rate
    wards = {name: _nightly(demand) for name, demand in expected.wards.items()}
    values = (
        expected.unused_bed_days,
        expected.expected_shortfall,
        expected.noon_shortfall,
        *(rate or (None, None)),
        wards,
        runs,
    )
    lines = [
        f"Bed-nights short a week: {expected.expected_shortfall:.3f}",
        *([f"Beds short at noon, a week: {expected.noon_shortfall:.3f}"] if expected.noon else []),
        *([f"Weeks with a shortage: {with_margin(rate, '.0%')} (simulated)"] if rate else []),
        f"Unused bed-days a week: {expected.unused_bed_days:,.1f} (occupancy {expected.occupancy:.0%})",
        *_worst_wards(hospital, expected),
    ]
    return Answer(dict(zip(FIGURES, values, strict=True)), lines)


def _nightly(demand: Demand) -> dict[str, list[float]]:
    return {key: getattr(demand, key).tolist() for key in ("mean", "overflow_probability", "low", "high")}


def _worst_wards(hospital: Hospital, expected: Forecast) -> list[str]:
    lines = []
    for name in sorted(expected.wards, key=expected.ward_shortfall, reverse=True)[:_WORST_WARDS]:
        chances = expected.wards[name].overflow_probability
        if chances.max() >= 0.005:
            night = hospital.calendar.day_name(int(chances.argmax()))
            lines.append(f"  {name}: {chances.max():.0%} on {night} night")
    return ["Highest risks of running out:", *lines] if lines else []
