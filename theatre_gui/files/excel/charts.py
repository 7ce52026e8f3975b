"""Rows of nightly figures on one sheet, and native Excel charts of them on another."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl.chart import LineChart, Reference, Series
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties
from openpyxl.worksheet.pagebreak import Break

from theatre_gui.files.excel.pages import Page, Pages, area, fitting, printable
from theatre_gui.files.excel.style import CELL, INK, RULE, Style
from theatre_gui.files.sheet import column_letters

_ACROSS, _DOWN, _ROWS_A_CHART, _FIRST_NIGHT = 2, 4, 18, 2
_CENTIMETRES, _COLUMN_WIDTH, _UNITS_A_POINT = (13.2, 9.2), 70, 12_700


class Pen(NamedTuple):
    """How a line is drawn. The colour is RRGGBB."""

    colour: str
    points: float
    dash: Any = "solid"


class Line(NamedTuple):
    """One row of a chart's table, with a value a night."""

    label: str
    values: Sequence[float]
    style: Style
    pen: Pen | None = None
    """How it is drawn, if it is on the chart."""


def add_charts(pages: Pages, nights: Sequence[str], blocks: Mapping[str, Sequence[Line]]) -> None:
    """A chart for each block of lines, under its name."""
    charts, table = pages.add("Bed charts", landscape=False), pages.add("Bed demand", landscape=len(nights) > 7)
    labels = (line.label for lines in blocks.values() for line in lines)
    table.widths([fitting(blocks, least=12), fitting(labels), *[8] * len(nights)], a_page=23)
    table.header(["Ward", "Figure", *nights], frozen=True)
    charts.widths([_COLUMN_WIDTH] * _ACROSS)
    for index, (name, lines) in enumerate(blocks.items()):
        down, across = divmod(index, _ACROSS)
        anchor = f"{column_letters(across)}{down * _ROWS_A_CHART + 1}"
        charts.sheet.add_chart(_chart(table, name, lines, len(nights)), anchor)
        for line in lines:
            style = line.style.but(ruled_above=line is lines[0])
            for column, value in enumerate(line.values, _FIRST_NIGHT):
                table.put(table.row, column, value, style)
            table.line([name, line.label], CELL.but(ruled_above=line is lines[0]))
    rows = -(-len(blocks) // _ACROSS) * _ROWS_A_CHART
    charts.sheet.print_area = area(0, 0, rows - 1, _ACROSS - 1)
    for row in range(0, rows, _DOWN * _ROWS_A_CHART)[1:]:
        charts.sheet.row_breaks.append(Break(id=row))


def _chart(table: Page, name: str, lines: Sequence[Line], nights: int) -> LineChart:
    """Of lines that are about to be written at the table's row."""

    def across(row: int) -> Reference:
        return Reference(table.sheet, _FIRST_NIGHT + 1, row + 1, _FIRST_NIGHT + nights, row + 1)

    chart: Any = LineChart()
    for row, line in enumerate(lines, table.row):
        if line.pen:
            series = Series(across(row))
            series.tx, series.smooth = SeriesLabel(v=printable(line.label)), False
            series.graphicalProperties = _drawn(line.pen)
            chart.series.append(series)
    chart.set_categories(across(0))
    chart.title, chart.y_axis.title = printable(name) or "Ward", "Patients"
    for title, size in ((chart.title, 1200), (chart.y_axis.title, 1000)):
        title.overlay = False
        title.tx.rich.p[0].r[0].rPr = CharacterProperties(sz=size, b=title is chart.title, solidFill=INK)
    chart.x_axis.delete = chart.y_axis.delete = chart.roundedCorners = False
    chart.y_axis.scaling.min, chart.y_axis.majorGridlines.spPr = 0, _drawn(Pen(RULE, 0.5))
    chart.legend.position, chart.legend.overlay = "b", False
    chart.width, chart.height = _CENTIMETRES
    drawn: LineChart = chart
    return drawn


def _drawn(pen: Pen) -> GraphicalProperties:
    width = round(pen.points * _UNITS_A_POINT)
    return GraphicalProperties(ln=LineProperties(w=width, solidFill=pen.colour, prstDash=pen.dash))
