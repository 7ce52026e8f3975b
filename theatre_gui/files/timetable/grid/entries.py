"""The cells in the body of a grid, each with the theatre and time that its edges give it."""

import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.grid.cells import Cell, Cells
from theatre_gui.files.timetable.grid.edges import Labelled, Sides, labelled_columns, labelled_rows, side_columns
from theatre_gui.files.timetable.grid.frame import Frame
from theatre_gui.files.timetable.labels import Role, combined, is_week, role_of, without_part
from theatre_gui.files.timetable.text.vocabulary import names_specialty
from theatre_gui.files.timetable.text.weeks import Weeks, read_weeks
from theatre_gui.hospital.calendar import Time
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold


class Placed(NamedTuple):
    """An entry, with the cell that it came from and the cell that names its theatre."""

    entry: Entry
    cell: Cell
    header: Cell


class Body(NamedTuple):
    """The sessions' cells of one grid."""

    placed: list[Placed]
    corner: Role | None
    """What the header over the theatres' names calls them."""


def body_of(cells: Cells, theatres: Names, labels: Mapping[str, Time]) -> Body | None:
    """A grid's sessions, without hidden cells, or None if it has no days. `theatres` and `labels` are known already."""
    frame = Frame(cells, theatres, labels)
    if not frame.find_days():
        return None
    sides = side_columns(frame)
    body = range(max(sides) + 1, len(frame.header))
    if not any(map(theatres.find, frame.header)):
        _require_theatres(frame, body)
    rows = list(labelled_rows(frame, sides, body))
    columns = list(labelled_columns(frame, body, [row.at for row in rows]))
    sites, placed = _sites(frame, columns), []
    rows_have_weeks = len({row.time.week for row in rows} - {None}) > 1
    by_parity = any(re.search(r"\bodd\b", frame.rows[row.at][side], re.IGNORECASE) for row in rows for side in sides)
    for row, date in zip(rows, _dates(frame, sides, rows), strict=True):
        labels_of_row = [frame.cells[row.at][side] for side in sides]
        for column in columns:
            cell, header = frame.cells[row.at][column.at], frame.cells[frame.header_row][column.at]
            cell.used = True
            if cell.hidden or header.struck:
                continue
            weeks = read_weeks(cell.weeks) if cell.weeks else None
            if cell.unreadable:
                frame.problems.append(f"{cell.place}: {cell.unreadable.reason}")
            elif cell.weeks and not weeks and cell.text:
                frame.problems.append(f'{cell.place}: "{cell.weeks}" does not say which weeks. Write 1, 3 or odd.')
            stands = not (cell.struck or any(each.struck for each in labels_of_row))
            (theatre, time), site = _crossing(frame, row, column), cell.site or sites.get(column.at, "")
            text, surgeon = (cell.text, cell.surgeon) if stands and (cell.text or not cell.specialty) else ("", "")
            if rows_have_weeks:  # a week in the corner is then only the first rows'
                time = time._replace(week=row.time.week)
            if by_parity and (week := time.week) is not None:
                time, weeks = time._replace(week=None), Weeks((week,), 2)
            entry = Entry(theatre, time, text, cell.place, surgeon, weeks, date, site)
            placed.append(Placed(entry, cell, header))
    if frame.problems:
        raise InputError(frame.problems)
    return Body(placed, next(filter(None, map(role_of, frame.header[: body.start])), None))


def _crossing(frame: Frame, row: Labelled, column: Labelled) -> tuple[str, Time]:
    """The theatre and the time where they meet. The column's name may be a week, and a theatre's may end in AM."""
    theatre, time = row.theatre or column.theatre, combined((row.time, column.time))
    if row.theatre and is_week(week := frame.time_in(column.theatre)):
        time = combined(filter(None, (time, week)))
    if not (time.part or frame.theatres.find(theatre) or frame.time_in(theatre)):
        theatre, part = without_part(theatre)
        time = time._replace(part=part)
    return theatre, time


def _require_theatres(frame: Frame, body: range) -> None:
    """Raises InputError if what stands where their names should be is plainly something else."""
    first, roles = frame.cells[frame.header_row][frame.day_column], list(map(role_of, frame.header))
    has_hours = {Role.START, Role.END} <= set(roles if Role.THEATRE in roles[body.start :] else roles[body.start :])
    if Role.CASE in roles or has_hours:
        raise InputError(
            f"{first.sheet} seems to be a list, but lacks a column. A timetable or a case log needs columns "
            "headed Day or Date, Theatre, and Specialty."
        )
    if frame.is_day(first.text) and any(map(names_specialty, frame.header)):
        raise InputError(f"{first.place}: the sessions start here, with no names of theatres before them. Add those.")


def without_repeats(entries: Sequence[Entry], shared: frozenset[str] = frozenset()) -> list[Entry]:
    """One entry for each session.

    Raises InputError where a session has no theatre, or two cells that differ. `shared` texts may do that.
    """
    found: dict[tuple[object, ...], list[Entry]] = {}
    problems = []
    for entry in entries:
        same = found.setdefault((fold(entry.site), fold(entry.theatre), entry.time, entry.weeks, entry.date), [])
        earlier = next((each for each in same if each.label), None)
        if entry.text and not entry.theatre:
            problems.append(f'{entry.place}: "{entry.text}" has no theatre. Give its theatre a header.')
        elif not earlier:
            same[:] = [entry]
        elif entry.label and fold(entry.label) != fold(earlier.label):
            same.append(entry)
            if not ({entry.text, earlier.text} <= shared or (entry.weeks and entry.weeks.floating)):
                twice = f"this session of {entry.theatre} is a duplicate of {earlier.place}"
                problems.append(f"{entry.place}: {twice}. Label each with its own week, day and part.")
    if problems:
        raise InputError(problems)
    return [entry for same in found.values() for entry in same if entry.theatre]


def _dates(frame: Frame, sides: Sides, rows: Sequence[Labelled]) -> Iterator[datetime.date | None]:
    """A date that is written once holds for the rest of its day's rows."""
    date, weekdays = None, None
    for row in rows:
        own = next(filter(None, (frame.cells[row.at][side].date for side in sides)), None)
        date, weekdays = own or (date if row.time.weekdays == weekdays else None), row.time.weekdays
        yield date


def _sites(frame: Frame, columns: Sequence[Labelled]) -> dict[int, str]:
    """Where theatres' names come twice, the row above them that tells them apart."""
    names = [(fold(column.theatre), column.time) for column in columns]
    for row in reversed(frame.cells[: frame.header_row] if len(set(names)) < len(names) else ()):
        written = [[cell for cell in row[: column.at + 1] if cell.text][-1:] for column in columns]
        sites = ["".join(cell.text for cell in cells) for cells in written]
        if len(set(zip(sites, names, strict=True))) == len(names):
            return {column.at: site for column, site in zip(columns, sites, strict=True)}
    return {}
