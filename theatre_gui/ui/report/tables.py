"""Tables on paper, whose headers are repeated on every sheet."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from PySide6.QtCore import QRectF

from theatre_gui.figures.cells import Cell
from theatre_gui.ui.charts.lettering import LEFT, RIGHT, wrapped, write, write_fitted
from theatre_gui.ui.report.pages import LINE, ROW, TEXT, WIDTH, Pages
from theatre_gui.ui.theme import LIGHT

_KEPT_WHOLE = 12
"""A table of no more rows is never split."""


def add_table(pages: Pages, headers: Sequence[Cell], rows: Iterable[Sequence[Cell]]) -> None:
    """Names and then figures, a line to each row."""
    width, listed = min(0.8 * WIDTH / max(len(headers) - 1, 1), 170), list(rows)

    def line(row: Sequence[Cell], *, header: bool = False) -> None:
        first, *others = ((cell if isinstance(cell, str) else cell.text).replace("\n", " ") for cell in row)
        box = _header(pages) if header else pages.take(ROW)
        pages.rule(box.bottom())
        name = box.adjusted(6, 0, -width * len(others), 0)
        write_fitted(pages.painter, name, first, LIGHT.text, TEXT, LEFT, bold=header)
        for at, text in enumerate(others):
            cell = QRectF(name.right() + at * width, box.top(), width - 6, ROW)
            write_fitted(pages.painter, cell, text, LIGHT.text, TEXT, RIGHT, bold=header)

    pages.skip(6)
    pages.need(ROW * (1 + len(listed) if len(listed) <= _KEPT_WHOLE else 4))
    line(headers, header=True)
    for cells in listed:
        if pages.need(ROW):
            line(headers, header=True)
        line(cells)
    pages.skip(6)


def add_text_table(pages: Pages, columns: Mapping[str, float], rows: Iterable[Sequence[str]], figures: int = 0) -> None:
    """Cells that wrap. `columns` gives each header's per cent of the width, and the last `figures` are numbers."""
    widths = [WIDTH * share / 100 for share in columns.values()]
    aligns = [LEFT] * (len(widths) - figures) + [RIGHT] * figures

    def line(cells: Sequence[str], *, header: bool = False) -> None:
        box = _header(pages) if header else pages.take(LINE - 2)
        for text, width, align in zip(cells, widths, aligns, strict=True):
            cell = QRectF(box.left() + 6, box.top(), width - 10, box.height())
            write(pages.painter, cell, text, LIGHT.text, TEXT - 1, align, bold=header)
            box.setLeft(box.left() + width)

    pages.skip(6)
    for number, cells in enumerate(rows):
        cut = [wrapped(text, width - 12, TEXT - 1) for text, width in zip(cells, widths, strict=True)]
        if pages.need(min((LINE - 2) * max(map(len, cut)) + 6, 300) + ROW * (not number)) or not number:
            line(list(columns), header=True)
        pages.skip(3)
        for texts in zip_longest(*cut, fillvalue=""):
            line(texts)
        pages.skip(3)
        pages.rule(pages.take(0).top())
    pages.skip(6)


def _header(pages: Pages) -> QRectF:
    box = pages.take(ROW)
    pages.painter.fillRect(box, LIGHT.tint(LIGHT.accent, 0.1))
    return box
