"""The timetable on paper: a week at a time, with its header repeated on every sheet."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.charts.blocks import block_box, paint_block, paint_marks_key
from theatre_gui.ui.charts.lettering import CENTRE, LEFT, width_of, write, write_fitted
from theatre_gui.ui.charts.timetable import Mark, Timetable
from theatre_gui.ui.report.pages import TEXT, WIDTH, Pages
from theatre_gui.ui.theme import LIGHT

_HEADER, _KEY, _LOWEST, _TALLEST = 32, 22, 21, 40


def add_timetable(pages: Pages, variant: Variant) -> None:
    timetable = Timetable(variant)
    calendar = timetable.calendar
    if not (timetable.theatres and calendar.days):
        return
    side = min(max(width_of(name, TEXT, True) for name in timetable.theatres) + 14, 0.22 * WIDTH)
    for week in range(calendar.weeks):
        title = "Timetable" if calendar.weeks == 1 else f"Timetable, week {week + 1} of {calendar.weeks}"
        days, left = [day for day in calendar.days if day // 7 == week], timetable.theatres
        while left:
            more = ", continued" if left is not timetable.theatres else ""
            pages.heading(title + more, keep=_HEADER + _KEY + _LOWEST * min(len(left), 6))
            room = pages.room - _HEADER - _KEY
            count = max(int(room // _LOWEST), 1)
            height = min(room / min(count, len(left)), _LOWEST if more or week else _TALLEST)
            _add_rows(pages, timetable, left[:count], days, side, height)
            left = left[count:]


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
    for theatre in theatres:
        top = pages.take(height).top()
        write_fitted(painter, QRectF(0, top, side - 4, height), theatre, LIGHT.text, TEXT, LEFT, bold=True)
        for at, day in enumerate(days):
            for block in timetable.blocks(timetable.day(theatre, day)):
                box = block_box(QRectF(side + at * width + 1, top, width - 2, height), block, parts)
                paint_block(painter, box, block, LIGHT, TEXT)
                marks.update(block.marks)
    key = pages.take(_KEY).adjusted(side, 4, 0, 0)
    paint_marks_key(painter, key, [mark for mark in Mark if mark in marks], LIGHT, TEXT - 1)
