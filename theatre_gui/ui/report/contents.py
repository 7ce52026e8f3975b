"""The report's sections, in order."""

from PySide6.QtCore import QDate, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter

from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.comparison import figure_rows, input_rows
from theatre_gui.figures.measures import Scores
from theatre_gui.figures.tiles import tiles
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.charts.lettering import RIGHT, write
from theatre_gui.ui.pages.shared.empty_state import lack_of_forecast
from theatre_gui.ui.pages.shared.tile_painting import SHARES, paint_tile, tile_height
from theatre_gui.ui.report.assumptions import assumptions, caveat
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.report.timetable import add_timetable
from theatre_gui.ui.report.wards import add_cancellations, add_heat_maps, add_ward_charts
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.theme import LIGHT

_VARIANTS_ACROSS = 5


def paper() -> QPageLayout:
    margins, millimetres = QMarginsF(12, 11, 12, 9), QPageLayout.Unit.Millimeter
    return QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, margins, millimetres)


def title_of(project: Project) -> str:
    name = project.variant.hospital.settings.name
    return f"{name}: theatre schedule" if name else "Theatre schedule"


def paint_report(device: QPagedPaintDevice, project: Project, simulations: Simulations | None) -> None:
    """For the active variant. What `simulations` does not hold is simulated here. Any thread may call it."""
    variant = project.variant
    forecasts = BeforeAfter(variant) if variant.usable and variant.hospital.wards else None
    now = _simulated(variant, variant.schedule, simulations) if forecasts else None
    before = _simulated(variant, variant.baseline, simulations) if forecasts and forecasts.before else None
    date = QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom).toString(QDate.currentDate(), "d MMMM yyyy")
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("The report could not be started. Check the printer, or choose another file.")
    with painter:
        footer = filter(None, (caveat(variant.hospital), title_of(project), variant.name, date))
        pages = Pages(device, painter, "  ·  ".join(footer))
        top = pages.take(38)
        write(painter, top.adjusted(0, 0, -0.26 * WIDTH, -6), title_of(project), LIGHT.text, TEXT + 10, bold=True)
        subtitle = f"{variant.name}, {date}" if len(project.variants) > 1 else date
        write(painter, top.adjusted(0.75 * WIDTH, 0, 0, -6), subtitle, LIGHT.muted, TEXT, RIGHT)
        if forecasts:
            _add_headline(pages, forecasts, now, before)
        else:
            pages.paragraph(f"{lack_of_forecast(variant).title}, so this report has no figures.", LIGHT.bad)
        add_timetable(pages, variant)
        _add_changes(pages, variant)
        _add_variants(pages, project, simulations, now)
        if forecasts and now:
            add_heat_maps(pages, forecasts)
            add_ward_charts(pages, forecasts)
            add_cancellations(pages, now, before)
        pages.heading("Assumptions")
        for text in [*(note.text for note in variant.hospital.notes if note.text), *assumptions(variant.hospital)]:
            pages.paragraph(text, bullet=True)


def _simulated(variant: Variant, schedule: Schedule, simulations: Simulations | None) -> Simulated:
    known = simulations.get(variant.hospital, schedule) if simulations else None
    return known or Simulated(simulate(variant.hospital, schedule), simulate_cancellations(variant.hospital, schedule))


def _add_headline(pages: Pages, forecasts: BeforeAfter, now: Simulated | None, before: Simulated | None) -> None:
    strip, left = pages.take(tile_height(TEXT + 1)), 0.0
    for (measure, tile), share in zip(tiles(forecasts, now, before).items(), SHARES, strict=True):
        width = (WIDTH + 6) * share / sum(SHARES)
        paint_tile(
            pages.painter, QRectF(left, strip.top(), width - 6, strip.height()), measure.title, tile, LIGHT, TEXT
        )
        left += width


def _add_changes(pages: Pages, variant: Variant) -> None:
    if variant.baseline:
        pages.heading("Changes", keep=20)
        found = moves(variant.hospital, variant.baseline, variant.schedule)
        summary = f"{counted(len(found), 'move')} from the earlier timetable."
        pages.paragraph(summary if found else "None: this is the timetable as it stands.", LIGHT.muted)
        pages.in_columns([move.text for move in found])
    if variant.problems:
        pages.heading("Still to be settled")
        for problem in variant.problems:
            pages.paragraph(str(problem), bullet=True)


def _add_variants(pages: Pages, project: Project, simulations: Simulations | None, now: Simulated | None) -> None:
    """The others beside this one."""
    own = project.variant
    others = [each for each in project.variants if each is not own and each.schedule and each.usable]
    if not (others and now):
        return
    pages.heading("Other variants", keep=270)
    pages.paragraph("Differences and changed sessions are counted from the first column.", LIGHT.muted)
    for start in range(0, len(others), _VARIANTS_ACROSS - 1):
        group = others[start : start + _VARIANTS_ACROSS - 1]
        known: list[Simulated | None] = [now]
        for each in group:
            # A window is not kept waiting for variants that it has not simulated.
            known.append(
                simulations.get(each.hospital, each.schedule) if simulations else _simulated(each, each.schedule, None)
            )
        variants = [own, *group]
        scores = [Scores(BeforeAfter(each).now, simulated) for each, simulated in zip(variants, known, strict=True)]
        rows = figure_rows(variants, scores)
        pages.table(
            ["", *(each.name for each in variants)],
            ([cell if isinstance(cell, str) else cell.text for cell in cells] for cells in rows),
        )
        for other in group:
            if differences := [difference for _, difference in input_rows([other, own])]:
                pages.paragraph(f"From {other.name} to {own.name}: {listed(differences, 6)}", bullet=True)
