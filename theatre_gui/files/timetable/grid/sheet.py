"""The grids on one sheet, and what else is written there."""

import re
from collections.abc import Iterable

from theatre_gui.files.sheet import Sheet
from theatre_gui.files.timetable.entry import Entry, Section
from theatre_gui.files.timetable.grid.blocks import Block, blocks_of
from theatre_gui.files.timetable.grid.cells import Cell, Cells, cells_of, texts_of
from theatre_gui.files.timetable.grid.day_headings import with_day_column
from theatre_gui.files.timetable.grid.entries import Placed, body_of, without_repeats
from theatre_gui.files.timetable.grid.folding import folded
from theatre_gui.files.timetable.grid.headings import without_headings
from theatre_gui.files.timetable.grid.hourly import in_sessions
from theatre_gui.files.timetable.grid.short_labels import spelt_out
from theatre_gui.files.timetable.grid.shorthand import with_dittos, with_specialties
from theatre_gui.files.timetable.grid.sideways import is_sideways, righted
from theatre_gui.files.timetable.key import key_line
from theatre_gui.files.timetable.labels import is_week, read_label, role_of, without_part
from theatre_gui.files.timetable.marks import cell_name, cells_in_words, withdrawn_from
from theatre_gui.files.timetable.remarks import Remarks, quoted
from theatre_gui.files.timetable.text.tokens import tokens_of
from theatre_gui.files.timetable.text.vocabulary import is_numbered_theatre, names_theatre
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed

_MOST_QUOTED = 8
_COUNT = re.compile(r"[\d.,]+%?")


def grid_sections(sheet: Sheet, remarks: Remarks) -> list[Section]:
    """A section for each grid on the sheet. Every other text is listed as not used."""
    sheet, withdrawn = withdrawn_from(sheet, remarks, columns=True)
    cells = cells_of(sheet, withdrawn, remarks)
    plain = with_day_column(in_sessions(spelt_out(cells, remarks)), sheet.name)
    blocks = blocks_of(folded(without_headings(plain)))
    sections = [section for block in blocks if (section := _section(block, cells, remarks))]
    held = {fold(entry.text) for section in sections for entry in section.entries}
    for row in (row for row in cells if held.intersection(key_line(texts_of(row)))):
        for cell in row:
            cell.used = True
    captions = {caption for section in sections for caption in section.captions if len(sections) > 1}
    _list_unused(sheet.name, cells, {*captions, *(name for each in sections for name in _names(each.entries))}, remarks)
    return sections


def _section(block: Block, sheet: Cells, remarks: Remarks) -> Section | None:
    if not (body := body_of(block.cells, Names(), {})) or not body.placed:
        return None
    name, captions = body.placed[0].cell.sheet, tuple(cell.text for cell in block.captions)
    placed = with_dittos(body.placed, remarks)
    if _are_bed_counts([each.entry for each in placed if each.entry.text]):
        raise InputError(
            f"{name} has only numbers against its dates, so it is no timetable. If they are midnight bed counts, "
            "copy them and paste them into the Occupancy table."
        )
    if is_sideways(body):
        for each in placed:
            each.header.used = True
        return Section(name, captions, righted(placed, remarks))
    placed = _without_counts(placed)
    entries = [each.entry for each in with_specialties(placed, sheet, remarks)]
    if all(not entry.theatre or read_label(entry.theatre) for entry in entries):
        entries = _in_one_theatre(entries, next(filter(names_theatre, (*captions, name)), ""))
    timed = frozenset(text for text in {each.text for each in entries} if not all(t.name for t in tokens_of(text)))
    by_row = {entry.text for entry, each in zip(entries, placed, strict=True) if each.cell.specialty}
    return Section(name, captions, without_repeats(entries, timed | by_row))


def _are_bed_counts(filled: list[Entry]) -> bool:
    """Numbers on every day of the week, under names that are not plainly theatres'."""
    counts = [each for each in filled if each.date and _COUNT.fullmatch(each.text)]
    is_daily = len({each.time.weekdays for each in counts}) == len(DAYS)
    return is_daily and len(counts) > 0.9 * len(filled) and not any(is_numbered_theatre(e.theatre) for e in counts)


def _without_counts(placed: list[Placed]) -> list[Placed]:
    """Among theatres that hold names, a line that holds only numbers is a tally."""
    filled = [each for each in placed if each.entry.text]
    named = {each.entry.theatre for each in filled if each.cell.specialty or not _COUNT.fullmatch(each.entry.text)}
    tallies = {each.entry.theatre for each in filled if named and not names_theatre(each.entry.theatre)} - named
    for each in filled:
        each.cell.used &= each.entry.theatre not in tallies
    return [each for each in placed if each.entry.theatre not in tallies]


def _in_one_theatre(entries: list[Entry], theatre: str) -> list[Entry]:
    """For a sheet or block of one theatre, whose other edge has weeks or parts of the day."""

    def moved(entry: Entry) -> Entry:
        week = label.week if (label := read_label(entry.theatre)) and is_week(label) else entry.time.week
        return entry._replace(theatre=theatre, time=entry.time._replace(week=week))

    return list(map(moved, entries))


def _names(entries: Iterable[Entry]) -> set[str]:
    return {name for entry in entries for name in (entry.theatre, entry.site)}


def _list_unused(sheet: str, cells: Cells, names: set[str], remarks: Remarks) -> None:
    """Every text that is neither a session nor one of its labels."""

    def is_label(cell: Cell) -> bool:
        time = read_label(cell.text)
        is_time = time is not None and (len(time.part) < 4 or any(each.used for each in cells[cell.at[0]]))
        return (
            is_time
            or without_part(cell.text)[0] in names
            or cell.text in names
            or (bool(role_of(cell.text)) and ":" not in cell.text)
        )

    left = [
        cell
        for row in cells
        for before, cell in zip([None, *row], row, strict=False)
        if cell.text and not (cell.used or cell.hidden or cell.struck or is_label(cell))
        if not (before and before.text == cell.text)
    ]
    told = [f"{quoted(cell.text)} ({cell_name(cell.at)})" for cell in left[:_MOST_QUOTED]]
    told += [cells_in_words(cell.at for cell in rest)] if (rest := left[_MOST_QUOTED:]) else []
    if told:
        is_title = not any(cell.used for row in cells[: left[-1].at[0] + 1] for cell in row)
        remarks.unused(f"in {sheet}, {listed(told, len(told))}.", minor=is_title)
