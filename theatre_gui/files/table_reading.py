"""One table of the hospital, read from a sheet that may have a title, gaps and columns of its owner's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from theatre_gui.files.headers import header_key, shares_words, slip_for
from theatre_gui.files.sheet import Sheet, Unreadable, column_letters
from theatre_gui.files.source import past_limit
from theatre_gui.hospital.checks.cells import suits
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, cell_text, read_cell, read_number
from theatre_gui.hospital.schema.columns import Column, Kind, Row
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, fold

_HEADER_WITHIN = 50
_TOTALS = ("total", "grandtotal", "sum", "check")
_NEEDED = {"Routing": ("From",), "Stays": ("Stage",)}
"""Columns whose cells have a default, but without which the rows could not be told apart."""
_NEVER_LOST = ("Name", "Number", "Procedure")
"""Common words in the headers of extras. Without ours, either no figure changes or the checks ask for it."""


@dataclass
class TableReading:
    rows: list[Row] = field(default_factory=list)
    numbers: dict[int, int] = field(default_factory=dict)
    """The number in the sheet of each row, by the number that the window gives it."""
    problems: list[Problem] = field(default_factory=list)
    found: bool = True
    """Whether its headers were good enough to read the rows by."""


def read_table(table: Table, sheet: Sheet, hospital: Hospital) -> TableReading:
    """`hospital` has the tables that come before this one."""
    rows = sheet.unmerged(across=False)
    if table is tables.SETTINGS:
        return _read_settings(rows, hospital)
    filled = [(number, row) for number, row in enumerate(rows, 1) if any(map(cell_text, row))]
    if not filled:
        return TableReading()
    start = _header_row(table, [row for _, row in filled[:_HEADER_WITHIN]])
    if start is None and table is tables.NOTES:
        filled, start = [(0, ["Note"]), *((number, [_joined(row)]) for number, row in filled)], 0
    (header_number, header), body = filled[start or 0], filled[(start or 0) + 1 :]
    columns, faults = _columns(table, header, [row for _, row in body], hospital)
    reading = TableReading(problems=[Problem(Fault.VALUE, text, table.title, header_number) for text in faults])
    if faults:
        reading.found = False
        return reading
    body = _without_footer(table, columns, [(number, row) for number, row in body if row != header or len(row) < 2])
    if len(body) > table.max_rows:
        raise past_limit(f"{table.title} has", len(body), table.max_rows, "rows")
    for number, cells in body:
        row = table.row_type()
        subject = cell_text(cells[next(at for at, column in columns.items() if column is table.fixed_columns[0])])
        for at, column in columns.items():
            if cells[at] != "":
                row = _put(row, column, cells[at], reading, Problem(Fault.VALUE, "", table.title, number, "", subject))
        reading.numbers[len(reading.rows) + FIRST_ROW] = number
        reading.rows.append(row)
    return reading


def _joined(row: list[Any]) -> str:
    return " ".join(filter(None, map(cell_text, row)))


def _put(row: Row, column: Column, raw: object, reading: TableReading, place: Problem) -> Row:
    try:
        if isinstance(raw, Unreadable):
            raise CellError(raw.reason)
        return column.put(row, read_cell(column, raw))
    except CellError as error:
        text = f"under {column.header}, {error}" if place.table != "Settings" else str(error)
        reading.problems.append(Problem(Fault.VALUE, text, place.table, place.row, column.header, place.subject))
        return row


def _read_settings(rows: list[list[Any]], hospital: Hospital) -> TableReading:
    table = tables.SETTINGS
    by_key = {header_key(column.header): column for column in table.fixed_columns}
    settings, reading = table.row_type(), TableReading()
    if _run_across(rows, by_key):
        text = "the settings run across the sheet. Put their names down one column, and their values in the next."
        reading.problems.append(Problem(Fault.VALUE, text, table.title))
        rows = []
    name_at, value_at = _settings_columns(rows, by_key)
    unknown = []
    for number, cells in enumerate(rows, 1):
        name, raw = cell_text(cells[name_at]), cells[value_at] if value_at < len(cells) else ""
        place = Problem(Fault.VALUE, "it is set twice. Remove one of the rows.", table.title, number, subject=name)
        if not (column := by_key.get(header_key(name))):
            unknown.append((number, name, raw))
        elif (index := table.fixed_columns.index(column) + FIRST_ROW) in reading.numbers:
            reading.problems.append(place)
        else:
            reading.numbers[index] = number
            settings = _put(settings, column, raw, reading, place)
    unset = [each for index, each in enumerate(table.fixed_columns, FIRST_ROW) if index not in reading.numbers]
    for number, name, raw in unknown:
        if meant := next((each.header for each in unset if _stands_for(table, each, name, [raw], hospital)), None):
            text = f'"{name}" is not a setting. Did you mean "{meant}"?'
            reading.problems.append(Problem(Fault.VALUE, text, table.title, number))
    reading.rows.append(settings)
    return reading


def _run_across(rows: list[list[Any]], known: dict[str, Column]) -> bool:
    """Whether the first row to name a setting names several, with no header above it."""
    keys = ([header_key(cell_text(cell)) for cell in row] for row in rows[:_HEADER_WITHIN])
    first = next((row for row in keys if "value" in row or not known.keys().isdisjoint(row)), [])
    return len(known.keys() & first) > 1


def _settings_columns(rows: list[list[Any]], known: dict[str, Column]) -> tuple[int, int]:
    """Where the names and the values are: under their headers, or else side by side."""
    keys = [[header_key(cell_text(cell)) for cell in row] for row in rows[:_HEADER_WITHIN]]
    for row in keys:
        if "setting" in row and "value" in row:
            return row.index("setting"), row.index("value")
    names = next((at for row in keys for at, key in enumerate(row) if key in known), 0)
    return names, names + 1


def _header_row(table: Table, rows: list[list[Any]]) -> int | None:
    """The first row with the most headers. A title that repeats the table's name comes just before it."""
    wanted = {header_key(column.header) for column in table.fixed_columns}
    exact = fold(table.fixed_columns[0].header)

    def likeness(row: list[Any]) -> tuple[int, bool]:
        texts = [cell_text(cell) for cell in row if cell and isinstance(cell, str)]
        return len(wanted.intersection(map(header_key, texts))), exact in map(fold, texts)

    scores = [likeness(row) for row in rows]
    return scores.index(max(scores)) if max(scores)[0] else None


