"""Sheets of paper filled from the top, with headings and paragraphs that run on to the next."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPagedPaintDevice, QPainter, QPen

from theatre_gui.ui.charts.lettering import LEFT, RIGHT, width_of, wrapped, write, write_fitted
from theatre_gui.ui.theme import LIGHT

TEXT = 12
WIDTH = 1040.0
"""Every sheet is this many units wide, whatever the paper: about a screen's pixels on A4 lying down."""
LINE, ROW = 17, 20
_FOOTER, _GUTTER, _SIDE, _INDENT = 24, 28, 130, 14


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

    def need(self, height: float) -> bool:
        """Start a new sheet unless this much is left, and say whether it did."""
        if is_short := height > self.room + 0.01 and self._y > 0:
            self.turn()
        return is_short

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
        indent = _INDENT if bullet else 0
        for number, line in enumerate(wrapped(text, WIDTH - indent, TEXT, bold=bold)):
            box = self.take(LINE)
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
                self.rule(gap.center().y())
            for at, line in enumerate(wrapped(title, _SIDE - 12, TEXT + 2, bold=True)):
                box = QRectF(0, self._y + at * leading, _SIDE, leading)
                write(self.painter, box, line, LIGHT.accent, TEXT + 2, bold=True)
            for paragraph in paragraphs:
                for line in paragraph:
                    write(self.painter, self.take(leading).adjusted(_SIDE, 0, 8, 0), line, LIGHT.text, size)
                self.skip(3)

    def in_columns(self, items: Sequence[str]) -> None:
        """Short lines, down as many columns as they leave room for."""
        widest = max((width_of(item, TEXT) for item in items), default=0.0)
        if (across := min(int(WIDTH // (widest + _GUTTER)), 3)) < 2:
            for item in items:
                self.paragraph(item)
            return
        while items:
            self.need(ROW)
            down = min(-(-len(items) // across), max(int(self.room // ROW), 1))
            top = self.take(down * ROW).top()
            for at, item in enumerate(items[: across * down]):
                box = QRectF(at // down * WIDTH / across, top + at % down * ROW, WIDTH / across, ROW)
                write(self.painter, box, item, LIGHT.text, TEXT)
            items = items[across * down :]

    def rule(self, y: float) -> None:
        """A thin line across the sheet."""
        self.painter.setPen(QPen(LIGHT.rule, 0.6))
        self.painter.drawLine(QLineF(0, y, WIDTH, y))

    def _write_footer(self) -> None:
        box = QRectF(0, self._bottom + 8, WIDTH, _FOOTER - 8)
        write(self.painter, box.adjusted(0, 0, -80, 0), self._footer, LIGHT.muted, TEXT - 2)
        write(self.painter, box, f"Page {self._number}", LIGHT.muted, TEXT - 2, RIGHT)


def height_of_bullets(texts: Iterable[str]) -> float:
    """What `Pages.paragraph` takes for them."""
    return sum(LINE * len(wrapped(text, WIDTH - _INDENT, TEXT)) + 4 for text in texts)
