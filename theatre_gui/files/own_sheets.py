"""Telling our optional sheets and columns from a hospital's own that have the same name."""

from collections.abc import Iterable

from theatre_gui.files.date_column import read_dates
from theatre_gui.files.headers import slip_for
from theatre_gui.files.sheet import Unreadable
from theatre_gui.hospital.checks.cells import suits
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, cell_text, read_cell
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import listed

COMMON_TITLES = (tables.SURGEONS, tables.ADMISSIONS, tables.SEASONS, tables.OCCUPANCY)
"""A hospital's workbook may well have a sheet of its own under one of these names."""
COMMON_HEADERS = ("Weekend discharge", "Even weeks", "Patients", "Records dated")
"""And a column of its own under one of these."""


def why_not_ours(table: Table, columns: dict[Column, list[object]]) -> str | None:
    """Why a sheet of COMMON_TITLES is the hospital's own, if it is, given the cells under each of our headers."""
    if missing := [f'"{each.header}"' for each in table.fixed_columns if each.required and each not in columns]:
        return f"it has no column headed {listed(missing, last='or')}"
    figures = [column for column in columns if not column.required]
    if not figures and table is not tables.SURGEONS:
        wanted = {tables.ADMISSIONS: "a day, Mon to Sun", tables.SEASONS: '"Surgery" or "Admissions"'}
        return f"it has no column headed {wanted.get(table, 'by the name of a ward')}"
    for column, cells in columns.items():
        is_dated = column.kind is Kind.DATE
        if (column.required or table is tables.SEASONS) and _is_mostly_unreadable(
            column, read_dates(cells).cells if is_dated else cells
        ):
            return f'its column "{column.header}" does not hold {"dates" if is_dated else "the numbers that it should"}'
    cells = [cell for column in figures for cell in columns[column]]
    if table.keyed_field and _is_mostly_unreadable(figures[0], cells):
        return f"most of its figures are not {'whole ' * (figures[0].kind is Kind.WHOLE)}numbers of patients"
    return None


def is_meant_for_us(table: Table, header: list[object], columns: dict[Column, list[object]]) -> bool:
    """Whether a sheet that is not in our form has a slip for a header that it needs, or else only headers of ours."""
    missing = [each.header for each in table.fixed_columns if each.required and each not in columns]
    texts = list(filter(None, map(cell_text, header)))
    is_slip = len(columns) > 1 and any(slip_for(text, missing) for text in texts)
    return is_slip or (bool(missing) and len(texts) == len(columns) > 2)


def is_own_column(table: Table, column: Column, cells: list[object], hospital: Hospital) -> bool:
    """Whether a column under one of COMMON_HEADERS holds something else than ours would."""
    if column.header not in COMMON_HEADERS or column.key is not None:
        return False
    if table is not tables.STAYS:
        return _is_mostly_unreadable(column, cells)
    try:
        return not all(suits(hospital, column, read_cell(column, cell)) for cell in cells)
    except CellError:
        return True


def _is_mostly_unreadable(column: Column, cells: Iterable[object]) -> bool:
    """Or past its limit. One bad cell is a slip, to be reported. So is a formula's error."""
    filled = [cell for cell in cells if cell_text(cell) and not isinstance(cell, Unreadable)][:200]
    unreadable = 0
    for cell in filled:
        try:
            value = read_cell(column, cell)
            unreadable += column.kind in NUMERIC and isinstance(value, int | float) and value > column.high
        except CellError:
            unreadable += 1
    return unreadable > max(len(filled) / 2, 1)
