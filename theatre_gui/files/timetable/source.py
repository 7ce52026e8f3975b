"""A timetable's file, and the entries in all its sheets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from theatre_gui.files.books import Book, TextBook
from theatre_gui.files.delimited import code_page_warning
from theatre_gui.files.sheet import Sheet
from theatre_gui.files.source import HOSPITAL, Allowance
from theatre_gui.files.timetable.dated import without_dates
from theatre_gui.files.timetable.entry import Entry, Section
from theatre_gui.files.timetable.grid.sheet import grid_sections
from theatre_gui.files.timetable.key import surgeons_key
from theatre_gui.files.timetable.labels import read_label
from theatre_gui.files.timetable.listing.entries import listed_entries, listing_columns
from theatre_gui.files.timetable.marks import withdrawn_from
from theatre_gui.files.timetable.remarks import Remark, Remarks, quoted
from theatre_gui.files.timetable.sections import put_together
from theatre_gui.files.timetable.text.weeks import WEEKS
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed

TIMETABLE = Allowance(HOSPITAL.megabytes, HOSPITAL.unpacked_megabytes, 300_000, HOSPITAL.cells)
"""A case log has a row for each operation of a year or more."""
_ANOTHER_ROTA = re.compile(r"on[- ]?call|clinics?\b|leave|ana?esth|staff|nurs|\bwards?\b|outpatient|opd", re.IGNORECASE)


class Found(NamedTuple):
    """A file's entries, with what was guessed or left out. Empty if no sheet holds a timetable."""

    entries: list[Entry]
    remarks: list[Remark]


@dataclass(eq=False)
class Source:
    """A timetable's sheets, held in memory so that they can be read again as the user corrects them."""

    name: str
    sheets: list[Sheet]
    hidden: frozenset[str]
    is_text: bool
    code_page: str
    """A warning, if it was guessed."""
    _found: dict[object, Found] = field(default_factory=dict)

    @classmethod
    def of(cls, book: Book, name: str) -> "Source":
        code_page = code_page_warning(book.file, name) if isinstance(book, TextBook) else ""
        return cls(name, list(map(book.sheet, book.names)), book.hidden, isinstance(book, TextBook), code_page)

    def entries(self, corrections: TimetableCorrections) -> Found:
        """The entries of all the sheets. Raises InputError if a timetable is there but cannot be read."""
        if (asked := (corrections.switches, corrections.weeks)) not in self._found:
            remarks = Remarks(corrections.switches)
            if self.code_page:
                remarks.guess(self.code_page)
            entries = without_dates(self._all_entries(remarks), corrections.weeks, remarks)
            self._found[asked] = Found(_from_week_one(entries, remarks), remarks.made)
        return self._found[asked]

    def _all_entries(self, remarks: Remarks) -> list[Entry]:
        sections: list[Section] = []
        said, failed, others = {sheet.name: remarks.apart() for sheet in self.sheets}, {}, []
        for sheet in sorted(self.sheets, key=self._why_not):
            try:
                found = _sections(sheet, said[sheet.name])
            except InputError as error:
                failed[sheet.name] = error
                continue
            has_sessions, why_not = _has_sessions(found), self._why_not(sheet)
            if not (has_sessions or (found and _is_part_of_cycle(sheet.name) and not why_not)):
                others.append(sheet)
            elif not (why_not and sections) or _is_wanted(sheet.name, why_not, remarks):
                sections += found
        for sheet in (sheet for sheet in self.sheets if sheet.name in failed):
            is_needed = sheet is self.sheets[0] or _is_part_of_cycle(sheet.name)
            if not sections or (is_needed and not self._why_not(sheet)):
                raise failed[sheet.name]
        if not _has_sessions(sections):
            return []
        entries, left_out = put_together(sections, remarks)
        for name in dict.fromkeys(section.sheet for section in sections if section.sheet not in left_out):
            remarks.add(said[name].made)
        for name, failure in failed.items():
            remarks.unused(f"the sheet {quoted(name)}, which could not be read. {failure.problems[0]}")
        held = {fold(entry.text or entry.surgeon) for entry in entries}
        if spare := [quoted(each.name) for each in others if _has_text(each) and held.isdisjoint(surgeons_key([each]))]:
            remarks.unused(f"the sheet{'s' * (len(spare) > 1)} {listed(spare, 30)}, with no timetable.")
        return entries

    def _why_not(self, sheet: Sheet) -> str:
        """The reason, if any, to use a sheet only when there is no other."""
        if sheet.name in self.hidden:
            return "is hidden"
        return "seems not to be for theatres" * bool(_ANOTHER_ROTA.search(sheet.name))


def _sections(sheet: Sheet, remarks: Remarks) -> list[Section]:
    if not (columns := listing_columns(sheet, Names(), remarks)):
        return grid_sections(sheet, remarks)
    sheet, withdrawn = withdrawn_from(sheet, remarks, columns=False)
    return [Section(sheet.name, (), listed_entries(sheet, columns, withdrawn, remarks))]


def _has_text(sheet: Sheet) -> bool:
    return any(cell != "" for row in sheet.rows for cell in row)


def _is_part_of_cycle(sheet: str) -> bool:
    return bool(read_label(sheet) or WEEKS.search(sheet))


def _has_sessions(sections: Sequence[Section]) -> bool:
    return any(entry.label for section in sections for entry in section.entries)


def _is_wanted(sheet: str, why_not: str, remarks: Remarks) -> bool:
    switch = remarks.switch(f"sheet {sheet}", f"Use the sheet {quoted(sheet)}", default=False)
    if switch.on:
        remarks.guess(f"The sheet {quoted(sheet)} is used, though it {why_not}.", switch)
    else:
        remarks.unused(f"the sheet {quoted(sheet)}, which {why_not}.", switch)
    return switch.on


def _from_week_one(entries: list[Entry], remarks: Remarks) -> list[Entry]:
    """Weeks of the year, such as 14 to 17, are numbered from 1."""

    def numbers(entry: Entry) -> tuple[int, ...]:
        own = entry.weeks.held if entry.weeks and not entry.weeks.every else ()
        return own if entry.time.week is None else (entry.time.week,)

    weeks = {week for entry in entries for week in numbers(entry)}
    if not weeks or min(weeks) < 4 or not all(map(numbers, entries)):
        return entries
    first = min(weeks)
    remarks.guess(f"Week {first + 1} is taken as the first week of the cycle.")
    return [
        entry._replace(time=entry.time._replace(week=week - first), weeks=None)
        for entry in entries
        for week in numbers(entry)
    ]
