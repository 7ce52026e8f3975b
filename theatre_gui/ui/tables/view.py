"""One view for every table, which behaves like a spreadsheet's."""

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QTableView

from theatre_gui.hospital.schema import tables
from theatre_gui.ui.controls import local_action
from theatre_gui.ui.tables import clipboard
from theatre_gui.ui.tables.delegate import CellDelegate, arrow_of
from theatre_gui.ui.tables.editors import DropDown, ListEditor, has_choices
from theatre_gui.ui.tables.model import Index, TableModel
from theatre_gui.ui.tables.pasting import paste
from theatre_gui.ui.tables.pickers import ENTER_KEYS
from theatre_gui.ui.tables.sheet import Position

_Trigger = QAbstractItemView.EditTrigger
_Key = QKeySequence.StandardKey
_NARROWEST, _WIDEST, _PADDING = 52, 320, 26


class TableView(QTableView):
    def __init__(self, cells: TableModel) -> None:
        super().__init__()
        self.cells, self.delegate = cells, CellDelegate(cells, self)
        self.setObjectName("sheet")
        self.setAccessibleName(cells.table.title)
        self.setModel(cells)
        self.setItemDelegate(self.delegate)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setWordWrap(cells.table is tables.NOTES)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setStretchLastSection(cells.table in (tables.SETTINGS, tables.NOTES))
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        if cells.table is tables.NOTES:
            self.verticalHeader().setSectionResizeMode(self.verticalHeader().ResizeMode.ResizeToContents)
            self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)

        local_action(self, "Cu&t", self._cut, "Cut the selected cells", _Key.Cut)
        local_action(self, "&Copy", self._copy, "Copy the selected cells, to paste here or in Excel", _Key.Copy)
        local_action(self, "&Paste", self._paste, "Paste cells, adding rows as needed", _Key.Paste)
        local_action(self, "C&lear", self._clear, "Empty the selected cells", "Del", "Backspace")
        self.add_row = local_action(self, "&Add row", self._add_row, "Add a row at the end", "Ctrl+Return")
        self.remove_rows = local_action(self, "Re&move rows", self._remove_rows, "Remove the selected rows", "Ctrl+-")
        for each in (self.add_row, self.remove_rows):
            each.setVisible(not cells.sheet.is_form)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.remove_rows.setEnabled(False)
        self.selectionModel().selectionChanged.connect(self._enable)
        self.delegate.entered.connect(self._move_down)
        self.horizontalScrollBar().valueChanged.connect(self._name_rows)

    def fit_columns(self, *, shrink: bool) -> None:
        """Make room for the longest text. Shares are all short, which spares measuring hundreds of columns."""
        sheet, measure = self.cells.sheet, self.fontMetrics().horizontalAdvance
        for at, header in enumerate(sheet.headers):
            if not sheet.is_form and sheet.columns[at].key is not None:
                texts = {"0.0000" if sheet.columns[at].field == "shares" else ""}
            else:
                texts = {self.cells.data(self.cells.index(row, at)) for row in range(min(sheet.height, 300))}
            longest = sorted(texts, key=len)[-3:]
            is_words = sheet.is_form or has_choices(sheet.columns[at]) or sheet.columns[at].field == "name"
            width = max(measure(text) + _PADDING for text in (header, *longest))
            width = min(max(width, 120 if is_words else _NARROWEST), _WIDEST)
            self.setColumnWidth(at, width if shrink else max(width, self.columnWidth(at)))

    def go_to(self, position: Position) -> None:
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
        editor = self.delegate.editor
        if not was_open and trigger != _Trigger.AnyKeyPressed and isinstance(editor, DropDown | ListEditor):
            editor.offer_choices()
        return handled

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_alt = bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
        if event.key() in ENTER_KEYS:
            self._move_down()
        elif event.key() == Qt.Key.Key_Down and is_alt:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        index = self.currentIndex()
        on_arrow = arrow_of(self.visualRect(index)).contains(event.position().toPoint())
        is_click = event.button() is Qt.MouseButton.LeftButton and len(self.selectedIndexes()) == 1
        if on_arrow and is_click and has_choices(self.cells.column_at(index)):
            self.edit(index)

    def _move_down(self) -> None:
        below = self.currentIndex().siblingAtRow(self.currentIndex().row() + 1)
        if below.isValid():
            self.setCurrentIndex(below)

    def _name_rows(self, scrolled: int) -> None:
        self.cells.name_rows(scrolled > self.columnWidth(0) // 4)

    def _enable(self) -> None:
        self.remove_rows.setEnabled(self.selectionModel().hasSelection())

    def _add_row(self) -> None:
        self.delegate.commit()
        self.cells.append([self.cells.table.row_type()])
        self.go_to((self.cells.rowCount() - 1, 0))

    def _remove_rows(self) -> None:
        self.delegate.commit()
        if rows := {row for row, _ in self._selected()}:
            self.cells.remove(rows)
            self.go_to((min(min(rows), self.cells.rowCount() - 1), 0))

    def _selected(self) -> list[Position]:
        return sorted((index.row(), index.column()) for index in self.selectedIndexes())

    def _copy(self) -> None:
        if selected := set(self._selected()):
            rows, columns = (sorted(set(axis)) for axis in zip(*selected, strict=True))
            block = [[self._text(r, c) if (r, c) in selected else "" for c in columns] for r in rows]
            QApplication.clipboard().setText(clipboard.to_text(block))

    def _text(self, row: int, column: int) -> str:
        index: QModelIndex = self.cells.index(row, column)
        return str(index.data(Qt.ItemDataRole.EditRole) or index.data())

    def _clear(self) -> None:
        self.cells.enter(f"Clear cells in {self.cells.table.title}", dict.fromkeys(self._selected(), ""))

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _paste(self) -> None:
        self.delegate.commit()
        if block := clipboard.from_text(QApplication.clipboard().text()):
            paste(self.cells, block, self._selected() or [(0, 0)])
