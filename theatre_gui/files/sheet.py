"""One sheet's cells, whatever kind of file held them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

Position = tuple[int, int]
"""Row and column, from 0."""
Merge = tuple[Position, Position]
FILLS_WITHIN = 500


@dataclass(frozen=True)
class Unreadable:
    """Stands for a cell that would otherwise pass for blank, such as a formula with no saved result."""

    reason: str

    def __str__(self) -> str:
        return "#ERROR"


NO_RESULT = Unreadable("its formula has no saved result. Open the file in Excel and save it, or type the value.")


def formula_error(shown: str) -> Unreadable:
    """Stands for a cell that shows #REF! or the like."""
    return Unreadable(f"its formula gives the error {shown}. Mend it, or type the value.")


@dataclass
class Marks:
    """What a sheet says by its looks rather than its values. Rows and columns count from 0."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    filtered: bool = False
    """Whether a filter is what hides the rows."""
    struck: dict[Position, str] = field(default_factory=dict)
    """The filled cells that are struck out, each with what is left of its text: '' unless only part is struck."""
    comments: list[str] = field(default_factory=list)
    """The cells of an .xlsx file that have a comment attached, such as 'B3'."""
    fills: dict[Position, str] = field(default_factory=dict)
    """A key for each coloured cell's colour. Only the first FILLS_WITHIN rows are looked at."""


@dataclass(frozen=True)
class Sheet:
    """A sheet's values, merges and marks. Hidden and struck-out cells are in `rows` like any other."""

    name: str
    rows: list[list[Any]]
    """From cell A1, and all of one length. A blank is ''."""
    merges: Sequence[Merge] = field(default=())
    marks: Marks = field(default_factory=Marks)

    def unmerged(self, *, across: bool) -> list[list[Any]]:
        """The rows with each merged cell's value repeated down it, and if wished across it."""
        rows = [list(row) for row in self.rows]
        for (top, left), (bottom, right) in self.merges:
            if top < len(rows) and left < len(rows[top]) and (value := rows[top][left]) != "":
                rows += [[""] * len(rows[0]) for _ in range(len(rows), min(bottom + 1, top + 100))]
                for row in rows[top : bottom + 1]:
                    last = min(right, left + 100) if across else left
                    row[left : last + 1] = [value] * (last + 1 - left)
        return squared(rows)


def squared(rows: Iterable[list[Any]]) -> list[list[Any]]:
    """The rows, padded in place to one length."""
    held = list(rows)
    width = max(map(len, held), default=0)
    for row in held:
        row += [""] * (width - len(row))
    return held


def column_letters(column: int) -> str:
    """A column's letters: 'A' for column 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
