"""One model for every table of the active variant."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from theatre_gui.hospital.edits import table_edits as editing
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, read_cell, show_cell
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.stylesheet import tones
from theatre_gui.ui.tables.sheet import Position, Sheet

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
FAULT_ROLE = Role.UserRole
"""Why a cell is marked, or ''."""
_ROOT = QModelIndex()


class TableModel(QAbstractTableModel):
    """It shows the document as at the last `refresh`, so that a hidden page costs nothing."""

    refused = Signal(list)
    """Sentences on what could not be entered. An empty list withdraws them."""

    def __init__(self, document: Document, table: Table, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        self.sheet = Sheet(table)
        self._detail, self._nights, self._rows_are_named = False, 0, False
        self._keep: tuple[Column, ...] = ()
        self._faults: dict[Position, str] = {}
        self._refusals: dict[Position, str] = {}
        """They outlast entries in other cells, since someone typing down a column does not look up."""
        self._size = [0, 0]
        """The rows and columns that the view has been told of."""

    def refresh(self) -> None:
        variant, before = self.document.variant, self.sheet
        self.sheet = Sheet.of(self.table, variant.hospital, detail=self._detail, keep=self._keep, nights=self._nights)
        if self.sheet != before:
            self._refusals = {}
        # A column stays when its last value is cleared, so that the table does not shift under the cursor.
        self._keep = self.sheet.columns
        self._nights = sum(self.table is tables.STAYS and column.key is not None for column in self._keep)
        self._mark_faults()

    @property
    def refusals(self) -> list[str]:
        """A sentence for each cell that kept its value because what was entered could not be read."""
        cells = ((at[0], self.sheet.cell(*at), reason) for at, reason in self._refusals.items())
        return [f"Row {self.sheet.row_number(row)}, {cell[1].header}: {reason}" for row, cell, reason in cells if cell]

    def forget_refusals(self) -> None:
        self._refusals = {}
        self._mark_faults()

    def start_afresh(self, *, detail: bool) -> None:
        """Forget which columns were on show. `refresh` must follow."""
        self._detail, self._keep, self._nights, self._refusals = detail, (), 0, {}

    def show_nights(self, longest: int) -> None:
        """Give Stays numbered columns up to this one."""
        self._nights = max(self._nights, longest + 1)
        self.refresh()

    def reveal(self, columns: Collection[Column]) -> None:
        """Show these columns of finer detail too."""
        self._keep = (*self._keep, *columns)
        self.refresh()

    def name_rows(self, named: bool) -> None:
        """Repeat each row's first cell in its header, for when that column is scrolled out of sight."""
        if named != self._rows_are_named and self.rowCount():
            self._rows_are_named = named
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)

    def column_at(self, index: Index) -> Column | None:
        cell = self.sheet.cell(index.row(), index.column()) if index.isValid() else None
        return cell[1] if cell else None

    def enter(self, label: str, texts: Mapping[Position, str], remarks: Sequence[str] = ()) -> None:
        """Fill cells as one undoable step. Those that cannot be read keep their value, and are marked."""
        entries, refusals = {}, {}
        for position, text in texts.items():
            if cell := self.sheet.cell(*position):
                try:
                    entries[position] = editing.Entry(*cell, read_cell(cell[1], text))
                except CellError as error:
                    refusals[position] = str(error)
        try:
            edited = editing.set_cells(self.document.variant, self.table, entries.values())
        except editing.EditError as error:
            names = [at for at, entry in entries.items() if (entry.row, entry.column.field) == (error.row, "name")]
            edited, refusals[max(names or entries)] = self.document.variant, str(error)
        self._change(label, edited)
        self._refusals = refusals | {at: reason for at, reason in self._refusals.items() if at not in texts}
        self._mark_faults(remarks)

    def append(self, rows: list[Row]) -> None:
        try:
            edited = editing.insert_rows(self.document.variant, self.table, len(self.sheet.rows), rows)
        except editing.EditError as error:
            self.refused.emit([f"{self.table.title}: {error}"])
        else:
            self._change(f"Add {counted(len(rows), 'row')} to {self.table.title}", edited)
            self._mark_faults()

    def remove(self, rows: Collection[int]) -> None:
        edited = editing.remove_rows(self.document.variant, self.table, rows)
        label = f"Remove {counted(len(rows), 'row')} from {self.table.title}"
        self.document.change(label, self.document.project.with_variant(edited))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[0]

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        shown = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if (column := self.column_at(index)) is None:
            return shown
        return shown | (Qt.ItemFlag.ItemIsUserCheckable if column.kind is Kind.YES_NO else Qt.ItemFlag.ItemIsEditable)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        sheet = self.sheet
        if orientation is Qt.Orientation.Vertical:
            is_wanted = role == Role.DisplayRole and section < sheet.height
            return sheet.row_header(section, with_name=self._rows_are_named) if is_wanted else None
        if role == Role.DisplayRole and section < len(sheet.headers):
            return sheet.headers[section]
        if role == Role.ToolTipRole and not sheet.is_form:
            return plain_tip(sheet.columns[section].help)
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        position, sheet = (index.row(), index.column()), self.sheet
        if role in (FAULT_ROLE, Role.AccessibleDescriptionRole):
            return self._faults.get(position, "")
        if not index.isValid() or index.row() >= sheet.height:
            return None
        if (cell := sheet.cell(*position)) is None:
            return self._caption(position, role) if sheet.is_form else None
        column = cell[1]
        if role in (Role.DisplayRole, Role.EditRole):
            value = column.get(sheet.rows[cell[0]])
            is_long = role == Role.DisplayRole and isinstance(value, float) and len(repr(value)) > 8
            return f"{value:.4g}" if is_long and column.high < 1e4 else show_cell(column, value)
        if role == Role.CheckStateRole and column.kind is Kind.YES_NO:
            return Qt.CheckState.Checked if column.get(sheet.rows[cell[0]]) else Qt.CheckState.Unchecked
        if role == Role.TextAlignmentRole and column.kind in NUMERIC and not sheet.is_form:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ToolTipRole:
            text = self.data(index)
            return plain_tip(self._faults.get(position) or (text if len(text) > 30 else column.help))
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if (column := self.column_at(index)) is None:
            return False
        if role == Role.CheckStateRole:
            value = show_cell(column, Qt.CheckState(value) is Qt.CheckState.Checked)
        position = index.row(), index.column()
        if value != self.data(index, Role.EditRole) or position in self._refusals:
            self.enter(f"Change {column.header} in {self.table.title}", {position: value})
        return True

    def _caption(self, position: Position, role: int) -> str | QColor | None:
        column, is_name = self.sheet.columns[position[0]], position[1] == 0
        if role == Role.DisplayRole:
            return column.header if is_name else column.help
        return QColor(tones().muted) if role == Role.ForegroundRole and not is_name else None

    def _change(self, label: str, edited: Variant) -> None:
        """An edit that leaves every cell where it is, and so keeps the refusals."""
        refusals, before = self._refusals, self.sheet
        self.document.change(label, self.document.project.with_variant(edited))
        self.refresh()
        if self.sheet.columns == before.columns:
            self._refusals = {at: reason for at, reason in refusals.items() if at[0] < before.height}

    def _mark_faults(self, remarks: Sequence[str] = ()) -> None:
        located = ((self.sheet.position_of(problem), problem.text) for problem in self.document.variant.problems)
        self._faults = {}
        for position, reason in (*located, *self._refusals.items()):
            if position:
                self._faults[position] = f"{self._faults.get(position, '')}\n{reason[:1].upper()}{reason[1:]}".strip()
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
