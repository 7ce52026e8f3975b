"""The report's section "Is this our hospital?"."""

from theatre_gui.figures.backtest import HEADERS, TITLE, Review
from theatre_gui.ui.charts.real_week import week_chart
from theatre_gui.ui.report.pages import Pages
from theatre_gui.ui.report.tables import add_table
from theatre_gui.ui.report.wards import add_charts
from theatre_gui.ui.theme import LIGHT


def add_real_nights(pages: Pages, review: Review) -> None:
    """The answer, each ward's figures, the causes of any differences, and each ward's week."""
    pages.heading(TITLE, keep=200)
    pages.paragraph(review.answer, bold=True)
    pages.paragraph(" ".join(review.remarks), LIGHT.muted)
    add_table(pages, HEADERS, review.rows)
    for ward, verdict in review.verdicts.items():
        if verdict.differs:
            pages.paragraph(f"{ward}: {verdict.cause} {verdict.remedy}", bullet=True)
    charts = [week_chart(ward, review.check.wards[ward], verdict) for ward, verdict in review.verdicts.items()]
    add_charts(pages, "Real nights beside the forecast", "Patients in beds at midnight, Monday to Sunday.", charts)
