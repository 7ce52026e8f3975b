"""The sheets that show the exact forecast."""

from collections.abc import Mapping, Sequence

from openpyxl.formatting.rule import ColorScaleRule

from theatre_gui.beds.forecast.exact import Demand, Forecast
from theatre_gui.files.excel.charts import Line, Pen, add_charts
from theatre_gui.files.excel.figures import Case
from theatre_gui.files.excel.pages import Pages, area, fitting
from theatre_gui.files.excel.style import ALERT, CELL, GREY, INK, WRAPPED
from theatre_gui.hospital.calendar import Calendar

_BEDS, _BAND = Pen(ALERT, 1.5), Pen("7FA6D1", 1, "sysDot")
_ADMITTED = Pen(GREY, 1.25)
_CASES = (
    Pen(GREY, 1.75, "dash"),
    Pen(INK, 2.5),
    Pen("D55E00", 1.75, "dashDot"),
    Pen("009E73", 1.75, "lgDash"),
    Pen("CC79A7", 1.75, "sysDash"),
)
_ONE_DECIMAL = CELL.but(number_format="0.0")


def add_forecast(pages: Pages, calendar: Calendar, expected: Forecast, before: Forecast | None) -> None:
    """Sheets of risk, of charts and of their figures, with the worst ward first."""
    counts = dict(sorted(_counts(expected).items(), key=lambda item: -item[1].shortfall.sum()))
    earlier = _counts(before) if before and before.weeks == expected.weeks else {}
    _add_risk(pages, _nights(calendar), counts)
    blocks = {
        name: [
            Line("Beds", now.beds.tolist(), CELL, _BEDS),
            Line("Mean", now.mean.tolist(), _ONE_DECIMAL, _CASES[1]),
            Line("Low (5%)", now.low.tolist(), CELL, _BAND),
            Line("High (95%)", now.high.tolist(), CELL, _BAND),
            *([Line("Mean before", earlier[name].mean.tolist(), _ONE_DECIMAL, _CASES[0])] if name in earlier else []),
            *(
                [Line("From Admissions", now.unmovable.tolist(), _ONE_DECIMAL, _ADMITTED)]
                if now.unmovable.any()
                else []
            ),
            Line("Risk of running out", now.overflow_probability.tolist(), CELL.but(number_format="0.0%")),
            Line("Patients beyond the beds", now.shortfall.tolist(), CELL.but(number_format="0.00")),
        ]
        for name, now in counts.items()
    }
    add_charts(pages, _nights(calendar), blocks)


def add_overlays(pages: Pages, cases: Sequence[Case]) -> None:
    """Each ward's mean demand under several variants, with their beds where those differ."""
    blocks: dict[str, list[Line]] = {}
    for index, (variant, scores) in enumerate(cases):
        pen = _CASES[index % len(_CASES)]
        for name, demand in _counts(scores.forecast).items() if scores else ():
            lines, beds = blocks.setdefault(name, []), demand.beds.tolist()
            if not lines:
                lines.append(Line("Beds", beds, CELL, _BEDS))
            elif beds != lines[0].values:
                lines.append(Line(f"Beds: {variant.name}", beds, CELL, _BEDS._replace(dash="dash")))
            lines.append(Line(f"Mean: {variant.name}", demand.mean.tolist(), _ONE_DECIMAL, pen))
    if blocks:
        add_charts(pages, max((_nights(case.variant.hospital.calendar) for case in cases), key=len), blocks)


def _counts(expected: Forecast) -> dict[str, Demand]:
    return {**expected.wards, **{f"{name} at noon": demand for name, demand in expected.noon.items()}}


def _nights(calendar: Calendar) -> list[str]:
    return [calendar.day_name(night, short=True) for night in range(calendar.nights)]


def _add_risk(pages: Pages, nights: list[str], counts: Mapping[str, Demand]) -> None:
    page = pages.add("Risk")
    page.widths([fitting(counts, least=28), *[9] * len(nights)], a_page=22)
    page.header(["Risk of running out of beds", *nights], frozen=True)
    for name, demand in counts.items():
        page.line([name, *demand.overflow_probability.tolist()], CELL.but(number_format="0%", align="center"), WRAPPED)
    scale = ColorScaleRule("num", 0, "FFFFFF", end_type="num", end_value=0.5, end_color="EE8866")  # type: ignore[no-untyped-call]
    page.sheet.conditional_formatting.add(area(1, 1, len(counts), len(nights)), scale)
