"""Where the cells of a pasted block go, and what Fill down puts in a selection."""

from datetime import timedelta

from theatre_gui.hospital import limits
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import iso_date
from theatre_gui.hospital.schema.columns import Column, Kind
from theatre_gui.hospital.text.wording import counted, fold, listed
from theatre_gui.ui.tables.bed_reports import read_bed_report
from theatre_gui.ui.tables.model import TableModel
from theatre_gui.ui.tables.sheet import Cell, Position, Sheet
from theatre_gui.ui.tables.summaries import CURVE, SUMMARIES

_Block = list[list[str]]
_Placed = tuple[dict[Cell, str], list[str]]
"""The text for each cell, and sentences on what was left out."""


def paste(cells: TableModel, block: _Block, selected: list[Position]) -> None:
    """One cell fills the selection. A block starts at its top left, or goes by its headers if it has them."""
    sheet, label, hospital = cells.sheet, f"Paste into {cells.table.title}", cells.document.variant.hospital
    if len(block) == len(block[0]) == 1:
        cells.enter(label, {cell: block[0][0] for at in selected if (cell := sheet.cell(*at))})
    elif cells.table is tables.OCCUPANCY and (report := read_bed_report(hospital, block)):
        cells.enter(label, report.texts, report.left_out)
        if report.guess:
            cells.guessed.emit(report.guess)
    elif sheet.is_form and len(block[0]) > 1:
        cells.enter(label, *_by_setting(block))
    elif _starts_with_headers(cells, block):
        cells.enter(label, *_by_header(cells, block, selected[0][0]))
    else:
        cells.enter(label, *_by_position(sheet, block, selected[0]))


def filled_down(sheet: Sheet, selected: list[Position]) -> dict[Cell, str]:
    """In each column, the top cell is copied to the rest, or a lone cell takes the one above. Dates count on."""
    texts: dict[Cell, str] = {}
    for column in {column for _, column in selected} - set(sheet.summaries):
        lines = [line for line, each in selected if each == column]
        top, *below = lines if len(lines) > 1 else (lines[0] - 1, *lines)
        if top < 0 or (source := sheet.cell(top, column)) is None:
            continue
        text = sheet.text(source, exact=True)
        day = iso_date(text) if source[1].kind is Kind.DATE and text < "9000" else None
        for step, line in enumerate(below, 1):
            if cell := sheet.cell(line, column):
                texts[cell] = (day + timedelta(step)).isoformat() if day else text
    return texts


def cleared(sheet: Sheet, selected: list[Position]) -> dict[Cell, str]:
    """A blank for each cell. Clearing a curve clears its shares, and leaves a stay with their Mean and SD."""
    texts = {cell: "" for at in selected if (cell := sheet.cell(*at))}
    for index, column in filter(None, (sheet.shown(*at) for at in selected)):
        if column is CURVE and index < len(sheet.rows) and (shares := sheet.rows[index].shares):
            figures = [(index, each) for each in sheet.columns if each.field in ("mean", "sd")]
            texts = {cell: sheet.text(cell, exact=True) for cell in figures} | texts
            texts |= {(index, tables.nights_column(nights)): "" for nights, _ in shares}
    return texts


def _by_position(sheet: Sheet, block: _Block, corner: Position) -> _Placed:
    top, left = corner
    if sheet.is_form:
        placed = [(sheet.cell(top + r, left), row[0]) for r, row in enumerate(block)]
    else:
        columns = _columns_from(sheet, block, left)
        placed = [
            ((sheet.index_of(top + r), columns[c]) if c < len(columns) else None, text)
            for r, row in enumerate(block)
            for c, text in enumerate(row)
        ]
    lost = sum(bool(text.strip()) for cell, text in placed if cell is None)
    texts = {cell: text for cell, text in placed if cell and cell[1] not in SUMMARIES.get(sheet.table, ())}
    return texts, [f"There is no place here for {counted(lost, 'pasted cell')}."] if lost else []


def _columns_from(sheet: Sheet, block: _Block, left: int) -> list[Column]:
    """The summaries are passed over, unless the block was copied from here with them in it."""
    columns = list(sheet.columns)
    if sheet.table is tables.STAYS:
        columns += map(tables.nights_column, range(sum(c.key is not None for c in columns), limits.MAX_NIGHTS + 1))
    if not sheet.summaries or left > sheet.summaries[-1]:
        return columns[left:]
    held = block[0][max(sheet.summaries[0] - left, 0) : sheet.summaries[-1] + 1 - left]
    summaries = [columns[at] for at in sheet.summaries if at >= left]
    if any(held == [sheet.text((row, each), exact=True) for each in summaries] for row in range(len(sheet.rows))):
        return columns[left:]
    return [] if left in sheet.summaries else [column for column in columns[left:] if column not in summaries]


def _starts_with_headers(cells: TableModel, block: _Block) -> bool:
    """Two headers are asked for, since a single one, such as Ward, may be a value."""
    headers = {fold(column.header) for column in cells.table.columns(cells.document.variant.hospital)}
    found = headers & {fold(text) for text in block[0] if not text.strip().isdigit()}
    return len(block) > 1 and len(found) >= min(2, len(headers))


def _by_header(cells: TableModel, block: _Block, top: int) -> _Placed:
    headers = [fold(text) for text in block[0]]
    known = (*SUMMARIES.get(cells.table, ()), *cells.table.columns(cells.document.variant.hospital))
    if cells.table is tables.STAYS:
        known += tuple(map(tables.nights_column, range(limits.MAX_NIGHTS + 1)))
    columns = {fold(column.header): column for column in known}
    placed = [(r, *each) for r, row in enumerate(block[1:]) for each in zip(headers, row, strict=False)]
    texts = {
        (cells.sheet.index_of(top + r), columns[header]): text
        for r, header, text in placed
        if header in columns and columns[header].field
    }
    unknown = {header for _, header, text in placed if text.strip() and header not in columns}
    return texts, _left_out([text for text in block[0] if fold(text) in unknown], "column")


def _by_setting(block: _Block) -> _Placed:
    rows = [row for row in block if len(row) > 1 and fold(row[0]) not in ("", "setting")]
    columns = {fold(column.header): column for column in tables.SETTINGS.fixed_columns}
    texts = {(0, columns[fold(row[0])]): row[1] for row in rows if fold(row[0]) in columns}
    return texts, _left_out([row[0] for row in rows if fold(row[0]) not in columns], "setting")


def _left_out(names: list[str], what: str) -> list[str]:
    quoted = listed((f'"{name}"' for name in names), last="or")
    return [f"There is no {what} called {quoted}, so that was left out."] if names else []
