"""One table of the hospital, read from a sheet that may have a title, gaps and columns of its owner's."""

from dataclasses import dataclass, field
from typing import Any

from theatre_gui.files.date_column import read_dates
from theatre_gui.files.headers import header_key
from theatre_gui.files.own_sheets import COMMON_TITLES, is_meant_for_us, why_not_ours
from theatre_gui.files.sheet import Sheet, Unreadable
from theatre_gui.files.source import past_limit
from theatre_gui.files.table_headers import TOTALS, header_row, read_headers, stands_for
from theatre_gui.hospital.limits import MAX_COUNTS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, cell_text, read_cell
from theatre_gui.hospital.schema.columns import Column, Kind, Row, Value, with_cells
from theatre_gui.hospital.schema.tables import Table

_HEADER_WITHIN = 50


@dataclass
class TableReading:
    """The rows of one sheet, and what could not be read in it."""

    rows: list[Row] = field(default_factory=list)
    numbers: dict[int, int] = field(default_factory=dict)
    """The number in the sheet of each row, by the number that the window gives it."""
    problems: list[Problem] = field(default_factory=list)
    found: bool = True
    """Whether its headers were good enough to read the rows by."""
    remarks: list[str] = field(default_factory=list)
    """What was inferred, or passed over as the hospital's own."""
    warnings: list[str] = field(default_factory=list)
    """What was passed over, though it seems meant for us."""


def read_table(table: Table, sheet: Sheet, hospital: Hospital) -> TableReading:
    """Read a sheet's rows as a table. `hospital` has the tables that come before this one."""
    rows = sheet.unmerged(across=False)
    if table is tables.SETTINGS:
        return _read_settings(rows, hospital)
    filled = [(number, row) for number, row in enumerate(rows, 1) if any(map(cell_text, row))]
    if not filled:
        return TableReading()
    start = header_row(table, [row for _, row in filled[:_HEADER_WITHIN]], hospital)
    if start is None and table is tables.NOTES:
        filled, start = [(0, ["Note"]), *((number, [_joined(row)]) for number, row in filled)], 0
    (header_number, header), body = filled[start or 0], filled[(start or 0) + 1 :]
    headers = read_headers(table, header, [row for _, row in body], hospital)
    columns = headers.columns
    body = _without_footer(table, columns, [(number, row) for number, row in body if row != header or len(row) < 2])
    cells = {column: [row[at] for _, row in body] for at, column in columns.items()}
    if table in COMMON_TITLES and (why := why_not_ours(table, cells)):
        said = [f'The sheet "{sheet.name}" is not used, since {why}.'] * bool(body)
        return TableReading(warnings=said) if is_meant_for_us(table, header, cells) else TableReading(remarks=said)
    faults = [Problem(Fault.VALUE, text, table.title, header_number) for text in headers.faults]
    reading = TableReading(problems=faults, found=not faults, remarks=headers.remarks, warnings=headers.warnings)
    if not faults:
        _read_rows(table, columns, body, reading)
    return reading


def _read_rows(
    table: Table, columns: dict[int, Column], body: list[tuple[int, list[Any]]], reading: TableReading
) -> None:
    if len(body) > table.max_rows:
        raise past_limit(f"{table.title} has", len(body), table.max_rows, "rows")
    first = next(at for at, column in columns.items() if column is table.fixed_columns[0])
    if table is tables.OCCUPANCY:
        if (counts := sum(cells[at] != "" for _, cells in body for at in columns) - len(body)) > MAX_COUNTS:
            raise past_limit(f"{table.title} has", counts, MAX_COUNTS, "counts")
        dates = read_dates([cells[first] for _, cells in body])
        reading.remarks += [f"{table.title}: {dates.guess}"] * bool(dates.guess)
        for (_, cells), day in zip(body, dates.cells, strict=True):
            cells[first] = day
    for number, cells in body:
        subject = "" if isinstance(cells[first], Unreadable) else cell_text(cells[first]).removesuffix(" 00:00:00")
        place, known = Problem(Fault.VALUE, "", table.title, number, "", subject), len(reading.problems)
        values = [(c, _value(c, cells[at], reading, place)) for at, c in columns.items() if cells[at] != ""]
        if len(reading.problems) == known and all(value is None for _, value in values):
            continue  # a row of dashes
        reading.numbers[len(reading.rows) + FIRST_ROW] = number
        reading.rows.append(with_cells(table.row_type(), values))


def _joined(row: list[Any]) -> str:
    return " ".join(filter(None, map(cell_text, row)))


def _value(column: Column, raw: object, reading: TableReading, place: Problem) -> Value:
    """A cell that cannot be read is noted as a problem, and left blank."""
    try:
        if isinstance(raw, Unreadable):
            raise CellError(raw.reason)
        return read_cell(column, raw)
    except CellError as error:
        text = f"under {column.header}, {error}" if place.table != "Settings" else str(error)
        reading.problems.append(Problem(Fault.VALUE, text, place.table, place.row, column.header, place.subject))
        return None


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
            settings = column.put(settings, _value(column, raw, reading, place))
    unset = [each for index, each in enumerate(table.fixed_columns, FIRST_ROW) if index not in reading.numbers]
    for number, name, raw in unknown:
        if meant := next((each.header for each in unset if stands_for(table, each, name, [raw], hospital)), None):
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


def _without_footer(
    table: Table, columns: dict[int, Column], body: list[tuple[int, list[Any]]]
) -> list[tuple[int, list[Any]]]:
    """Drop rows with nothing in the table's columns, a row of totals, and remarks set off below the table."""
    body = [(number, row) for number, row in body if any(cell_text(row[at]) for at in columns)]
    while body and table is not tables.NOTES:
        filled = {columns[at]: text for at in columns if (text := cell_text(body[-1][1][at]))}
        words = [text for column, text in filled.items() if column.kind not in (Kind.WHOLE, Kind.NUMBER, Kind.SHARE)]
        total = len(words) == 1 and header_key(words[0]) in TOTALS and table is not tables.THEATRES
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
