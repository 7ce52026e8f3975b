"""The cells of a table of figures, apart from how they are drawn."""

from typing import Literal, NamedTuple

News = Literal["good", "bad", ""]


class Figure(NamedTuple):
    """A number as text, which may be good or bad news."""

    text: str
    value: float = 0.0
    """What it is sorted by."""
    news: News = ""


class Explained(NamedTuple):
    """A label, with its meaning for a tooltip."""

    text: str
    meaning: str


Cell = str | Figure | Explained
