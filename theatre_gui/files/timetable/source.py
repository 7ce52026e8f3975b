"""A timetable's file, and the entries in all its sheets."""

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
from theatre_gui.files.timetable.labels import read_label
from theatre_gui.files.timetable.listing.entries import listed_entries, listing_columns
from theatre_gui.files.timetable.marks import withdrawn_from
from theatre_gui.files.timetable.remarks import Remark, Remarks, quoted
from theatre_gui.files.timetable.sections import put_together
from theatre_gui.files.timetable.text import vocabulary as words
from theatre_gui.files.timetable.text.weeks import WEEKS
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold, listed

TIMETABLE = Allowance(HOSPITAL.megabytes, HOSPITAL.unpacked_megabytes, 300_000, HOSPITAL.cells)
"""A case log has a row for each operation of a year or more."""
_KEY_WITHIN = 500


class Found(NamedTuple):
    """Empty if no sheet holds a timetable."""

    entries: list[Entry]
    remarks: list[Remark]


@dataclass(eq=False)
class Source:
    """Held in memory, so that it can be read again as the user corrects it."""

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
        """Raises InputError if the timetable is there but cannot be read."""
        if (asked := (corrections.switches, corrections.weeks)) not in self._found:
            remarks = Remarks(corrections.switches)
            if self.code_page:
                remarks.guess(self.code_page)
            entries = without_dates(self._all_entries(remarks), corrections.weeks, remarks)
            self._found[asked] = Found(_from_week_one(entries, remarks), remarks.made)
        return self._found[asked]

    def surgeons_key(self) -> dict[str, str]:
        """The specialty of each folded name, from short rows anywhere that have just one: 'RW | Mr Wood | ENT'."""
        key: dict[str, set[str]] = {}
        for row in (row for sheet in self.sheets for row in sheet.rows[:_KEY_WITHIN]):
            texts = [text for cell in row if (text := cell_text(cell))]
            specialties = list(filter(words.names_specialty, texts))
            if 1 < len(texts) < 5 and len(specialties) == 1 and not any(map(read_label, texts)):
                people = [text for text in texts if words.is_person(text)]
                for text in texts if people and not any(map(words.names_theatre, texts)) else ():
                    key.setdefault(fold(text), set()).add(specialties[0])
        return {name: min(found) for name, found in key.items() if len(found) == 1}

    def _all_entries(self, remarks: Remarks) -> list[Entry]:
        sections: list[Section] = []
        said, failed, others = {}, {}, []
        for sheet in self.sheets:
            said[sheet.name] = remarks.apart()
            try:
                found = _sections(sheet, said[sheet.name])
            except InputError as error:
                failed[sheet.name] = error
                continue
            if not any(entry.label for section in found for entry in section.entries):
                sections += found if _is_part_of_cycle(sheet.name) and sheet.name not in self.hidden else []
                others += [sheet.name] * (not sections or sections[-1].sheet != sheet.name) * _has_text(sheet)
            elif sheet.name not in self.hidden or not sections or _is_wanted(sheet.name, remarks):
                sections += found
        _require_readable(failed, sections, self.sheets, self.hidden)
        if not any(entry.label for section in sections for entry in section.entries):
            return []
        entries, left_out = put_together(sections, remarks)
        for name in dict.fromkeys(section.sheet for section in sections if section.sheet not in left_out):
            remarks.add(said[name].made)
        for name, failure in failed.items():
            remarks.unused(f"the sheet {quoted(name)}, which could not be read. {failure.problems[0]}")
        if others:
            remarks.unused(f"the sheet{'s' * (len(others) > 1)} {listed(map(quoted, others), 30)}, with no timetable.")
        return entries


def _sections(sheet: Sheet, remarks: Remarks) -> list[Section]:
    if not (columns := listing_columns(sheet, Names())):
        return grid_sections(sheet, remarks)
    sheet, withdrawn = withdrawn_from(sheet, remarks, columns=False)
    return [Section(sheet.name, (), listed_entries(sheet, columns, withdrawn, remarks))]


def _has_text(sheet: Sheet) -> bool:
    return any(cell != "" for row in sheet.rows for cell in row)


def _is_part_of_cycle(sheet: str) -> bool:
    return bool(read_label(sheet) or WEEKS.search(sheet))


def _is_wanted(hidden_sheet: str, remarks: Remarks) -> bool:
    switch = remarks.switch(f"sheet {hidden_sheet}", f"Use the sheet {quoted(hidden_sheet)}", default=False)
    if switch.on:
        remarks.guess(f"Used, though hidden: the sheet {quoted(hidden_sheet)}.", switch)
    else:
        remarks.unused(f"the hidden sheet {quoted(hidden_sheet)}.", switch)
    return switch.on


def _require_readable(
    failed: dict[str, InputError], sections: Sequence[Section], sheets: Sequence[Sheet], hidden: frozenset[str]
) -> None:
    """A sheet that cannot be read stops the reading if it is the first, the only one, or a week of the cycle."""
    for name, error in failed.items():
        if not sections or (name not in hidden and (name == sheets[0].name or _is_part_of_cycle(name))):
            raise error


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
