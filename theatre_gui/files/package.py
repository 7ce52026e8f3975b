"""What calamine does not tell about a workbook: sizes, failed formulas, and the merged cells of .ods."""

import io
import posixpath
import re
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import BinaryIO
from xml.etree import ElementTree
from zipfile import ZipFile

from theatre_gui.files.sheet import NO_RESULT, Merge, Position, Unreadable, formula_error

_CELL = rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]+)(\d+)"'
_WIDE_AND_FILLED = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*><(?!/)')
_SUSPECT = re.compile(rb' t="e"|<(?:\w+:)?f[ >/]')
_WITH_CONTENT = re.compile(rb"<(?:\w+:)?c\b([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


@dataclass
class Survey:
    """Of one sheet. The size is 0 where it cannot be told in advance."""

    rows: int = 0
    columns: int = 0
    unreadable: dict[Position, Unreadable] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)


class Package:
    def __init__(self, file: BinaryIO) -> None:
        self._zip = ZipFile(file)

    @property
    def unpacked_size(self) -> int:
        return sum(part.file_size for part in self._zip.infolist())

    @property
    def encrypted(self) -> bool:
        manifest = "META-INF/manifest.xml"
        return manifest in self._zip.namelist() and b"encryption-data" in self._zip.read(manifest)

    def survey(self, sheet: str) -> Survey:
        if sheet in self._excel_parts:
            return _survey_excel(self._zip.read(self._excel_parts[sheet]))
        return self._open_document_surveys.get(sheet, Survey())

    @cached_property
    def _excel_parts(self) -> dict[str, str]:
        """Where each sheet is in the archive."""
        if "xl/workbook.xml" not in self._zip.namelist():
            return {}
        links = ElementTree.fromstring(self._zip.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
        return {
            sheet.get("name", ""): posixpath.normpath(targets[value]).lstrip("/")
            for sheet in ElementTree.fromstring(self._zip.read("xl/workbook.xml")).iterfind(".//{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }

    @cached_property
    def _open_document_surveys(self) -> dict[str, Survey]:
        content = self._zip.read("content.xml") if "content.xml" in self._zip.namelist() else b""
        if b"-spanned=" not in content and b"table:formula=" not in content:
            return {}
        tables = ElementTree.fromstring(content).iter(f"{_TABLE}table")
        return {table.get(f"{_TABLE}name", ""): _survey_open_document(table) for table in tables}


def old_excel_errors(file: BinaryIO, sheet: str) -> dict[Position, Unreadable]:
    import xlrd

    file.seek(0)
    # xlrd prints its warnings, and standard output may be promised to JSON.
    book = xlrd.open_workbook(
        file_contents=file.read(),
        logfile=io.StringIO(),
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # many programs write a container that is a little off
    )
    return {
        (row, column): formula_error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        for row, cells in enumerate(book.sheet_by_name(sheet).get_rows())
        for column, cell in enumerate(cells)
        if cell.ctype == xlrd.XL_CELL_ERROR
    }


def _survey_excel(xml: bytes) -> Survey:
    """The size is measured from the filled cells, since some writers record a wrong one."""
    last_value = max(xml.rfind(end) for end in (b"</v>", b"</is>", b"</f>", b":v>", b":is>"))
    near_end = re.findall(_CELL, xml[max(last_value - 40_000, 0) : max(last_value, 0)])
    widest = max(map(_column_number, set(_WIDE_AND_FILLED.findall(xml))), default=0)
    survey = Survey(int(near_end[-1][1]) if near_end else 0, widest)
    for cell in _WITH_CONTENT.finditer(xml) if _SUSPECT.search(xml) else ():
        if not _SUSPECT.search(cell[0]) or not (place := re.match(_CELL, cell[0])):
            continue
        position = int(place[2]) - 1, _column_number(place[1]) - 1
        value = re.search(rb"<(?:\w+:)?v>([^<]+)", cell[2])
        if b't="e"' in cell[1]:
            survey.unreadable[position] = formula_error(value[1].decode(errors="replace") if value else "#N/A")
        elif not value and b't="str"' not in cell[1] and b"is>" not in cell[2]:
            survey.unreadable[position] = NO_RESULT
    return survey


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, letters, 0)


def _survey_open_document(table: ElementTree.Element) -> Survey:
    def count(element: ElementTree.Element, what: str) -> int:
        return int(element.get(f"{_TABLE}number-{what}", 1))

    survey, row = Survey(), 0
    for cells in table.iter(f"{_TABLE}table-row"):
        column = 0
        for cell in cells:
            last = row + count(cell, "rows-spanned") - 1, column + count(cell, "columns-spanned") - 1
            if last != (row, column):
                survey.merges.append(((row, column), last))
            if cell.get(f"{_CALC}value-type") == "error":
                survey.unreadable[row, column] = formula_error("".join(cell.itertext()))
            elif cell.get(f"{_TABLE}formula") and not len(cell) and not cell.get(f"{_OFFICE}value-type"):
                survey.unreadable[row, column] = NO_RESULT
            column += count(cell, "columns-repeated")
        row += count(cells, "rows-repeated")
    return survey
