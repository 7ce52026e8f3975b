"""One ward's real nights by date, as dots on the forecast's band."""

from datetime import date

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.beds.fitting.period import weekday
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.ui.charts.chart import band_colour, bed_ticks
from theatre_gui.ui.charts.lettering import CENTRE, RIGHT, width_of, write
from theatre_gui.ui.charts.real_week import BEDS
from theatre_gui.ui.theme import Theme

_NIGHT_WIDTH = 3
"""Pixels. With fewer for a night, the band is drawn level, from its lowest weekday to its highest."""


def paint_timeline(painter: QPainter, box: QRectF, ward: WardCheck, theme: Theme, size: int) -> None:
    """Nights outside the band are larger dots, and of another colour."""
    days, patients, demand, small = ward.nights.days, ward.nights.patients, ward.demand, size - 2
    heading = QRectF(box.left(), box.top(), box.width(), size + 6)
    write(painter, heading, "Night by night", theme.text, size, bold=True)
    write(painter, heading, "Large dots are outside their own weekday's band", theme.muted, small, RIGHT)
    values = np.concatenate((patients, demand.low, demand.high, demand.beds))
    low, high = max(float(values.min()) - 1, -0.3), float(values.max()) + 1
    plot = box.adjusted(width_of(f"{max(high, 10):.0f}", small) + 6, size + 10, 0, -small - 5)
    first, length = int(days[0]), int(days[-1] - days[0]) + 1

    def points(day: FloatArray | IntArray, beds: FloatArray | IntArray) -> list[QPointF]:
        across = plot.left() + (day - first + 0.5) * plot.width() / length
        down = plot.bottom() - (beds - low) * plot.height() / (high - low)
        return list(map(QPointF, across.tolist(), down.tolist()))

    ticks = bed_ticks(low, high, int(plot.height() / (2 * small)))
    for tick, at in zip(ticks, points(np.full(len(ticks), first - 0.5), np.array(ticks)), strict=True):
        painter.setPen(QPen(theme.rule, 1))
        painter.drawLine(QLineF(at, QPointF(plot.right(), at.y())))
        write(painter, QRectF(at.x() - 64, at.y() - 8, 60, 16), str(tick), theme.muted, small, RIGHT)
    for day, text in _date_ticks(first, length, int(plot.width() / (6 * small))):
        middle = min(points(np.array([day]), np.zeros(1))[0].x(), plot.right() - 2.3 * small)
        write(painter, QRectF(middle - 40, plot.bottom() + 2, 80, small + 3), text, theme.muted, small, CENTRE)

    if plot.width() >= _NIGHT_WIDTH * length:
        edges = np.repeat(np.arange(first, first + length + 1) - 0.5, 2)[1:-1]
        nights = np.repeat(weekday(np.arange(first, first + length)), 2)
        bottom, top, beds = demand.low[nights], demand.high[nights], demand.beds[nights]
    else:
        edges = np.array([first, first + length]) - 0.5
        bottom, top, beds = (np.full(2, each) for each in (demand.low.min(), demand.high.max(), demand.beds.max()))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(band_colour(theme))
    painter.drawPolygon(points(np.r_[edges, edges[::-1]], np.r_[bottom, top[::-1]]))
    painter.setPen(BEDS.pen(theme))
    painter.drawPolyline(points(edges, beds))
    dot = 2.0 if length > 200 else 3.0
    for chosen, colour, width in ((ward.inside, theme.muted, dot), (~ward.inside, theme.text, dot + 2)):
        painter.setPen(QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawPoints(points(days[chosen], patients[chosen]))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def _date_ticks(first: int, length: int, most: int) -> list[tuple[int, str]]:
    """Months, or days where the nights are too few for that."""
    dates = [date.fromordinal(day) for day in range(first, first + length)]
    if length > 90:
        ticks = [(day.toordinal(), f"{day:%b %Y}") for day in dates if day.day == 1]
    else:
        ticks = [(day.toordinal(), f"{day.day} {day:%b}") for day in dates if length < 14 or day.weekday() == 0]
    return ticks[:: -(-len(ticks) // max(most, 1))]
