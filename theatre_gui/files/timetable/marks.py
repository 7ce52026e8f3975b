"""Hidden and struck-out parts of a timetable, which are left out unless the user wants them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.files.sheet import Position, Sheet, column_letters
from theatre_gui.files.timetable.remarks import Remarks, rows_in_words
from theatre_gui.hospital.text.wording import listed


class Withdrawn(NamedTuple):
    """What is to be left out of a sheet."""

    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()
    struck: frozenset[Position] = frozenset()


def withdrawn_from(sheet: Sheet, remarks: Remarks, *, columns: bool) -> tuple[Sheet, Withdrawn]:
    """The sheet without its struck-out words, and what else to leave out. Rows that a filter hides are kept."""
    marks, rows = sheet.marks, sheet.rows
    hidden_rows = {row for row in marks.hidden_rows if row < len(rows) and any(cell != "" for cell in rows[row])}
    width = len(rows[0]) if rows and columns else 0
    hidden_columns = {at for at in marks.hidden_columns if at < width and any(row[at] != "" for row in rows)}
    withdrawn = Withdrawn()
    if marks.comments:
        remarks.unused(f"the comments attached to cells of {sheet.name}: {listed(marks.comments, 12)}.")
    if hidden_rows or hidden_columns:
        letters = listed(map(column_letters, sorted(hidden_columns)), 12)
        what = [rows_in_words(hidden_rows)] * bool(hidden_rows)
        what += [f"column{'s' * (len(hidden_columns) > 1)} {letters}"] * bool(hidden_columns)
        switch = remarks.switch("hidden", "Use hidden rows and columns", default=marks.filtered)
        if switch.on:
            how = "hidden by a filter" if marks.filtered else "hidden"
            remarks.guess(f"Used, though {how}: {sheet.name}, {listed(what)}.", switch)
        else:
            remarks.unused(f"what is hidden in {sheet.name}, {listed(what)}.", switch)
            withdrawn = Withdrawn(frozenset(hidden_rows), frozenset(hidden_columns))
    struck = {(r, c): left for (r, c), left in marks.struck.items() if r < len(rows) and c < len(rows[r])}
    if not struck:
        return sheet, withdrawn
    switch = remarks.switch("struck", "Use struck-out text", default=False)
    if switch.on:
        remarks.guess(f"Used, though struck out: {sheet.name}, {cells_in_words(struck)}.", switch)
        return sheet, withdrawn
    remarks.unused(f"what is struck out in {sheet.name}, {cells_in_words(struck)}.", switch)
    rows = [list(row) for row in rows]
    for (row, column), left in struck.items():
        rows[row][column] = left or rows[row][column]
    wholly = {position for position, left in struck.items() if not left}
    for (top, left_edge), (bottom, right) in sheet.merges:
        if (top, left_edge) in wholly:
            down, across = range(top, min(bottom, top + 100) + 1), range(left_edge, min(right, left_edge + 100) + 1)
            wholly |= {(row, column) for row in down for column in across}
    return replace(sheet, rows=rows), withdrawn._replace(struck=frozenset(wholly))


def cell_name(position: Position) -> str:
    """A cell's address, such as 'B3'."""
    return f"{column_letters(position[1])}{position[0] + 1}"


def cells_in_words(positions: Iterable[Position]) -> str:
    """The cells' addresses, or if they are many their rows."""
    ordered = sorted(positions)
    if len(ordered) <= 6:
        return listed(map(cell_name, ordered))
    return f"{len(ordered):,} cells in {rows_in_words(row for row, _ in ordered)}"
