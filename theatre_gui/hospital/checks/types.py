"""Values of the wrong type, which only a program can put in a row: 30.5 beds, NaN, or a number for a name."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from theatre_gui.hospital.checks.row_memory import RowMemory
from theatre_gui.hospital.limits import MAX_BEDS, MAX_NIGHTS
from theatre_gui.hospital.model import Hospital, Occupancy
from theatre_gui.hospital.problems import FIRST_ROW, Fault, InputError, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import iso_date
from theatre_gui.hospital.schema.columns import NUMERIC, Column, Kind, Row
from theatre_gui.hospital.schema.tables import Table

_LISTS = (Kind.LIST, Kind.TIMES, Kind.DAYS)
_memory: RowMemory[tuple[str, str]] = RowMemory()


def type_problems(hospital: Hospital) -> list[Problem]:
    """Values of the wrong type. The other checks, and every file format, assume that there are none."""
    found = []
    for table in tables.TABLES.values():
        if not isinstance(rows := table.rows(hospital), tuple):
            found.append(Problem(Fault.VALUE, f"its rows are {_shown(rows)}. Give them as a tuple.", table.title))
            continue
        for index, (header, text) in _memory.findings(table.title, rows, partial(_row_faults, table)):
            number = None if table is tables.SETTINGS else index + FIRST_ROW
            name = getattr(rows[index], table.fixed_columns[0].field, "") if number else ""
            found.append(Problem(Fault.VALUE, text, table.title, number, header, name if isinstance(name, str) else ""))
    return found


def require_types(hospital: Hospital) -> None:
    """Raise InputError if any value is of the wrong type."""
    if problems := type_problems(hospital):
        raise InputError(problems)


def is_plain_night(row: Row) -> bool:
    """Whether it is a row of Occupancy with nothing wrong in it: the quick way through thousands."""
    if type(row) is not Occupancy or type(row.date) is not str or type(row.counts) is not tuple:
        return False
    try:
        counts = dict(row.counts)
    except (TypeError, ValueError):
        return False
    is_typed = set(map(type, counts)) == {str} and set(map(type, counts.values())) == {int}
    in_range = is_typed and min(counts.values()) >= 0 and max(counts.values()) <= MAX_BEDS
    return in_range and len(counts) == len(row.counts) and iso_date(row.date) is not None


def _row_faults(table: Table, row: Row) -> list[tuple[str, str]]:
    if not isinstance(row, table.row_type):
        return [("", f"the row is {_shown(row)}. Make it a {table.row_type.__name__}.")]
    if is_plain_night(row):
        return []
    if text := _pairs_fault(table, row):
        return [("", text)]
    return [
        (column.header, f"{column.header} is {_shown(value)}, which is not {wanted}")
        for column, value in table.cells(row)
        for wanted in _wanted(column, value, may_be_none=getattr(table.row_type, column.field) in (None, ()))
    ]


def _pairs_fault(table: Table, row: Row) -> str | None:
    if not table.keyed_field:
        return None
    pairs = getattr(row, table.keyed_field)
    stop = 5 * MAX_NIGHTS + 1 if table is tables.STAYS else 7
    keys = "ward" if table.by_ward else "nights" if table is tables.STAYS else "weekday from 0 to 6"

    def is_pair(pair: Any) -> bool:
        if not isinstance(pair, tuple) or len(pair) != 2 or pair[1] is None:
            return False
        return isinstance(pair[0], str) if table.by_ward else _is_number(pair[0], whole=True) and 0 <= pair[0] < stop

    if isinstance(pairs, tuple) and all(map(is_pair, pairs)) and len(dict(pairs)) == len(pairs):
        return None
    return f"{table.keyed_field} is {_shown(pairs)}. Give a tuple of ({keys}, number) pairs, each once."


def _wanted(column: Column, value: object, *, may_be_none: bool) -> Iterator[str]:
    """The end of a message, if the value is not of the column's kind."""
    if column.kind in _LISTS:
        if not isinstance(value, tuple) or not all(isinstance(each, str) for each in value):
            yield 'a tuple of texts. Write it as ("A", "B").'
    elif value is None and may_be_none:
        return
    elif column.kind in NUMERIC:
        if not _is_number(value, whole=column.kind is Kind.WHOLE):
            what = "a whole number" if column.kind is Kind.WHOLE else "a number"
            yield f"{what}. Enter one{', or None for a blank' * (may_be_none and column.key is None)}."
    elif column.kind is Kind.YES_NO:
        if not isinstance(value, int) or value not in (0, 1):
            yield "True or False. Enter one of those."
    elif not isinstance(value, str):
        yield "text. Put it in quotes."


def _is_number(value: object, *, whole: bool) -> bool:
    if isinstance(value, float):
        return value.is_integer() if whole else math.isfinite(value)
    return isinstance(value, int) and not isinstance(value, bool) and abs(value) < 1e308


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) >= 1e308:
        return "infinite"
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:60]}…"
