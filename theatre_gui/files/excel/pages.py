"""A workbook being written, in which text is always text and numbers lose no digit."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from theatre_gui.files.excel.style import CELL, HEADER, HEADING, PLAIN, Style
from theatre_gui.files.safe_write import replacing
from theatre_gui.files.sheet import column_letters
from theatre_gui.hospital.problems import InputError

_LONGEST_TEXT, _LONGEST_NAME, _A4, _LINE_POINTS = 32_767, 31, 9, 15
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
"""What XML cannot hold, and an underscore that would be taken for the start of an escape."""


class Pages:
    """The sheets of one workbook. `title` heads each printed page."""

    def __init__(self, title: str) -> None:
        self.workbook, self.title = Workbook(), title
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Theatre Planner"
        self.workbook.views[0].tabRatio = 850
        self._styles: dict[Style, object] = {}

    def add(self, name: str, *, landscape: bool = True) -> "Page":
        """A new sheet, set up to print one page wide."""
        sheet: Any = self.workbook.create_sheet(self._free_name(name))
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = _A4, 1, 0
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_margins = PageMargins(0.5, 0.5, 0.75, 0.7, 0.3, 0.3)
        sheet.oddHeader.left.text = printable(self.title[:80]).replace("&", "&&").replace("[", "(")
        sheet.oddHeader.right.text, sheet.oddFooter.center.text = "&A", "Page &P of &N"
        return Page(self, sheet)

    def paint(self, cell: Any, style: Style) -> None:
        """Copying a style that is already registered is twenty times quicker than building it again."""
        if style not in self._styles:
            style.apply(cell)
            self._styles[style] = cell._style
        cell._style = copy(self._styles[style])

    def _free_name(self, wanted: str) -> str:
        """Excel allows 31 characters, bars some, and keeps 'History' for itself."""
        name = re.sub(r"[\[\]:*?/\\]", "-", printable(wanted))[:_LONGEST_NAME].strip("' ") or "Sheet"
        taken = {"history", *map(str.lower, self.workbook.sheetnames)}
        numbered = (f"{name[: _LONGEST_NAME - 6]} ({number})" for number in range(2, len(taken) + 3))
        return name if name.lower() not in taken else next(each for each in numbered if each.lower() not in taken)


class Page:
    """One sheet. Rows and columns count from 0. `line` and its kin write at `row`, and move it down."""

    def __init__(self, pages: Pages, sheet: Worksheet) -> None:
        self._pages, self.sheet, self.row = pages, sheet, 0
        self._widths: list[float] = []

    def put(self, row: int, column: int, value: object, style: Style = CELL) -> None:
        """One cell. Raises InputError for text that is too long for Excel."""
        cell: Any = self.sheet.cell(row + 1, column + 1)
        self._pages.paint(cell, style)
        # The type is set last: openpyxl would take '=1+1' for a formula, and round a number to 16 digits.
        if isinstance(value, int | float) and math.isfinite(value):
            cell.value, cell.data_type = repr(float(value) if value % 1 else int(value)), "n"
        elif value is not None and value != "":
            text = str(value).encode(errors="replace").decode()
            text = _NEEDS_ESCAPE.sub(lambda mark: f"_x{ord(mark[0]):04X}_", text)
            if len(text) > _LONGEST_TEXT:
                where = f"{self.sheet.title}, row {row + 1}"
                raise InputError(
                    f"{where}: the text is past Excel's limit of {_LONGEST_TEXT:,} characters. Shorten it."
                )
            cell.value, cell.data_type = text, "s"

    def widths(self, widths: Iterable[float], *, a_page: int = 0) -> None:
        """With `a_page`, it prints about that many columns to a page."""
        self._widths = list(widths)
        for column, width in enumerate(self._widths):
            self.sheet.column_dimensions[column_letters(column)].width = width
        self.sheet.page_setup.fitToWidth = math.ceil(len(self._widths) / a_page) if a_page else 1

    def height(self, points: float) -> None:
        """That of the row to be written next."""
        self.sheet.row_dimensions[self.row + 1].height = points

    def line(self, values: Sequence[object], style: Style = CELL, first: Style | None = None) -> None:
        """A row of cells, the first of which may have a style of its own."""
        for column, value in enumerate(values):
            self.put(self.row, column, value, first if first and not column else style)
        self.row += 1

    def header(self, values: Sequence[object], *, frozen: bool = False) -> None:
        """With `frozen`, it and the first column stay in view, and print on every page."""
        if frozen:
            self.sheet.freeze_panes = f"{'B' if len(values) > 1 else 'A'}{self.row + 2}"
            self.sheet.print_title_rows = f"{self.row + 1}:{self.row + 1}"
            self.sheet.print_title_cols = "A:A"
        self.line(values, HEADER, HEADER.but(align="left"))

    def heading(self, text: str) -> None:
        """After an empty row."""
        self.row += bool(self.row)
        self.line([text], HEADING)

    def paragraph(self, text: str, style: Style = PLAIN) -> None:
        """Wrapped across the columns. Excel does not fit a merged row's height by itself."""
        if len(self._widths) > 1:
            self.sheet.merge_cells(area(self.row, 0, self.row, len(self._widths) - 1))
        self.height(min(_LINE_POINTS * math.ceil((len(text) + 1) / sum(self._widths)), 400))
        self.line([text[: _LONGEST_TEXT // 7]], style.but(wrapped=True))


def area(top: int, left: int, bottom: int, right: int) -> str:
    """'A1:C4', from rows and columns that count from 0."""
    return f"{column_letters(left)}{top + 1}:{column_letters(right)}{bottom + 1}"


def printable(text: str) -> str:
    """Text without the characters that Excel forbids, for titles and other places that have no escapes."""
    return "".join(filter(str.isprintable, text))


def fitting(texts: Iterable[object], least: float = 9, most: float = 40) -> float:
    """A column width that fits these texts."""
    return min(max([least, *(1.1 * len(str(text)) + 2 for text in texts)]), most)


@contextmanager
def writing(path: Path, title: str) -> Iterator[Pages]:
    """The pages of a new workbook, which replaces the file only once it is whole."""
    pages = Pages(title)
    yield pages
    # openpyxl leaves its archive open if a write fails, so it is given memory to write to.
    with replacing(path) as temporary:
        content = BytesIO()
        pages.workbook.save(content)
        temporary.write_bytes(content.getvalue())
