"""The board's report: its sections, in order."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPagedPaintDevice

from theatre_gui.figures.comparison import figure_rows
from theatre_gui.figures.tiles import tiles
from theatre_gui.figures.verdict import verdict
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.pages.shared.empty_state import lack_of_forecast
from theatre_gui.ui.pages.shared.tile_painting import SHARES, paint_tile, tile_height
from theatre_gui.ui.report.assumptions import add_assumptions, add_seasons, caveat
from theatre_gui.ui.report.briefing import Briefing
from theatre_gui.ui.report.findings import findings
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.report.paper import named_for_paper, painting, title_of, todays_date
from theatre_gui.ui.report.real_nights import add_real_nights
from theatre_gui.ui.report.steps import add_steps
from theatre_gui.ui.report.tables import add_table
from theatre_gui.ui.report.timetable import add_timetable
from theatre_gui.ui.report.wards import add_cancellations, add_heat_maps, add_ward_charts
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.theme import LIGHT

_VARIANTS_ACROSS = 5


def paint_report(device: QPagedPaintDevice, project: Project, simulations: Simulations | None) -> None:
    """For the active variant. What `simulations` does not hold is simulated here. Any thread may call it."""
    project = named_for_paper(project)
    variant = project.variant
    briefing = Briefing(project, simulations) if variant.can_forecast else None
    base = briefing.base if briefing else None
    with painting(device, [caveat(variant.hospital), title_of(project), variant.name, todays_date()]) as pages:
        pages.title(title_of(project), f"Before: {base.name}  ·  After: {variant.name}" if base else variant.name)
        if briefing:
            _add_findings(pages, briefing)
            pages.turn()
        else:
            pages.paragraph(f"{lack_of_forecast(variant).title}, so this report has no figures.", LIGHT.bad)
        add_timetable(pages, variant, base.schedule if base else variant.schedule if briefing else variant.baseline)
        if variant.problems:
            pages.heading("Still to be settled")
            for problem in variant.problems:
                pages.paragraph(str(problem), bullet=True)
        if briefing:
            add_steps(pages, briefing)
            _add_comparison(pages, briefing)
            add_heat_maps(pages, briefing.forecasts)
            add_seasons(pages, briefing)
            add_ward_charts(pages, briefing.forecasts)
            add_cancellations(pages, briefing)
            if briefing.review:
                add_real_nights(pages, briefing.review)
        add_assumptions(pages, variant.hospital, briefing)


def _add_findings(pages: Pages, briefing: Briefing) -> None:
    if caution := briefing.forecasts.caution:
        pages.paragraph(caution, LIGHT.bad, bold=True)
    headline = tiles(briefing.forecasts, briefing.now.simulated, briefing.before.simulated if briefing.before else None)
    strip, left = pages.take(tile_height(TEXT + 1)), 0.0
    for (measure, tile), share in zip(headline.items(), SHARES, strict=True):
        width = (WIDTH + 6) * share / sum(SHARES)
        box = QRectF(left, strip.top(), width - 6, strip.height())
        paint_tile(pages.painter, box, measure.title, tile, LIGHT, TEXT)
        left += width
    pages.side_headed(findings(briefing))


def _add_comparison(pages: Pages, briefing: Briefing) -> None:
    """As on the Compare page: 'before' comes first, and every difference reads from it."""
    first, *others = briefing.compared
    inputs = [(other, input_differences(first.hospital, other.hospital)) for other in others]
    if briefing.has_rivals:
        pages.heading("The options compared", keep=300)
        pages.paragraph(verdict(briefing.compared))
        for start in range(0, len(others), _VARIANTS_ACROSS - 1):
            variants = [first, *others[start : start + _VARIANTS_ACROSS - 1]]
            add_table(
                pages, ["", *(each.name for each in variants)], figure_rows(variants, [*map(briefing.scores, variants)])
            )
    for other, differences in inputs:
        if differences:
            pages.heading(f"Inputs changed from {first.name} to {other.name}", keep=20)
            pages.in_columns(differences)
