"""A workbook's own Schedule sheet, whose names are the hospital's and need no guessing."""

import re
from collections.abc import Sequence
from dataclasses import replace

from theatre_gui.files.headers import header_key
from theatre_gui.files.sheet import Sheet
from theatre_gui.files.timetable.dated import without_dates
from theatre_gui.files.timetable.entry import Entry
from theatre_gui.files.timetable.grid.cells import cells_as_written, cells_of
from theatre_gui.files.timetable.grid.entries import body_of, without_repeats
from theatre_gui.files.timetable.grid.short_labels import spelt_out
from theatre_gui.files.timetable.labels import slot_label
from theatre_gui.files.timetable.listing.entries import listed_entries, listing_columns
from theatre_gui.files.timetable.marks import Withdrawn
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.hospital.calendar import Calendar, Slot, Time
from theatre_gui.hospital.limits import MAX_PARTS, MAX_WEEKS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Booking, Session
from theatre_gui.hospital.schema.cells import CellError, cell_text, join_list, split_list
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, fold, listed

_NOBODY = {"closed", "-", "--", "–", "—", "n/a", "none", "free", "empty", "vacant", "unused", "unallocated", "spare"}


def bookings_for(hospital: Hospital, sheet: Sheet) -> dict[Booking, str]:
    """The sheet's bookings, each with its place. Unknown names and times are kept, for the checks to point out."""
    calendar, theatres = hospital.calendar, Names(hospital.theatre_index)
    every_slot = [Slot(day, part) for day in range(calendar.nights) for part in range(len(calendar.parts))]
    labels = {
        slot_label(calendar, slot): Time(
            slot.day // 7 if calendar.weeks > 1 else None, (slot.day % 7,), calendar.parts[slot.part]
        )
        for slot in every_slot
    }
    grid = _down_to_end_of_grid(sheet, calendar)
    entries, remarks = None, Remarks()
    is_our_own = len(grid.rows) > 1 and grid.rows[0][:1] == ["Session"] and grid.rows[1][0] in labels
    if not is_our_own and (columns := listing_columns(grid, theatres, remarks)):
        entries = listed_entries(sheet, columns, Withdrawn(), remarks)
    elif body := body_of(
        cells_as_written(grid) if is_our_own else spelt_out(cells_of(grid, Withdrawn(), remarks), remarks),
        theatres,
        labels,
    ):
        entries = without_repeats([each.entry for each in body.placed])
    if entries is not None:
        return _bookings(without_dates(entries, None, remarks), calendar, theatres, Names(hospital.holder_index))
    if sum(sum(bool(cell_text(cell)) for cell in row) > 1 for row in sheet.rows) > 1:
        raise InputError(f"{sheet.name}: no days were found. Label the rows as MON-AM, and the columns by theatre.")
    return {}


def _down_to_end_of_grid(sheet: Sheet, calendar: Calendar) -> Sheet:
    """Once every session of the cycle has had its row, an empty row ends the grid, whatever is below it."""
    owed = {header_key(slot_label(calendar, slot)) for slot in calendar.slots}
    for at, row in enumerate(sheet.rows):
        label = next(filter(None, map(cell_text, row)), "")
        if not label and not owed and not any(top < at <= bottom for (top, _), (bottom, _) in sheet.merges):
            return replace(sheet, rows=sheet.rows[:at])
        owed.discard(header_key(label))
    return sheet


def _bookings(entries: Sequence[Entry], calendar: Calendar, theatres: Names, specialties: Names) -> dict[Booking, str]:
    bookings: dict[Booking, str] = {}
    problems: dict[str, str] = {}
    numbered = any(entry.time.week is not None for entry in entries)
    for entry in entries:
        if not (holders := read_holders(specialties.find(entry.label) or entry.text, specialties)):
            continue
        try:
            sessions = [Session(theatres.declare(entry.theatre), *at) for at in _slots(entry, calendar, numbered)]
        except CellError as error:
            problems.setdefault(str(error), f"{entry.place}: {error}")
        else:
            bookings |= {Booking(holder, session): entry.place for holder in holders for session in sessions}
    if problems:
        raise InputError(problems.values())
    return bookings


def _slots(entry: Entry, calendar: Calendar, numbered: bool) -> list[Slot]:
    """A timetable that numbers no weeks holds for every week of the cycle."""
    time = entry.time
    for week in (named := (time.week or 0, *(entry.weeks.held if entry.weeks else ()))):
        if not 0 <= week < MAX_WEEKS:
            raise CellError(f"week {week + 1} is outside the limit. Number the weeks from 1 to {MAX_WEEKS}.")
    weeks = {time.week or 0} if numbered else set(range(calendar.weeks))
    if entry.weeks:
        cycle = max(calendar.weeks, max(named) + 1)
        weeks = entry.weeks.within(cycle, cycle)
    parts = [_part(time.part, calendar)] if time.part else range(len(calendar.parts))
    return [Slot(7 * week + weekday, part) for week in weeks for weekday in time.weekdays for part in parts]


def _part(text: str, calendar: Calendar) -> int:
    if (part := calendar.find_part(text)) is not None:
        return part
    if (number := re.fullmatch(r"(?:part|session)?([1-9])", fold(text))) and int(number[1]) <= MAX_PARTS:
        return int(number[1]) - 1
    remedy = did_you_mean(text, calendar.parts) or " Correct it, or add it to Sessions per day in Settings."
    raise CellError(f'"{text}" is not one of the sessions of the day, {listed(calendar.parts)}.{remedy}')


def read_holders(text: str, specialties: Names) -> tuple[str, ...]:
    """The specialties in a cell. 'Cardiac + Thoracic' is a clash, but 'T+O' is a name."""
    if name := specialties.find(text):
        return (name,)
    if not text or fold(text) in _NOBODY:
        return ()
    try:
        pieces = split_list(text, "+") if '"' in text else tuple(filter(None, map(str.strip, text.split("+"))))
    except CellError:
        return (text,)
    if pieces and (all(map(specialties.find, pieces)) or " + " in text or text.startswith('"')):
        return tuple(map(specialties.spelt, pieces))
    return (text,)


def show_holders(holders: tuple[str, ...], specialties: Names) -> str:
    """The plainest text that `read_holders` turns back into the same names."""
    quoted = " + ".join('"' + name.replace('"', '""') + '"' for name in holders)
    plainer = (holders[0] if len(holders) == 1 else "", join_list(holders, "+"))
    return next((text for text in plainer if read_holders(text, specialties) == holders), quoted)
