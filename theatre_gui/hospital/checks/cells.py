"""The checks that every table gets from its declaration: its size, each cell by itself, and duplicates."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from theatre_gui.hospital.calendar import Calendar
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row, Value
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import did_you_mean, fold

_NAMED = (tables.THEATRES, tables.WARDS, tables.SPECIALTIES)


def table_problems(hospital: Hospital, table: Table) -> list[Problem]:
    return [*_size(hospital, table), *_cells(hospital, table), *_duplicates(hospital, table)]


def row_problem(hospital: Hospital, table: Table, index: int, column: str, text: str,
                fault: Fault = Fault.INPUT) -> Problem:  # fmt: skip
    """A problem in one row, named by its first cell. In Settings, each column is a row."""
    if table is tables.SETTINGS:
        number = [each.header for each in table.fixed_columns].index(column) + FIRST_ROW
        return Problem(fault, text, table.title, number, column)
    first = table.fixed_columns[0].get(table.rows(hospital)[index])
    subject = ", ".join(first) if isinstance(first, tuple) else str(first)
    return Problem(fault, text, table.title, index + FIRST_ROW, column, subject)


def _size(hospital: Hospital, table: Table) -> Iterator[Problem]:
    rows, what = len(table.rows(hospital)), table.title.lower()
    if rows > table.max_rows:
        text = f"there are {rows:,} rows, past the limit of {table.max_rows:,} {what}. Split the hospital."
        yield Problem(Fault.VALUE, text, table.title)
    if not rows and table in _NAMED:
        yield Problem(Fault.INPUT, f"there are no {what} yet. Add a row for each.", table.title)


def _filled_cells(table: Table, row: Row) -> Iterator[tuple[Column, Value]]:
    for column in table.fixed_columns:
        yield column, column.get(row)
    for key, share in getattr(row, "shares", ()):
        yield (tables.nights_column(key) if table is tables.STAYS else tables.ward_column(key)), share


def _cells(hospital: Hospital, table: Table) -> Iterator[Problem]:
    named = tuple((each.title, frozenset(each.names(hospital))) for each in _NAMED)
    for index, header, text, fault in _table_faults(table.title, table.rows(hospital), hospital.calendar, named):
        yield row_problem(hospital, table, index, header, text, fault)


# Cached by value, so that an edit checks again only the table that it touches.
@lru_cache(maxsize=32)
def _table_faults(
    title: str, rows: tuple[Row, ...], calendar: Calendar, named: tuple[tuple[str, frozenset[str]], ...]
) -> list[tuple[int, str, str, Fault]]:
    known = dict(named)
    return [
        (index, column.header, text, fault)
        for index, row in enumerate(rows)
        for column, value in _filled_cells(tables.TABLES[title], row)
        for fault, text in _cell_faults(calendar, column, value, known.get(column.refers_to))
    ]


def suits(hospital: Hospital, column: Column, value: Value) -> bool:
    """Whether a cell could hold this. Names are checked only against a table that has some."""
    known = frozenset(tables.TABLES[column.refers_to].names(hospital)) if column.refers_to else None
    return not any(_cell_faults(hospital.calendar, column, value, known or None))


def _cell_faults(
    calendar: Calendar, column: Column, value: Value, known: frozenset[str] | None
) -> Iterator[tuple[Fault, str]]:
    if value is None or value in ("", ()):
        if column.required:
            yield Fault.INPUT, f"{column.header} is blank. Fill it in."
    elif column.kind in NUMERIC:
        assert isinstance(value, int | float)
        if text := _range_fault(column, value):
            yield Fault.VALUE, text
    elif column.kind is Kind.CHOICE and value not in column.choices:
        yield Fault.VALUE, f'{column.header} is "{value}". Choose one of: {", ".join(column.choices)}.'
    elif column.kind is Kind.TIMES and isinstance(value, tuple):
        for time in value:
            try:
                calendar.slots_at(time)
            except ValueError as error:
                yield Fault.INPUT, str(error)
        for first, second in pairwise(value):
            if calendar.reads_as_one(first, second):
                text = f'"{first}, {second}" may be one time or two. Leave out the comma, or give each its own day.'
                yield Fault.INPUT, text
    elif known is not None:
        for name in value if isinstance(value, tuple) else (str(value),):
            if name not in known:
                yield Fault.INPUT, unknown_name(name, column.refers_to, known)


def _range_fault(column: Column, value: float) -> str | None:
    """Why a number does not suit its column, if it does not."""
    if column.low <= value <= column.high:
        return None
    told = f"{column.header if column.field != 'shares' else f'the share under {column.header}'} is {value:.12g}"
    if value < 0:
        return f"{told}, and cannot be negative. Enter {column.low:g} or more."
    if value < column.low:
        return f"{told}. Enter {column.low:g} or more."
    if column.kind is Kind.SHARE:
        return f"{told}. A share is at most 1: write 80% as 0.8, or with its % sign."
    return f"{told}, past the limit of {column.high:,.0f}. Enter a smaller number."


def unknown_name(name: str, title: str, known: Iterable[str]) -> str:
    return f'"{name}" is not in {title}.{did_you_mean(name, sorted(known)) or " Add it there, or correct it."}'


def _duplicates(hospital: Hospital, table: Table) -> Iterator[Problem]:
    seen: set[tuple[str, ...]] = set()
    for index, row in enumerate(table.rows(hospital) if table.identity else ()):
        identity = tuple(fold(getattr(row, field)) for field in table.identity)
        if identity[0] and identity in seen:
            what = " / ".join(filter(None, (getattr(row, field) for field in table.identity)))
            text = f'"{what}" is a duplicate of an earlier row. Rename or remove one of them.'
            yield row_problem(hospital, table, index, table.fixed_columns[0].header, text, Fault.VALUE)
        seen.add(identity)
