"""The headline figures of several schedules, side by side."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import Forecast, forecast
from theatre_gui.beds.simulation.cancellations import Outcomes
from theatre_gui.beds.simulation.demand import Simulation
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.files.excel.pages import Page
from theatre_gui.files.excel.style import ASIDE, CELL, WRAPPED
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule

Simulated = Callable[[Hospital, Schedule], tuple[Simulation | None, Outcomes | None] | None]
"""Looks up whatever has been simulated for a schedule."""


class Case(NamedTuple):
    """One column of a comparison."""

    name: str
    hospital: Hospital
    schedule: Schedule
    changes: int | None
    expected: Forecast | None
    simulation: Simulation | None
    outcomes: Outcomes | None

    @classmethod
    def of(
        cls, name: str, hospital: Hospital, schedule: Schedule, before: Schedule, simulated: Simulated | None
    ) -> "Case":
        expected = forecast(hospital, schedule) if schedule and not input_problems(hospital) else None
        simulation, outcomes = (simulated(hospital, schedule) if simulated and expected else None) or (None, None)
        changes = schedule.changes_from(before) if before else None
        return cls(name, hospital, schedule, changes, expected, simulation, outcomes)


def _figures(case: Case) -> Iterator[tuple[str, str, float | Estimate | None]]:
    """Each with its label and number format. None is a figure that this case lacks."""
    expected, simulation, outcomes = case.expected, case.simulation, case.outcomes
    yield "Bed-nights short a week", "0.00", expected.expected_shortfall if expected else None
    yield "Beds short at noon, a week", "0.00", expected.noon_shortfall if expected and expected.noon else None
    yield "Weeks with a shortage", "0%", simulation.violation_rate if simulation else None
    yield "Cancellations a year", "#,##0", outcomes.cancellations.total.yearly if outcomes else None
    yield "Outliers a year", "#,##0", outcomes.outliers.total.yearly if outcomes else None
    yield "Operations a year", "#,##0", outcomes.operations.total.yearly if outcomes else None
    yield "Occupancy", "0%", expected.occupancy if expected else None
    yield "Unused bed-days a week", "#,##0", expected.unused_bed_days if expected else None
    yield "Sessions changed", "0", case.changes
    yield "Clashes", "0", case.schedule.clashes


def write_figures(page: Page, cases: Sequence[Case]) -> None:
    page.header(["Figure", *(case.name for case in cases)])
    for figures in zip(*map(_figures, cases), strict=True):
        (label, number_format, _), values = figures[0], [value for _, _, value in figures]
        if any(value is not None for value in values):
            means = [each.mean if isinstance(each, Estimate) else each for each in values]
            page.line([label, *means], CELL.but(number_format=number_format), CELL)
        if any(isinstance(each, Estimate) for each in values):
            margins = [each.margin if isinstance(each, Estimate) else None for each in values]
            style = ASIDE.but(boxed=True, number_format=f'"± "{number_format}')
            page.line(
                ["simulated: 95% margin of error", *margins], style, ASIDE.but(boxed=True, indent=1, align="left")
            )
    page.paragraph("A bed-night short is one patient beyond a ward's beds for one night, on average.", ASIDE)


def write_breakdowns(page: Page, cases: Sequence[Case]) -> None:
    """Shortfall by ward, and where they were simulated, cancellations by specialty."""
    short = [{ward: case.expected.ward_shortfall(ward) for ward in case.expected.wards} if case.expected else {}
             for case in cases]  # fmt: skip
    cancelled = [dict(_cancelled(case)) for case in cases]
    for title, what, columns, number_format in (
        ("Bed-nights short a week, where there are any", "Ward", short, "0.00"),
        ("Cancellations a year (simulated), where there are any", "Specialty", cancelled, "#,##0"),
    ):
        names = dict.fromkeys(name for column in columns for name in column if column[name] >= 0.005)
        if names:
            page.heading(title)
            page.header([what, *(case.name for case in cases)])
        for name in sorted(names, key=lambda name: -max(column.get(name, 0) for column in columns)):
            page.line([name, *(column.get(name) for column in columns)], CELL.but(number_format=number_format), WRAPPED)


def _cancelled(case: Case) -> Iterator[tuple[str, float]]:
    for name, estimate in case.outcomes.cancellations.by_specialty.items() if case.outcomes else ():
        yield name, estimate.yearly.mean
