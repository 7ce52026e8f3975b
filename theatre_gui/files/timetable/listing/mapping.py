"""A list's columns as the user is shown them, and the corrections that say what one holds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.files.sheet import Sheet
from theatre_gui.files.timetable.labels import Role, is_day, read_label, role_of
from theatre_gui.files.timetable.listing.choices import (
    ROLES,
    answers_for,
    role_as_answered,
    roles_by_column,
    switch_name,
)
from theatre_gui.files.timetable.listing.columns import HEADER_WITHIN, SAMPLE, SEVERAL
from theatre_gui.files.timetable.listing.entries import listing_columns
from theatre_gui.files.timetable.remarks import Remarks
from theatre_gui.files.timetable.text.dates import has_date
from theatre_gui.files.timetable.text.vocabulary import names_theatre
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import fold

_EXAMPLES, _MOST_COLUMNS = 3, 200


class ListColumn(NamedTuple):
    """A column of a list, with its first few different values. With no role it is not used."""

    header: str
    examples: tuple[str, ...]
    role: Role | None


def list_columns(sheets: Sequence[Sheet], corrections: TimetableCorrections) -> tuple[ListColumn, ...]:
    """The columns of the sheets that are read as lists, each header once."""
    found: dict[str, ListColumn] = {}
    for sheet in sheets:
        if columns := listing_columns(sheet, Names(), Remarks(corrections.switches)):
            roles = roles_by_column(columns.by_role)
            for at, header, texts in _under(sheet, columns.header_row):
                if at not in columns.times:
                    is_private = columns.is_log and at not in roles
                    examples = () if is_private else _examples(header, texts)
                    found.setdefault(fold(header), ListColumn(header, examples, roles.get(at)))
    if found or not corrections.switches:
        return tuple(found.values())
    # With a needed column denied, a list may pass for a grid. The user must still be able to take that back.
    unread, remarks = unknown_columns(sheets, corrections), Remarks(corrections.switches)
    return unread if any(answers_for(each.header, remarks) for each in unread) else ()


def unknown_columns(sheets: Sequence[Sheet], corrections: TimetableCorrections) -> tuple[ListColumn, ...]:
    """Those of the first sheet that looks like a list, though too few of its headers are known to read it as one."""
    remarks = Remarks(corrections.switches)
    for sheet in sheets:
        widths = [sum(cell != "" for cell in row) for row in sheet.rows[:HEADER_WITHIN]]
        if not 2 < max(widths, default=0) <= _MOST_COLUMNS or listing_columns(sheet, Names(), remarks):
            continue
        columns = list(_under(sheet, widths.index(max(widths))))
        is_grid = any(read_label(header) or (names_theatre(header) and not role_of(header)) for _, header, _ in columns)
        has_days = any(
            2 * sum(bool(is_day(each) or has_date(each)) for each in texts) > len(texts) for *_, texts in columns
        )
        if len(columns) > 2 and has_days and not is_grid:
            return tuple(
                ListColumn(header, _examples(header, texts), _role(header, remarks)) for _, header, texts in columns
            )
    return ()


def with_role(
    corrections: TimetableCorrections, columns: Sequence[ListColumn], column: ListColumn, role: Role | None
) -> TimetableCorrections:
    """The corrections with a column given a role, or none. Where only one column can have it, the other loses it."""
    rivals = [each for each in columns if role and role not in SEVERAL and each.role is role and each != column]
    for each, given in (*((rival, None) for rival in rivals), (column, role)):
        own = {fold(switch_name(each.header, word)): its for word, its in ROLES.items()}
        kept = (
            (name, on)
            for name, on in corrections.switches
            if fold(name) not in own or not (on or own[fold(name)] is given)
        )
        corrections = replace(corrections, switches=tuple(kept))
        if word := next((word for word, its in ROLES.items() if its is (given or each.role)), None):
            corrections = corrections.with_switch(switch_name(each.header, word), given is not None)
    return corrections


def _under(sheet: Sheet, header_row: int) -> Iterator[tuple[int, str, list[str]]]:
    """The position, header and first values of each column that has them."""
    rows = sheet.rows[header_row + 1 : SAMPLE]
    for at, header in enumerate(map(cell_text, sheet.rows[header_row][:_MOST_COLUMNS])):
        if header and (texts := [text for row in rows if at < len(row) and (text := cell_text(row[at]))]):
            yield at, header, texts


def _examples(header: str, texts: list[str]) -> tuple[str, ...]:
    """None of patients' names or numbers, as the screen may be a meeting's."""
    return () if role_of(header) is Role.CASE else tuple(dict.fromkeys(texts))[:_EXAMPLES]


def _role(header: str, remarks: Remarks) -> Role | None:
    role = role_as_answered(header, answers_for(header, remarks))
    return role if role in ROLES.values() else None
