"""The report's heat maps, ward charts and cancellations."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Cell, Figure
from theatre_gui.figures.outcome_tables import BREAKDOWNS, tally_table, verdict_on_cancellations
from theatre_gui.ui.charts.chart import Chart, night_ticks
from theatre_gui.ui.charts.heat_map import paint_risk
from theatre_gui.ui.charts.lettering import CENTRE, LEFT, width_of, write, write_fitted
from theatre_gui.ui.charts.sketch import key_height, key_of, paint_chart, paint_key
from theatre_gui.ui.charts.ward_lines import before_after_chart
from theatre_gui.ui.report.briefing import Briefing
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.report.tables import add_table
from theatre_gui.ui.theme import LIGHT

_CHART_HEIGHT, _GAP, _ROW = 150, 22, 21
_MOST_ROWS = 12
_MOST_WARDS = 26
"""As many as fill a sheet of the heat map."""


def add_heat_maps(pages: Pages, forecasts: BeforeAfter) -> None:
    """Before and after side by side, where the cycle is short enough."""
    wards, painter, nights = forecasts.worst_first[:_MOST_WARDS], pages.painter, forecasts.hospital.calendar.nights
    maps = [("", forecasts.now)]
    if forecasts.base and forecasts.before and forecasts.before.weeks == forecasts.now.weeks <= 2:
        maps = [
            (f"Before: {forecasts.base.name}", forecasts.before),
            (f"After: {forecasts.variant.name}", forecasts.now),
        ]
    pages.heading("Chance of running out of beds, by night", keep=_ROW * (len(wards) + 3))
    which = f"The {len(wards)} worst wards of {len(forecasts.worst_first)}. " * (
        len(forecasts.worst_first) > len(wards)
    )
    pages.paragraph(f"{which}In per cent. A blank is less than one night in two hundred.", LIGHT.muted)
    side = min(max(width_of(ward, TEXT) for ward in wards) + _GAP, 0.27 * WIDTH)
    width = (WIDTH - side + _GAP) / len(maps)
    cell, top = (width - _GAP) / nights, pages.take(_ROW * (len(wards) + 2)).top()
    for at, ward in enumerate(wards):
        write_fitted(painter, QRectF(0, top + (at + 2) * _ROW, side - 6, _ROW), ward, LIGHT.text, TEXT, LEFT)
    for position, (title, each) in enumerate(maps):
        left = side + position * width
        write(painter, QRectF(left, top, width - _GAP, _ROW - 5), title, LIGHT.text, TEXT, CENTRE, bold=True)
        for night, name in night_ticks(nights, width - _GAP):
            for above, line in enumerate(name.splitlines()):
                box = QRectF(left + (night + 0.5) * cell - 20, top + _ROW + 7 - 11 * above, 40, _ROW - 7)
                write(painter, box, line, LIGHT.muted, TEXT - 2, CENTRE)
        for at, ward in enumerate(wards):
            for night, chance in enumerate(
                each.wards[ward].overflow_probability.tolist() if ward in each.wards else ()
            ):
                box = QRectF(left + night * cell, top + (at + 2) * _ROW, cell, _ROW)
                paint_risk(painter, box, chance, LIGHT, min(TEXT - 1, int(0.75 * cell)))


def add_ward_charts(pages: Pages, forecasts: BeforeAfter) -> None:
    """Every ward's demand against its beds."""
    charts = [before_after_chart(forecasts, ward) for ward in forecasts.worst_first]
    note = "Patients in beds at midnight. Beside each name: bed-nights short a week."
    add_charts(pages, "Beds by ward, worst first", note, charts, 3 if forecasts.now.weeks <= 3 else 2)


def add_charts(pages: Pages, title: str, note: str, charts: Sequence[Chart], across: int = 3) -> None:
    """With the title, the note and the key on every sheet."""
    key = key_of(charts)
    width, legend = (WIDTH + _GAP) / across, key_height(key, WIDTH, TEXT - 1) + 6
    rows = [charts[start : start + across] for start in range(0, len(charts), across)]
    for number, row in enumerate(rows):
        if not number or pages.room < _CHART_HEIGHT:
            keep = 21 + legend + _CHART_HEIGHT * (1 if number else min(len(rows), 4))
            pages.heading(title + ", continued" * bool(number), keep=keep)
            pages.paragraph(note, LIGHT.muted)
            paint_key(pages.painter, pages.take(legend), key, LIGHT, TEXT - 1)
        top = pages.take(_CHART_HEIGHT).top()
        for at, chart in enumerate(row):
            paint_chart(pages.painter, QRectF(at * width, top, width - _GAP, _CHART_HEIGHT - 8), chart, LIGHT, TEXT)


def add_cancellations(pages: Pages, briefing: Briefing) -> None:
    """By specialty, ward and weekday, where they were simulated."""
    if not briefing.now.simulated:
        return
    now, before = briefing.now.simulated.outcomes, briefing.before and briefing.before.simulated
    earlier = before.outcomes if before else None
    pages.heading("Cancellations", keep=160)
    pages.paragraph(f"{briefing.forecasts.caution} {verdict_on_cancellations(now, earlier)}".strip())
    pages.paragraph(
        "Figures are for a year, with their 95% margins of error. Specialties and wards with none are left out.",
        LIGHT.muted,
    )
    for by in BREAKDOWNS:
        headers, rows = tally_table(by, now, earlier, briefing.now.booked)
        troubled = [(name, cells) for name, cells in rows.items() if any(cell.value for cell in cells[:-1])]
        if troubled:
            add_table(pages, headers, _shortened(list(rows.items()) if by == "Weekday" else troubled))


def _shortened(rows: Sequence[tuple[str, list[Figure]]]) -> list[list[Cell]]:
    """The first few, and the rest as one row."""
    shown = rows if len(rows) <= _MOST_ROWS else rows[: _MOST_ROWS - 1]
    found: list[list[Cell]] = [[name, *cells] for name, cells in shown]
    if rest := [cells for _, cells in rows[len(shown) :]]:
        totals = (f"{sum(cell.value for cell in column):,.0f}" for column in zip(*rest, strict=True))
        found.append([f"{len(rest)} others", *totals])
    return found
