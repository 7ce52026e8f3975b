"""Excel 2003 XML, which is also called SpreadsheetML."""

import datetime
import io
from typing import Any
from xml.etree import ElementTree

from theatre_gui.files.sheet import Sheet, formula_error
from theatre_gui.files.spreadsheets.builder import MOST_SPANNED, RequireSize, SheetBuilder

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"


def read_excel_2003(text: io.StringIO, require_size: RequireSize) -> tuple[list[Sheet], frozenset[str]]:
    """The sheets, with the names of those that are hidden."""
    sheets, hidden, struck = list[Sheet](), set(), set()
    grid, row, column = SheetBuilder("", require_size), -1, -1
    for event, element in ElementTree.iterparse(text, ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        if event == "start":
            if tag == "Worksheet":
                grid, row, column = (
                    SheetBuilder(element.get(f"{_SS}Name", f"Sheet{len(sheets) + 1}"), require_size),
                    -1,
                    -1,
                )
        elif tag == "Style" and element.find(f"{_SS}Font[@{_SS}StrikeThrough='1']") is not None:
            struck.add(element.get(f"{_SS}ID"))
        elif tag == "Column":
            column = _pass_over(element, column, grid.marks.hidden_columns)[-1]
        elif tag == "Row":
            rows = _pass_over(element, row, grid.marks.hidden_rows)
            _read_row(element, rows[0], grid, struck)
            row = rows[-1]
            element.clear()
        elif tag == "AutoFilter":
            grid.marks.filtered = True
        elif tag == "Visible" and "Hidden" in (element.text or ""):
            hidden.add(grid.name)
        elif tag == "Worksheet":
            sheets.append(grid.sheet())
    return sheets, frozenset(hidden)


def _pass_over(element: ElementTree.Element, before: int, hidden: set[int]) -> range:
    """The rows or columns that the element stands for, which are added to `hidden` if they are."""
    first = int(element.get(f"{_SS}Index", before + 2)) - 1
    covered = range(first, first + 1 + max(int(element.get(f"{_SS}Span", 0)), 0))
    if element.get(f"{_SS}Hidden") == "1":
        hidden.update(covered[:MOST_SPANNED])
    return covered


def _read_row(cells: ElementTree.Element, row: int, grid: SheetBuilder, struck: set[str | None]) -> None:
    column = -1
    for cell in cells:
        column = int(cell.get(f"{_SS}Index", column + 2)) - 1
        down, across = int(cell.get(f"{_SS}MergeDown", 0)), int(cell.get(f"{_SS}MergeAcross", 0))
        data = cell.find(f"{_SS}Data")
        if data is not None and (text := "".join(data.itertext())):
            grid.put(row, column, _typed(text, data.get(f"{_SS}Type")), down, across)
            if cell.get(f"{_SS}StyleID") in struck:
                grid.marks.struck[row, column] = ""
        column += across


def _typed(text: str, kind: str | None) -> Any:
    try:
        if kind == "DateTime":
            moment = datetime.datetime.fromisoformat(text)
            return moment.time() if moment.year < 1900 else moment if moment.hour or moment.minute else moment.date()
        if kind == "Number":
            return float(text)
    except ValueError:
        return text
    return formula_error(text) if kind == "Error" else text == "1" if kind == "Boolean" else text
