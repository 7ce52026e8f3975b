"""What can be done to a table's selected cells: cut, copy, paste, clear, fill, sort, and add or remove rows."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QTableView

from theatre_gui.ui.controls import local_action
from theatre_gui.ui.tables import clipboard
from theatre_gui.ui.tables.model import TableModel
from theatre_gui.ui.tables.pasting import cleared, filled_down, paste
from theatre_gui.ui.tables.sheet import Position

_Key = QKeySequence.StandardKey


class CellCommands(QObject):
    """Cut, copy, paste, fill, sort and the row commands of a table.

    They are the view's own actions, and so make up its context menu and its part of the Edit menu.
    """

    def __init__(
        self, view: QTableView, cells: TableModel, commit: Callable[[], object], go_to: Callable[[Position], None]
    ) -> None:
        """`commit` takes in what is being typed, and `go_to` selects a cell."""
        super().__init__(view)
        self._view, self._cells, self._commit, self._go_to = view, cells, commit, go_to
        command = partial(local_action, view)
        command("Cu&t", self._cut, "Cut the selected cells", _Key.Cut)
        command("&Copy", self._copy, "Copy the selected cells, to paste here or in Excel", _Key.Copy)
        self.paste = command("&Paste", self._paste, "Paste cells, adding rows as needed", _Key.Paste)
        command("C&lear", self._clear, "Empty the selected cells", "Del", "Backspace")
        fill = command("Fill &down", self._fill_down, "Copy the top cell, or the one above, down", "Ctrl+D")
        sorts = [
            command("&Sort A to Z", partial(self._sort, False), "Show the rows by this column, smallest first"),
            command("Sort &Z to A", partial(self._sort, True), "Show the rows by this column, largest first"),
            command("&Original order", partial(self._sort, None), "Show the rows as the table has them"),
        ]
        self.add_row = command("&Add row", self._add_row, "Add a row at the end", "Ctrl+Return")
        self.remove_rows = command("Re&move rows", self._remove_rows, "Remove the selected rows", "Ctrl+-")
        for each in (fill, *sorts, self.add_row, self.remove_rows):
            each.setVisible(not self._cells.sheet.is_form)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.remove_rows.setEnabled(False)
        view.selectionModel().selectionChanged.connect(self._enable)

    def _enable(self) -> None:
        self.remove_rows.setEnabled(self._view.selectionModel().hasSelection())

    def _selected(self) -> list[Position]:
        """With whatever is being typed taken in first."""
        self._commit()
        blocks = self._view.selectionModel().selection().toList()
        return sorted(
            {(r, c) for b in blocks for r in range(b.top(), b.bottom() + 1) for c in range(b.left(), b.right() + 1)}
        )

    def _add_row(self) -> None:
        self._commit()
        self._cells.append([self._cells.table.row_type()])
        self._go_to((len(self._cells.sheet.rows) - 1, 0))

    def _remove_rows(self) -> None:
        if lines := {line for line, _ in self._selected()}:
            self._cells.remove(lines)
            self._go_to((max(min(min(lines), len(self._cells.sheet.rows) - 1), 0), 0))

    def _sort(self, descending: bool | None) -> None:
        self._commit()
        column = self._cells.sheet.columns[max(self._view.currentIndex().column(), 0)]
        self._cells.sort_by(None if descending is None else (column, descending))

    def _copy(self) -> None:
        """Only some of the summaries, beside other cells, could not be told from those when pasted: they stay."""
        selected, sheet = set(self._selected()), self._cells.sheet
        if not selected:
            return
        lines, columns = (sorted(set(axis)) for axis in zip(*selected, strict=True))
        if columns[0] not in sheet.summaries and not set(sheet.summaries) <= set(columns):
            columns = [at for at in columns if at not in sheet.summaries]
        if len(lines) > 1 and not sheet.is_form and lines[-1] == len(sheet.rows):
            lines.pop()
        block = [[self._text(r, c) if (r, c) in selected else "" for c in columns] for r in lines]
        QApplication.clipboard().setText(clipboard.to_text(block))

    def _text(self, line: int, column: int) -> str:
        cell = self._cells.sheet.shown(line, column)
        return self._cells.sheet.text(cell, exact=True) if cell else str(self._cells.index(line, column).data())

    def _clear(self) -> None:
        selected = self._selected()
        self._cells.enter(f"Clear cells in {self._cells.table.title}", cleared(self._cells.sheet, selected))

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _fill_down(self) -> None:
        selected = self._rows_only(self._selected())
        self._cells.enter(f"Fill down in {self._cells.table.title}", filled_down(self._cells.sheet, selected))

    def _paste(self) -> None:
        selected = self._rows_only(self._selected()) or [(0, 0)]
        if block := clipboard.from_text(QApplication.clipboard().text()):
            paste(self._cells, block, selected)

    def _rows_only(self, selected: list[Position]) -> list[Position]:
        """A whole column takes in the empty row below it, but filling that column is not meant to add a row."""
        sheet = self._cells.sheet
        is_whole = not sheet.is_form and len({line for line, _ in selected}) == sheet.height > 2
        return [at for at in selected if at[0] < len(sheet.rows)] if is_whole else selected
