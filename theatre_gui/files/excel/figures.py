"""The headline figures of several schedules, side by side."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from theatre_gui.beds.cancellations import Outcomes
from theatre_gui.beds.estimate import Estimate
from theatre_gui.beds.forecast import Forecast, forecast
from theatre_gui.beds.simulation import Simulation
from theatre_gui.files.excel.pages import ASIDE, CELL, WRAPPED, Page
from theatre_gui.hospital.checks import input_problems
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
    outlook: Forecast | None
    simulation: Simulation | None
    outcomes: Outcomes | None

    @classmethod
    def of(
        cls, name: str, hospital: Hospital, schedule: Schedule, before: Schedule, simulated: Simulated | None
    ) -> "Case":
        outlook = forecast(hospital, schedule) if schedule and not input_problems(hospital) else None
        simulation, outcomes = (simulated(hospital, schedule) if simulated and outlook else None) or (None, None)
        changes = schedule.changes_from(before) if before else None
        return cls(name, hospital, schedule, changes, outlook, simulation, outcomes)


class _Figure(NamedTuple):
    label: str
    number_format: str
    of: Callable[[Case], float | Estimate | None]


_FIGURES = (
    _Figure("Bed-nights short a week", "0.00", lambda case: case.outlook and case.outlook.expected_shortfall),
    _Figure(
        "Beds short at noon, a week",
        "0.00",
        lambda case: case.outlook.noon_shortfall if case.outlook and case.outlook.noon else None,
    ),
    _Figure("Weeks with a shortage", "0%", lambda case: case.simulation and case.simulation.violation_rate),
    _Figure("Cancellations a year", "#,##0", lambda case: case.outcomes and case.outcomes.cancellations.total.yearly),
    _Figure("Outliers a year", "#,##0", lambda case: case.outcomes and case.outcomes.outliers.total.yearly),
    _Figure("Operations a year", "#,##0", lambda case: case.outcomes and case.outcomes.operations.total.yearly),
    _Figure("Occupancy", "0%", lambda case: case.outlook and case.outlook.occupancy),
    _Figure("Unused bed-days a week", "#,##0", lambda case: case.outlook and case.outlook.unused_bed_days),
    _Figure("Sessions changed", "0", lambda case: case.changes),
    _Figure("Clashes", "0", lambda case: case.schedule.clashes),
)


def write_figures(page: Page, cases: Sequence[Case]) -> None:
    page.header(["Figure", *(case.name for case in cases)])
    for label, number_format, of in _FIGURES:
        values = [of(case) for case in cases]
        if all(value is None for value in values):
            continue
        style = {**CELL, "num_format": number_format, "align": "right"}
        page.line([label, *(each.mean if isinstance(each, Estimate) else each for each in values)], style, CELL)
        if any(isinstance(each, Estimate) for each in values):
            margins = [each.margin if isinstance(each, Estimate) else None for each in values]
            margin = {**style, **ASIDE, "num_format": f'"± "{number_format}'}
            page.line(["simulated: 95% margin of error", *margins], margin, {**CELL, **ASIDE, "indent": 1})
    page.paragraph("A bed-night short is one patient beyond a ward's beds for one night, on average.", ASIDE)


def write_breakdowns(page: Page, cases: Sequence[Case]) -> None:
    """Shortfall by ward, and where they were simulated, cancellations by specialty."""
    short = [{ward: case.outlook.ward_shortfall(ward) for ward in case.outlook.wards} if case.outlook else {}
             for case in cases]  # fmt: skip
    cancelled = [dict(_cancelled(case)) for case in cases]
    for title, what, columns, number_format in (
        ("Bed-nights short a week, worst first", "Ward", short, "0.00"),
        ("Cancellations a year (simulated), most first", "Specialty", cancelled, "#,##0"),
    ):
        names = dict.fromkeys(name for column in columns for name in column)
        if names:
            page.heading(title)
            page.header([what, *(case.name for case in cases)])
        for name in sorted(names, key=lambda name: -max(column.get(name, 0) for column in columns)):
            page.line([name, *(column.get(name) for column in columns)], {**CELL, "num_format": number_format}, WRAPPED)


def _cancelled(case: Case) -> Iterator[tuple[str, float]]:
    for name, estimate in case.outcomes.cancellations.by_specialty.items() if case.outcomes else ():
        yield name, estimate.yearly.mean
