"""The charts of one ward: its demand against its beds, and its demand in several variants."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from theatre_gui.beds.forecast.exact import Forecast
from theatre_gui.beds.simulation.demand import Simulation
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.measures import ward_shortfalls
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.ui.charts.chart import Chart, Style, curve, steps, whiskers
from theatre_gui.ui.theme import Theme

_MEAN = Style(lambda theme: theme.accent, 2.2)
_BEFORE = Style(lambda theme: theme.muted, 1.5, Qt.PenStyle.DashLine)
_BEDS = Style(lambda theme: theme.bad, 2.0)
_BEDS_BEFORE = Style(lambda theme: theme.bad, 1.2, Qt.PenStyle.DotLine)
_NOON = Style(lambda theme: theme.series[3], 1.6, Qt.PenStyle.DashDotLine)
_SIMULATED = Style(lambda theme: theme.series[2], 1.0)
_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine, Qt.PenStyle.DashDotDotLine)
_LEAST_DRAWN = 0.05
_MOST_FIGURES = 5

WORTH_A_LOOK = 0.05
"""Bed-nights short a week from which a ward is pointed out."""


def ward_chart(
    ward: str,
    now: Forecast,
    before: Forecast | None = None,
    earlier_beds: IntArray | None = None,
    simulation: Simulation | None = None,
) -> Chart:
    """Its mean and band against its beds, with whatever else is given."""
    demand = now.wards[ward]
    lines = [curve("Mean", _MEAN, demand.mean)]
    before = before if before and ward in before.wards else None
    if before and not np.allclose(earlier := np.resize(before.wards[ward].mean, len(demand.mean)), demand.mean):
        lines.append(curve("Mean before", _BEFORE, earlier))
    if ward in now.noon:
        lines.append(curve("Mean at noon", _NOON, now.noon[ward].mean))
    lines.append(steps("Beds", _BEDS, demand.beds))
    if earlier_beds is not None and not np.array_equal(earlier_beds, demand.beds):
        lines.append(steps("Beds before", _BEDS_BEFORE, earlier_beds))
    if simulation is not None:
        sampled = simulation.wards[ward]
        lines.append(whiskers("Simulated", _SIMULATED, sampled.mean, sampled.low, sampled.high))
    short = ward_shortfalls(now)[ward]
    has_changed = before and abs(before.ward_shortfall(ward) - now.ward_shortfall(ward)) >= 0.005
    shortfalls = dict.fromkeys(f"{ward_shortfalls(each)[ward]:.2f}" for each in (has_changed and before, now) if each)
    band = demand.low, demand.high
    floor = demand.unmovable if demand.unmovable.max(initial=0) >= _LEAST_DRAWN else None
    caption = f"{' → '.join(shortfalls)} short" + ", with noon" * (ward in now.noon)
    return Chart(ward, caption, len(demand.beds), lines, band, short >= WORTH_A_LOOK, floor)


def before_after_chart(forecasts: BeforeAfter, ward: str, simulation: Simulation | None = None) -> Chart:
    """A ward now, with its mean and beds from before where they differ."""
    earlier = forecasts.first_beds(ward) if ward in forecasts.edited_beds else None
    return ward_chart(ward, forecasts.now, forecasts.charted_before, earlier, simulation)


def overlaid_chart(ward: str, forecasts: Mapping[str, Forecast]) -> Chart:
    """Each variant's mean, by its name. A shorter cycle is repeated to the length of the longest."""
    nights = 7 * max(each.weeks for each in forecasts.values())
    having = [(at, name, each) for at, (name, each) in enumerate(forecasts.items()) if ward in each.wards]
    first_beds = np.resize(having[0][2].wards[ward].beds, nights)
    means, beds = [], [steps("Beds", Style(lambda theme: theme.text, 1.4), first_beds)]
    for position, name, each in having:
        # The others are measured against the first, so that looks as the line from before does on every page.
        later = max(position - 1, 0)
        style = Style(partial(_series_colour, later), 2.0, _DASHES[later % len(_DASHES)])
        style = _BEFORE if position == 0 and len(forecasts) > 1 else style
        means.append(curve(name, style, np.resize(each.wards[ward].mean, nights)))
        if not np.array_equal(own := np.resize(each.wards[ward].beds, nights), first_beds):
            beds.append(steps(f"Beds in {name}", style._replace(width=1.2), own))
    shortfalls = [ward_shortfalls(each)[ward] for _, _, each in having]
    if np.ptp([each.ward_shortfall(ward) for _, _, each in having]) < 0.005:
        del shortfalls[1:]
    caption = " | ".join(f"{short:.2f}" for short in shortfalls)
    if len(shortfalls) > _MOST_FIGURES:
        caption = f"{min(shortfalls):.2f} to {max(shortfalls):.2f} short"
    return Chart(ward, caption, nights, means + beds)


def _series_colour(position: int, theme: Theme) -> QColor:
    return theme.series[position % len(theme.series)]
