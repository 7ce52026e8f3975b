"""A read-only table of names and figures, which can be sorted and copied into Excel."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QTableView

from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.flat_headers import flatten_headers
from theatre_gui.ui.charts.lettering import name_in_lines, usual_size
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.tables.clipboard import to_text
from theatre_gui.ui.theme import current_theme

_ORDER = Qt.ItemDataRole.UserRole
_POSITION = Qt.ItemDataRole.UserRole + 1
_NARROWEST_HEADER, _ROOM_FOR_HEADERS = 8, 50
"""In heights of text."""
_TO_THE_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_TO_THE_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class FigureTable(QTableView):
    """A read-only table of figures. Its columns share the width, and it scrolls only when they cannot."""

    def __init__(self, name: str, *, sortable: bool = False, widest: int | None = None, labelled: bool = False) -> None:
        """The column `widest` takes the room that the others leave. With none, all share it.

        If `labelled`, the first column stays in view while the others scroll, and long headers wrap.
        """
        super().__init__()
        self._items = QStandardItemModel(self)
        self._items.setSortRole(_ORDER)
        self._widest, self._labelled = widest, labelled
        self.headers: list[str] = []
        self._needed: list[int] = []
        self._words: list[int] = []
        """The columns with no figures."""
        self._shown: object = None
        self.setModel(self._items)
        self.setAccessibleName(name)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setVisible(labelled)
        self.setCornerButtonEnabled(False)
        flatten_headers(self, ruled=True)
        self.verticalHeader().setDefaultSectionSize(usual_size() + 10)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.DescendingOrder)
        self.setSortingEnabled(sortable)
        self.horizontalHeader().sortIndicatorChanged.connect(self._share_width)  # sorting moves the rows that wrap
        offer_copy(self, self._copy, "Copy the table")

    @property
    def position(self) -> int | None:
        """Which of the rows given is chosen, however they are sorted."""
        return self._items.item(self.currentIndex().row()).data(_POSITION) if self.currentIndex().isValid() else None

    @property
    def texts(self) -> list[list[str]]:
        items = self._items
        return [[items.item(row, at).text() for at in range(items.columnCount())] for row in range(items.rowCount())]

    def show_rows(self, headers: Sequence[str | Explained], rows: Iterable[Sequence[Cell]]) -> None:
        """Replace the contents. If they are the same, the selection stays."""
        rows = list(rows)
        if (headers, rows, current_theme()) == self._shown:
            return
        self._shown = headers, rows, current_theme()
        self.headers = [title if isinstance(title, str) else title.text for title in headers]
        header = self.horizontalHeader()
        self.selectionModel().clear()
        self._items.setRowCount(len(rows))
        self._items.setColumnCount(len(headers))
        self._words = [at for at in range(len(headers)) if not any(isinstance(cells[at], Figure) for cells in rows)]
        for at, title in enumerate(headers):
            item = _item(title)
            item.setTextAlignment(_TO_THE_LEFT if at in self._words else _TO_THE_RIGHT)
            if self._labelled:
                width = max(_ROOM_FOR_HEADERS // len(headers), _NARROWEST_HEADER) * usual_size()
                item.setText("\n".join(name_in_lines(item.text(), width, usual_size(), bold=True)))
            self._items.setHorizontalHeaderItem(at, item)
        for position, cells in enumerate(rows):
            for at, cell in enumerate(cells):
                self._items.setItem(position, at, _item(cell))
            self._items.item(position).setData(position, _POSITION)
            if self._labelled:
                self._items.setVerticalHeaderItem(position, _item(cells[0]))
        self.setColumnHidden(0, self._labelled)
        self.setWordWrap(False)
        self._needed = [
            max(self.sizeHintForColumn(at) + usual_size(), header.sectionSizeHint(at), 5 * usual_size())
            * (not self.isColumnHidden(at))
            for at in range(len(headers))
        ]
        if self.isSortingEnabled() and 0 <= header.sortIndicatorSection() < len(headers):
            self._items.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        widths = _shared(self.viewport().width(), self._needed, self._words, self._widest)
        for at, width in enumerate(widths):
            self.setColumnWidth(at, width)
        self.setWordWrap(any(width < needed for width, needed in zip(widths, self._needed, strict=True)))
        lowest = self.verticalHeader().defaultSectionSize()
        for row in range(self._items.rowCount()):
            self.setRowHeight(row, max(lowest, self.sizeHintForRow(row) + 4) if self.wordWrap() else lowest)

    def _copy(self) -> None:
        rows = [[" ".join(header.split()) for header in self.headers], *self.texts]
        # Excel would work out a name such as =1+1.
        safe = [[f"'{cell}" if cell.startswith(("=", "@")) else cell for cell in cells] for cells in rows]
        QGuiApplication.clipboard().setText(to_text(safe))


def _shared(room: int, needed: list[int], words: list[int], widest: int | None) -> list[int]:
    """Columns' widths. For want of room the widest columns of words narrow first, and at last the table scrolls."""
    if (spare := room - sum(needed)) >= 0 and any(needed):
        return [
            width + (spare // sum(map(bool, needed)) * bool(width) if widest is None else spare * (at == widest))
            for at, width in enumerate(needed)
        ]
    widths, most = needed, max(needed, default=0)
    while sum(widths) > room and most > 10 * usual_size():
        most -= 1
        widths = [min(width, most) if at in words else width for at, width in enumerate(needed)]
    return widths


def _item(cell: Cell) -> QStandardItem:
    item = QStandardItem(cell if isinstance(cell, str) else cell.text)
    if isinstance(cell, Figure):
        item.setData(float(cell.value), _ORDER)
        item.setTextAlignment(_TO_THE_RIGHT)
        if cell.news:
            item.setForeground(current_theme().good if cell.news == "good" else current_theme().bad)
    else:
        item.setData(item.text().casefold(), _ORDER)
        item.setToolTip(plain_tip(cell if isinstance(cell, str) else cell.meaning))
    return item
