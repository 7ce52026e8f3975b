"""What a chart of beds by night shows, apart from how it is drawn."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.ui.theme import DARK, Theme

BAND = "5 to 95%"
FLOOR = "Admissions, which no timetable moves"


class Style(NamedTuple):
    """How a line is drawn, in either theme."""

    ink: Callable[[Theme], QColor]
    width: float = 2.0
    dash: Qt.PenStyle = Qt.PenStyle.SolidLine

    def pen(self, theme: Theme) -> QPen:
        return QPen(self.ink(theme), self.width, self.dash, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


class Line(NamedTuple):
    """One line of a chart. Night n lies at x = n. Points that are not `joined` make separate strokes, two by two."""

    label: str
    style: Style
    x: FloatArray
    y: FloatArray
    joined: bool = True


def curve(label: str, style: Style, values: ArrayLike) -> Line:
    """Through a value for each night."""
    y = np.asarray(values, dtype=float)
    return Line(label, style, np.arange(len(y), dtype=float), y)


def steps(label: str, style: Style, values: ArrayLike) -> Line:
    """Level across each night."""
    y = np.asarray(values, dtype=float)
    return Line(label, style, np.repeat(np.arange(len(y) + 1) - 0.5, 2)[1:-1], np.repeat(y, 2))


def whiskers(label: str, style: Style, middle: ArrayLike, low: ArrayLike, high: ArrayLike) -> Line:
    """A stroke from low to high on each night, with a bar at the middle."""
    y = np.column_stack([low, high, middle, middle]).astype(float)
    x = np.arange(len(y))[:, None] + np.array([0, 0, -0.1, 0.1])
    return Line(label, style, x.ravel(), y.ravel(), joined=False)


@dataclass(frozen=True, eq=False)
class Chart:
    """Lines and a band over the nights of the cycle."""

    title: str
    caption: str
    nights: int
    lines: Sequence[Line]
    band: tuple[IntArray, IntArray] | None = None
    alarming: bool = False
    """Whether the caption is bad news."""
    floor: FloatArray | None = None
    """The mean beds that Admissions fill, shaded from the bottom up."""

    @cached_property
    def floor_line(self) -> Line | None:
        return None if self.floor is None else steps(FLOOR, Style(floor_colour, 9), self.floor)

    @cached_property
    def span(self) -> tuple[float, float]:
        """The range of the beds axis, with room round the lines."""
        floors = () if self.floor is None else (np.zeros(1), self.floor)
        values = np.concatenate([*(line.y for line in self.lines), *(self.band or ()), *floors])
        low, high = float(values.min()), float(values.max())
        room = max(0.08 * (high - low), 1.0)
        return max(low - room, -0.3), high + room


def band_colour(theme: Theme) -> QColor:
    """The fill of the 5 to 95% band."""
    return theme.tint(theme.accent, 0.28 if theme is DARK else 0.18)


def floor_colour(theme: Theme) -> QColor:
    """The fill of the beds that Admissions take."""
    return theme.tint(theme.muted, 0.35)


def bed_ticks(low: float, high: float, most: int) -> list[int]:
    """At most `most` round numbers of beds in this range."""
    sizes = (size * 10**power for power in range(9) for size in (1, 2, 5))
    step = next(size for size in sizes if high // size - math.ceil(low / size) < max(most, 2))
    return list(range(math.ceil(low / step) * step, int(high) + 1, step))


def night_ticks(nights: int, width: float) -> list[tuple[int, str]]:
    """As much of each night's name as there is room for in this many pixels.

    In a cycle of several weeks, a second line under Thursday names the week.
    """
    room = width / nights
    if nights > 7 and room < 9:
        return [(night + 3, f"W{night // 7 + 1}") for night in range(0, nights, 7 if room > 4 else 14)]
    names = [DAYS[night % 7][: 3 if room >= 30 else 1] for night in range(nights)]
    if nights > 7:
        names[3::7] = [f"{name}\nW{week + 1}" for week, name in enumerate(names[3::7])]
    return list(enumerate(names))
