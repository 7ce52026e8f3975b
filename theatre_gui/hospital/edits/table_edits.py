"""Edits to a hospital's tables that keep the rest of the variant in step."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.hospital.checks.unused import is_mean_overruled
from theatre_gui.hospital.edits import references
from theatre_gui.hospital.edits.references import Name
from theatre_gui.hospital.edits.stay_scaling import with_mean
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Stay
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Row, Value, with_cells
from theatre_gui.hospital.schema.tables import Table
from theatre_gui.hospital.text.wording import fold
from theatre_gui.hospital.variant import Variant


class EditError(ValueError):
    """An edit that is refused whole. The message says why and what to do; `row` says where, from 0."""

    def __init__(self, row: int, reason: str) -> None:
        super().__init__(reason)
        self.row = row


class Entry(NamedTuple):
    """A value for one cell. Rows count from 0."""

    row: int
    column: Column
    value: Value


def set_cells(variant: Variant, table: Table, entries: Iterable[Entry]) -> Variant:
    """Fill cells, adding rows as needed. A new name for a row is carried to every mention of the old one.

    Names that only change places, as when a sorted copy is pasted over a table, are no renaming. A Mean
    entered beside shares rescales them.
    Raises EditError if a name would merge two rows or leave their mentions with nothing to refer to.
    """
    before = table.rows(variant.hospital)
    rows = list(before)
    by_row: dict[int, list[tuple[Column, Value]]] = defaultdict(list)
    for index, column, value in entries:
        by_row[index].append((column, value))
    for index, cells in by_row.items():
        _require_room(table, index + 1, len(rows))
        rows += [table.row_type() for _ in range(index + 1 - len(rows))]
        row = with_cells(rows[index], cells)
        rows[index] = _in_step(rows[index], row, cells) if table is tables.STAYS else row
    edited = _with_rows(variant, table, rows)
    return _carry_names(edited, table, before) if table in references.NAMED else edited


def insert_rows(variant: Variant, table: Table, at: int, new: Sequence[Row]) -> Variant:
    """Put new rows before row `at`. Raises EditError past the table's limit."""
    rows = table.rows(variant.hospital)
    _require_room(table, len(rows) + len(new), len(rows))
    return _with_rows(variant, table, (*rows[:at], *new, *rows[at:]))


def remove_rows(variant: Variant, table: Table, indices: Collection[int]) -> Variant:
    """Remove rows, and with them whatever was about those alone, such as a specialty's stays and sessions."""
    rows = table.rows(variant.hospital)
    kept = [row for index, row in enumerate(rows) if index not in indices]
    variant = _with_rows(variant, table, kept)
    if table in references.NAMED:
        for name in sorted(set(map(Name.of, rows)) - set(map(Name.of, kept))):
            variant = references.forgotten(variant, table, name) if name.text else variant
    return variant


def missing_rows(variant: Variant, table: Table) -> list[Row]:
    """A row to fill in for each specialty that has none in Routing or Stays."""
    if table not in (tables.ROUTING, tables.STAYS):
        return []
    present = {row.specialty for row in table.rows(variant.hospital)}
    names = dict.fromkeys(tables.SPECIALTIES.names(variant.hospital))
    return [replace(table.row_type(), specialty=name) for name in names if name not in present]


def _in_step(before: Stay, after: Stay, cells: Sequence[tuple[Column, Value]]) -> Stay:
    """Whichever of a stay's Mean and shares was entered, the other follows. Given both, the checks compare them."""
    entered = {column.field for column, value in cells if value is not None}
    if after.shares == before.shares:
        is_usable = after.mean is not None and 0 <= after.mean <= MAX_NIGHTS and "shares" not in entered
        is_wanted = "mean" in entered and any(share > 0 for _, share in after.shares)
        return with_mean(after, after.mean or 0) if is_usable and is_wanted else after
    if not after.shares:
        return after if "patients" in entered else replace(after, patients=None, period="")
    if before.shares and "mean" not in entered and not is_mean_overruled(before):
        return replace(after, mean=None)
    return after


def _with_rows(variant: Variant, table: Table, rows: Iterable[Row]) -> Variant:
    return replace(variant, hospital=table.with_rows(variant.hospital, rows))


def _require_room(table: Table, wanted: int, held: int) -> None:
    if wanted > max(table.max_rows, held):
        raise EditError(wanted - 1, f"that makes {wanted:,} rows, past the limit of {table.max_rows:,}. Add fewer.")


def _carry_names(variant: Variant, table: Table, before: Sequence[Row]) -> Variant:
    old_names, new_names = (list(map(Name.of, rows)) for rows in (before, table.rows(variant.hospital)))
    old_counts, new_counts = (Counter(map(_folded, names)) for names in (old_names, new_names))
    had, has = set(old_names), set(new_names)
    changed = [(row, name) for row, name in enumerate(new_names) if old_names[row : row + 1] != [name]]
    for row, name in reversed(changed):
        is_whole = name.text and (name.specialty or table is not tables.SURGEONS)
        if is_whole and new_counts[_folded(name)] > max(old_counts[_folded(name)], 1):
            raise EditError(row, f'"{name.text}" is already in {table.title}. Choose another name.')
        if table is tables.SURGEONS and name.label in variant.hospital.specialty_index:
            raise EditError(row, f'"{name.label}" is already the name of a specialty. Choose another name.')

    for row, (old, new) in enumerate(zip(old_names, new_names, strict=False)):
        if table is tables.SURGEONS and old not in has and old.specialty != new.specialty:
            variant = references.forgotten(variant, table, old)
        is_rename = old not in has and old.specialty == new.specialty and (not new.text or new not in had)
        if not is_rename or not references.is_mentioned(variant, table, old):
            continue
        if not new.text:
            raise EditError(
                row, f'"{old.text}" is used elsewhere, so it needs a name. Type another, or remove its row.'
            )
        if references.is_mentioned(variant, table, new):
            raise EditError(
                row,
                f'"{new.text}" is already used in another table or a schedule, and would be merged with '
                f'"{old.text}". Choose another name, or correct it there first.',
            )
        variant = references.renamed(variant, table, old, new.text)
    return variant


def _folded(name: Name) -> Name:
    return Name(fold(name.text), fold(name.specialty))
