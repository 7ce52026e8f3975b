"""Something wrong with a hospital or a file: where it is, what it is and what to do."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from theatre_gui.hospital.schedule import Session

FIRST_ROW = 2
"""The number of a table's first row, in the window as in the workbook, whose row 1 is the header."""


class Fault(Enum):
    """The kinds of problem."""

    VALUE = auto()
    """A cell that is wrong whatever the others hold: out of range, or a name used twice."""
    INPUT = auto()
    """Something missing, or at odds with another table."""
    CONFLICT = auto()
    """Rules that no schedule can meet."""
    SCHEDULE = auto()
    """A rule that the present schedule breaks."""
    UNUSED = auto()
    """A figure that is given, but plays no part."""


@dataclass(frozen=True)
class Problem:
    """One thing to mend. As text it reads 'Wards, row 3 (Paeds): Beds is blank. Fill it in.'"""

    fault: Fault
    text: str
    table: str = ""
    row: int | None = None
    """The row's number as the user sees it: its index plus FIRST_ROW, or its number in a file."""
    column: str = ""
    subject: str = ""
    """The row's name, to help the reader find it."""
    sessions: tuple[Session, ...] = ()
    """The cells of the schedule that it concerns."""

    @property
    def blocks(self) -> bool:
        """Whether nothing can be forecast or optimised until it is mended."""
        return self.fault in (Fault.VALUE, Fault.INPUT)

    def __str__(self) -> str:
        place = self.table
        if self.row is not None:
            place += f", row {self.row}"
        if self.subject:
            place += f" ({self.subject})"
        return f"{place}: {self.text}" if place else self.text


class InputError(Exception):
    """The input cannot be used. Each of `problems` is a sentence for the user."""

    def __init__(self, problems: str | Iterable[Problem | str]) -> None:
        self.problems = (problems,) if isinstance(problems, str) else tuple(map(str, problems))
        super().__init__("\n".join(self.problems))
