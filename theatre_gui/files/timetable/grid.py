"""A timetable as a grid, with its days along either edge."""

from collections.abc import Mapping

from theatre_gui.files.sheet import Sheet, Unreadable
from theatre_gui.files.timetable.edges import labelled_columns, labelled_rows, side_columns
from theatre_gui.files.timetable.frame import Frame
from theatre_gui.files.timetable.labels import Entry, combined, weeks_run_together
from theatre_gui.hospital.calendar import Time
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold


def grid_entries(sheet: Sheet, theatres: Names, labels: Mapping[str, Time]) -> list[Entry] | None:
    """None if no days are found. `theatres` and `labels` are those known already."""
    frame = Frame(sheet, theatres, labels)
    if not frame.find_days():
        return None
    sides = side_columns(frame)
    body = range(max(sides) + 1, len(frame.header))
    rows = list(labelled_rows(frame, sides, body))
    columns = list(labelled_columns(frame, body, [row.at for row in rows]))
    if all(each.time.week is None for each in (*rows, *columns)):
        frame.problems += weeks_run_together(sheet.name, (frame.cells[row.at][frame.day_column] for row in rows))
    entries: dict[tuple[str, Time], Entry] = {}
    for row in rows:
        for column in columns:
            theatre, text = row.theatre or column.theatre, frame.rows[row.at][column.at]
            entry = Entry(theatre, combined((row.time, column.time)), text, frame.place(row.at, column.at))
            earlier = entries.setdefault(key := (fold(theatre), entry.time), entry)
            if isinstance(cell := frame.cells[row.at][column.at], Unreadable):
                frame.problems.append(f"{entry.place}: {cell.reason}")
            elif text and not theatre:
                frame.problems.append(f'{entry.place}: "{text}" has no theatre. Give its theatre a header.')
            elif not earlier.text:
                entries[key] = entry
            elif text and fold(text) != fold(earlier.text):
                twice = f"this session of {theatre} is a duplicate of {earlier.place}"
                frame.problems.append(f"{entry.place}: {twice}. Label each with its own week, day and part.")
    if frame.problems:
        raise InputError(frame.problems)
    return [entry for entry in entries.values() if entry.theatre]
