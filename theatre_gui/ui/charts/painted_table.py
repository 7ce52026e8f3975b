"""A table that paints all of its cells in one go."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QEvent, QModelIndex, QRect, Qt
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent, QResizeEvent, QStandardItemModel
from PySide6.QtWidgets import QHeaderView, QTableView, QToolTip

from theatre_gui.ui.charts.flat_headers import flatten_headers
from theatre_gui.ui.charts.lettering import name_in_lines, usual_size, width_of
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.theme import current_theme


class PaintedTable(QTableView):
    """A table view whose subclass paints the cells.

    Qt gives it headers, scrolling, selection and keys.

    Its model holds only the headers: one in Python would be called several times for every cell,
    and each call would wait its turn behind an optimiser's thread.
    """

    row_heights = (1.5, 2.6)
    """The least and the most, in heights of text."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._cells = QStandardItemModel(self)
        self._headers: tuple[list[str], list[str]] = [], []
        self._narrowest = self._laid_out_at = 0
        self._lines: list[int] = []
        """Of each row's name."""
        self.setModel(self._cells)
        self.setAccessibleName(name)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        flatten_headers(self, ruled=False)
        self.selectionModel().currentChanged.connect(self.announce)
        self.selectionModel().selectionChanged.connect(self.viewport().update)

    def paint_cells(self, painter: QPainter) -> None:
        """A subclass paints every cell in view."""
        raise NotImplementedError

    def describe(self, row: int, column: int) -> str:
        """A cell in words, for its tooltip and for a screen reader."""
        raise NotImplementedError

    def set_headers(self, rows: Sequence[str], columns: Sequence[str], narrowest: int, side: int = 14) -> None:
        """`narrowest` is a column's least width in pixels. Rows' names wrap at `side` heights of text."""
        self._narrowest = narrowest
        if (list(rows), list(columns)) != self._headers:
            self._headers = list(rows), list(columns)
            self._cells.setRowCount(len(rows))
            self._cells.setColumnCount(len(columns))
            names = [name_in_lines(name, side * usual_size(), usual_size()) for name in rows]
            self._lines = list(map(len, names))
            self._cells.setVerticalHeaderLabels(list(map("\n".join, names)))
            self._cells.setHorizontalHeaderLabels(list(columns))
            self.updateGeometries()
        self._fit()
        self.viewport().update()

    def is_too_wide(self, rows: Sequence[str], columns: int, narrowest: int, side: int = 14) -> bool:
        """Whether such a table would scroll sideways. It does not depend on what is shown now."""
        size = usual_size()
        names = min(max((width_of(name, size) for name in rows), default=0), side * size)
        return names + 2 * size + columns * narrowest > self.width()

    def lay_out(self) -> None:
        """A subclass whose rows and columns depend on its width sets them here."""

    def rows_in_view(self) -> Iterator[int]:
        last = self.rowAt(self.viewport().height() - 1)
        return iter(range(max(self.rowAt(0), 0), last + 1 if last >= 0 else len(self._headers[0])))

    def cell_box(self, row: int, column: int) -> QRect:
        return QRect(
            self.columnViewportPosition(column),
            self.rowViewportPosition(row),
            self.columnWidth(column),
            self.rowHeight(row),
        )

    def announce(self, index: QModelIndex) -> None:
        """Give a screen reader the words for this cell."""
        if 0 <= index.row() < len(self._headers[0]) and 0 <= index.column() < len(self._headers[1]):
            self._cells.setData(index, self.describe(index.row(), index.column()), Qt.ItemDataRole.AccessibleTextRole)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), current_theme().surface)
            if all(self._headers):
                self.paint_cells(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._laid_out_at:
            self._laid_out_at = self.width()
            self.lay_out()
        self._fit()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (index := self.indexAt(event.pos())).isValid():
            about = plain_tip(self.describe(index.row(), index.column()))
            QToolTip.showText(event.globalPos(), about, self.viewport(), self.visualRect(index))
            return True
        return super().viewportEvent(event)

    def _fit(self) -> None:
        rows, columns = (max(len(each), 1) for each in self._headers)
        lowest, tallest = (round(each * usual_size()) for each in self.row_heights)
        room = self.maximumViewportSize()
        # Worked out from the room without scroll bars, so that a bar's coming cannot send it away again.
        bar = self.verticalScrollBar().sizeHint().width()
        height = room.height() - bar * (columns * self._narrowest > room.width() - bar)
        extra = [(lines - 1) * self.fontMetrics().lineSpacing() for lines in self._lines]
        height -= sum(extra)
        width = room.width() - bar * (rows * lowest > height)
        for row, more in enumerate(extra):
            self.setRowHeight(row, min(max(height // rows, lowest), tallest) + more)
        self.horizontalHeader().setDefaultSectionSize(max(width // columns, self._narrowest))
