"""A sheet that is filled in cell by cell, as its tags are parsed."""

from collections.abc import Callable
from typing import Any

from theatre_gui.files.sheet import Marks, Merge, Sheet, squared

RequireSize = Callable[[str, int, int], None]
"""Raises if a sheet of that name may not have that many rows and columns."""
MOST_SPANNED = 1000


class SheetBuilder:
    """Builds a sheet cell by cell, and refuses to grow past its limit."""

    def __init__(self, name: str, require_size: RequireSize) -> None:
        self.name, self.marks, self._require_size = name, Marks(), require_size
        self.rows: list[list[Any]] = []
        self.merges: list[Merge] = []
        self._width = 0

    def put(self, row: int, column: int, value: Any, down: int, across: int) -> None:
        """Set a cell. `down` and `across` are how many more rows and columns it is merged over."""
        if row >= len(self.rows) or column >= self._width:
            self._width = max(self._width, column + 1)
            self._require_size(self.name, row + 1, self._width)
            self.rows += [[] for _ in range(len(self.rows), row + 1)]
        cells = self.rows[row]
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value
        if down or across:
            self.merges.append(((row, column), (row + down, column + across)))

    def sheet(self) -> Sheet:
        return Sheet(self.name, squared(self.rows), self.merges, self.marks)
