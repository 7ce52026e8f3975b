"""One model for every table of the active variant."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from theatre_gui.hospital.checks.unused import listed_problems
from theatre_gui.hospital.edits import table_edits as editing
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import show_cell
from theatre_gui.hospital.schema.columns import Column, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.tables.appearance import Look, is_ticked, look_at, tip_at
from theatre_gui.ui.tables.entries import read_entries
from theatre_gui.ui.tables.sheet import Cell, Position, Sheet

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
FAULT_ROLE = Role.UserRole
"""Why a cell is marked, or ''."""
_ROOT = QModelIndex()
_SPARE_NIGHTS = 14
_SHOWN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITED = _SHOWN | Qt.ItemFlag.ItemIsEditable
_TICKED = _EDITED | Qt.ItemFlag.ItemIsUserCheckable
_DISPLAY, _VERTICAL = Role.DisplayRole.value, Qt.Orientation.Vertical
"""Looked up once, since Qt asks of each row's header a dozen times in a repaint."""


class TableModel(QAbstractTableModel):
    """Qt's model of one of the hospital's tables.

    It shows the document as at the last `refresh`, so that a hidden page costs nothing.
    """

    refused = Signal(list)
    """Sentences on what could not be entered. An empty list withdraws them."""
    guessed = Signal(str)
    """A sentence on how an entry was read, where that was inferred."""
    rearranged = Signal()
    """Other columns are on show, or the rows are in another order."""

    def __init__(self, document: Document, table: Table, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        self.sheet = Sheet(table)
        self.sorting: tuple[Column, bool] | None = None
        """The column that the rows are shown by, and whether descending. The hospital's own order never changes."""
        self.shows_shares = False
        """Whether Stays has its numbered columns."""
        self._detail, self._rows_are_named, self._is_editing = False, False, False
        self._shown: Variant | None = None
        self._flags: list[Qt.ItemFlag] = []
        self._looks: dict[Position, Look] = {}
        self._keep: tuple[Column, ...] = ()
        self.faults: dict[Position, str] = {}
        """Why each marked cell is marked."""
        self._refusals: dict[Cell, str] = {}
        """They outlast entries in other cells, since someone typing down a column does not look up."""
        self._size = [0, 0]
        """The rows and columns that the view has been told of."""

    def refresh(self) -> None:
        """Catch up with the document. Rows are not sorted again under someone who is typing in them."""
        self._shown = self.document.variant
        hospital, before = self._shown.hospital, self.sheet
        nights = 0
        if self.shows_shares:
            used = len(self.table.columns(hospital)) - len(self.table.fixed_columns)
            held = sum(column.key is not None for column in self._keep)
            nights = max(used, held, min(used + _SPARE_NIGHTS, MAX_NIGHTS + 1))
        sheet = Sheet.of(self.table, hospital, detail=self._detail, keep=self._keep, nights=nights)
        is_same = sheet.rows == before.rows
        if self.sorting and before.order and (self._is_editing or is_same):
            sheet = replace(sheet, order=before.order)
        elif self.sorting and self.sorting[0] in sheet.columns:
            sheet = sheet.sorted_by(self.sorting[0], descending=self.sorting[1])
        if not (is_same or self._is_editing):
            self._refusals = {}
        # A column stays when its last value is cleared, so that the table does not shift under the cursor.
        self.sheet, self._keep = sheet, sheet.columns
        editable = (sheet.cell(0, at) for at in range(len(sheet.headers)))
        self._flags = [_SHOWN if not cell else _TICKED if is_ticked(cell[1]) else _EDITED for cell in editable]
        is_in_place = (sheet.columns, sheet.order) == (before.columns, before.order)
        kept = sheet.lines_as_in(before) if is_in_place else set()
        self._looks = {position: look for position, look in self._looks.items() if position[0] in kept}
        self._mark_faults()
        if not is_in_place:
            self.rearranged.emit()

    @property
    def refusals(self) -> list[str]:
        """A sentence for each cell that kept its value because what was entered could not be read."""
        return [f"Row {self.sheet.row_number(at)}, {at[1].header}: {reason}" for at, reason in self._refusals.items()]

    def forget_refusals(self) -> None:
        """Clear the marks on cells whose typed text was refused."""
        self._refusals = {}
        self._mark_faults()

    def start_afresh(self, *, detail: bool) -> None:
        """Forget which columns were on show, and the sorting. `refresh` must follow."""
        self._detail, self._keep, self._refusals, self.sorting, self.shows_shares = detail, (), {}, None, False

    def show_shares(self, wanted: bool) -> None:
        """Give Stays its numbered columns, with some to spare, or take them away."""
        self.shows_shares = wanted and self.table is tables.STAYS
        self.refresh()

    def sort_by(self, sorting: tuple[Column, bool] | None) -> None:
        """Show the rows by a column, descending or not, or with None in the table's own order."""
        self.sorting, self.sheet, self._looks = sorting, replace(self.sheet, order=()), {}
        self.refresh()

    def name_rows(self, named: bool) -> None:
        """Repeat each row's first cell in its header, for when that column is scrolled out of sight."""
        if named != self._rows_are_named and self.rowCount():
            self._rows_are_named = named
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)

    def look_at(self, position: Position) -> Look:
        """How a cell is drawn."""
        if position not in self._looks:
            self._looks[position] = look_at(self.sheet, position)
        return self._looks[position]

    def column_at(self, index: Index) -> Column | None:
        """None where nothing can be entered."""
        cell = self.sheet.cell(index.row(), index.column()) if index.isValid() else None
        return cell[1] if cell else None

    def enter(self, label: str, texts: Mapping[Cell, str], remarks: Sequence[str] = ()) -> None:
        """Fill cells as one undoable step. Those that cannot be read keep their value, and are marked."""
        entries, refusals, guess = read_entries(self.sheet, self.document.variant.hospital, texts)
        try:
            edited = editing.set_cells(self.document.variant, self.table, entries)
        except editing.EditError as error:
            in_row = [entry for entry in entries if entry.row == error.row] or entries
            culprit = next((entry for entry in in_row if entry.column.field == "name"), in_row[-1])
            edited, refusals[culprit.row, culprit.column] = self.document.variant, str(error)
        self._change(label, edited)
        self._refusals = refusals | {at: reason for at, reason in self._refusals.items() if at not in texts}
        self._mark_faults(remarks)
        if guess:
            self.guessed.emit(guess)

    def append(self, rows: list[Row]) -> None:
        """Add rows at the end, as one undoable step."""
        try:
            edited = editing.insert_rows(self.document.variant, self.table, len(self.sheet.rows), rows)
        except editing.EditError as error:
            self.refused.emit([f"{self.table.title}: {error}"])
        else:
            self._change(f"Add {counted(len(rows), 'row')} to {self.table.title}", edited)

    def remove(self, lines: Collection[int]) -> None:
        """Remove the rows on these lines of the screen, as one undoable step."""
        rows = {self.sheet.index_of(line) for line in lines if line < len(self.sheet.rows)}
        edited = editing.remove_rows(self.document.variant, self.table, rows) if rows else self.document.variant
        label = f"Remove {counted(len(rows), 'row')} from {self.table.title}"
        self.document.change(label, self.document.project.with_variant(edited))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[0]

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        at = index.column()
        return self._flags[at] if 0 <= at < len(self._flags) else _SHOWN

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        sheet = self.sheet
        if orientation is _VERTICAL:
            is_wanted = role == _DISPLAY and section < sheet.height
            return sheet.row_header(section, with_name=self._rows_are_named) if is_wanted else None
        if sheet.is_form:
            return sheet.headers[section] if role == Role.DisplayRole else None
        if section >= len(sheet.columns) or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        column = sheet.columns[section]
        return column.header if role == Role.DisplayRole else plain_tip(f"{column.help}\nClick to sort.")

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        position = index.row(), index.column()
        if role in (FAULT_ROLE, Role.AccessibleDescriptionRole):
            return self.faults.get(position, "")
        if role == Role.ToolTipRole:
            return plain_tip(self.faults.get(position) or tip_at(self.sheet, position))
        if role == Role.EditRole and (cell := self.sheet.shown(*position)):
            return self.sheet.text(cell, exact=True)
        if role in (Role.DisplayRole, Role.EditRole):
            return self.look_at(position).text
        if role == Role.CheckStateRole and (ticked := self.look_at(position).ticked) is not None:
            return Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if not index.isValid() or (cell := self.sheet.cell(index.row(), index.column())) is None:
            return False
        if role == Role.CheckStateRole:
            value = show_cell(cell[1], Qt.CheckState(value) is Qt.CheckState.Checked)
        self.enter(f"Change {cell[1].header} in {self.table.title}", {cell: value})
        return True

    def _change(self, label: str, edited: Variant) -> None:
        """An edit that leaves every row where it is, and so keeps the refusals and the order."""
        self._is_editing = True
        try:
            self.document.change(label, self.document.project.with_variant(edited))
            if self._shown is not self.document.variant:
                self.refresh()
        finally:
            self._is_editing = False

    def _mark_faults(self, remarks: Sequence[str] = ()) -> None:
        sheet = self.sheet
        located = ((sheet.position_of(problem), problem.text) for problem in listed_problems(self.document.variant))
        refused = ((sheet.position(index, column.header), text) for (index, column), text in self._refusals.items())
        self.faults = {}
        for position, reason in (*located, *refused):
            if position:
                self.faults[position] = f"{self.faults.get(position, '')}\n{reason[:1].upper()}{reason[1:]}".strip()
        self._announce()
        self.refused.emit([*remarks, *self.refusals])

    def _announce(self) -> None:
        """Grow or shrink at the end, since a reset would lose the selection, the scroll position and the editor."""
        height, width = self.sheet.height, len(self.sheet.headers)
        for axis, wanted, grow, shrink in (
            (0, height, (self.beginInsertRows, self.endInsertRows), (self.beginRemoveRows, self.endRemoveRows)),
            (
                1,
                width,
                (self.beginInsertColumns, self.endInsertColumns),
                (self.beginRemoveColumns, self.endRemoveColumns),
            ),
        ):
            if (held := self._size[axis]) != wanted:
                begin, end = grow if wanted > held else shrink
                begin(_ROOT, min(held, wanted), max(held, wanted) - 1)
                self._size[axis] = wanted
                end()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, width - 1)
        if height:
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, height - 1)
            self.dataChanged.emit(self.index(0, 0), self.index(height - 1, width - 1))
