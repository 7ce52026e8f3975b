"""A chart as a still picture: quick enough for a page of them, and sharp on paper."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter, QPen

from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.ui.charts.chart import BAND, Chart, Style, band_colour, bed_ticks, night_ticks
from theatre_gui.ui.charts.lettering import CENTRE, RIGHT, name_in_lines, width_of, write
from theatre_gui.ui.theme import LIGHT, Theme

Key = Mapping[str, Style]
"""What a legend lists."""

_SAMPLE, _GAP = 20, 12
_PICTURE_WIDTH, _PICTURE_HEIGHT, _PICTURE_TEXT = 720, 380, 14


def key_of(charts: Iterable[Chart]) -> Key:
    """One legend for all of these charts."""
    key: dict[str, Style] = {}
    for chart in charts:
        key |= {line.label: line.style for line in chart.lines[:1]}
        if chart.band is not None:
            key[BAND] = Style(band_colour, 9)
        key |= {line.label: line.style for line in (*chart.lines, chart.floor_line) if line}
    return key


def key_height(key: Key, width: float, size: int) -> float:
    """The height of a legend that wraps at this width."""
    return max((box.bottom() for box in _key_boxes(key, width, size)), default=0)


def paint_key(painter: QPainter, box: QRectF, key: Key, theme: Theme, size: int) -> None:
    """A legend, in as many lines as the box's width needs."""
    for (label, style), place in zip(key.items(), _key_boxes(key, box.width(), size), strict=True):
        place.translate(box.topLeft())
        painter.setPen(style.pen(theme))
        painter.drawLine(QLineF(place.left(), place.center().y(), place.left() + _SAMPLE, place.center().y()))
        write(painter, place.adjusted(_SAMPLE + 4, 0, 0, 0), label, theme.muted, size)


def _key_boxes(key: Key, width: float, size: int) -> Iterator[QRectF]:
    x = y = 0.0
    for label in key:
        needed = min(_SAMPLE + 5 + width_of(label, size), width)
        if x and x + needed > width:
            x, y = 0, y + size + 5
        yield QRectF(x, y, needed, size + 5)
        x += needed + _GAP


def _paint_heading(painter: QPainter, box: QRectF, chart: Chart, theme: Theme, size: int) -> float:
    """Returns its height. A title too long to stand beside the caption is made smaller, and runs over lines."""
    small = size - 2
    beside = box.width() - width_of(chart.caption, small, chart.alarming) - 5
    large = size if width_of(chart.title, size, True) <= beside else small
    lines = name_in_lines(chart.title, box.width(), large, bold=True)
    if width_of(lines[-1], large, True) > beside:
        lines.append("")
    for number, text in enumerate(lines):
        line = QRectF(box.left(), box.top() + number * (large + 2), box.width(), size + 6)
        write(painter, line, text, theme.text, large, bold=True)
    write(painter, line, chart.caption, theme.bad if chart.alarming else theme.muted, small, RIGHT, bold=chart.alarming)
    return line.bottom() - box.top()


def paint_chart(painter: QPainter, box: QRectF, chart: Chart, theme: Theme, size: int) -> None:
    """With its title and caption above. `size` is that of the title."""
    small, heading = size - 2, _paint_heading(painter, box, chart, theme, size)
    low, high = chart.span
    plot = box.adjusted(width_of(f"{max(high, 10):.0f}", small) + 6, heading + 4, 0, -small - 5)
    names = night_ticks(chart.nights, plot.width() * 10 / small)
    plot.adjust(0, 0, 0, -small * any("\n" in label for _, label in names))

    def points(x: FloatArray, y: FloatArray) -> list[QPointF]:
        across = plot.left() + (x + 0.5) * plot.width() / chart.nights
        down = plot.bottom() - (y - low) * plot.height() / (high - low)
        return list(map(QPointF, across.tolist(), down.tolist()))

    if floor := chart.floor_line:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(floor.style.ink(theme))
        painter.drawPolygon([plot.bottomLeft(), *points(floor.x, floor.y), plot.bottomRight()])
    ticks = bed_ticks(low, high, int(plot.height() / (2 * small)))
    for tick, at in zip(ticks, points(np.full(len(ticks), -0.5), np.array(ticks, dtype=float)), strict=True):
        painter.setPen(QPen(theme.rule, 1))
        painter.drawLine(QLineF(at, QPointF(plot.right(), at.y())))
        write(painter, QRectF(at.x() - 64, at.y() - 8, 60, 16), str(tick), theme.muted, small, RIGHT)
    for night, label in names:
        middle = plot.left() + (night + 0.5) * plot.width() / chart.nights
        for number, text in enumerate(label.splitlines()):
            place = QRectF(middle - 30, plot.bottom() + 2 + number * (small + 1), 60, small + 3)
            write(painter, place, text, theme.muted, small, CENTRE)

    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if chart.band is not None:
        nights = np.arange(chart.nights, dtype=float)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(band_colour(theme))
        painter.drawPolygon(points(np.r_[nights, nights[::-1]], np.r_[chart.band[0], chart.band[1][::-1]]))
    # Broken lines go on top, so that where two coincide both show.
    top_first = sorted(chart.lines, key=lambda each: each.style.dash == Qt.PenStyle.SolidLine)
    for line in reversed(top_first):
        painter.setPen(line.style.pen(theme))
        (painter.drawPolyline if line.joined else painter.drawLines)(points(line.x, line.y))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def copy_chart(chart: Chart) -> None:
    """Put it on the clipboard with its legend, in light colours, as a document or a slide wants it."""
    key, box = key_of([chart]), QRectF(16, 12, _PICTURE_WIDTH - 32, _PICTURE_HEIGHT - 24)
    picture = QImage(2 * _PICTURE_WIDTH, 2 * _PICTURE_HEIGHT, QImage.Format.Format_RGB32)
    picture.fill(LIGHT.surface)
    legend = key_height(key, box.width(), _PICTURE_TEXT - 2)
    with QPainter(picture) as painter:
        painter.scale(2, 2)
        paint_chart(painter, box.adjusted(0, 0, 0, -legend - 8), chart, LIGHT, _PICTURE_TEXT)
        paint_key(painter, box.adjusted(0, box.height() - legend, 0, 0), key, LIGHT, _PICTURE_TEXT - 2)
    QGuiApplication.clipboard().setImage(picture)
