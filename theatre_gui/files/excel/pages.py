"""A workbook being written, in one house style, in which text is always text and numbers lose no digit."""

import io
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from theatre_gui.files.safe_write import replacing
from theatre_gui.hospital.problems import InputError

Style = Mapping[str, object]

INK, ALERT = "#1F3A5F", "#B3261E"
CELL: Style = {"border": 1, "border_color": "#D0D5DB", "valign": "vcenter"}
WRAPPED: Style = {**CELL, "text_wrap": True}
HEADER: Style = {**WRAPPED, "bold": True, "font_color": "#FFFFFF", "bg_color": INK, "align": "center"}
LEADING_HEADER: Style = {**HEADER, "align": "left"}
TITLE: Style = {"bold": True, "font_size": 16, "font_color": INK}
HEADING: Style = {"bold": True, "font_size": 12, "font_color": INK}
ASIDE: Style = {"font_color": "#555B63", "italic": True}

_LONGEST_TEXT, _LONGEST_NAME, _A4, _LINE_POINTS = 32_767, 31, 9, 15


class _AllDigits(float):
    """XlsxWriter formats a number to 16 digits, which is one too few to read the same number back."""

    def __format__(self, specification: str) -> str:
        return repr(float(self))


class Pages:
    def __init__(self, workbook: Any, title: str) -> None:
        self.workbook, self.title = workbook, title
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def add(self, name: str, *, landscape: bool = True) -> "Page":
        """A new sheet, set up to print one page wide."""
        sheet = self.workbook.add_worksheet(self._free_name(name))
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.set_margins(0.5, 0.5, 0.75, 0.7)
        sheet.fit_to_pages(1, 0)
        if landscape:
            sheet.set_landscape()
        title = "".join(filter(str.isprintable, self.title[:80])).replace("&", "&&").replace("[", "(")
        sheet.set_header(f"&L{title}&R&A")
        sheet.set_footer("&CPage &P of &N")
        return Page(self, sheet)

    def format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(dict(style))
        return self._formats[key]

    def _free_name(self, wanted: str) -> str:
        """Excel allows 31 characters, bars some, and keeps 'History' for itself."""
        name = "".join("-" if mark in "[]:*?/\\" or not mark.isprintable() else mark for mark in wanted)
        name = name[:_LONGEST_NAME].strip("' ") or "Sheet"
        taken = {"history", *(sheet.name.lower() for sheet in self.workbook.worksheets())}
        numbered = (f"{name[: _LONGEST_NAME - 6]} ({number})" for number in range(2, len(taken) + 3))
        return name if name.lower() not in taken else next(each for each in numbered if each.lower() not in taken)


class Page:
    """One sheet. `line` and its kin write at `row`, and move it down."""

    def __init__(self, pages: Pages, sheet: Any) -> None:
        self.pages, self.sheet, self.row = pages, sheet, 0
        self._widths: list[float] = []

    def put(self, row: int, column: int, value: object, style: Style = CELL) -> None:
        form = self.pages.format(style)
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, form)
        elif isinstance(value, int | float) and math.isfinite(value):
            self.sheet.write_number(row, column, _AllDigits(value) if value % 1 else value, form)
        elif len(text := str(value).encode(errors="replace").decode()) > _LONGEST_TEXT:
            raise InputError(f"{self.sheet.name}, row {row + 1}: Excel holds {_LONGEST_TEXT:,} characters. Shorten it.")
        elif text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
            self.sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], form)
        else:
            self.sheet.write_string(row, column, text, form)

    def widths(self, widths: Iterable[float]) -> None:
        self._widths = list(widths)
        for column, width in enumerate(self._widths):
            self.sheet.set_column(column, column, width)

    def line(self, values: Sequence[object], style: Style = CELL, first: Style | None = None) -> None:
        for column, value in enumerate(values):
            self.put(self.row, column, value, first if first and not column else style)
        self.row += 1

    def header(self, values: Sequence[object], *, frozen: bool = False) -> None:
        """With `frozen`, it and the first column stay in view, and print on every page."""
        if frozen:
            self.sheet.freeze_panes(self.row + 1, 1 if len(values) > 1 else 0)
            self.sheet.repeat_rows(self.row)
            self.sheet.repeat_columns(0)
        self.line(values, HEADER, LEADING_HEADER)

    def heading(self, text: str) -> None:
        self.row += bool(self.row)
        self.line([text], HEADING)

    def paragraph(self, text: str, style: Style | None = None) -> None:
        """Wrapped across the columns. Excel does not fit a merged row's height by itself."""
        style = {**(style or {}), "text_wrap": True, "valign": "top"}
        if len(self._widths) > 1:
            self.sheet.merge_range(self.row, 0, self.row, len(self._widths) - 1, "", self.pages.format(style))
        self.sheet.set_row(self.row, min(_LINE_POINTS * math.ceil((len(text) + 1) / sum(self._widths)), 400))
        self.line([text[:_LONGEST_TEXT]], style)


def fitting(texts: Iterable[object], least: float = 9, most: float = 40) -> float:
    """A column's width for these."""
    return min(max([least, *(1.1 * len(str(text)) + 2 for text in texts)]), most)


@contextmanager
def writing(path: Path, title: str) -> Iterator[Pages]:
    """Built in memory, so that the disk is touched once and a failure leaves nothing behind."""
    content = io.BytesIO()
    workbook = Workbook(content, {"in_memory": True})
    workbook.set_size(2400, 1400)
    workbook.set_tab_ratio(85)
    yield Pages(workbook, title)
    workbook.close()
    with replacing(path) as temporary:
        temporary.write_bytes(content.getvalue())
