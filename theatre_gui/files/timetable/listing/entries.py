"""The rows of a list, as entries."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from theatre_gui.files.sheet import Sheet, Unreadable, column_letters
from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.labels import ANY_TIME, Role, is_day, read_label, role_of
from theatre_gui.files.timetable.listing.choices import tell_columns
from theatre_gui.files.timetable.listing.columns import Columns, find_columns
from theatre_gui.files.timetable.listing.sessions import Row, are_cases, sessions_in_log, sessions_planned
from theatre_gui.files.timetable.listing.times import TimeReader
from theatre_gui.files.timetable.marks import Withdrawn
from theatre_gui.files.timetable.remarks import Remarks, quoted, rows_in_words
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.dates import in_words
from theatre_gui.files.timetable.text.weeks import Weeks
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import CellError, cell_text
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import listed

_CALLED_OFF = re.compile(r"cancel\w*.*|inactive|deleted|released|closed|suspended|expired|postponed|dna", re.IGNORECASE)
_KEY_ROLES = (Role.THEATRE, Role.SPECIALTY, Role.DATE, Role.TIME)


class _Line(NamedTuple):
    at: int
    cells: list[Any]


def listing_columns(sheet: Sheet, theatres: Names, remarks: Remarks) -> Columns | None:
    """The sheet's columns, or None if it is no list."""
    return find_columns(sheet.rows, theatres, remarks, has_day=is_day(sheet.name))


def listed_entries(sheet: Sheet, columns: Columns, withdrawn: Withdrawn, remarks: Remarks) -> list[Entry]:
    """A list's sessions. A faulty row is refused in a timetable, but in a case log is listed as not used."""
    unused: dict[str, list[int]] = defaultdict(list)
    lines = list(_lines(sheet, columns, withdrawn, unused))
    day = read_label(sheet.name) if is_day(sheet.name) else None
    times = TimeReader([line.cells for line in lines], columns, day or ANY_TIME, remarks)
    rows, problems = list[Row](), []
    latest = max(filter(None, (times.date(line.cells, Role.FIRST_DATE) for line in lines)), default=None)
    for at, cells in lines:
        if latest and Role.DATE not in columns.by_role and (times.date(cells, Role.LAST_DATE) or latest) < latest:
            unused[f"as it had ended by {in_words(latest)}, when the newest session began"].append(at)
            continue
        try:
            rows += _rows(at, cells, columns, times, f"{sheet.name}, row {at + 1}")
        except CellError as error:
            problems.append(f"{sheet.name}, row {at + 1}: {error}")
            unused["whose date, theatre or specialty is missing or unreadable"].append(at)
    is_log = columns.is_log or (Role.DATE in columns.by_role and are_cases(rows))
    if problems and (not is_log or 2 * len(problems) > len(lines)):
        raise InputError(problems[:20])
    entries = sessions_in_log(rows, unused, remarks) if is_log else sessions_planned(rows, unused)
    spare = [
        (quoted(header) if header else column_letters(at)) + " (except where it gives weeks)" * (at in columns.notes)
        for at, header in enumerate(columns.headers)
        if at not in columns.used and any(line.cells[at] != "" for line in lines)
    ]
    tell_columns(sheet.name, columns.headers, columns.by_role, columns.offers, remarks)
    if spare:
        remarks.unused(f"in {sheet.name}, the column{'s' * (len(spare) > 1)} {listed(spare, 60)}.")
    for reason, numbers in unused.items():
        remarks.unused(f"in {sheet.name}, {rows_in_words(numbers)}, {reason}.", minor=max(numbers) < columns.header_row)
    return entries


