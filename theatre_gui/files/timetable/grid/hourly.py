"""A grid with a row or a column for every hour or half hour, brought down to mornings and afternoons."""

from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise
from operator import itemgetter

from theatre_gui.files.timetable.grid.cells import Cell, Cells, turned
from theatre_gui.files.timetable.text.hours import HOURS, minutes_of

_LABELS_WITHIN, _FEWEST_HOURS, _HOUR = 4, 6, 60


def in_sessions(cells: Cells) -> Cells:
    """The grid with its hours joined into sessions, each of which goes to the text that fills most of it."""
    return turned(_rows_in_sessions(turned(_rows_in_sessions(cells))))


def _rows_in_sessions(cells: Cells) -> Cells:
    for column in range(min(len(cells[0]), _LABELS_WITHIN) if cells else 0):
        starts = [_start(row[column].text) for row in cells]
        if len(set(starts) - {None}) >= _FEWEST_HOURS and _are_hourly(starts):
            kept: Cells = []
            for part, group in groupby(enumerate(map(_part, starts)), itemgetter(1)):
                rows = [at for at, _ in group]
                kept += _joined(cells, rows, column, part) if part else [cells[at] for at in rows]
            return kept
    return cells


def _start(text: str) -> int | None:
    hours = HOURS.fullmatch(text)
    minutes = minutes_of(hours["start"]) if hours else minutes_of(text) if len(text) in (3, 4) else None
    return minutes and minutes + 12 * _HOUR * (minutes < 6 * _HOUR)  # '1:00' is after lunch


def _are_hourly(starts: list[int | None]) -> bool:
    steps = [later - earlier for earlier, later in pairwise(starts) if earlier and later]
    return 4 * sum(step in (15, 30, _HOUR) for step in steps) > 3 * len(steps)


def _part(start: int | None) -> str:
    return "" if not start else "AM" if start < 12 * _HOUR else "PM" if start < 18 * _HOUR else "Eve"


def _joined(cells: Cells, rows: list[int], label: int, part: str) -> Cells:
    """One row for a session's hours, or none if it is an empty evening."""
    above = cells[rows[0] - 1]
    joined = []
    for at, hours in enumerate(turned([cells[row] for row in rows])):
        cell = hours[0] if at <= label else _holder(hours, above[at].text * (part != "AM"))
        for each in hours:
            each.used |= each is not cell and (at <= label or each.text in (cell.text, above[at].text))
        joined.append(cell)
    joined[label].text = part
    return [joined] if part != "Eve" or any(cell.text for cell in joined[label + 1 :]) else []


def _holder(hours: list[Cell], before: str) -> Cell:
    """A list that runs on from the session `before` must fill half of this one too."""
    counts = Counter(cell.text for cell in hours if cell.text)
    if 2 * counts[before] < len(hours):
        del counts[before]
    if not counts:
        return replace(hours[0], text="")
    return next(cell for cell in hours if cell.text == counts.most_common(1)[0][0])
