"""Column headers that say what goes under them, and sort the rows when clicked."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QHeaderView, QWidget

from theatre_gui.ui.stylesheet import tones
from theatre_gui.ui.tables.model import TableModel

_MARGIN = 4


class Header(QHeaderView):
    """Each column's header stands over its caption. Clicks sort upwards, downwards, and back to the table's order."""

    def __init__(self, cells: TableModel, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._cells = cells
        self.setSectionsClickable(True)

    def next_sorting(self, section: int) -> None:
        """Go on to the next of the three orders for this column."""
        if not self._cells.sheet.is_form:
            column = self._cells.sheet.columns[section]
            now = self._cells.sorting
            self._cells.sort_by(None if now == (column, True) else (column, now == (column, False)))

    def width_for(self, section: int) -> int:
        """The room that a column's header and caption need."""
        title, caption = self._lines(section)
        return max(QFontMetrics(font).horizontalAdvance(text) for font, text in (title, caption)) + 4 * _MARGIN

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() * (1 if self._cells.sheet.is_form else 2) + 2 * _MARGIN - 2)

    def paintSection(self, painter: QPainter, box: QRect, section: int) -> None:
        tone = tones()
        painter.fillRect(box, QColor(tone.side))
        painter.setPen(QColor(tone.line))
        painter.drawLine(box.topRight(), box.bottomRight())
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        line = box.adjusted(_MARGIN, _MARGIN - 1, -_MARGIN, 0)
        line.setHeight(self.fontMetrics().height())
        for (font, text), ink in zip(self._lines(section), (tone.text, tone.muted), strict=True):
            painter.setFont(font)
            painter.setPen(QColor(ink))
            fitted = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            painter.drawText(line, Qt.AlignmentFlag.AlignCenter, fitted)
            line.translate(0, line.height() - 1)

    def _lines(self, section: int) -> tuple[tuple[QFont, str], tuple[QFont, str]]:
        sheet, sorting = self._cells.sheet, self._cells.sorting
        strong, small = QFont(self.font()), QFont(self.font())
        strong.setWeight(QFont.Weight.DemiBold)
        small.setPointSizeF(small.pointSizeF() * 0.86)
        if sheet.is_form or section >= len(sheet.columns):
            return (strong, "".join(sheet.headers[section : section + 1])), (small, "")
        column = sheet.columns[section]
        arrow = (" ↓" if sorting[1] else " ↑") if sorting and sorting[0] == column else ""
        return (strong, column.header + arrow), (small, column.caption)
