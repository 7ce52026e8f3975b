"""The timetable on paper: a week at a time, with its header repeated on every sheet."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF

from theatre_gui.hospital.schedule import NO_LOCKS, Schedule
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.charts.blocks import block_box, paint_block, paint_marks_key
from theatre_gui.ui.charts.lettering import CENTRE, LEFT, width_of, write, write_fitted
from theatre_gui.ui.charts.timetable import Mark, Timetable
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.theme import LIGHT

_HEADING, _HEADER, _KEY = 42, 32, 22
_LEGIBLE, _EASY, _TALLEST = 13.5, 22, 40
"""Heights of a row. The least takes type of about 7 points, and puts 40 theatres on a page."""


def add_timetable(
    pages: Pages, variant: Variant, before: Schedule, *, own_pages: bool = False, below: float = 0
) -> None:
    """With changes from `before` marked. A week is split only where its rows would be too low to read.

    With `own_pages` no two weeks share a page. Rows leave `below` free after the last week, if they can with ease.
    """
    timetable = Timetable(replace(variant, baseline=before, locks=NO_LOCKS))
    calendar, theatres = timetable.calendar, timetable.theatres
    if not (theatres and calendar.days):
        return
    side = min(max(width_of(name, TEXT, True) for name in theatres) + 14, 0.22 * WIDTH)
    around = _HEADING + _HEADER + _KEY
    sheets = math.ceil(len(theatres) / max((pages.room - around) // _LEGIBLE, 1))
    count = math.ceil(len(theatres) / sheets)
    height = min((pages.room - around) / count, _TALLEST)
    if below and (beside := (pages.room - around - below) / count) >= _EASY:
        height = min(height, beside)
    for week in range(calendar.weeks):
        title = "Timetable" if calendar.weeks == 1 else f"Timetable, week {week + 1} of {calendar.weeks}"
        days = [day for day in calendar.days if day // 7 == week]
        for first in range(0, len(theatres), count):
            some = theatres[first : first + count]
            if first or (week and own_pages):
                pages.turn()
            pages.heading(title + ", continued" * bool(first), keep=_HEADER + _KEY + height * len(some) - 1)
            _add_rows(pages, timetable, some, days, side, height)


def _add_rows(
    pages: Pages, timetable: Timetable, theatres: Sequence[str], days: Sequence[int], side: float, height: float
) -> None:
    painter, calendar = pages.painter, timetable.calendar
    width, parts, top = (WIDTH - side) / len(days), len(calendar.parts), pages.take(_HEADER).top()
    for at, day in enumerate(days):
        left = side + at * width
        write(painter, QRectF(left, top, width, 17), calendar.day_name(day), LIGHT.text, TEXT, CENTRE, bold=True)
        for part, name in enumerate(calendar.parts):
            box = QRectF(left + part * width / parts, top + 17, width / parts, 13)
            write(painter, box, name, LIGHT.muted, TEXT - 3, CENTRE)
    marks: set[Mark] = set()
    size = min(TEXT, int(height) - 4)
    for theatre in theatres:
        top = pages.take(height).top()
        write_fitted(painter, QRectF(0, top, side - 4, height), theatre, LIGHT.text, size, LEFT, bold=True)
        for at, day in enumerate(days):
            for block in timetable.blocks(timetable.day(theatre, day)):
                box = block_box(QRectF(side + at * width + 1, top, width - 2, height), block, parts)
                paint_block(painter, box, block, LIGHT, size)
                marks.update(block.marks)
    key = pages.take(_KEY).adjusted(side, 4, 0, 0)
    paint_marks_key(painter, key, [mark for mark in Mark if mark in marks], LIGHT, TEXT - 1)
