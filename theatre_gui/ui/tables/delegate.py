"""Cells drawn with their marks, and the way in and out of their editors."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRect, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen, QPolygon
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from theatre_gui.ui.stylesheet import icon, tones
from theatre_gui.ui.tables.editors import DropDown, ListEditor, editor_for, has_choices
from theatre_gui.ui.tables.model import FAULT_ROLE, Index, TableModel
from theatre_gui.ui.tables.pickers import ENTER_KEYS

_ARROW_WIDTH = 20


def arrow_of(cell: QRect) -> QRect:
    """Where the current cell shows that it has choices."""
    return cell.adjusted(cell.width() - _ARROW_WIDTH, 0, 0, 0)


class CellDelegate(QStyledItemDelegate):
    entered = Signal()
    """Enter has closed an editor."""

    def __init__(self, model: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self.editor: QLineEdit | DropDown | None = None
        """The one that is open."""
        self._is_filled = False

    def commit(self) -> None:
        """Take what the open editor holds, if one is open."""
        if (editor := self.editor) is not None:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS:
            self.commit()
            self.entered.emit()
            return True
        return super().eventFilter(editor, event)

    def createEditor(self, parent: QWidget, _option: QStyleOptionViewItem, index: Index) -> QWidget:
        cell = self._model.sheet.cell(index.row(), index.column())
        assert cell is not None
        row, column = self._model.sheet.rows[cell[0]], cell[1]
        self.editor, self._is_filled = editor_for(parent, self._model.document.variant.hospital, column, row), False
        self.editor.setAccessibleName(column.header)
        if isinstance(self.editor, DropDown | ListEditor):
            self.editor.finished.connect(self.commit, Qt.ConnectionType.QueuedConnection)
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.editor:
            self.editor = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever the document changes, which would wipe what is being typed.
        if isinstance(editor, QLineEdit | DropDown) and not self._is_filled:
            editor.setText(index.data(Qt.ItemDataRole.EditRole))
            self._is_filled = True

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit | DropDown):
            model.setData(index, editor.text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, _index: Index) -> None:
        editor.setGeometry(option.rect)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, tone, is_wrong = option.rect, tones(), bool(index.data(FAULT_ROLE))
        is_current = bool(option.state & QStyle.StateFlag.State_HasFocus)
        plain = QStyleOptionViewItem(option)
        plain.state &= ~QStyle.StateFlag.State_HasFocus
        painter.save()
        if is_wrong:
            painter.fillRect(cell, QColor(tone.bad_tint))
        super().paint(painter, plain, index)
        if is_wrong:
            corner = cell.topLeft()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(tone.bad))
            painter.drawPolygon(QPolygon([corner, cell.translated(9, 0).topLeft(), cell.translated(0, 9).topLeft()]))
        if is_current:
            if has_choices(self._model.column_at(index)):
                painter.fillRect(arrow_of(cell), QColor(tone.tint))
                icon("chevron", tone.text).paint(painter, arrow_of(cell).adjusted(2, 0, -4, 0))
            painter.setPen(QPen(QColor(tone.bad if is_wrong else tone.accent), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(cell.adjusted(1, 1, -1, -1))
        painter.restore()
