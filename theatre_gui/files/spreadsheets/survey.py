"""What calamine does not tell about a sheet: its size in advance, failed formulas, and how its cells look."""

from dataclasses import dataclass, field

from theatre_gui.files.sheet import Marks, Merge, Position, Unreadable


@dataclass
class Survey:
    """One sheet's size, marks and unreadable cells. The size is 0 where it cannot be told in advance."""

    rows: int = 0
    columns: int = 0
    unreadable: dict[Position, Unreadable] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    marks: Marks = field(default_factory=Marks)
