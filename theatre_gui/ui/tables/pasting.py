"""Where the cells of a pasted block go."""

from theatre_gui.hospital import limits
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.text.wording import counted, fold, listed
from theatre_gui.ui.tables.model import TableModel
from theatre_gui.ui.tables.sheet import Position

_Block = list[list[str]]


def paste(cells: TableModel, block: _Block, selected: list[Position]) -> None:
    """One cell fills the selection. A block starts at its top left, or goes by its headers if it has them."""
    top, left = selected[0]
    label = f"Paste into {cells.table.title}"
    if len(block) == len(block[0]) == 1:
        cells.enter(label, dict.fromkeys(selected, block[0][0]))
    elif cells.sheet.is_form and len(block[0]) > 1:
        cells.enter(label, *_by_setting(cells, block))
    elif _starts_with_headers(cells, block):
        cells.enter(label, *_by_header(cells, block, top))
    else:
        if cells.table is tables.STAYS:
            longest = left + max(map(len, block)) - 1 - sum(column.key is None for column in cells.sheet.columns)
            cells.show_nights(min(longest, limits.MAX_NIGHTS))
        texts = {(top + r, left + c): text for r, row in enumerate(block) for c, text in enumerate(row)}
        lost = sum(bool(text.strip()) and cells.sheet.cell(*position) is None for position, text in texts.items())
        cells.enter(label, texts, [f"There is no place here for {counted(lost, 'pasted cell')}."] if lost else [])


def _starts_with_headers(cells: TableModel, block: _Block) -> bool:
    """Two headers are asked for, since a single one, such as Ward, may be a value."""
    headers = {fold(column.header) for column in cells.table.columns(cells.document.variant.hospital)}
    found = headers & {fold(text) for text in block[0] if not text.strip().isdigit()}
    return len(block) > 1 and len(found) >= min(2, len(headers))


def _by_header(cells: TableModel, block: _Block, top: int) -> tuple[dict[Position, str], list[str]]:
    headers = [fold(text) for text in block[0]]
    filled = {header for row in block[1:] for header, text in zip(headers, row, strict=False) if text.strip()}
    cells.reveal([column for column in cells.table.fixed_columns if fold(column.header) in filled])
    if cells.table is tables.STAYS:
        nights = [int(header) for header in headers if header.isdecimal() and len(header) < 4]
        cells.show_nights(min(max(nights, default=-1), limits.MAX_NIGHTS))
    place = {fold(header): at for at, header in enumerate(cells.sheet.headers)}
    texts = {
        (top + r, place[header]): text
        for r, row in enumerate(block[1:])
        for header, text in zip(headers, row, strict=False)
        if header in place
    }
    return texts, _left_out([text for text in block[0] if fold(text) in filled - set(place)], "column")


def _by_setting(cells: TableModel, block: _Block) -> tuple[dict[Position, str], list[str]]:
    rows = [row for row in block if len(row) > 1 and fold(row[0]) not in ("", "setting")]
    cells.reveal([column for column in cells.table.fixed_columns if fold(column.header) in {fold(r[0]) for r in rows}])
    place = {fold(column.header): at for at, column in enumerate(cells.sheet.columns)}
    texts = {(place[fold(row[0])], 1): row[1] for row in rows if fold(row[0]) in place}
    return texts, _left_out([row[0] for row in rows if fold(row[0]) not in place], "setting")


def _left_out(names: list[str], what: str) -> list[str]:
    quoted = listed((f'"{name}"' for name in names), last="or")
    return [f"There is no {what} called {quoted}, so that was left out."] if names else []
