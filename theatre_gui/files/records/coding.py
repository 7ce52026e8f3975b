"""A column of cells as numbers: its different texts, and each row's position among them."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from theatre_gui.files.records.dates import without_time, without_times
from theatre_gui.files.records.fields import DATES, Field
from theatre_gui.files.records.text_columns import Cells, distinct, texts
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text

_MOST_VALUES, _HEAD = 200_000, 11
_WHOLE_DATE = re.compile(r"(\d+[-/.]\w+?[-/.]\d+(?=[ T])|\d\d\W[A-Za-z]{3}\W\d{4})")
_MANY_DECIMALS = re.compile(r"(?<=[.,]\d\d)\d{2,}$")
_AS_TEXT = re.compile(r"""="([^"]+)"?|'(\d[^']*)'?""")
"""How exports stop Excel from changing a date or a code. A time of day may have been cut off, and the last mark too."""
_MISSING = {"", "null", "#n/a", "n/a", "-", "–", "--", "nan", "nat", "?", ".", "\\n", "(null)", "(blank)", "<na>", "&"}
_NO_ID = {spelt for each in (*_MISSING, "0", "na", "none", "unknown") for spelt in (each, each.upper(), each.title())}
_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d\d")


class Coded(NamedTuple):
    """A column as its different texts, of which the first is '', and each row's position among them."""

    texts: list[str]
    codes: IntArray

    def mapped(self, value_of: Callable[[str], int]) -> IntArray:
        """Each row's value."""
        values: IntArray = np.array([value_of(text) for text in self.texts], dtype=int)[self.codes]
        return values

    def count(self, is_one: Callable[[str], object]) -> int:
        """The filled rows whose text passes the test."""
        rows = np.bincount(self.codes, minlength=len(self.texts)).tolist()
        return sum(count for text, count in zip(self.texts, rows, strict=True) if text and count and is_one(text))


class TextCoder:
    """Codes a column a block at a time."""

    def __init__(self, field: Field) -> None:
        self._field = field
        self._codes = {"": 0}
        self._code_of = lru_cache(_MOST_VALUES)(self._code)
        self._blocks: list[IntArray] = []

    def add(self, cells: list[Any]) -> None:
        """Add cells as they come from a sheet or a CSV reader."""
        self._blocks.append(self._coded(without_times(cells) if self._field in DATES else cells))

    def add_bytes(self, cells: Cells) -> None:
        """Add cells in UTF-8. Dates are told apart by their first characters, as nearly every time differs."""
        if self._field not in DATES:
            different, positions = distinct(cells)
        else:
            heads, positions = distinct(cells.astype(f"S{_HEAD}"))
            dates = list(map(_date_in, heads))
            if None in dates:
                self.add(texts(cells))
                return
            different = [each or "" for each in dates]
        self._blocks.append(self._coded(different)[positions])

    def coded(self) -> Coded:
        return Coded(list(self._codes), np.concatenate(self._blocks))

    def _coded(self, cells: list[Any]) -> IntArray:
        return np.fromiter(map(self._code_of, cells), int, len(cells))

    def _code(self, raw: Hashable) -> int:
        if isinstance(raw, str) and (shielded := _AS_TEXT.fullmatch(raw)):
            raw = shielded[1] or shielded[2]
        text = cell_text(without_time(raw) if self._field in DATES else raw)
        if self._field in (Field.STAY, Field.CRITICAL_CARE):
            text = _MANY_DECIMALS.sub("", text)  # or nearly every such stay would differ
        if len(self._codes) > _MOST_VALUES:
            text = f"has more than the limit of {_MOST_VALUES:,} different values. Choose another column."
            raise InputError(f"The column taken for {self._field} {text}")
        return 0 if text.lower() in _MISSING else self._codes.setdefault(text, len(self._codes))


class IdCoder:
    """Keeps only a hash of each ID, under a key that ends with the process. A blank is 0."""

    def __init__(self) -> None:
        self.rounded = 0
        """The IDs that Excel has cut down to the like of 1.23457E+11, which count as blank."""
        self._blocks: list[IntArray] = []

    def add(self, cells: list[Any]) -> None:
        try:
            ids = list(map(str.strip, cells))
        except TypeError:
            ids = list(map(cell_text, cells))
        rounded = set(filter(_ROUNDED_ID.fullmatch, ids)) if "E+" in "".join(ids) else set()
        if rounded or not _NO_ID.isdisjoint(ids):
            self.rounded += sum(text in rounded for text in ids)
            ids = ["" if text in _NO_ID or text in rounded else text for text in ids]
        self._blocks.append(np.fromiter(map(hash, ids), np.int64, len(ids)))  # the hash of '' is 0

    def add_bytes(self, cells: Cells) -> None:
        self.add(texts(cells))

    def hashes(self) -> IntArray:
        return np.concatenate(self._blocks)


@lru_cache(maxsize=20_000)
def _date_in(head: str) -> str | None:
    """The date in a cell's first characters, if they hold all of it."""
    return head if len(head.encode()) < _HEAD else found[0] if (found := _WHOLE_DATE.match(head)) else None
