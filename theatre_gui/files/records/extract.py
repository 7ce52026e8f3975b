"""The chosen columns of a file of patient records. The other columns, with names and numbers, are never held."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import compress, islice, repeat
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from theatre_gui.files.books import Book, TextBook, open_book
from theatre_gui.files.delimited import code_page_warning, split
from theatre_gui.files.records.choices import HIDDEN_ROWS
from theatre_gui.files.records.coding import Coded, IdCoder, TextCoder
from theatre_gui.files.records.fields import IDS, Columns, Field, Values
from theatre_gui.files.records.layout import Layout, left_unread
from theatre_gui.files.records.meanings import is_cancelled
from theatre_gui.files.records.remarks import numbered
from theatre_gui.files.records.text_columns import Cells, ColumnSplitter, distinct, texts
from theatre_gui.files.records.text_rows import TextRows, text_rows
from theatre_gui.files.sheet import Marks
from theatre_gui.files.source import RECORDS, past_limit
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import counted

_CELLS_AT_ONCE, _ROWS_AT_ONCE = 400_000, 500
_SUMS = ("total", "totals", "grand total", "subtotal", "sub total", "sub-total", "average", "mean")
_TOTALS = {
    spelt + colon
    for each in _SUMS
    for spelt in (each, each.upper(), each.title(), each.capitalize())
    for colon in ("", ":")
}
_TOTALS_BEGIN = np.unique(np.array(list(_TOTALS), dtype="S3"))
_QUERY_TOOLS = re.compile(r"\(?\d+ rows? (affected|selected)[.)]?|-{3,}")
"""What they print under the header and after the last row."""


@dataclass(frozen=True, eq=False)
class Extract:
    """The rows that may be patients', in the columns that were chosen."""

    name: str
    numbers: IntArray
    """Each row's number in the file."""
    headers: dict[Field, str]
    columns: dict[Field, Coded]
    ids: Values
    """Hashes, with 0 for a blank."""
    skipped: dict[str, IntArray]
    """The numbers of the rows that were left out unread, for each reason."""
    passed_over: IntArray
    """The numbers of the rows that are no patient's: totals, and the header again."""
    warnings: tuple[str, ...]

    def column(self, field: Field) -> Coded:
        """A field's column, which is all blank if the records lack it."""
        return self.columns.get(field) or Coded([""], np.zeros(len(self.numbers), dtype=int))

    def without(self, field: Field, why: str) -> "Extract":
        """The extract with a column given up, and a warning that says why."""
        return replace(
            self,
            headers={each: header for each, header in self.headers.items() if each is not field},
            columns={each: column for each, column in self.columns.items() if each is not field},
            warnings=(*self.warnings, f'"{self.headers[field]}" was not used for {field}, as {why}.'),
        )


def read_extract(
    path: Path,
    layout: Layout,
    columns: Columns,
    on_progress: Callable[[int], None] | None = None,
    *,
    hidden_rows: bool = False,
) -> Extract:
    """Read the chosen columns of a file.

    `on_progress` is told the rows read so far: raise from it to stop. Hidden rows are skipped unless asked for.
    """
    reader = _RowReader(path.name, layout, columns, on_progress)
    with open_book(path, RECORDS) as book:
        warnings = [*reader.read_book(book, hidden_rows), *left_unread(book, layout, columns)]
    return reader.extract(warnings)


