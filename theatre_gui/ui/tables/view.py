"""One view for every table, which moves like a spreadsheet's."""

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QTableView, QWidget

from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Kind
from theatre_gui.ui.tables.commands import CellCommands
from theatre_gui.ui.tables.delegate import CellDelegate, arrow_of
from theatre_gui.ui.tables.editors import PickingEditor, has_choices
from theatre_gui.ui.tables.header import Header
from theatre_gui.ui.tables.model import Index, TableModel
from theatre_gui.ui.tables.pickers import ENTER_KEYS
from theatre_gui.ui.tables.sheet import Position
from theatre_gui.ui.tables.summaries import CURVE, GOES_TO

_Trigger = QAbstractItemView.EditTrigger
_Hint = QAbstractItemDelegate.EndEditHint
_NARROWEST, _WIDEST, _WIDEST_SUMMARY, _CURVE_WIDTH, _PADDING = 52, 320, 640, 260, 26


class TableView(QTableView):
    """The spreadsheet-like view of one table.

    Tab and Enter take in what was typed and move on. Enter after a run of Tabs starts the next row.
    """

    def __init__(self, cells: TableModel) -> None:
        super().__init__()
        self.cells, self.delegate, self.header = cells, CellDelegate(cells, self), Header(cells, self)
        self._tabbed_from: int | None = None
        self.setObjectName("sheet")
        self.setAccessibleName(cells.table.title)
        self.setHorizontalHeader(self.header)
        self.setModel(cells)
        self.setItemDelegate(self.delegate)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setWordWrap(cells.table is tables.NOTES)
        self.header.setStretchLastSection(cells.table in (tables.SETTINGS, tables.NOTES))
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        if cells.table is tables.NOTES:
            self.verticalHeader().setSectionResizeMode(self.verticalHeader().ResizeMode.ResizeToContents)
            self.header.sectionResized.connect(self.resizeRowsToContents)
        self.commands = CellCommands(self, cells, self.delegate.commit, self.go_to)
        self.header.sectionClicked.connect(self._sort)
        self.delegate.passed_on.connect(self.keyPressEvent)
        self.horizontalScrollBar().valueChanged.connect(self._name_rows)

    def fit_columns(self, *, shrink: bool) -> None:
        """Make room for the longest text. Shares and counts are short, which spares measuring hundreds of columns."""
        sheet, measure = self.cells.sheet, self.fontMetrics().horizontalAdvance
        for at in range(len(sheet.headers)):
            column = None if sheet.is_form else sheet.columns[at]
            if column and column.key is not None:
                if not shrink:
                    continue
                texts = {"99.9%" if column.kind is Kind.SHARE else ""}
            else:
                texts = {self.cells.look_at((row, at)).text for row in range(min(sheet.height, 300))}
            is_words = column is None or has_choices(column) or column.field in ("name", "date")
            least = _CURVE_WIDTH if column is CURVE else 120 if is_words else _NARROWEST
            longest = (measure(text) + _PADDING for text in sorted(texts, key=len)[-3:])
            width = min(
                max(least, self.header.width_for(at), *longest), _WIDEST_SUMMARY if column is GOES_TO else _WIDEST
            )
            self.setColumnWidth(at, width if shrink else max(width, self.columnWidth(at)))

    def go_to(self, position: Position) -> None:
        """Give one cell the keyboard."""
        index = self.cells.index(*position)
        self.setFocus()
        self.clearSelection()
        self.setCurrentIndex(index)
        self.scrollTo(index)

    def scrollTo(self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible) -> None:
        super().scrollTo(index, hint)
        # Scrolling may have put names in the row headers, which take room from the cells.
        self.updateGeometries()
        super().scrollTo(index, hint)

    def edit(self, index: Index, trigger: _Trigger = _Trigger.AllEditTriggers, event: QEvent | None = None) -> bool:  # type: ignore[override]
        """Opening a cell shows its choices, unless it was opened by typing into it."""
        was_open = self.delegate.editor is not None
        handled = super().edit(index, trigger, event)  # type: ignore[arg-type]
        if not was_open and (editor := self.delegate.editor) is not None:
            self.delegate.is_overtyping = trigger == _Trigger.AnyKeyPressed
            if isinstance(editor, PickingEditor) and not self.delegate.is_overtyping:
                editor.offer_choices()
        return handled

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        """Qt would open the next cell's editor, whose list would swallow the keys that follow."""
        super().closeEditor(editor, _Hint.NoHint)
        if hint in (_Hint.EditNextItem, _Hint.EditPreviousItem):
            self._tab(forwards=hint is _Hint.EditNextItem)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        if not self.hasFocus():
            return super().focusNextPrevChild(forwards)
        self._tab(forwards=forwards)
        return True

    def currentChanged(self, current: Index, previous: Index) -> None:
        self._tabbed_from = None
        super().currentChanged(current, previous)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current, modifiers = self.currentIndex(), event.modifiers()
        if event.key() in ENTER_KEYS:
            step = -1 if modifiers & Qt.KeyboardModifier.ShiftModifier else 1
            column = current.column() if self._tabbed_from is None else self._tabbed_from
            self._move_to(self.cells.index(current.row() + step, column))
        elif event.key() == Qt.Key.Key_Down and modifiers & Qt.KeyboardModifier.AltModifier:
            if self.cells.column_at(current):
                self.edit(current)
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        index, blocks = self.currentIndex(), self.selectionModel().selection().toList()
        is_one_cell = len(blocks) == 1 and blocks[0].width() == blocks[0].height() == 1
        if event.button() is not Qt.MouseButton.LeftButton or not is_one_cell:
            return
        if has_choices(self.cells.column_at(index)):
            if arrow_of(self.visualRect(index)).contains(event.position().toPoint()):
                self.edit(index)
        elif (cell := self.cells.sheet.shown(index.row(), index.column())) and cell[1] is CURVE:
            self.cells.show_shares(True)

    def _tab(self, *, forwards: bool) -> None:
        """To the next cell that takes an entry, row by row. It stops at either end of the table."""
        sheet, current, start = self.cells.sheet, self.currentIndex(), self._tabbed_from
        stops = [1] if sheet.is_form else [at for at in range(len(sheet.columns)) if at not in sheet.summaries]
        here = current.row(), current.column()
        near = [(row, at) for row in range(here[0] - 1, here[0] + 2) for at in stops if 0 <= row < sheet.height]
        ahead = [each for each in near if each > here] if forwards else [each for each in near if each < here][::-1]
        if ahead:
            self._move_to(self.cells.index(*ahead[0]))
            if ahead[0][0] == here[0]:
                self._tabbed_from = here[1] if start is None else start

    def _move_to(self, index: QModelIndex) -> None:
        """Not `setCurrentIndex`, which extends the selection while Shift is down."""
        if index.isValid():
            self.selectionModel().setCurrentIndex(index, self.selectionModel().SelectionFlag.ClearAndSelect)

    def _sort(self, section: int) -> None:
        self.delegate.commit()
        self.header.next_sorting(section)

    def _name_rows(self, scrolled: int) -> None:
        self.cells.name_rows(scrolled > self.columnWidth(0) // 4)
