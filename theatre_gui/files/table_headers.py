"""Which row of a sheet holds a table's headers, and which of our columns each stands for."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from theatre_gui.files.headers import header_key, shares_words, slip_for
from theatre_gui.files.own_sheets import COMMON_HEADERS, is_own_column
from theatre_gui.files.sheet import Unreadable, column_letters
from theatre_gui.hospital.checks.cells import suits
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, cell_text, read_cell, read_number
from theatre_gui.hospital.schema.columns import Column, Kind
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, fold

TOTALS = ("total", "grandtotal", "sum", "check")
_NEEDED = {"Routing": ("From",), "Stays": ("Stage",)}
"""Columns whose cells have a default, but without which the rows could not be told apart."""
_NEVER_LOST = ("Name", "Number", "Procedure")
"""Common words in the headers of extras. Without ours, either no figure changes or the checks ask for it."""
DATE_HEADERS = ("date", "night", "nightof", "censusdate", "day")
"""What a bed report may call its dates, as header keys, best first."""


class Headers(NamedTuple):
    """The column at each position that holds one, what is wrong with the headers, and what was passed over."""

    columns: dict[int, Column]
    faults: list[str]
    warnings: list[str]
    remarks: list[str]


def header_row(table: Table, rows: list[list[Any]], hospital: Hospital) -> int | None:
    """The first row with the most headers. A title that repeats the table's name comes just before it."""
    wanted = {header_key(column.header) for column in table.fixed_columns}
    if table is tables.OCCUPANCY:
        wanted.update(DATE_HEADERS, map(header_key, hospital.ward_index))
    exact = fold(table.fixed_columns[0].header)

    def likeness(row: list[Any]) -> tuple[int, bool]:
        texts = [cell_text(cell) for cell in row if cell and isinstance(cell, str)]
        return len(wanted.intersection(map(header_key, texts))), exact in map(fold, texts)

    scores = [likeness(row) for row in rows]
    return scores.index(max(scores)) if max(scores)[0] else None


def read_headers(table: Table, header: list[Any], body: list[list[Any]], hospital: Hospital) -> Headers:
    """Match headers to columns. `body`, the cells below, tells a column of ours by another name from an extra."""
    first, wards = table.fixed_columns[0], Names(hospital.ward_index)
    by_key = {header_key(column.header): column for column in table.fixed_columns}
    texts = [cell_text(cell) for cell in header]
    if table is tables.OCCUPANCY:
        by_key = {next((key for key in DATE_HEADERS if key in map(header_key, texts)), "date"): first}
    elif header_key(first.header) not in map(header_key, texts):
        by_key |= {"name": first, header_key(f"{first.header} name"): first}
    columns: dict[int, Column] = {}
    extras, faults, remarks = [], [], []
    for at, text in enumerate(texts):
        column = by_key.get(header_key(text))
        is_ward = table.by_ward and wards.find(text)
        if column is None or (is_ward and (column in columns.values() or fold(text) != fold(column.header))):
            column = _keyed_column(table, text, [row[at] for row in body], wards)
        if isinstance(unreadable := header[at], Unreadable):
            faults.append(f"in column {column_letters(at)}, {unreadable.reason}")
        elif column is None:
            extras.append((text, [row[at] for row in body]))
        elif is_own_column(table, column, [row[at] for row in body], hospital):
            if table is not tables.STAYS:
                remarks.append(f'{table.title}: the column "{text}" is not used, since most of it cannot be read.')
        elif column in columns.values():
            faults.append(f'"{text}" heads a second column, {column_letters(at)}. Remove or rename the duplicate.')
        else:
            columns[at] = column
    faults += _missing(table, set(columns.values()), extras, hospital)
    passed = list(_passed_over(table, set(columns.values()), extras, wards))
    if table is tables.OCCUPANCY:
        return Headers(columns, faults, passed, remarks)
    return Headers(columns, faults, [], [*remarks, *passed])


def _passed_over(
    table: Table, present: set[Column], extras: list[tuple[str, list[Any]]], wards: Names
) -> Iterator[str]:
    """Extras that may be meant for us, but may as well be the hospital's own."""
    absent = [each.header for each in table.fixed_columns if each.header in COMMON_HEADERS and each not in present]
    for text, cells in extras:
        if table is tables.OCCUPANCY:
            if text and header_key(text) not in TOTALS and any(cell_text(cell).isdigit() for cell in cells):
                remedy = did_you_mean(text, wards) or " Add the ward there, or remove the column."
                yield f'{table.title}: the column "{text}" is not used, since it is not in Wards.{remedy}'
        elif table is not tables.STAYS and (meant := slip_for(text, absent)):
            yield f'{table.title}: the column "{text}" is not used. Did you mean "{meant}"?'


def _missing(
    table: Table, present: set[Column], extras: list[tuple[str, list[Any]]], hospital: Hospital
) -> Iterator[str]:
    for column in table.fixed_columns:
        if column in present or (column.header in COMMON_HEADERS and table is not tables.SURGEONS):
            continue
        slip = next((text for text, cells in extras if stands_for(table, column, text, cells, hospital)), None)
        if slip is not None:
            told = f'there is no column called "{slip}"' if slip else "a column has no header"
            yield f'{told}. Did you mean "{column.header}"? If not, add an empty column with that header.'
        elif column.required or column.header in _NEEDED.get(table.title, ()):
            near = did_you_mean(column.header, (text for text, _ in extras)).replace("Did you mean", "Is it")
            yield f'there is no column headed "{column.header}".{near} Add it, or correct its header.'


def stands_for(table: Table, column: Column, header: str, cells: list[Any], hospital: Hospital) -> bool:
    """Whether an extra is likely this column by another name, so that passing over it would change the figures."""
    if slip_for(header, [column.header]):
        return True
    told_by_cells = column.kind in (Kind.TIMES, Kind.CHOICE)
    if not (told_by_cells or shares_words(header, column.header)) or column.header in _NEVER_LOST:
        return False
    try:
        values = {read_cell(column, cell) for cell in cells} - {None}
    except CellError:
        return False
    matters = bool(values - {column.get(table.row_type())})
    return matters and all(suits(hospital, column, value) for value in values)


def _keyed_column(table: Table, text: str, cells: list[Any], wards: Names) -> Column | None:
    """A ward's column in Routing or Occupancy, or a number of nights in Stays."""
    if table is tables.STAYS and (nights := re.fullmatch(r"(\d{1,4})(?:[.,]0+)?(?:nights?|days?)?", fold(text))):
        return tables.nights_column(int(nights[1])) if int(nights[1]) <= 5 * MAX_NIGHTS else None
    if table.by_ward and text and (ward := wards.find(text)):
        return table.ward_column(ward)
    if table is not tables.ROUTING or not text:
        return None
    # A column of shares under another name is kept, so that the checks can ask which ward was meant.
    try:
        shares = [read_number(cell_text(cell), 1) for cell in cells if cell_text(cell)]
    except CellError:
        return None
    return table.ward_column(text) if shares and max(shares) <= 1 and header_key(text) not in TOTALS else None
