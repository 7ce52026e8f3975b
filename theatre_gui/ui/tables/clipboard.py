"""Blocks of cells as spreadsheets put them on the clipboard: tabs between cells, and quotes as in CSV."""

import csv
import io
import re
from collections.abc import Sequence

# Excel quotes only a cell with a tab or a line break, so a cell such as `"Ear, Nose", Oral` arrives bare.
_CELL = re.compile(r'(?:"(?P<quoted>(?:[^"]|"")*)"|(?P<bare>[^\t\n]*))(?P<end>\t|\n)')


def to_text(block: Sequence[Sequence[str]]) -> str:
    """With a line break after the last row, as Excel gives it."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(block)
    return text.getvalue()


def from_text(text: str) -> list[list[str]]:
    """The line break with which a spreadsheet ends its last row starts no further row."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n") + "\n"
    block: list[list[str]] = [[]]
    for cell in _CELL.finditer(lines if text else ""):
        block[-1].append(cell["bare"] if cell["quoted"] is None else cell["quoted"].replace('""', '"'))
        if cell["end"] == "\n":
            block.append([])
    return block[:-1]
