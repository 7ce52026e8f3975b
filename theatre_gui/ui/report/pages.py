"""Sheets of paper filled from the top, with headings, paragraphs and tables that run on to the next."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPagedPaintDevice, QPainter, QPen

from theatre_gui.ui.charts.lettering import LEFT, RIGHT, width_of, wrapped, write, write_fitted
from theatre_gui.ui.theme import LIGHT

TEXT = 12
WIDTH = 1040.0
"""Every sheet is this many units wide, whatever the paper: about a screen's pixels on A4 lying down."""
_FOOTER, _LINE, _ROW, _GUTTER = 24, 17, 20, 28


class Pages:
    def __init__(self, device: QPagedPaintDevice, painter: QPainter, footer: str) -> None:
        self.painter = painter
        self._device, self._footer = device, footer
        scale = device.width() / WIDTH
        painter.scale(scale, scale)
        self._bottom = device.height() / scale - _FOOTER
        self._y, self._number = 0.0, 1
        self._write_footer()

    @property
    def room(self) -> float:
        return self._bottom - self._y

    def turn(self) -> None:
        self._device.newPage()
        self._y, self._number = 0.0, self._number + 1
        self._write_footer()

    def need(self, height: float) -> None:
        """Start a new sheet unless this much is left."""
        if height > self.room + 0.01 and self._y:
            self.turn()

    def take(self, height: float) -> QRectF:
        self.need(height)
        self._y += height
        return QRectF(0, self._y - height, WIDTH, height)

    def skip(self, height: float) -> None:
        self._y += height if self._y else 0

    def heading(self, text: str, keep: float = 60) -> None:
        """With at least `keep` of what follows on the same sheet."""
        self.skip(14)
        self.need(28 + keep)
        write(self.painter, self.take(28), text, LIGHT.accent, TEXT + 5, bold=True)

    def paragraph(self, text: str, colour: QColor = LIGHT.text, *, bullet: bool = False) -> None:
        indent = 14 if bullet else 0
        for number, line in enumerate(wrapped(text, WIDTH - indent, TEXT)):
            box = self.take(_LINE)
            if bullet and not number:
                write(self.painter, box, "•", LIGHT.muted, TEXT)
            write(self.painter, box.adjusted(indent, 0, 8, 0), line, colour, TEXT)
        self.skip(4)

    def in_columns(self, items: Sequence[str]) -> None:
        """Short lines, down as many columns as they leave room for."""
        widest = max((width_of(item, TEXT) for item in items), default=0.0)
        across = min(int(WIDTH // (widest + _GUTTER)), 3)
        if across < 2:
            for item in items:
                self.paragraph(item)
            return
        while items:
            self.need(_ROW)
            down = min(-(-len(items) // across), max(int(self.room // _ROW), 1))
            top = self.take(down * _ROW).top()
            for at, item in enumerate(items[: across * down]):
                box = QRectF(at // down * WIDTH / across, top + at % down * _ROW, WIDTH / across, _ROW)
                write(self.painter, box, item, LIGHT.text, TEXT)
            items = items[across * down :]

    def table(self, headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """Names and then figures. The header is repeated on every sheet."""
        self.skip(6)
        self.need(4 * _ROW)
        self._row(headers, header=True)
        for cells in rows:
            if self.room < _ROW:
                self.turn()
                self._row(headers, header=True)
            self._row(cells)
        self.skip(6)

    def _row(self, cells: Sequence[str], *, header: bool = False) -> None:
        box, width = self.take(_ROW), min(0.72 * WIDTH / max(len(cells) - 1, 1), 190)
        if header:
            self.painter.fillRect(box, LIGHT.tint(LIGHT.accent, 0.1))
        self.painter.setPen(QPen(LIGHT.rule, 0.6))
        self.painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()))
        name = box.adjusted(6, 0, -width * (len(cells) - 1), 0)
        write_fitted(self.painter, name, cells[0], LIGHT.text, TEXT, LEFT, bold=header)
        for at, text in enumerate(cells[1:]):
            cell = QRectF(name.right() + at * width, box.top(), width - 6, _ROW)
            (write_fitted if header else write)(self.painter, cell, text, LIGHT.text, TEXT, RIGHT, bold=header)

    def _write_footer(self) -> None:
        box = QRectF(0, self._bottom + 8, WIDTH, _FOOTER - 8)
        write(self.painter, box.adjusted(0, 0, -80, 0), self._footer, LIGHT.muted, TEXT - 2)
        write(self.painter, box, f"Page {self._number}", LIGHT.muted, TEXT - 2, RIGHT)
