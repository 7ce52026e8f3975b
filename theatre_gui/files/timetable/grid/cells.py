"""A grid's cells, each of which remembers where it stood while rows and columns are folded and turned."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass

from theatre_gui.files.sheet import Position, Sheet, Unreadable, column_letters
from theatre_gui.files.source import past_limit
from theatre_gui.files.timetable.labels import read_label
from theatre_gui.files.timetable.marks import Withdrawn
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import Dated, has_date, read_dates, without_date
from theatre_gui.hospital.schema.cells import cell_text

_MOST_CELLS = 300_000


@dataclass(eq=False, slots=True)
class Cell:
    """One cell of a grid, with its place and its looks. A date's text is its weekday."""

    sheet: str
    at: Position
    text: str
    date: datetime.date | None = None
    unreadable: Unreadable | None = None
    hidden: bool = False
    struck: bool = False
    fill: str = ""
    used: bool = False
    surgeon: str = ""
    """This and those below come from rows and columns that are folded into the grid."""
    specialty: str = ""
    site: str = ""
    weeks: str = ""

    @property
    def place(self) -> str:
        return f"{self.sheet}, row {self.at[0] + 1}, column {column_letters(self.at[1])}"


Cells = list[list[Cell]]


def cells_as_written(sheet: Sheet) -> Cells:
    """The cells of a grid that this program wrote, where a name that looks like a date is still a name."""
    return _cells(sheet, sheet.unmerged(across=True), Withdrawn(), {})


def cells_of(sheet: Sheet, withdrawn: Withdrawn, remarks: Remarks) -> Cells:
    """A sheet's cells, with dates read and each merged cell repeated in all that it covers."""
    if (size := sum(map(len, sheet.rows))) > _MOST_CELLS:
        raise past_limit(f"As a timetable, {sheet.name} has", size, _MOST_CELLS, "cells")
    rows = sheet.unmerged(across=True)
    dates = read_dates(filter(_is_dated_label, dict.fromkeys(raw for row in rows for raw in row)), remarks)
    return _cells(sheet, rows, withdrawn, dates)


def _cells(sheet: Sheet, rows: list[list[object]], withdrawn: Withdrawn, dates: Mapping[object, Dated]) -> Cells:
    def cell(row: int, column: int, raw: object) -> Cell:
        dated = dates.get(raw)
        return Cell(
            sheet.name,
            (row, column),
            dated.label if dated else cell_text(raw),
            dated.date if dated else None,
            raw if isinstance(raw, Unreadable) else None,
            row in withdrawn.rows or column in withdrawn.columns,
            (row, column) in withdrawn.struck,
            sheet.marks.fills.get((row, column), ""),
        )

    return [[cell(row, column, raw) for column, raw in enumerate(each)] for row, each in enumerate(rows)]


def turned(cells: Cells) -> Cells:
    """The grid transposed."""
    return [list(column) for column in zip(*cells, strict=True)]


def texts_of(line: list[Cell]) -> list[str]:
    """The texts of a row or column that are not blank."""
    return [cell.text for cell in line if cell.text]


def lone_text(line: list[Cell]) -> str:
    """The only text of a row or column, merged or not. '' if it has none or several."""
    texts = set(texts_of(line))
    return texts.pop() if len(texts) == 1 else ""


def _is_dated_label(raw: object) -> bool:
    """'Mon 2 March' is one, and 'From 2 March' is not."""
    if not isinstance(raw, str):
        return has_date(raw)
    return has_date(raw) and (not (rest := without_date(raw)) or read_label(rest) is not None)
