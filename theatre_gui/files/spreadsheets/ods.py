"""Surveying the sheets of an OpenDocument file."""

import re
from xml.etree import ElementTree

from theatre_gui.files.sheet import FILLS_WITHIN, NO_RESULT, formula_error
from theatre_gui.files.spreadsheets.survey import Survey

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_FO = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_WORTH_PARSING = re.compile(rb'-spanned=|table:formula=|table:visibility=|through-style="[^n]|background-color="#')
_MOST_REPEATS = 1024


def survey_ods(content: bytes) -> dict[str, Survey]:
    """Survey each sheet in content.xml, by name. A sheet with nothing to tell may be left out."""
    if not _WORTH_PARSING.search(content):
        return {}
    root = ElementTree.fromstring(content)
    styles = {
        style.get(f"{_STYLE}name", ""): {key: value for part in style for key, value in part.items()}
        for style in root.iter(f"{_STYLE}style")
    }
    return {table.get(f"{_TABLE}name", ""): _survey(table, styles) for table in root.iter(f"{_TABLE}table")}


def _survey(table: ElementTree.Element, styles: dict[str, dict[str, str]]) -> Survey:
    survey, row, column = Survey(), 0, 0
    for columns in table.iter(f"{_TABLE}table-column"):
        if _is_hidden(columns):
            survey.marks.hidden_columns.update(_repeats(columns, "columns", column))
        column += _count(columns, "columns-repeated")
    for cells in table.iter(f"{_TABLE}table-row"):
        if _is_hidden(cells):
            survey.marks.hidden_rows.update(_repeats(cells, "rows", row))
            survey.marks.filtered |= cells.get(f"{_TABLE}visibility") == "filter"
        column = 0
        for cell in cells:
            _survey_cell(survey, cell, row, column, styles.get(cell.get(f"{_TABLE}style-name", ""), {}))
            column += _count(cell, "columns-repeated")
        row += _count(cells, "rows-repeated")
    return survey


def _survey_cell(survey: Survey, cell: ElementTree.Element, row: int, column: int, style: dict[str, str]) -> None:
    last = row + _count(cell, "rows-spanned") - 1, column + _count(cell, "columns-spanned") - 1
    if last != (row, column):
        survey.merges.append(((row, column), last))
    if cell.get(f"{_CALC}value-type") == "error":
        survey.unreadable[row, column] = formula_error("".join(cell.itertext()))
    elif cell.get(f"{_TABLE}formula") and not len(cell) and not cell.get(f"{_OFFICE}value-type"):
        survey.unreadable[row, column] = NO_RESULT
    if len(cell) and style.get(f"{_STYLE}text-line-through-style", "none") != "none":
        survey.marks.struck |= {(row, each): "" for each in _repeats(cell, "columns", column)}
    colour = style.get(f"{_FO}background-color", "")
    if row < FILLS_WITHIN and colour.startswith("#") and colour != "#ffffff":
        survey.marks.fills |= {(row, each): colour for each in _repeats(cell, "columns", column)}


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _repeats(element: ElementTree.Element, along: str, first: int) -> range:
    return range(first, first + min(_count(element, f"{along}-repeated"), _MOST_REPEATS))


def _is_hidden(element: ElementTree.Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"
