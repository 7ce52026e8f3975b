"""Which cells of a table are on show, and where."""

from collections.abc import Collection
from dataclasses import dataclass

from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import show_cell
from theatre_gui.hospital.schema.columns import Column, Row
from theatre_gui.hospital.schema.tables import Table

Position = tuple[int, int]
"""Row and column on the screen, from 0."""
SETTINGS_HEADERS = ("Setting", "Value", "Meaning")


@dataclass(frozen=True)
class Sheet:
    """Settings, one row in the hospital, is shown with a line for each column, as in the workbook."""

    table: Table
    rows: tuple[Row, ...] = ()
    columns: tuple[Column, ...] = ()

    @classmethod
    def of(cls, table: Table, hospital: Hospital, *, detail: bool, keep: Collection[Column], nights: int) -> "Sheet":
        """Finer detail is left out unless it is used, asked for or in `keep`. Stays gets at least `nights` columns."""
        rows, blank, columns = table.rows(hospital), table.row_type(), table.columns(hospital)
        columns += tuple(map(tables.nights_column, range(len(columns) - len(table.fixed_columns), nights)))

        def is_wanted(column: Column) -> bool:
            if column.refers_to == tables.PROCEDURES.title and hospital.procedures:
                return True
            return detail or column in keep or any(column.get(row) != column.get(blank) for row in rows)

        return cls(table, rows, tuple(column for column in columns if not column.advanced or is_wanted(column)))

    @property
    def is_form(self) -> bool:
        return self.table is tables.SETTINGS

    @property
    def height(self) -> int:
        return len(self.columns if self.is_form else self.rows)

    @property
    def headers(self) -> tuple[str, ...]:
        return SETTINGS_HEADERS if self.is_form else tuple(column.header for column in self.columns)

    def cell(self, row: int, column: int) -> tuple[int, Column] | None:
        """The row of the table, which may be past its end, and the column. None where nothing can be entered."""
        if self.is_form:
            return (0, self.columns[row]) if column == 1 and row < len(self.columns) else None
        return (row, self.columns[column]) if column < len(self.columns) else None

    def row_number(self, row: int) -> int:
        """As in the workbook and in messages."""
        return FIRST_ROW + (self.table.fixed_columns.index(self.columns[row]) if self.is_form else row)

    def row_header(self, row: int, *, with_name: bool) -> str:
        if self.is_form or not with_name:
            return str(self.row_number(row))
        telling = [c for c in self.columns if c is self.columns[0] or c.field in self.table.identity]
        names = filter(None, (show_cell(column, column.get(self.rows[row]))[:24] for column in telling))
        return f"{self.row_number(row)}   {' · '.join(names)}"

    def position_of(self, problem: Problem) -> Position | None:
        if problem.table != self.table.title or problem.row is None:
            return None
        headers = [column.header for column in self.columns]
        at = headers.index(problem.column) if problem.column in headers else 0
        return (at, 1) if self.is_form else (problem.row - FIRST_ROW, at)
