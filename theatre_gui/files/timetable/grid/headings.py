"""Rows that head or annotate a grid's other rows: footnotes, and a theatre over its parts and weeks."""

import re
from collections.abc import Callable
from itertools import pairwise, takewhile

from theatre_gui.files.timetable.grid.cells import Cell, Cells, lone_text, texts_of, turned
from theatre_gui.files.timetable.labels import (
    Role,
    bare_part,
    is_day,
    is_week,
    read_label,
    read_under,
    role_of,
    without_part,
)
from theatre_gui.files.timetable.text.vocabulary import names_theatre
from theatre_gui.files.timetable.text.weeks import weeks_in_note

_MARK = r"\*{1,3}|[†‡#]"
_FOOTNOTE = re.compile(rf"({_MARK})\s*[=:\-–]?\s*(\w[^*]*)")
_FOLLOWS = {"AM": "", "PM": "AM", "Eve": "PM"}


def without_headings(cells: Cells) -> Cells:
    """The grid with its footnotes, theatre headings and columns of weeks moved into the cells."""
    return _with_weeks_in_parts(_without_theatre_headings(_without_footnotes(cells)))


def _without_footnotes(cells: Cells) -> Cells:
    """One that gives weeks takes the place of its mark. Any other is left to be listed as not used."""
    notes = {at: found for at, row in enumerate(cells) if (found := _FOOTNOTE.fullmatch(lone_text(row)))}
    kept = [row for at, row in enumerate(cells) if at not in notes]
    for at, note in notes.items():
        mark = re.compile(rf"(?<=[\w)]) ?{re.escape(note[1])}(?![*\w])")
        marked = [cell for row in kept for cell in row if mark.search(cell.text)]
        if marked and (weeks := weeks_in_note(note[2])):
            for cell in marked:
                cell.text = mark.sub(f" {weeks}", cell.text)
            for cell in cells[at]:
                cell.used = True
    return kept


def _without_theatre_headings(cells: Cells) -> Cells:
    """Down the side, 'Theatre 1' or 'Theatre 1 AM' goes on to the rows below it that say only AM or PM."""
    column = next((at for at, line in enumerate(turned(cells)) if texts_of(line)), 0)
    kept: Cells = []
    theatre, above, has_days = "", "", False
    for row in cells:
        label = row[column]
        if any(is_day(cell.text) for cell in row):
            theatre, has_days = "", not is_day(label.text)
        elif theatre and (part := bare_part(label.text)) and _FOLLOWS[part] == above:
            if not above and lone_text(kept[-1]) == theatre:
                kept.pop()
            label.text, above = f"{theatre} {part}", part
        elif has_days and names_theatre(without_part(label.text)[0]) and not read_label(label.text):
            theatre, above = without_part(label.text)
            theatre *= bool(above or lone_text(row))
        kept.append(row)
    return kept


def _with_weeks_in_parts(cells: Cells) -> Cells:
    """Where theatre, part of the day and week each have a column beside the days, the last two become 'W2 AM'."""
    top = next((at for at, row in enumerate(cells) if sum(is_day(cell.text) for cell in row) > 1), len(cells))
    sides = list(takewhile(lambda cell: not is_day(cell.text), cells[top])) if cells[top:] else []
    rows = [row for row in cells[top + 1 :] if len(set(texts_of(row))) > 1 and not any(is_day(c.text) for c in row)]

    def column_of(test: Callable[[Cell, str], object]) -> int | None:
        lines = ((at, texts_of([row[at] for row in rows])) for at in range(len(sides)))
        return next((at for at, texts in lines if texts and all(test(sides[at], text) for text in texts)), None)

    weeks = column_of(lambda header, text: is_week(read_under(role_of(header.text), text)))
    parts = column_of(lambda _, text: bare_part(text))
    if weeks is None or parts is None or len(sides) < 3:
        return cells
    for above, row in pairwise(rows):
        for at in range(len(sides)) if texts_of([row[weeks], row[parts]]) else ():
            row[at].text = row[at].text or above[at].text
    for row in rows:
        if week := read_under(Role.WEEK, row[weeks].text):
            row[parts].text, row[weeks].used = f"W{(week.week or 0) + 1} {row[parts].text}", True
    return [row[:weeks] + row[weeks + 1 :] for row in cells]
