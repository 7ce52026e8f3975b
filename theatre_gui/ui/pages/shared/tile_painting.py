"""Paints one headline figure as a card."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QPen

from theatre_gui.figures.tiles import Tile
from theatre_gui.ui.charts.lettering import width_of, write
from theatre_gui.ui.theme import Theme

SHARES = (23, 19, 19, 24, 15)
"""Of the strip's width, for each of the headline's figures."""


def tile_height(size: int) -> int:
    return 5 * size + 2


def paint_tile(
    painter: QPainter, box: QRectF, title: str, tile: Tile, theme: Theme, size: int, *, stale: bool = False
) -> None:
    """A figure that is out of date is greyed and struck through."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(theme.rule, 1))
    painter.setBrush(theme.surface)
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
    inner = box.adjusted(10, 3, -6, -3)
    line = inner.height() * 0.28
    write(painter, inner.adjusted(0, 0, 0, line - inner.height()), title, theme.text, size)
    write(painter, inner.adjusted(0, inner.height() - line, 0, 0), tile.note, theme.muted, size - 1)

    figure, large = inner.adjusted(0, line, 0, -line), round(1.65 * size)
    while large > size and width_of(tile.text, large, True) > figure.width():
        large -= 1
    before = tile.text.removesuffix(tile.now)
    write(painter, figure, before, theme.muted, large)
    colour = theme.muted if stale else {"good": theme.good, "bad": theme.bad, "": theme.text}[tile.news]
    after = figure.adjusted(width_of(before, large), 0, 0, 0)
    write(painter, after, tile.now, colour, large, bold=not stale)
    if stale:
        middle = figure.center().y()
        painter.drawLine(QLineF(figure.left(), middle, after.left() + width_of(tile.now, large), middle))
