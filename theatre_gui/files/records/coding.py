"""A column of cells as numbers: its different texts, and each row's position among them."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from theatre_gui.files.records.dates import without_time, without_times
from theatre_gui.files.records.fields import DATES, Field
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text

_MOST_VALUES = 200_000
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


class TextCoder(dict[Any, int]):
    """Codes a column a block at a time. As a mapping it remembers each raw cell's code, so that few are read twice."""

    def __init__(self, field: Field) -> None:
        self._field = field
        self._codes = {"": 0}
        self._blocks: list[IntArray] = []

    def add(self, cells: list[Any]) -> None:
        if len(self) > _MOST_VALUES:
            self.clear()
        cells = without_times(cells) if self._field in DATES else cells
        self._blocks.append(np.fromiter(map(self.__getitem__, cells), int, len(cells)))
        if len(self._codes) > _MOST_VALUES:
            text = f"has more than the limit of {_MOST_VALUES:,} different values. Choose another column."
            raise InputError(f"The column taken for {self._field} {text}")

    def coded(self) -> Coded:
        return Coded(list(self._codes), np.concatenate(self._blocks))

    def __missing__(self, raw: object) -> int:
        text = cell_text(without_time(raw) if self._field in DATES else raw)
        if self._field is Field.STAY or self._field is Field.CRITICAL_CARE:
            text = re.sub(r"(?<=[.]\d{4})\d+$", "", text)  # or nearly every decimal stay would differ
        self[raw] = code = 0 if text.lower() in _MISSING else self._codes.setdefault(text, len(self._codes))
        return code


class IdCoder:
    """Keeps only a hash of each ID, under a key that ends with the process. A blank is 0."""

    def __init__(self) -> None:
        self.rounded = 0
        """The IDs that Excel has cut down to the like of 1.23457E+11, which count as blank."""
        self._blocks: list[IntArray] = []

    def add(self, cells: list[Any]) -> None:
        try:
            texts = list(map(str.strip, cells))
        except TypeError:
            texts = list(map(cell_text, cells))
        rounded = set(filter(_ROUNDED_ID.fullmatch, texts)) if "E+" in "".join(texts) else set()
        if rounded or not _NO_ID.isdisjoint(texts):
            self.rounded += sum(text in rounded for text in texts)
            texts = ["" if text in _NO_ID or text in rounded else text for text in texts]
        self._blocks.append(np.fromiter(map(hash, texts), np.int64, len(texts)))  # the hash of '' is 0

    def hashes(self) -> IntArray:
        return np.concatenate(self._blocks)
