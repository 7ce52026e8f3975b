"""The headline figures of several variants, side by side."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from theatre_gui.beds.simulation import results
from theatre_gui.beds.simulation.cancellations import Outcomes
from theatre_gui.beds.simulation.demand import Simulation
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.figures import measures
from theatre_gui.figures.measures import Measure, Scores, ward_shortfalls
from theatre_gui.figures.outcome_tables import whole_yearly
from theatre_gui.figures.tiles import CHANGES
from theatre_gui.files.excel.pages import Page
from theatre_gui.files.excel.style import ASIDE, CELL, WRAPPED
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.variant import Variant

Simulated = Callable[[Hospital, Schedule], tuple[Simulation, Outcomes] | None]
"""Looks up whatever has been simulated for a schedule."""

_NUMBER_FORMATS = {",.2f": "#,##0.00", ",.0f": "#,##0", ".0%": "0%"}
_UNUSED = Measure("Unused bed-days a week", "", ",.0f", exact=lambda scores: scores.forecast.unused_bed_days)


class Case(NamedTuple):
    """One column of a comparison. A variant that cannot be forecast has no scores."""

    variant: Variant
    scores: Scores | None

    @classmethod
    def of(cls, variant: Variant, simulated: Simulated | None) -> "Case":
        """With whatever `simulated` knows of it."""
        if not variant.can_forecast:
            return cls(variant, None)
        known = simulated(variant.hospital, variant.schedule) if simulated else None
        return cls(variant, Scores.of(variant, results.Simulated(*known) if known else None))


def write_figures(page: Page, cases: Sequence[Case]) -> None:
    """The amount of surgery comes first. Changes are counted from the first case."""
    page.header(["Figure", *(case.variant.name for case in cases)])
    for measure in _measures(cases):
        _write_measure(page, measure, [measure.of(case.scores) for case in cases])
    schedules = [case.variant.schedule for case in cases]
    if len(cases) > 1:
        page.line([CHANGES.title, *(each.changes_from(schedules[0]) for each in schedules)])
    if any(each.clashes for each in schedules):
        page.line(["Clashes", *(each.clashes for each in schedules)])
    page.paragraph("A bed-night short is one patient beyond a ward's beds for one night, on average.", ASIDE)


def _measures(cases: Sequence[Case]) -> Iterator[Measure]:
    """Without those that cannot occur."""
    wards = [ward for case in cases for ward in case.variant.hospital.wards]
    yield from (measures.BOOKED, measures.SHORTFALL)
    if any(ward.discharged_by_noon is not None for ward in wards):
        yield measures.NOON_SHORTFALL
    yield from (measures.SHORT_WEEKS, measures.CANCELLATIONS)
    if any(ward.overflow_to for ward in wards):
        yield measures.OUTLIERS
    yield from (measures.OPERATIONS, measures.OCCUPANCY, _UNUSED)


def _write_measure(page: Page, measure: Measure, values: Sequence[Estimate | None]) -> None:
    number_format = _NUMBER_FORMATS[measure.spec]
    if any(values):
        page.line(
            [measure.title, *(each and each.mean for each in values)], CELL.but(number_format=number_format), CELL
        )
    margins = [each.margin if each and measure.number(each.margin) != measure.number(0) else None for each in values]
    if any(margins):
        style = ASIDE.but(boxed=True, number_format=f'"± "{number_format}')
        page.line(["simulated: 95% margin of error", *margins], style, ASIDE.but(boxed=True, indent=1, align="left"))


def write_breakdowns(page: Page, cases: Sequence[Case]) -> None:
    """Shortfall by ward, and where they were simulated, cancellations by specialty. Each adds up as it is shown."""
    short = [ward_shortfalls(scores.forecast) if scores else {} for _, scores in cases]
    noon = ", with noon" * any(scores and bool(scores.forecast.noon) for _, scores in cases if scores)
    for title, what, columns, number_format in (
        (f"Bed-nights short a week{noon}, where there are any", "Ward", short, "0.00"),
        ("Cancellations a year (simulated), where there are any", "Specialty", list(map(_cancelled, cases)), "#,##0"),
    ):
        names = dict.fromkeys(name for column in columns for name in column if column[name])
        if names:
            page.heading(title)
            page.header([what, *(case.variant.name for case in cases)])
        for name in sorted(names, key=lambda name: -max(column.get(name, 0) for column in columns)):
            page.line([name, *(column.get(name) for column in columns)], CELL.but(number_format=number_format), WRAPPED)


def _cancelled(case: Case) -> dict[str, float]:
    if not (case.scores and case.scores.simulated):
        return {}
    return {
        name: each.mean
        for name, each in whole_yearly(case.scores.simulated.outcomes.cancellations, "Specialty").items()
    }
