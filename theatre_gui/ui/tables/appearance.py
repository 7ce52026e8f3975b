"""A cell's text, tick, alignment, colours and tip."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from theatre_gui.hospital.checks.inputs import adds_up
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.stylesheet import tones
from theatre_gui.ui.tables.sheet import Position, Sheet
from theatre_gui.ui.tables.summaries import PATIENTS, TOTAL, is_worked_out, shown_value
from theatre_gui.ui.theme import current_theme

Role = Qt.ItemDataRole


def is_ticked(column: Column) -> bool:
    """Whether it has a box to tick. One whose blank means 'the specialty's' has a list instead."""
    return column.kind is Kind.YES_NO and not column.choices


def cell_data(sheet: Sheet, position: Position, role: int) -> Any:
    """What a Qt model gives for this role."""
    if (cell := sheet.shown(*position)) is None:
        return _caption(sheet, position, role) if sheet.is_form else None
    if role in (Role.DisplayRole, Role.EditRole):
        return sheet.text(cell, exact=role == Role.EditRole)
    index, column = cell
    if role == Role.TextAlignmentRole and column.kind in NUMERIC and not sheet.is_form:
        return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
    if index >= len(sheet.rows):
        return None
    row = sheet.rows[index]
    if role == Role.CheckStateRole and is_ticked(column):
        return Qt.CheckState.Checked if column.get(row) else Qt.CheckState.Unchecked
    if role == Role.ForegroundRole:
        return _ink(column, row)
    if role == Role.BackgroundRole and sheet.table is tables.ROUTING and column.key is not None:
        share, theme = column.get(row), current_theme()
        return (
            theme.tint(theme.accent, 0.05 + 0.25 * share) if isinstance(share, int | float) and 0 < share <= 1 else None
        )
    if role == Role.ToolTipRole:
        text = sheet.text(cell, exact=False)
        return plain_tip(text if len(text) > 30 else explanation(column, row))
    return None


def explanation(column: Column, row: Row) -> str:
    """The column's help, or what is special about this row's cell."""
    if column is PATIENTS and row.patients:
        return f"Fitted to the records of {row.patients:,} patients{f', dated {row.period}' * bool(row.period)}."
    if column.field in ("mean", "sd") and is_worked_out(column, row):
        return "Worked out from the row's shares. Type another Mean, and the curve is stretched to match."
    return column.help


def _ink(column: Column, row: Row) -> QColor | None:
    value = shown_value(column, row)
    if column is TOTAL and isinstance(value, int | float) and value and not adds_up(value):
        return QColor(tones().bad)
    if column.field == "shares" and not value:
        return QColor(tones().faint)
    is_aside = value is None if column is PATIENTS else column is TOTAL or (column.field == "sd" and row.shares)
    return QColor(tones().muted) if is_aside else None


def _caption(sheet: Sheet, position: Position, role: int) -> str | QColor | None:
    column, is_name = sheet.columns[position[0]], position[1] == 0
    if role == Role.DisplayRole:
        return column.header if is_name else column.help
    return QColor(tones().muted) if role == Role.ForegroundRole and not is_name else None