def _columns(
    table: Table, header: list[Any], body: list[list[Any]], hospital: Hospital
) -> tuple[dict[int, Column], list[str]]:
    """The column at each position that holds one, and what is wrong with the headers."""
    first, wards = table.fixed_columns[0], Names(hospital.ward_index)
    by_key = {header_key(column.header): column for column in table.fixed_columns}
    texts = [cell_text(cell) for cell in header]
    if header_key(first.header) not in map(header_key, texts):
        by_key |= {"name": first, header_key(f"{first.header} name"): first}
    columns: dict[int, Column] = {}
    extras, faults = [], []
    for at, text in enumerate(texts):
        column = by_key.get(header_key(text))
        is_ward = table is tables.ROUTING and wards.find(text)
        if column is None or (is_ward and (column in columns.values() or fold(text) != fold(column.header))):
            column = _keyed_column(table, text, [row[at] for row in body], wards)
        if isinstance(unreadable := header[at], Unreadable):
            faults.append(f"in column {column_letters(at)}, {unreadable.reason}")
        elif column is None:
            extras.append((text, [row[at] for row in body]))
        elif column in columns.values():
            faults.append(f'"{text}" heads a second column, {column_letters(at)}. Remove or rename the duplicate.')
        else:
            columns[at] = column
    return columns, [*faults, *_missing(table, set(columns.values()), extras, hospital)]


def _missing(
    table: Table, present: set[Column], extras: list[tuple[str, list[Any]]], hospital: Hospital
) -> Iterator[str]:
    for column in table.fixed_columns:
        if column in present:
            continue
        slip = next((text for text, cells in extras if _stands_for(table, column, text, cells, hospital)), None)
        if slip is not None:
            told = f'there is no column called "{slip}"' if slip else "a column has no header"
            yield f'{told}. Did you mean "{column.header}"? If not, add an empty column with that header.'
        elif column.required or column.header in _NEEDED.get(table.title, ()):
            near = did_you_mean(column.header, (text for text, _ in extras)).replace("Did you mean", "Is it")
            yield f'there is no column headed "{column.header}".{near} Add it, or correct its header.'


def _stands_for(table: Table, column: Column, header: str, cells: list[Any], hospital: Hospital) -> bool:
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
    """A ward's column in Routing, or a number of nights in Stays."""
    if table is tables.STAYS and (nights := re.fullmatch(r"(\d{1,4})(?:[.,]0+)?(?:nights?|days?)?", fold(text))):
        return tables.nights_column(int(nights[1])) if int(nights[1]) <= 5 * MAX_NIGHTS else None
    if table is not tables.ROUTING or not text:
        return None
    if ward := wards.find(text):
        return tables.ward_column(ward)
    # A column of shares under another name is kept, so that the checks can ask which ward was meant.
    try:
        shares = [read_number(cell_text(cell), 1) for cell in cells if cell_text(cell)]
    except CellError:
        return None
    return tables.ward_column(text) if shares and max(shares) <= 1 and header_key(text) not in _TOTALS else None


def _without_footer(
    table: Table, columns: dict[int, Column], body: list[tuple[int, list[Any]]]
) -> list[tuple[int, list[Any]]]:
    """Drop rows with nothing in the table's columns, a row of totals, and remarks set off below the table."""
    body = [(number, row) for number, row in body if any(cell_text(row[at]) for at in columns)]
    while body and table is not tables.NOTES:
        filled = {columns[at]: text for at in columns if (text := cell_text(body[-1][1][at]))}
        words = [text for column, text in filled.items() if column.kind not in (Kind.WHOLE, Kind.NUMBER, Kind.SHARE)]
        total = len(words) == 1 and header_key(words[0]) in _TOTALS and table is not tables.THEATRES
        if not total and not _is_remark(table, body):
            break
        body.pop()
    return body


def _is_remark(table: Table, body: list[tuple[int, list[Any]]]) -> bool:
    """Whether the last row ends a run of lone cells that follows an empty row."""
    for (above, _), (number, row) in zip(body[-2::-1], body[::-1], strict=False):
        texts = list(filter(None, map(cell_text, row)))
        # A theatre's whole row may be one cell, so there only a sentence is a remark.
        if len(texts) > 1 or (table is tables.THEATRES and len(texts[0].split()) < 4 and ":" not in texts[0]):
            return False
        if number > above + 1:
            return True
    return False
