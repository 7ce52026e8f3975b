"""The checks that every table gets from its declaration: its size, each cell by itself, and duplicates."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from theatre_gui.hospital.calendar import Calendar
from theatre_gui.hospital.checks.row_memory import RowMemory
from theatre_gui.hospital.checks.types import is_plain_night
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import FIRST_ROW, Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import iso_date
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row, Value
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import did_you_mean, fold

_NAMED = (tables.THEATRES, tables.WARDS, tables.SPECIALTIES)
_memory: RowMemory[tuple[str, Fault, str]] = RowMemory()


def table_problems(hospital: Hospital, table: Table) -> list[Problem]:
    """What is wrong with one table's size, cells and duplicates."""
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
        remedy = "Remove some" if table in (tables.SEASONS, tables.OCCUPANCY) else "Split the hospital"
        text = f"there are {rows:,} rows, past the limit of {table.max_rows:,} {what}. {remedy}."
        yield Problem(Fault.VALUE, text, table.title)
    if not rows and table in _NAMED:
        yield Problem(Fault.INPUT, f"there are no {what} yet. Add a row for each.", table.title)


def _cells(hospital: Hospital, table: Table) -> Iterator[Problem]:
    calendar = hospital.calendar if any(column.kind is Kind.TIMES for column in table.fixed_columns) else None
    known = {
        column.header: frozenset(tables.names_for(column, hospital))
        for column in table.fixed_columns
        if column.refers_to not in ("", tables.PROCEDURES.title)
    }

    def check(row: Row) -> list[tuple[str, Fault, str]]:
        return [
            (column.header, fault, text)
            for column, value in (() if is_plain_night(row) else table.cells(row))
            for fault, text in _cell_faults(hospital.calendar, column, value, known.get(column.header))
        ]

    context = table.title, calendar, *known.values()
    for index, (header, fault, text) in _memory.findings(context, table.rows(hospital), check):
        yield row_problem(hospital, table, index, header, text, fault)


def suits(hospital: Hospital, column: Column, value: Value) -> bool:
    """Whether a cell could hold this. Names are checked only against a table that has some."""
    known = frozenset(tables.names_for(column, hospital)) if column.refers_to else None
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
    elif column.kind is Kind.DATE and not iso_date(str(value)):
        yield Fault.VALUE, f'"{value}" is not a date. Write it as 2026-04-03.'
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
                yield Fault.INPUT, unknown_name(name, _home(column, name), known)


def _home(column: Column, name: str) -> str:
    return "Specialties or Surgeons" if column.takes_surgeons and name.endswith(")") else column.refers_to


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
    """The sentences for a name that the table called `title` lacks."""
    return f'"{name}" is not in {title}.{did_you_mean(name, sorted(known)) or " Add it there, or correct it."}'


def _duplicates(hospital: Hospital, table: Table) -> Iterator[Problem]:
    if table is tables.OCCUPANCY and len({row.date for row in hospital.occupancy}) == len(hospital.occupancy):
        return  # the quick way, for thousands of rows
    seen: set[tuple[str, ...]] = set()
    for index, row in enumerate(table.rows(hospital) if table.identity else ()):
        identity = tuple(fold(getattr(row, field)) for field in table.identity)
        if identity[0] and identity in seen:
            remedy = "Correct or remove" if table is tables.OCCUPANCY else "Rename or remove"
            what = " / ".join(filter(None, (getattr(row, field) for field in table.identity)))
            text = f'"{what}" is a duplicate of an earlier row. {remedy} one of them.'
            yield row_problem(hospital, table, index, table.fixed_columns[0].header, text, Fault.VALUE)
        seen.add(identity)
