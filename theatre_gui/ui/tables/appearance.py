"""A cell's text, tick, alignment, colours and tip."""

from typing import NamedTuple

from theatre_gui.hospital.checks.inputs import adds_up
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row, Value
from theatre_gui.ui.tables.sheet import Position, Sheet
from theatre_gui.ui.tables.summaries import PATIENTS, TOTAL, is_worked_out, shown_value


def is_ticked(column: Column) -> bool:
    """Whether it has a box to tick. One whose blank means 'the specialty's' has a list instead."""
    return column.kind is Kind.YES_NO and not column.choices


class Look(NamedTuple):
    """How one cell is drawn. `ticked` is None where it has no box."""

    text: str = ""
    is_figure: bool = False
    ticked: bool | None = None
    ink: str = ""
    """A field of Tones, or '' for plain text."""
    shade: float = 0
    """How strongly it is tinted, from 0 to 1."""


def look_at(sheet: Sheet, position: Position) -> Look:
    """All that painting needs, at once: asking a Qt model for it role by role takes several times as long."""
    if (cell := sheet.shown(*position)) is None:
        if not sheet.is_form or position[0] >= sheet.height:
            return Look()
        column = sheet.columns[position[0]]
        return Look(column.header) if position[1] == 0 else Look(column.help, ink="muted")
    index, column = cell
    if index >= len(sheet.rows):
        return Look()
    value = shown_value(column, row := sheet.rows[index])
    is_share = sheet.table is tables.ROUTING and column.key is not None
    return Look(
        sheet.text(cell, exact=False),
        column.kind in NUMERIC and not sheet.is_form,
        bool(value) if is_ticked(column) else None,
        _ink(column, row, value),
        0.05 + 0.25 * value if is_share and isinstance(value, int | float) and 0 < value <= 1 else 0,
    )


def tip_at(sheet: Sheet, position: Position) -> str:
    """A text that may be cut short, in full, or else what the cell means."""
    cell, text = sheet.shown(*position), look_at(sheet, position).text
    return explanation(cell[1], sheet.rows[cell[0]]) if cell and cell[0] < len(sheet.rows) and len(text) <= 30 else text


def explanation(column: Column, row: Row) -> str:
    """The column's help, or what is special about this row's cell."""
    if column is PATIENTS and row.patients:
        return f"Fitted to the records of {row.patients:,} patients{f', dated {row.period}' * bool(row.period)}."
    if column.field in ("mean", "sd") and is_worked_out(column, row):
        return "Worked out from the row's shares. Type another Mean, and the curve is stretched to match."
    return column.help


def _ink(column: Column, row: Row, value: Value) -> str:
    if column is TOTAL:
        return "bad" if isinstance(value, int | float) and value and not adds_up(value) else "muted"
    if column.field == "shares" and not value:
        return "faint"
    return "muted" if (column is PATIENTS and value is None) or (column.field == "sd" and row.shares) else ""
