"""A column of a table: its header, what it holds, and how to read and set it in a row."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

Value = str | int | float | bool | tuple[str, ...] | None
Row = Any
"""One of the row classes of `model`, or its Settings."""


class Kind(Enum):
    """What a column holds. A SHARE is from 0 to 1, and TIMES are such as Wed PM."""

    TEXT = auto()
    WHOLE = auto()
    NUMBER = auto()
    SHARE = auto()
    YES_NO = auto()
    CHOICE = auto()
    LIST = auto()
    TIMES = auto()
    DAYS = auto()
    DATE = auto()


NUMERIC = (Kind.WHOLE, Kind.NUMBER, Kind.SHARE)


@dataclass(frozen=True)
class Column:
    """One column: `field` is the attribute of the row that holds its value, and `low` and `high` bound a number."""

    header: str
    field: str
    kind: Kind
    help: str
    required: bool = False
    low: float = 0
    high: float = 1
    choices: tuple[str, ...] = ()
    refers_to: str = ""
    """The title of the table whose names it holds."""
    advanced: bool = False
    """Finer detail, which the window hides until it is used or asked for."""
    key: str | int | None = None
    """Where several columns share one field of (key, value) pairs, this column's key."""
    takes_surgeons: bool = False
    """Whether it may hold 'ENT (RW)' as well as a specialty."""
    caption: str = ""
    """A few words under the header in the window: the unit, an example, or what a blank means."""

    def __hash__(self) -> int:
        """Of the header alone, since a pasted block keys each of its thousands of cells by its column."""
        return hash(self.header)

    def get(self, row: Row) -> Value:
        """This cell of the row."""
        held = getattr(row, self.field)
        value: Value = held if self.key is None else next((v for k, v in held if k == self.key), None)
        return value

    def put(self, row: Row, value: Value) -> Row:
        """A copy of the row with this cell set. None sets it to what a blank means."""
        return with_cells(row, [(self, value)])


def with_cells(row: Row, cells: Iterable[tuple[Column, Value]]) -> Row:
    """A copy of the row with several cells set at once."""
    changes: dict[str, Any] = {}
    keyed: dict[str, dict[str | int, Value]] = {}
    for column, value in cells:
        if column.key is None:
            changes[column.field] = getattr(type(row), column.field) if value is None else value
        else:
            if column.field not in keyed:
                keyed[column.field] = dict(getattr(row, column.field))
            keyed[column.field][column.key] = value
    for field, pairs in keyed.items():
        changes[field] = tuple(sorted(pair for pair in pairs.items() if pair[1] is not None))
    return replace(row, **changes)
