"""One ward's week, as it really was and as it is forecast."""

import numpy as np
from PySide6.QtCore import Qt

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.figures.ward_verdicts import Verdict
from theatre_gui.ui.charts.chart import Chart, Line, Style, curve, steps, whiskers

FORECAST = Style(lambda theme: theme.accent, 2.2)
REAL = Style(lambda theme: theme.text, 1.6, Qt.PenStyle.DashLine)
BEDS = Style(lambda theme: theme.bad, 2.0)
_SPREAD = Style(lambda theme: theme.text, 1.0)


def week_chart(title: str, ward: WardCheck, verdict: Verdict) -> Chart:
    """The real nights' 5 to 95% stand as whiskers on the forecast's band."""
    counted = np.unique(ward.weekdays)
    low, high = np.transpose([np.quantile(ward.nights.patients[ward.weekdays == day], (0.05, 0.95)) for day in counted])
    spread = whiskers("Real 5 to 95%", _SPREAD, ward.observed_mean[counted], low, high)
    skipped = np.repeat(counted - np.arange(len(counted)), len(spread.x) // len(counted))
    lines = [
        curve("Forecast mean", FORECAST, ward.demand.mean),
        Line("Real mean", REAL, counted.astype(float), ward.observed_mean[counted]),
        spread._replace(x=spread.x + skipped),
        steps("Beds", BEDS, ward.demand.beds),
    ]
    return Chart(title, verdict.title, 7, lines, (ward.demand.low, ward.demand.high), verdict.differs)