def _lines(sheet: Sheet, columns: Columns, withdrawn: Withdrawn, unused: dict[str, list[int]]) -> Iterator[_Line]:
    """The rows that hold sessions, with ditto marks and what is written once for several filled in."""
    rows = sheet.unmerged(across=False) if sheet.merges else sheet.rows
    used, header = sorted(columns.used), rows[columns.header_row]
    keys = [at for role in _KEY_ROLES for at in columns.by_role.get(role, ())]
    carried = [at for role in (Role.SITE, Role.THEATRE, Role.DATE, Role.TIME) for at in columns.by_role.get(role, ())]
    carried += _weeks_written_once(rows[columns.header_row + 1 :], columns)
    status = columns.of(Role.STATUS)
    above, ended = [""] * len(header), False
    for at, row in enumerate(rows):
        if row == header or not (first := next((cell for cell in row if cell != ""), "")):
            continue
        is_below = at > columns.header_row
        ended |= is_below and role_of(cell_text(first)) is Role.ASIDE and sum(row[n] != "" for n in used) < 2
        cells = list(row)
        for n in (n for n in used if isinstance(row[n], str) and words.is_ditto(row[n])):
            cells[n] = cells[n - 1] if {n - 1, n} <= columns.times.keys() else above[n]
        if is_below and re.fullmatch(r"(?:grand |sub-?)?totals?:?", cell_text(first), re.IGNORECASE):
            unused["outside the table"].append(at)
            continue
        if not is_below or ended or sum(cells[n] != "" for n in used) < 2:
            if is_below and not ended and (n := row.index(first)) in carried and _heads_rows(rows[at + 1 : at + 2], n):
                above = [*above[:n], first, *above[n + 1 :]]
            else:
                unused["outside the table"].append(at)
            continue
        for n in carried if not columns.is_log else ():
            earlier = read_label(cell_text(above[n]))
            if cells[n] == "" and not (earlier and earlier.part):  # a blank part is the whole day
                cells[n] = above[n]
        above = cells
        if at in withdrawn.rows or any((at, n) in withdrawn.struck for n in keys):
            continue
        if status is not None and _is_called_off(columns.headers[status], cell_text(cells[status])):
            unused["marked as cancelled"].append(at)
        else:
            yield _Line(at, ["" if (at, n) in withdrawn.struck else cell for n, cell in enumerate(cells)])


def _heads_rows(below: list[list[Any]], column: int) -> bool:
    """Whether a day or a theatre on a row of its own is for the rows below it."""
    return any(row[column] == "" and any(cell != "" for cell in row) for row in below)


def _weeks_written_once(rows: list[list[Any]], columns: Columns) -> list[int]:
    """A blank week is every week, unless each week is written just once, at the head of its rows."""
    at = columns.of(Role.WEEK)
    texts = [] if at is None else [cell_text(row[at]) for row in rows if any(cell != "" for cell in row)]
    written = list(filter(None, texts))
    once = len(written) > 1 and texts[0] and not texts[1] and not texts[-1] and len(set(written)) == len(written)
    return [at] if once and at is not None and not any("," in text for text in written) else []


def _is_called_off(header: str, text: str) -> bool:
    return words.is_tick(text) if "cancel" in header.lower() else bool(_CALLED_OFF.fullmatch(text))


def _rows(at: int, cells: list[Any], columns: Columns, times: TimeReader, place: str) -> Iterator[Row]:
    def text(role: Role) -> str:
        return "" if (column := columns.of(role)) is None else cell_text(cells[column])

    if unreadable := next((cells[n] for n in columns.used if isinstance(cells[n], Unreadable)), None):
        raise CellError(unreadable.reason)
    time, weeks, date, start, end = times.when(cells)
    if not text(Role.THEATRE):
        raise CellError("the theatre is blank. Fill it in.")
    entry = Entry(
        text(Role.THEATRE), time, text(Role.SPECIALTY), place, text(Role.SURGEON), weeks, date, text(Role.SITE)
    )
    if columns.is_log and not entry.label:
        raise CellError("the specialty is blank. Fill it in.")
    if not columns.times:
        yield Row(at, entry, start, end)
    weeks_in = {n: each.week for n, each in columns.times.items() if each.week is not None}
    ticked = [each.part for n, each in columns.times.items() if each.part and words.is_tick(cell_text(cells[n]))]
    for part in ticked if len(weeks_in) < len(columns.times) else [time.part] * bool(weeks_in):
        timed = entry._replace(time=time._replace(part=part))
        if not weeks_in:
            yield Row(at, timed, start, end)
        for column, week in weeks_in.items():
            own = _in_week(timed, cell_text(cells[column]))
            yield Row(at, own._replace(weeks=Weeks((week,), max(weeks_in.values()) + 1)), start, end)


def _in_week(entry: Entry, text: str) -> Entry:
    """A week's column holds a tick, a surgeon or a specialty."""
    if entry.label and words.is_tick(text):
        return entry
    if not text or (entry.label and (words.is_vacant(text) or text.lower() in ("n", "false"))):
        return entry._replace(text=text * words.is_closed(text), surgeon="")
    if entry.text and not words.names_specialty(text):
        return entry._replace(surgeon=text)
    return entry._replace(text=text)
