"""Days that head their own rows, or that name their sheet, moved into a column beside those rows."""

from dataclasses import replace

from theatre_gui.files.timetable.grid.cells import Cell, Cells, lone_text, texts_of
from theatre_gui.files.timetable.labels import bare_part, is_day, is_week, read_label, role_of, without_part
from theatre_gui.files.timetable.text.vocabulary import names_theatre


def with_day_column(cells: Cells, sheet: str) -> Cells:
    """The grid with a column of days added, if its days are headings. Any other comes back as it is."""
    rows = [row for row in cells if texts_of(row)]
    if not rows:
        return cells
    side = min(next(at for at, cell in enumerate(row) if cell.text) for row in rows)
    rows = [row[side:] for row in rows]
    if is_day(sheet) and not any(is_day(cell.text) for row in rows[2:] for cell in row):
        return _on_sheets_day(cells, rows, sheet)
    days = [at for at, row in enumerate(rows) if any(is_day(cell.text) for cell in row)]
    if len(days) < 2 or not all(_heads_rows(rows[at], rows[at + 1 : at + 3]) for at in days):
        return cells
    return _spread(rows)


def _on_sheets_day(cells: Cells, rows: Cells, sheet: str) -> Cells:
    """On a sheet called Monday, 'AM' is Monday morning. With no such label, every row is on Monday."""
    filled = [cell for row in cells for cell in row if cell.text]
    timed = [cell for cell in filled if (time := read_label(cell.text)) and time.part and not time.weekdays]
    for cell in filled:
        cell.text = "" if is_day(cell.text) else cell.text
    if not any(_is_header(row) and all(map(is_week, map(read_label, texts_of(row[1:])))) for row in rows):
        for cell in timed:
            cell.text = f"{sheet} {cell.text}"
        return cells
    return _spread([[replace(cell, text=sheet) for cell in rows[0]], *rows])


def _is_header(row: list[Cell]) -> bool:
    """Of weeks, of parts of the day, or of theatres."""
    texts = texts_of(row[1:])
    are_times = all(is_week(read_label(text)) or bare_part(text) for text in texts)
    return bool(texts) and not lone_text(row) and (are_times or all(map(names_theatre, texts)))


def _heads_rows(row: list[Cell], below: Cells) -> bool:
    """Whether a day, alone or in the corner of a header, has rows of theatres or of parts of the day under it."""
    if not (is_day(lone_text(row)) or (is_day(row[0].text) and _is_header(row))):
        return False
    first = next((each for each in below if bare_part(each[0].text) or not _is_header(each)), None)
    label = first[0].text if first else ""
    return bool(label) and not is_day(label) and role_of(label) is None


def _spread(rows: Cells) -> Cells:
    """A header that repeats is kept once. A caption stays at the left."""
    blank = Cell(rows[0][0].sheet, rows[0][0].at, "")
    kept: Cells = []
    day, headers, in_header = blank, list[list[str]](), True
    for row in rows:
        if is_day(lone_text(row)) or is_day(row[0].text):
            day, in_header = next(cell for cell in row if cell.text), True
        if not texts_of(row) or is_day(lone_text(row)):
            continue
        if in_header and _is_header(row) and not bare_part(row[0].text):
            if (texts := texts_of(row[1:])) not in headers:
                headers.append(texts)
                has_theatres = any(names_theatre(text) and not read_label(text) for each in headers for text in each)
                kept.append([replace(blank), replace(blank, text="Theatre" * (not has_theatres)), *row[1:]])
        elif not day.text or (lone_text(row) and not bare_part(row[0].text) and _is_caption(row)):
            kept.append([*row, replace(blank)])
        else:
            kept.append([replace(day), *row])
            in_header = False
    return kept


def _is_caption(row: list[Cell]) -> bool:
    """Rather than a theatre with no sessions."""
    return bool(read_label(text := lone_text(row))) or not names_theatre(without_part(text)[0])
