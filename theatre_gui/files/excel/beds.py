"""Tables of the exact forecast, and native Excel charts that draw on them."""

from collections.abc import Sequence
from typing import NamedTuple

from theatre_gui.files.excel.figures import Case
from theatre_gui.files.excel.pages import ALERT, CELL, INK, WRAPPED, Page, Pages, Style, fitting

_CHART_PIXELS, _CHARTS_ACROSS, _CHARTS_DOWN, _ROWS_A_CHART = (480, 300), 2, 4, 15
_GREY = "#7A838D"
_CASE_LINES = ((_GREY, "dash"), (INK, "solid"), ("#D55E00", "dash_dot"), ("#009E73", "long_dash"), ("#CC79A7", "solid"))
_FIRST_NIGHT = 2
_ONE_DECIMAL: Style = {**CELL, "num_format": "0.0"}


class _Line(NamedTuple):
    label: str
    values: Sequence[float]
    style: Style
    pen: dict[str, object] | None = None
    """How it is drawn, if it is on the chart."""


def add_forecast(pages: Pages, case: Case, before: Case | None) -> None:
    """Sheets of risk, of charts and of their figures, for one schedule."""
    assert case.outlook is not None
    counts = {name: (demand, before.outlook.wards[name] if before and before.outlook else None)
              for name, demand in case.outlook.wards.items()}  # fmt: skip
    counts |= {f"{name} at noon": (demand, before.outlook.noon[name] if before and before.outlook else None)
               for name, demand in case.outlook.noon.items()}  # fmt: skip
    nights = _nights([case])
    _add_risk(pages, nights, {name: now.overflow_probability.tolist() for name, (now, _) in counts.items()})
    band = {"color": "#7FA6D1", "width": 1, "dash_type": "square_dot"}
    blocks = {
        name: [
            _Line("Beds", now.beds.tolist(), CELL, {"color": ALERT, "width": 1.5}),
            _Line("Mean", now.mean.tolist(), _ONE_DECIMAL, {"color": INK, "width": 2.5}),
            _Line("Low (5%)", now.quantile(0.05).tolist(), CELL, band),
            _Line("High (95%)", now.quantile(0.95).tolist(), CELL, band),
            *([_Line("Mean before", then.mean.tolist(), _ONE_DECIMAL, _pen(0))] if then else []),
            _Line("Risk of running out", now.overflow_probability.tolist(), {**CELL, "num_format": "0.0%"}),
            _Line("Patients beyond the beds", now.shortfall.tolist(), {**CELL, "num_format": "0.00"}),
        ]
        for name, (now, then) in sorted(counts.items(), key=lambda item: -item[1][0].shortfall.sum())
    }
    _add_charts(pages, nights, blocks)


def add_overlays(pages: Pages, cases: Sequence[Case]) -> None:
    """Each ward's mean demand under several variants, with their beds where those differ."""
    blocks: dict[str, list[_Line]] = {}
    for index, case in enumerate(cases):
        for name, demand in case.outlook.wards.items() if case.outlook else ():
            lines = blocks.setdefault(name, [])
            if not any(line.style is CELL and line.values == demand.beds.tolist() for line in lines):
                pen = {**_pen(index), "color": ALERT, "width": 1} if lines else {"color": ALERT, "width": 1.5}
                lines.append(_Line(f"Beds: {case.name}" if lines else "Beds", demand.beds.tolist(), CELL, pen))
            lines.append(_Line(f"Mean: {case.name}", demand.mean.tolist(), _ONE_DECIMAL, _pen(index)))
    if blocks:
        _add_charts(pages, _nights(cases), blocks)


def _pen(index: int) -> dict[str, object]:
    colour, dash = _CASE_LINES[index % len(_CASE_LINES)]
    return {"color": colour, "width": 1.75, "dash_type": dash}


def _nights(cases: Sequence[Case]) -> list[str]:
    calendar = max((case.hospital.calendar for case in cases), key=lambda each: each.weeks)
    return [calendar.day_name(night, short=True) for night in range(calendar.nights)]


def _add_risk(pages: Pages, nights: list[str], risks: dict[str, list[float]]) -> None:
    page = pages.add("Risk")
    page.widths([fitting(risks, least=24), *[9] * len(nights)])
    page.header(["Risk of running out of beds", *nights], frozen=True)
    for name, risk in risks.items():
        page.line([name, *risk], {**CELL, "num_format": "0%", "align": "center"}, WRAPPED)
    scale = {"min_type": "num", "min_value": 0, "min_color": "#FFFFFF"}
    scale |= {"max_type": "num", "max_value": 0.5, "max_color": "#EE8866"}
    page.sheet.conditional_format(1, 1, len(risks), len(nights), {"type": "2_color_scale", **scale})


def _add_charts(pages: Pages, nights: list[str], blocks: dict[str, list[_Line]]) -> None:
    charts, table = pages.add("Bed charts", landscape=False), pages.add("Bed demand", landscape=len(nights) > 7)
    labels = (line.label for lines in blocks.values() for line in lines)
    table.widths([fitting(blocks, least=12), fitting(labels), *[8] * len(nights)])
    table.header(["Ward", "Figure", *nights], frozen=True)
    charts.sheet.set_column_pixels(0, _CHARTS_ACROSS - 1, _CHART_PIXELS[0] + 4)
    for index, (name, lines) in enumerate(blocks.items()):
        down, across = divmod(index, _CHARTS_ACROSS)
        charts.sheet.insert_chart(down * _ROWS_A_CHART, across, _chart(table, lines, len(nights)))
        for line in lines:
            edge = {"top": 1, "top_color": INK} if line is lines[0] else {}
            for column, value in enumerate(line.values, _FIRST_NIGHT):
                table.put(table.row, column, value, {**line.style, **edge})
            table.line([name, line.label], {**CELL, **edge})
    rows = -(-len(blocks) // _CHARTS_ACROSS) * _ROWS_A_CHART
    charts.sheet.print_area(0, 0, rows - 1, _CHARTS_ACROSS - 1)
    charts.sheet.set_h_pagebreaks(list(range(0, rows, _CHARTS_DOWN * _ROWS_A_CHART))[1:])


def _chart(table: Page, lines: list[_Line], nights: int) -> object:
    """Of lines that are about to be written at the table's row. Names come from cells, so none is a formula."""
    chart, sheet, last = table.pages.workbook.add_chart({"type": "line"}), table.sheet.name, _FIRST_NIGHT + nights - 1
    for row, line in enumerate(lines, table.row):
        if line.pen:
            series = {"categories": [sheet, 0, _FIRST_NIGHT, 0, last], "values": [sheet, row, _FIRST_NIGHT, row, last]}
            chart.add_series({**series, "name": [sheet, row, 1], "line": line.pen})
    chart.set_title({"name": [sheet, table.row, 0], "name_font": {"size": 12, "color": INK}})
    grid = {"visible": True, "line": {"color": "#E6E9ED"}}
    chart.set_y_axis(
        {"name": "Patients", "name_font": {"bold": False}, "min": 0, "num_format": "General", "major_gridlines": grid}
    )
    chart.set_legend({"position": "bottom", "font": {"size": 8}})
    chart.set_chartarea({"border": {"color": "#D0D5DB"}})
    chart.set_size({"width": _CHART_PIXELS[0], "height": _CHART_PIXELS[1] - 6})
    return chart
