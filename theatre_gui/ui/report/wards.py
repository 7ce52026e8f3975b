"""The report's ward charts and cancellations."""

from PySide6.QtCore import QRectF

from theatre_gui.ui.charts.sketch import key_height, key_of, paint_chart, paint_key
from theatre_gui.ui.plan.outlook import Outlook
from theatre_gui.ui.plan.tallies import BREAKDOWNS, tally_table, verdict_on_cancellations
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.simulations import Simulated
from theatre_gui.ui.theme import LIGHT

_CHART_HEIGHT, _GAP = 150, 22


def add_ward_charts(pages: Pages, outlook: Outlook) -> None:
    charts = [outlook.chart(ward) for ward in outlook.worst_first]
    key, across = key_of(charts), 3 if outlook.now.weeks <= 3 else 2
    width, legend = (WIDTH + _GAP) / across, key_height(key, WIDTH, TEXT - 1) + 6
    rows = [charts[start : start + across] for start in range(0, len(charts), across)]
    for number, row in enumerate(rows):
        if not number or pages.room < _CHART_HEIGHT:
            title = "Beds by ward, worst first" + ", continued" * bool(number)
            pages.heading(title, keep=21 + legend + _CHART_HEIGHT * (1 if number else min(len(rows), 4)))
            pages.paragraph("Patients in beds at midnight. Beside each name: bed-nights short a week.", LIGHT.muted)
            paint_key(pages.painter, pages.take(legend), key, LIGHT, TEXT - 1)
        top = pages.take(_CHART_HEIGHT).top()
        for at, chart in enumerate(row):
            paint_chart(pages.painter, QRectF(at * width, top, width - _GAP, _CHART_HEIGHT - 8), chart, LIGHT, TEXT)


def add_cancellations(pages: Pages, now: Simulated, before: Simulated | None) -> None:
    earlier = before.outcomes if before else None
    pages.heading("Cancellations", keep=160)
    pages.paragraph(verdict_on_cancellations(now.outcomes, earlier))
    pages.paragraph(
        "Figures are for a year, with their 95% margins of error. Specialties and wards with no cancellations"
        " and no outliers are left out.",
        LIGHT.muted,
    )
    for by in BREAKDOWNS:
        headers, rows = tally_table(by, now.outcomes, earlier)
        troubled = {name: cells for name, cells in rows.items() if any(cell.value for cell in cells[:-1])}
        if troubled:
            shown = rows if by == "Weekday" else troubled
            pages.table(headers, ([name, *(cell.text for cell in cells)] for name, cells in shown.items()))
