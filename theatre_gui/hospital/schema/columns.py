"""A column of a table: its header, what it holds, and how to read and set it in a row."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

Value = str | int | float | bool | tuple[str, ...] | None
Row = Any
"""One of the row classes of `model`, or its Settings."""


class Kind(Enum):
    TEXT = auto()
    WHOLE = auto()
    NUMBER = auto()
    SHARE = auto()
    YES_NO = auto()
    CHOICE = auto()
    LIST = auto()
    TIMES = auto()
    DAYS = auto()


NUMERIC = (Kind.WHOLE, Kind.NUMBER, Kind.SHARE)


@dataclass(frozen=True)
class Column:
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

    def get(self, row: Row) -> Value:
        held = getattr(row, self.field)
        value: Value = held if self.key is None else next((v for k, v in held if k == self.key), None)
        return value

    def put(self, row: Row, value: Value) -> Row:
        """A copy of the row with this cell set. None sets it to what a blank means."""
        if self.key is not None:
            pairs = {**dict(getattr(row, self.field)), self.key: value}
            filled = tuple(sorted(pair for pair in pairs.items() if pair[1] is not None))
            return replace(row, **{self.field: filled})
        return replace(row, **{self.field: getattr(type(row), self.field) if value is None else value})
