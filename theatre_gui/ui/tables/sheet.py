"""Which cells of a table are on show, where, and as what text."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import iso_date, show_cell
from theatre_gui.hospital.schema.columns import Column, Kind, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import fold, written_date
from theatre_gui.ui.tables.summaries import CURVE, PATIENTS, SUMMARIES, percentage, shown_value

Position = tuple[int, int]
"""Row and column on the screen, from 0."""
Cell = tuple[int, Column]
"""A row of the table, from 0 and perhaps past its end, and a column."""
SETTINGS_HEADERS = ("Setting", "Value", "Meaning")


@dataclass(frozen=True)
class Sheet:
    """A table with one empty row below it to type in. Settings has a line for each column, as in the workbook."""

    table: Table
    rows: tuple[Row, ...] = ()
    columns: tuple[Column, ...] = ()
    order: tuple[int, ...] = ()
    """The rows as they were last sorted. Any others follow in the table's own order."""

    @classmethod
    def of(cls, table: Table, hospital: Hospital, *, detail: bool, keep: Collection[Column], nights: int) -> "Sheet":
        """Finer detail is left out unless it is used, asked for or in `keep`. Stays gets `nights` numbered columns."""
        rows, blank, summaries = table.rows(hospital), table.row_type(), SUMMARIES.get(table, ())

        def is_wanted(column: Column) -> bool:
            if detail or not column.advanced or column in keep:
                return True
            if column.refers_to == tables.PROCEDURES.title and hospital.procedures:
                return True
            return column.field != "period" and any(column.get(row) != column.get(blank) for row in rows)

        fixed = [column for column in table.fixed_columns if column not in summaries and is_wanted(column)]
        varying = table.columns(hospital)[len(table.fixed_columns) :] if table.by_ward else ()
        return cls(table, rows, (*fixed, *summaries, *varying, *map(tables.nights_column, range(nights))))

    @property
    def is_form(self) -> bool:
        """Whether each column is shown as a line, with its value beside it."""
        return self.table is tables.SETTINGS

    @property
    def height(self) -> int:
        return len(self.columns) if self.is_form else len(self.rows) + 1

    @property
    def headers(self) -> tuple[str, ...]:
        return SETTINGS_HEADERS if self.is_form else tuple(column.header for column in self.columns)

    @cached_property
    def summaries(self) -> tuple[int, ...]:
        """The positions of the columns that Tab and a pasted block pass over."""
        return tuple(map(self.columns.index, SUMMARIES.get(self.table, ()))) if self.columns else ()

    def sorted_by(self, column: Column, *, descending: bool) -> "Sheet":
        """Blanks come last either way, and OT2 comes before OT10."""

        def key(value: object) -> list[object]:
            if isinstance(value, int | float):
                return [value]
            pieces = re.split(r"([0-9]{1,18})", fold(", ".join(value) if isinstance(value, tuple) else str(value)))
            return [int(piece) if at % 2 else piece for at, piece in enumerate(pieces)]

        values = [shown_value(column, row) for row in self.rows]
        filled = [index for index, value in enumerate(values) if value not in (None, "", ())]
        filled.sort(key=lambda index: key(values[index]), reverse=descending)
        return replace(self, order=tuple(dict.fromkeys([*filled, *range(len(values))])))

    def shown(self, row: int, column: int) -> Cell | None:
        """What is at a position, or None where that is only a caption or outside the columns."""
        if self.is_form:
            return (0, self.columns[row]) if column == 1 and 0 <= row < len(self.columns) else None
        return (self.index_of(row), self.columns[column]) if 0 <= column < len(self.columns) else None

    def cell(self, row: int, column: int) -> Cell | None:
        """As `shown`, but None where nothing can be entered."""
        cell = self.shown(row, column)
        return cell if cell and cell[1].field else None

    def index_of(self, row: int) -> int:
        """Which row of the table is on this line."""
        return self.order[row] if 0 <= row < len(self.order) else row

    def lines_as_in(self, earlier: "Sheet") -> set[int]:
        """The lines whose rows are the very ones that a sheet in the same order had there."""
        if self.is_form:
            return set(range(self.height)) if self.rows == earlier.rows else set()
        pairs = enumerate(zip(self.rows, earlier.rows, strict=False))
        return {self._lines.get(index, index) for index, (row, was) in pairs if row is was}

    def text(self, cell: Cell, *, exact: bool) -> str:
        """To read, or with `exact` to edit and copy."""
        index, column = cell
        if index >= len(self.rows):
            return ""
        value = shown_value(column, self.rows[index])
        if column.kind is Kind.SHARE and isinstance(value, int | float):
            return percentage(value, exact=exact)
        if exact:
            return show_cell(column, value)
        if column is PATIENTS:
            return "assumed" if value is None else f"{value:,}"
        if column.kind is Kind.DATE and (day := iso_date(str(value))):
            return f"{DAYS[day.weekday()]} {written_date(day)}"
        is_long = isinstance(value, float) and len(repr(value)) > 8 and column.high < 1e4
        return f"{value:.4g}" if is_long else show_cell(column, value)

    def row_number(self, cell: Cell) -> int:
        """As in the workbook and in messages."""
        return FIRST_ROW + (self.table.fixed_columns.index(cell[1]) if self.is_form else cell[0])

    def row_header(self, row: int, *, with_name: bool) -> str:
        """Its number, and if wished what it is known by."""
        if self.is_form:
            return str(self.row_number((0, self.columns[row])))
        if (index := self.index_of(row)) >= len(self.rows):
            return "+"
        telling = [c for c in self.columns if with_name and (c is self.columns[0] or c.field in self.table.identity)]
        names = filter(None, (self.text((index, column), exact=False)[:24] for column in telling))
        return f"{index + FIRST_ROW}   {' · '.join(names)}".strip()

    def position(self, index: int, header: str) -> Position:
        """Where a cell is. A share that is not on show is at the curve, and any other such cell at the row's start."""
        at = self._places.get(header, self._places.get(CURVE.header, 0) if header.isdecimal() else 0)
        return (at, 1) if self.is_form else (self._lines.get(index, index), at)

    def position_of(self, problem: Problem) -> Position | None:
        """None if the problem is not in a row of this table."""
        if problem.table != self.table.title or problem.row is None:
            return None
        return self.position(problem.row - FIRST_ROW, problem.column)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {column.header: at for at, column in enumerate(self.columns)}

    @cached_property
    def _lines(self) -> dict[int, int]:
        return {index: line for line, index in enumerate(self.order)}
