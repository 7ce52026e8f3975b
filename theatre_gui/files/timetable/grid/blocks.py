"""Grids that stand one under another on a sheet, for several weeks or sites."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from theatre_gui.files.timetable.grid.cells import Cell, Cells, lone_text, texts_of, turned
from theatre_gui.files.timetable.labels import Role, is_day, read_label, role_of
from theatre_gui.files.timetable.text.dates import has_date
from theatre_gui.files.timetable.text.vocabulary import names_site
from theatre_gui.files.timetable.text.weeks import WEEKS


class Block(NamedTuple):
    """One grid. If it had no header of its own, it has that of the one above."""

    cells: Cells
    captions: list[Cell]
    """The lines of text just above it, nearest first, and then its corner."""


def blocks_of(cells: Cells) -> list[Block]:
    """The separate grids on a sheet. Empty if it names no day."""
    down, across = ([_count_days(line) for line in lines] for lines in (turned(cells), cells))
    if not any(down):
        return []
    if max(across) > max(down):
        return _with_days_across(cells, [count > 1 for count in across])
    return _with_days_down(cells, down.index(max(down)))


def _count_days(line: list[Cell]) -> int:
    return sum(map(is_day, set(texts_of(line))))


def _lone(row: list[Cell]) -> Cell | None:
    """The one text of a row, merged or not."""
    return next(cell for cell in row if cell.text) if lone_text(row) else None


def _with_days_down(cells: Cells, day_column: int) -> list[Block]:
    """A new grid starts where a heading comes before a day that has been seen."""
    starts, seen, last_timed = [0], set[tuple[object, ...]](), -1
    for at, row in enumerate(cells):
        times = [time for cell in row[: day_column + 2] if (time := read_label(cell.text)) and time.week is None]
        if not (times or is_day(row[day_column].text)) or (_lone(row) and not is_day(row[day_column].text)):
            continue
        if is_day(row[day_column].text):
            key = (read_label(row[day_column].text), *times)
            if key in seen and any(map(texts_of, cells[last_timed + 1 : at])):
                starts.append(last_timed + 1)
                seen.clear()
            seen.add(key)
        last_timed = at
    blocks: list[Block] = []
    header: Cells = []
    for start, end in zip(starts, [*starts[1:], len(cells)], strict=True):
        rows = cells[start:end]
        first = next(at for at, row in enumerate(rows) if is_day(row[day_column].text))
        captions = {
            at: cell for at, row in enumerate(rows[:first]) if (cell := _lone(row)) and _is_left(row, day_column)
        }
        own = [row for at, row in enumerate(rows[:first]) if at not in captions and texts_of(row)]
        corner = [row[day_column] for row in own[-1:] if row[day_column].text and not role_of(row[day_column].text)]
        blocks.append(Block(rows if own else [*header, *rows], [*reversed(captions.values()), *corner]))
        header = own or header
    return blocks


def _is_left(row: list[Cell], day_column: int) -> bool:
    """A lone text further right is the header of a single theatre."""
    return bool(texts_of(row[: day_column + 1]))


def _with_days_across(cells: Cells, has_days: list[bool]) -> list[Block]:
    """A new grid starts at each row of days, and at a caption among the theatres."""
    blocks: list[Block] = []
    header: Cells = []
    captions: list[Cell] = []
    in_header = False
    for at, (row, is_caption) in enumerate(zip(cells, _are_captions(cells, has_days), strict=True)):
        if (lone := _lone(row)) and (is_caption or not blocks):
            captions.insert(0, lone)
        elif has_days[at] and not (in_header and not captions):
            above = [cells[at - 1]] if at and _heads_days(cells[at - 1]) else []
            if above and blocks and blocks[-1].cells[-1] is above[0]:
                blocks[-1].cells.pop()
            header, in_header = [*above, row], True
            corner = [cell for cell in row[:1] if cell.text and not (role_of(cell.text) or is_day(cell.text))]
            blocks.append(Block(list(header), [*captions, *corner]))
            captions = []
        elif blocks:
            if in_header and texts_of(row) and all(read_label(text) or role_of(text) for text in texts_of(row)):
                header.append(row)
            elif texts_of(row):
                if captions and in_header:
                    blocks[-1].captions[:0] = captions
                elif captions:
                    blocks.append(Block(list(header), captions))
                captions, in_header = [], False
            blocks[-1].cells.append(row)
    return blocks


def _are_captions(cells: Cells, has_days: list[bool]) -> list[bool]:
    """Which rows of one text are captions. Others are theatres with no sessions."""
    labels = {at: texts[0] for at, row in enumerate(cells) if (texts := texts_of(row))}
    counts, found = Counter(labels.values()), [False] * len(cells)
    for at, below in pairwise(labels):
        text, is_merged = labels[at], len(texts_of(cells[at])) > 1
        is_name = not text[-1].isdigit()
        heads = (has_days[below] or counts[labels[below]] > 1) and counts[text] == 1
        tells = WEEKS.search(text) or has_date(text) or (is_name and names_site(text))
        found[at] = bool(is_merged or tells or (heads and (is_name or at - 1 not in labels)))
    return found


def _heads_days(row: list[Cell]) -> bool:
    """As a row of weeks, or of mornings and afternoons, does."""
    texts = [text for text in texts_of(row) if not role_of(text)]
    return len(set(texts)) > 1 and (role_of(row[0].text) is Role.WEEK or all(map(read_label, texts)))
