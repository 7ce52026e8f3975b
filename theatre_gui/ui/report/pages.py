"""Sheets of paper filled from the top, with headings, paragraphs and tables that run on to the next."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPagedPaintDevice, QPainter, QPen

from theatre_gui.figures.cells import Cell
from theatre_gui.ui.charts.lettering import LEFT, RIGHT, width_of, wrapped, write, write_fitted
from theatre_gui.ui.theme import LIGHT

TEXT = 12
WIDTH = 1040.0
"""Every sheet is this many units wide, whatever the paper: about a screen's pixels on A4 lying down."""
_FOOTER, _LINE, _ROW, _GUTTER, _SIDE = 24, 17, 20, 28, 150


class Pages:
    """A painter, and how far down the sheet it has got."""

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
        """The height left on this sheet."""
        return self._bottom - self._y

    def turn(self) -> None:
        """Start a new sheet."""
        self._device.newPage()
        self._y, self._number = 0.0, self._number + 1
        self._write_footer()

    def need(self, height: float) -> None:
        """Start a new sheet unless this much is left."""
        if height > self.room + 0.01 and self._y:
            self.turn()

    def take(self, height: float) -> QRectF:
        """The next strip of this height, on a new sheet if need be."""
        self.need(height)
        self._y += height
        return QRectF(0, self._y - height, WIDTH, height)

    def skip(self, height: float) -> None:
        """Leave a gap, except at the top of a sheet."""
        self._y += height if self._y else 0

    def title(self, text: str, aside: str) -> None:
        """In large type, with `aside` at the right."""
        top = self.take(38).adjusted(0, 0, 0, -6)
        edge = WIDTH - min(width_of(aside, TEXT) + 2, 0.4 * WIDTH)
        write_fitted(
            self.painter, top.adjusted(0, 0, edge - WIDTH - 12, 0), text, LIGHT.text, TEXT + 10, LEFT, bold=True
        )
        write(self.painter, top.adjusted(edge, 0, 0, 0), aside, LIGHT.muted, TEXT, RIGHT)

    def heading(self, text: str, keep: float = 60) -> None:
        """With at least `keep` of what follows on the same sheet."""
        self.skip(14)
        self.need(28 + keep)
        write(self.painter, self.take(28), text, LIGHT.accent, TEXT + 5, bold=True)

    def paragraph(self, text: str, colour: QColor = LIGHT.text, *, bullet: bool = False, bold: bool = False) -> None:
        """Wrapped across the sheet."""
        indent = 14 if bullet else 0
        for number, line in enumerate(wrapped(text, WIDTH - indent, TEXT, bold=bold)):
            box = self.take(_LINE)
            if bullet and not number:
                write(self.painter, box, "•", LIGHT.muted, TEXT)
            write(self.painter, box.adjusted(indent, 0, 8, 0), line, colour, TEXT, bold=bold)
        self.skip(4)

    def side_headed(self, sections: Sequence[tuple[str, Sequence[str]]]) -> None:
        """Paragraphs with their headings in the margin, in the largest type that keeps them to this sheet."""
        for size in range(TEXT + 2, TEXT - 3, -1):
            lines = [[wrapped(text, WIDTH - _SIDE, size) for text in texts] for _, texts in sections]
            leading = 1.42 * size
            if sum(20 + sum(leading * len(each) + 3 for each in its) for its in lines) <= self.room:
                break
        for number, ((title, _), paragraphs) in enumerate(zip(sections, lines, strict=True)):
            self.need(20 + leading)
            gap = self.take(20)
            if number:
                self._rule(gap.center().y())
            write(self.painter, QRectF(0, self._y, _SIDE - 8, leading), title, LIGHT.accent, TEXT + 2, bold=True)
            for paragraph in paragraphs:
                for line in paragraph:
                    write(self.painter, self.take(leading).adjusted(_SIDE, 0, 8, 0), line, LIGHT.text, size)
                self.skip(3)

    def height_in_columns(self, items: Sequence[str]) -> float:
        """About what `in_columns` would take."""
        return math.ceil(len(items) / max(_across(items), 1)) * _ROW

    def in_columns(self, items: Sequence[str]) -> None:
        """Short lines, down as many columns as they leave room for."""
        if (across := _across(items)) < 2:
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

    def table(self, headers: Sequence[Cell], rows: Iterable[Sequence[Cell]]) -> None:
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

    def text_table(self, columns: Mapping[str, float], rows: Iterable[Sequence[str]], figures: int = 0) -> None:
        """Cells that wrap. `columns` gives each header's per cent of the width, and the last `figures` are numbers."""
        widths = [WIDTH * share / 100 for share in columns.values()]
        aligns = [LEFT] * (len(widths) - figures) + [RIGHT] * figures

        def line(cells: Sequence[str], *, header: bool = False) -> None:
            box = self.take(_ROW if header else _LINE)
            if header:
                self.painter.fillRect(box, LIGHT.tint(LIGHT.accent, 0.1))
            for text, width, align in zip(cells, widths, aligns, strict=True):
                cell = QRectF(box.left() + 6, box.top(), width - 10, box.height())
                write(self.painter, cell, text, LIGHT.text, TEXT - 1, align, bold=header)
                box.setLeft(box.left() + width)

        self.skip(6)
        for number, cells in enumerate(rows):
            cut = [wrapped(text, width - 12, TEXT - 1) for text, width in zip(cells, widths, strict=True)]
            sheet = self._number if number else 0
            self.need(min(_LINE * max(map(len, cut)) + 6, 300) + _ROW * (not number))
            if sheet != self._number:
                line(list(columns), header=True)
            self.skip(3)
            for texts in zip_longest(*cut, fillvalue=""):
                line(texts)
            self.skip(3)
            self._rule(self._y)
        self.skip(6)

    def _rule(self, y: float) -> None:
        self.painter.setPen(QPen(LIGHT.rule, 0.6))
        self.painter.drawLine(QLineF(0, y, WIDTH, y))

    def _row(self, row: Sequence[Cell], *, header: bool = False) -> None:
        cells = [(cell if isinstance(cell, str) else cell.text).replace("\n", " ") for cell in row]
        box, width = self.take(_ROW), min(0.72 * WIDTH / max(len(cells) - 1, 1), 190)
        if header:
            self.painter.fillRect(box, LIGHT.tint(LIGHT.accent, 0.1))
        self._rule(box.bottom())
        name = box.adjusted(6, 0, -width * (len(cells) - 1), 0)
        write_fitted(self.painter, name, cells[0], LIGHT.text, TEXT, LEFT, bold=header)
        for at, text in enumerate(cells[1:]):
            cell = QRectF(name.right() + at * width, box.top(), width - 6, _ROW)
            write_fitted(self.painter, cell, text, LIGHT.text, TEXT, RIGHT, bold=header)

    def _write_footer(self) -> None:
        box = QRectF(0, self._bottom + 8, WIDTH, _FOOTER - 8)
        write(self.painter, box.adjusted(0, 0, -80, 0), self._footer, LIGHT.muted, TEXT - 2)
        write(self.painter, box, f"Page {self._number}", LIGHT.muted, TEXT - 2, RIGHT)


def _across(items: Sequence[str]) -> int:
    widest = max((width_of(item, TEXT) for item in items), default=0.0)
    return min(int(WIDTH // (widest + _GUTTER)), 3)
