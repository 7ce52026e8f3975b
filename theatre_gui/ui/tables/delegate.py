"""Cells drawn with their marks, and the way in and out of their editors."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPalette, QPen, QPolygon
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from theatre_gui.hospital.model import Stay
from theatre_gui.ui.stylesheet import icon, tones
from theatre_gui.ui.tables.editors import PickingEditor, editor_for, has_choices
from theatre_gui.ui.tables.model import Index, TableModel
from theatre_gui.ui.tables.pickers import ENTER_KEYS
from theatre_gui.ui.tables.summaries import CURVE, curve_of
from theatre_gui.ui.theme import current_theme

_ARROW_WIDTH, _CURVE_NIGHTS = 20, 28
_FOCUS = QStyle.StateFlag.State_HasFocus
_CHOSEN = (_FOCUS | QStyle.StateFlag.State_Selected).value
_HAS_TEXT = QStyleOptionViewItem.ViewItemFeature.HasDisplay
_HAS_BOX = QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SELECTING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


def arrow_of(cell: QRect) -> QRect:
    """Where the current cell shows that it has choices."""
    return cell.adjusted(cell.width() - _ARROW_WIDTH, 0, 0, 0)


class CellDelegate(QStyledItemDelegate):
    """Paints a table's cells and makes their editors.

    It keeps track of the one open editor, so that a command can take in what is being typed.
    """

    passed_on = Signal(QKeyEvent)
    """A key has closed an editor, and is now for the view to move by."""

    def __init__(self, model: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self.editor: QLineEdit | None = None
        """The one that is open."""
        self.is_overtyping = False
        """Whether it was opened by typing, in which case Left and Right leave the cell, as in a spreadsheet."""
        self._original: str | None = None

    def commit(self) -> None:
        """Take what the open editor holds, if one is open."""
        if (editor := self.editor) is not None:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            is_sideways = event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right) and not event.modifiers() & _SELECTING
            if event.key() in ENTER_KEYS or (is_sideways and self.is_overtyping):
                self.commit()
                self.passed_on.emit(event)
                return True
        return super().eventFilter(editor, event)

    def createEditor(self, parent: QWidget, _option: QStyleOptionViewItem, index: Index) -> QWidget:
        cell = self._model.sheet.cell(index.row(), index.column())
        assert cell is not None
        rows, column = self._model.sheet.rows, cell[1]
        row = rows[cell[0]] if cell[0] < len(rows) else self._model.table.row_type()
        self.editor, self._original = editor_for(parent, self._model.document.variant.hospital, column, row), None
        self.editor.setAccessibleName(column.header)
        if isinstance(self.editor, PickingEditor):
            self.editor.finished.connect(self.commit, Qt.ConnectionType.QueuedConnection)
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.editor:
            self.editor = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever the document changes, which would wipe what is being typed.
        if isinstance(editor, QLineEdit) and self._original is None:
            self._original = index.data(Qt.ItemDataRole.EditRole)
            editor.setText(self._original)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and (editor.isModified() or editor.text() != self._original):
            editor.setModified(False)
            self._original = editor.text()
            model.setData(index, editor.text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, _index: Index) -> None:
        editor.setGeometry(option.rect)

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        look = self._model.look_at((index.row(), index.column()))
        if look.text:
            option.text, option.features = look.text.replace("\n", "\u2028"), option.features | _HAS_TEXT
        if look.is_figure:
            option.displayAlignment = _RIGHT
        if look.ticked is not None:
            option.features |= _HAS_BOX
            option.checkState = Qt.CheckState.Checked if look.ticked else Qt.CheckState.Unchecked
        if look.ink:
            palette = option.palette
            palette.setColor(QPalette.ColorRole.Text, QColor(getattr(tones(), look.ink)))
            option.palette = palette

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        sheet, position, state = self._model.sheet, (index.row(), index.column()), option.state.value
        look, is_wrong, is_current = self._model.look_at(position), position in self._model.faults, state & _FOCUS.value
        shown = sheet.shown(*position)
        has_curve = shown is not None and shown[1] is CURVE and shown[0] < len(sheet.rows)
        if not (look.text or is_wrong or has_curve or state & _CHOSEN):
            return
        cell, tone = option.rect, tones()
        painter.save()
        if is_wrong:
            painter.fillRect(cell, QColor(tone.bad_tint))
        elif look.shade:
            painter.fillRect(cell, current_theme().tint(QColor(tone.accent), look.shade))
        if is_current:
            option = QStyleOptionViewItem(option)
            option.state &= ~_FOCUS
        super().paint(painter, option, index)
        if shown and has_curve:
            _paint_curve(painter, cell, sheet.rows[shown[0]])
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


def _paint_curve(painter: QPainter, cell: QRect, stay: Stay) -> None:
    """A bar for each length of stay, on one scale of nights for all rows. The last holds all longer stays."""
    if (curve := curve_of(stay)) is None:
        return
    bars = [*curve.shares[:_CURVE_NIGHTS].tolist(), float(curve.shares[_CURVE_NIGHTS:].sum())]
    box, tone = QRectF(cell.adjusted(8, 3, -8, -3)), tones()
    step, ink = box.width() / (_CURVE_NIGHTS + 1), QColor(tone.accent if stay.shares else tone.faint)
    for nights, share in enumerate(bars):
        if share > 0.001:
            height = max(box.height() * share / max(bars), 1)
            painter.fillRect(QRectF(box.left() + nights * step, box.bottom() - height, step - 1, height), ink)
