"""Text that was typed or pasted into cells, read as a spreadsheet's user means it."""

from collections.abc import Mapping
from typing import NamedTuple

from theatre_gui.files.date_column import read_dates
from theatre_gui.files.sheet import Unreadable
from theatre_gui.hospital.edits.table_edits import Entry
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, read_cell
from theatre_gui.hospital.schema.columns import Kind, Value
from theatre_gui.hospital.schema.spelling import Spelling
from theatre_gui.ui.tables.case_mix import carried_to_procedures
from theatre_gui.ui.tables.sheet import Cell, Sheet
from theatre_gui.ui.tables.summaries import is_worked_out

_SD_OF_SHARES = "this row's spread comes from its shares. Change Mean to rescale them, or clear the curve first."


class Entries(NamedTuple):
    """The cells that could be read, why each of the others could not, and anything that was inferred."""

    read: list[Entry]
    refusals: dict[Cell, str]
    guess: str


def read_entries(sheet: Sheet, hospital: Hospital, texts: Mapping[Cell, str]) -> Entries:
    """Names take their declared spelling. Blanks below the table add no rows."""
    dated = [cell for cell in texts if cell[1].kind is Kind.DATE]
    dates = read_dates([texts[cell] for cell in dated])
    raws: dict[Cell, object] = {**texts, **dict(zip(dated, dates.cells, strict=True))}
    with_shares = {index for index, column in texts if column.field == "shares"}
    values: dict[Cell, Value] = {}
    refusals, spelling = {}, Spelling(hospital)
    for cell, raw in raws.items():
        index, column = cell
        try:
            if isinstance(raw, Unreadable):
                raise CellError(raw.reason)
            value = spelling.of(column, read_cell(column, raw))
            is_held = index < len(sheet.rows)
            if is_held and value is not None and is_worked_out(column, sheet.rows[index]) and index not in with_shares:
                if raw == sheet.text(cell, exact=True):
                    continue
                if column.field == "sd":
                    raise CellError(_SD_OF_SHARES)
            if is_held or value is not None:
                values[cell] = value
        except CellError as error:
            refusals[cell] = str(error)
    values |= _as_percentages(values, texts)
    entries = [Entry(*cell, value) for cell, value in values.items()]
    if sheet.table is tables.STAYS:
        entries += carried_to_procedures(hospital, entries)
    return Entries(entries, refusals, dates.guess)


def _as_percentages(values: Mapping[Cell, Value], texts: Mapping[Cell, str]) -> dict[Cell, float]:
    """80 can only be 80%, and then so are the other shares entered with it that have no sign."""
    bare = {
        cell: value
        for cell, value in values.items()
        if cell[1].kind is Kind.SHARE and isinstance(value, float) and "%" not in texts[cell]
    }
    if max(bare.values(), default=0) < 1.02:
        return {}
    return {cell: round(value / 100, 14) for cell, value in bare.items()}