class _RowReader:
    def __init__(self, name: str, layout: Layout, columns: Columns, on_progress: Callable[[int], None] | None) -> None:
        self._headers = {field: layout.headers[at] for field, at in columns.items()}
        self._status = columns.get(Field.STATUS)
        columns = {field: at for field, at in columns.items() if field is not Field.STATUS}  # it only skips rows
        self._name, self._layout, self._columns, self._on_progress = name, layout, columns, on_progress
        self._texts = {field: TextCoder(field) for field in columns if field not in IDS}
        self._ids = {field: IdCoder() for field in columns if field in IDS}
        self._coders: dict[Field, TextCoder | IdCoder] = {**self._texts, **self._ids}
        self._read = 0
        self._odd_firsts = {"", layout.headers[0], *_TOTALS}
        self._numbers: list[IntArray] = []
        self._skipped: defaultdict[str, list[int]] = defaultdict(list)
        self._passed_over: list[int] = []
        self._short: list[int] = []
        self._width, self._needed = len(layout.headers), max(columns.values()) + 1
        header = self._headers.get(Field.STATUS, "")
        self._is_cancelled = lru_cache(1000)(lambda cell: is_cancelled(cell_text(cell), header))
        self._why_cancelled = f'"{header}" says that the operation was cancelled'

    def read_book(self, book: Book, hidden_rows: bool) -> Iterator[str]:
        """Yields warnings."""
        if isinstance(book, TextBook):
            with text_rows(book) as text:
                self._read_text(text)
            if text.strays:
                yield f"A stray quotation mark was passed over in {numbered(text.strays)}."
            yield from filter(None, [code_page_warning(book.file, self._name)])
            return
        sheet = book.sheet(self._layout.sheet)
        marked = self._marked(sheet.marks, hidden_rows)
        rows = sheet.unmerged(across=False) if sheet.merges else sheet.rows
        self._read_rows(islice(rows, self._layout.header_row, None), marked)
        if any("hid" in reason for reason in self._skipped):
            yield f'Only the rows that show in Excel were read. To read the hidden ones, choose "{HIDDEN_ROWS}".'

    def extract(self, warnings: list[str]) -> Extract:
        if not (rows := sum(map(len, self._numbers))):
            why = [f"Every row was skipped, as {' or '.join(self._skipped)}.", *warnings] if self._skipped else []
            raise InputError([f"{self._name} has a header but no patients. Choose a file with a row a patient.", *why])
        if 0 < len(self._short) < rows / 20:
            warnings.append(f"Cells are missing from the end of {numbered(self._short)}, and were taken as blank.")
        headers = self._headers
        warnings += [
            f'Excel has rounded {counted(coder.rounded, "ID")} in "{headers[field]}" to the like of 1.2E+11, so those '
            "rows cannot be joined to others of their admission. Export the records again, with the IDs as text."
            for field, coder in self._ids.items()
            if coder.rounded
        ]
        return Extract(
            name=self._name,
            numbers=np.concatenate(self._numbers),
            headers=headers,
            columns={field: coder.coded() for field, coder in self._texts.items()},
            ids={field: coder.hashes() for field, coder in self._ids.items()},
            skipped={reason: np.array(numbers) for reason, numbers in self._skipped.items()},
            passed_over=np.array(self._passed_over, dtype=int),
            warnings=tuple(warnings),
        )

    def _marked(self, marks: Marks, hidden_rows: bool) -> dict[int, str]:
        """Why rows are to be skipped for their looks, by number."""
        chosen = set(self._columns.values())
        marked = {row + 1: "it is struck out" for (row, at), left in marks.struck.items() if at in chosen and not left}
        hidden = "it is hidden by a filter" if marks.filtered else "it is hidden"
        return marked if hidden_rows else marked | {row + 1: hidden for row in marks.hidden_rows}

    def _read_text(self, text: TextRows) -> None:
        splitter = ColumnSplitter(text.separator, self._width, {0, self._status or 0, *self._columns.values()})
        list(islice(text.rows(), self._layout.header_row))
        for lines in text.blocks(_CELLS_AT_ONCE // self._width):
            columns = splitter.columns(lines)
            if columns is None or not self._are_plain(columns):
                self._read_rows(split(lines, text.separator), {})
                continue
            numbers = self._next_numbers(len(columns[0]))
            if self._status is not None:
                statuses, positions = distinct(columns[self._status])
                if (gone := np.array(list(map(self._is_cancelled, statuses)))[positions]).any():
                    self._skipped[self._why_cancelled] += numbers[gone].tolist()
                    numbers, columns = numbers[~gone], {at: cells[~gone] for at, cells in columns.items()}
            if not len(numbers):
                continue
            self._numbers.append(numbers)
            for field, at in self._columns.items():
                self._coders[field].add_bytes(columns[at])

    def _are_plain(self, columns: dict[int, Cells]) -> bool:
        """Whether every row is a patient's, so that none needs looking at by itself."""
        firsts, last = columns[0], self._needed - 1
        return not (
            np.logical_and.reduce([cells == b"" for cells in columns.values()]).any()
            or (columns[last] == self._layout.headers[last].encode()).any()
            or not _TOTALS.isdisjoint(texts(firsts[np.isin(firsts.astype("S3"), _TOTALS_BEGIN)]))
            or any(map(_QUERY_TOOLS.fullmatch, texts(firsts[[0, -1]])))
        )

    def _read_rows(self, rows: Iterator[list[Any]], marked: dict[int, str]) -> None:
        while block := list(islice(rows, _ROWS_AT_ONCE)):
            numbers = self._next_numbers(len(block))
            kept = list(map(self._keeps, block, numbers.tolist(), repeat(marked)))
            block = list(compress(block, kept))
            self._numbers.append(numbers[kept])
            for field, at in self._columns.items():
                self._coders[field].add(list(map(itemgetter(at), block)))

    def _next_numbers(self, rows: int) -> IntArray:
        """Of the rows that have just been read."""
        before, self._read = self._read, self._read + rows
        if self._read > RECORDS.rows:
            raise past_limit(f"{self._name} has at least", self._read, RECORDS.rows, "rows")
        if self._on_progress:
            self._on_progress(self._read)
        return self._layout.header_row + 1 + np.arange(before, self._read)

    def _keeps(self, row: list[Any], number: int, marked: dict[int, str]) -> bool:
        """Notes why a row is not kept, and pads one that is short."""
        first = row[0] if row else ""
        if (
            self._status is not None
            and self._status < len(row) <= self._width
            and self._is_cancelled(row[self._status])
        ):
            self._skipped[self._why_cancelled].append(number)
            return False
        is_usual = len(row) == self._width and first not in self._odd_firsts
        if is_usual and number not in marked and not str(first).endswith(("--", ")", "selected.", "selected")):
            return True
        if row.count("") == len(row):
            return False
        is_short = len(row) < self._needed
        row += [""] * (self._needed - len(row))
        headers = self._layout.headers
        is_header = all(cell_text(row[at]) == headers[at] for at in self._columns.values())
        if is_header or row[0] in _TOTALS or _QUERY_TOOLS.fullmatch(str(row[0])):
            self._passed_over.append(number)
        elif reason := "it has more cells than the header" if any(row[self._width :]) else marked.get(number):
            self._skipped[reason].append(number)
        else:
            self._short += [number] * is_short
            return True
        return False
