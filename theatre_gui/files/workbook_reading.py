"""A hospital's workbook, read with all its problems at once and each in its true row."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.files.books import Book
from theatre_gui.files.headers import header_key, shares_words, slip_for
from theatre_gui.files.own_sheets import COMMON_TITLES
from theatre_gui.files.places import Places
from theatre_gui.files.table_reading import TableReading, read_table
from theatre_gui.files.timetable.bookings import bookings_for
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, InputError, Problem
from theatre_gui.hospital.schedule import NO_SCHEDULE, Schedule
from theatre_gui.hospital.schema.spelling import in_declared_spelling
from theatre_gui.hospital.schema.tables import RULES, TABLES, Table
from theatre_gui.hospital.text.wording import near_name

SCHEDULE = "Schedule"
_REQUIRED = ("Settings", "Theatres", "Wards", "Specialties", "Routing", "Stays")


class WorkbookReading(NamedTuple):
    """What a workbook holds, and where. `warnings` and `remarks` are as in a TableReading."""

    hospital: Hospital
    schedule: Schedule
    places: Places
    warnings: tuple[str, ...]
    remarks: tuple[str, ...]


def is_workbook(book: Book) -> bool:
    """Whether it has three or more of our sheets. A timetable may come with its theatres and specialties."""
    return len(set(_REQUIRED) & set(_sheets(book))) > 2


def read_sheets(book: Book, *, to_mend: bool) -> WorkbookReading:
    """Read every sheet. Raises InputError if a cell is unreadable, or plainly wrong and not opened `to_mend`."""
    sheets = _sheets(book)
    hospital, readings = Hospital(), {}
    for title, table in TABLES.items():
        if title in sheets:
            readings[title] = _read_sheet(book, sheets[title], table, hospital)
            hospital = table.with_rows(hospital, readings[title].rows)
    hospital = in_declared_spelling(hospital)
    places = Places({title: reading.numbers for title, reading in readings.items()})

    missing = list(_missing_sheets(book, sheets))
    unread = [problem for reading in readings.values() for problem in reading.problems]
    schedule = NO_SCHEDULE
    in_schedule: tuple[str, ...] = ()
    if SCHEDULE in sheets:
        try:
            cells = bookings_for(hospital, replace(book.sheet(sheets[SCHEDULE]), name=SCHEDULE))
            schedule = Schedule.of(cells)
            places = replace(places, cells={booking.session: place for booking, place in cells.items()})
        except InputError as error:
            in_schedule = error.problems
    checked = list(map(places.locate, input_problems(hospital)))
    wrong = any(problem.fault is Fault.VALUE for problem in checked)
    if missing or unread or in_schedule or (wrong and not to_mend):
        whole = not missing and all(reading.found for reading in readings.values())
        found = [*unread, *_first_causes(checked, readings, whole)]
        found.sort(key=lambda problem: (list(TABLES).index(problem.table), problem.row or 0))
        raise InputError([*missing, *found, *in_schedule])
    warnings = tuple(each for reading in readings.values() for each in reading.warnings)
    remarks = (*(each for reading in readings.values() for each in reading.remarks), *_misnamed(book, sheets, hospital))
    return WorkbookReading(hospital, schedule, places, warnings, remarks)


def _read_sheet(book: Book, name: str, table: Table, hospital: Hospital) -> TableReading:
    """A sheet of the hospital's own, such as a long list of admissions, may be past the size allowed for ours."""
    try:
        sheet = book.sheet(name)
    except InputError as error:
        if table not in COMMON_TITLES:
            raise
        return TableReading(remarks=[f'The sheet "{name}" is not used. {error}'])
    return read_table(table, sheet, hospital)


def _sheets(book: Book) -> dict[str, str]:
    """The name that each of our sheets has in this book. An exact name wins over a likeness."""
    by_key = {header_key(name): name for name in reversed(book.names)}
    found = {title: title if title in book.names else by_key.get(header_key(title)) for title in (*TABLES, SCHEDULE)}
    return {title: name for title, name in found.items() if name}


def _missing_sheets(book: Book, sheets: Mapping[str, str]) -> Iterator[str]:
    others = [name for name in book.names if name not in sheets.values()]
    for title in (*TABLES, SCHEDULE):
        if title in sheets or TABLES.get(title) in COMMON_TITLES:
            continue
        slip = next((name for name in others if slip_for(name, [title]) or _holds_rules(book, name, title)), None)
        if near := slip or (title in _REQUIRED and near_name(title, others)):
            yield f'There is no sheet called {title}, but there is "{near}". Did you mean "{title}"? Rename it.'
        elif title in _REQUIRED:
            yield f"There is no sheet called {title}. Add it: the template shows its columns."


def _misnamed(book: Book, sheets: Mapping[str, str], hospital: Hospital) -> Iterator[str]:
    """An optional sheet in our form under a name that is nearly ours."""
    for table in COMMON_TITLES:
        for name in () if table.title in sheets else book.names:
            if slip_for(name, [table.title]) or shares_words(name, table.title):
                with suppress(InputError):
                    if read_table(table, book.sheet(name), hospital).rows:
                        yield f'The sheet "{name}" is not used. Did you mean "{table.title}"? If so, rename it.'


def _holds_rules(book: Book, name: str, title: str) -> bool:
    """As 'Rules 2026' may. Rules are the one table whose loss no check would notice."""
    return (
        title == RULES.title
        and shares_words(name, title)
        and bool(read_table(RULES, book.sheet(name), Hospital()).rows)
    )


def _first_causes(checked: Iterable[Problem], readings: Mapping[str, TableReading], whole: bool) -> Iterator[Problem]:
    """Leave out what only follows from a cell or a table that could not be read."""
    unread = {(problem.table, problem.row) for reading in readings.values() for problem in reading.problems}
    for problem in checked:
        if problem.fault is Fault.VALUE or (whole and (problem.table, problem.row) not in unread):
            yield problem
