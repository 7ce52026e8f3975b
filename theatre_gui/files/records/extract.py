"""The chosen columns of a file of patient records. The other columns, with names and numbers, are never held."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from theatre_gui.files.books import Book, TextBook, open_book
from theatre_gui.files.delimited import delimited, split
from theatre_gui.files.records.dates import without_time
from theatre_gui.files.records.fields import DATES, Columns, Field
from theatre_gui.files.records.layout import Layout, left_unread
from theatre_gui.files.source import RECORDS, past_limit
from theatre_gui.hospital.arrays import BoolArray, IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text

_CELLS_AT_ONCE, _SPARE_COLUMNS, _MOST_VALUES = 1_000_000, 6, 100_000
_MISSING = {"null", "#n/a", "n/a", "-", "–", "nan", "nat"}
_TOTALS = ("Total", "TOTAL", "Totals", "Grand Total", "Grand total")

_Cells = NDArray[Any]  # [row, column]


class Coded(NamedTuple):
    """A column as its different texts, of which the first is '', and each row's position among them."""

    texts: list[str]
    codes: IntArray

    def mapped(self, value_of: Callable[[str], int]) -> IntArray:
        values: IntArray = np.array([value_of(text) for text in self.texts], dtype=int)[self.codes]
        return values


@dataclass(frozen=True, eq=False)
class Extract:
    name: str
    numbers: IntArray
    """Each row's number in the file."""
    misshapen: BoolArray
    """Rows with more cells than the header, whose values may be in the wrong columns."""
    columns: dict[Field, Coded]
    unread: tuple[str, ...]
    """Warnings of what else in the file looks like records."""

    def column(self, field: Field) -> Coded:
        """All blank if the records lack it."""
        return self.columns.get(field) or Coded([""], np.zeros(len(self.numbers), dtype=int))


def read_extract(
    path: Path, layout: Layout, columns: Columns, on_progress: Callable[[int], None] | None = None
) -> Extract:
    """`on_progress` is told the rows read so far. Raise from it to stop."""
    coders = {field: _Coder(field) for field in columns}
    numbers, misshapen, read, width = [], [], 0, len(layout.headers)
    with open_book(path, RECORDS) as book:
        for cells in _chunks(book, layout):
            if read + len(cells) > RECORDS.rows:
                raise past_limit(f"{path.name} has at least", read + len(cells), RECORDS.rows, "rows")
            filled = cells != ""
            header_again = np.all([cells[:, at] == layout.headers[at] for at in columns.values()], axis=0)
            kept = filled.any(axis=1) & ~header_again
            if columns.get(Field.SPECIALTY) != 0:  # there, a row of totals is skipped as an unknown specialty
                kept &= ~pd.Index(cells[:, 0]).isin(_TOTALS)
            numbers.append(layout.header_row + 1 + read + np.flatnonzero(kept))
            misshapen.append(filled[kept, width:].any(axis=1))
            for field, at in columns.items():
                coders[field].add(cells[kept, at])
            read += len(cells)
            if on_progress:
                on_progress(read)
        unread = tuple(left_unread(book, layout, columns))
    if not sum(map(len, numbers)):
        raise InputError(f"{path.name} has a header but no patients. Choose a file with one row a patient.")
    coded = {field: coder.coded() for field, coder in coders.items()}
    return Extract(path.name, np.concatenate(numbers), np.concatenate(misshapen), coded, unread)


def _chunks(book: Book, layout: Layout) -> Iterator[_Cells]:
    """The rows below the header, empty ones too. Spare columns catch the cells of a row that is too long."""
    width = len(layout.headers) + _SPARE_COLUMNS
    size = _CELLS_AT_ONCE // width
    if not isinstance(book, TextBook):
        rows = book.sheet(layout.sheet).rows
        for first in range(layout.header_row, len(rows), size):
            yield np.array(rows[first : first + size], dtype=object)
        return
    with delimited(book.file, layout.sheet) as (lines, separator):
        list(islice(split(lines, separator), layout.header_row))
        try:
            # Everything is read as text, since 'NA' and '007' are names.
            frames = pd.read_csv(
                io.StringIO("".join(lines)),
                sep=separator,
                names=range(width),
                index_col=False,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                chunksize=size,
            )
            yield from (frame.to_numpy() for frame in frames)
        except pd.errors.ParserError as error:
            fault = "far more cells than the header" if "Expected" in str(error) else "a quotation mark never closed"
            line = re.search(r"(line|row) (\d+)", str(error))
            row = f"row {layout.header_row + int(line[2]) + (line[1] == 'row')}" if line else "a row"
            raise InputError(f"{layout.sheet}: {row} has {fault}. Mend it, or export the records again.") from error


def _shortened(dates: _Cells) -> _Cells:
    """Cut the time from cells shaped like '2026-04-03 08:15' all at once, since nearly every one differs."""
    if not len(dates) or len(str(dates[0])) in range(1, 14):
        return dates
    heads = dates.astype("U14")
    letters = heads.view("U1").reshape(-1, 14)
    timed = (letters[:, 13] == ":") & ((letters[:, 10] == " ") | (letters[:, 10] == "T"))
    return np.where(timed, heads.astype("U10").astype(object), dates)


class _Coder:
    def __init__(self, field: Field) -> None:
        self._field = field
        self._codes = {"": 0}
        self._chunks: list[IntArray] = []

    def add(self, cells: _Cells) -> None:
        is_date = self._field in DATES
        positions, values = pd.factorize(_shortened(cells) if is_date else cells, use_na_sentinel=False)
        texts = map(cell_text, map(without_time, values) if is_date else values)
        self._chunks.append(np.array([self._code(text) for text in texts], dtype=int)[positions])
        if len(self._codes) > _MOST_VALUES:
            text = f"has more than the limit of {_MOST_VALUES:,} different values. Choose another column."
            raise InputError(f"The column taken for {self._field} {text}")

    def coded(self) -> Coded:
        return Coded(list(self._codes), np.concatenate(self._chunks))

    def _code(self, text: str) -> int:
        code = self._codes.get(text)
        if code is None:
            code = 0 if text.lower() in _MISSING else self._codes.setdefault(text, len(self._codes))
        return code
