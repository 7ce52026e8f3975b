"""A spreadsheet or CSV file as named sheets, each read only when it is asked for."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from theatre_gui.files.delimited import delimited_rows
from theatre_gui.files.sheet import Sheet, squared
from theatre_gui.files.source import MEGABYTE, Allowance, opened, past_limit
from theatre_gui.files.spreadsheets.markup import markup_sheets
from theatre_gui.files.spreadsheets.package import Package
from theatre_gui.files.spreadsheets.survey import Survey
from theatre_gui.files.spreadsheets.xls import survey_xls
from theatre_gui.hospital.problems import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_MARKUP = re.compile(
    rb"[\xef\xbb\xbf\xfe\xff\s]*<(?:[?!]|(?:html|head|body|meta|style|table|div|p|h\d|workbook)\b)", re.IGNORECASE
)
_NOT_SPREADSHEETS = {
    b"%PDF": "a PDF",
    b"{\\rtf": "a Word document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"ID;P": "a SYLK file",
    b"TABLE\r\n0,1": "a DIF file",
    b"MIME-Version:": "a web archive",
}


class Book(Protocol):
    """The sheets of one file."""

    names: list[str]
    """Of the sheets, hidden ones last."""
    hidden: frozenset[str]

    def sheet(self, name: str) -> Sheet: ...

    def head(self, name: str, rows: int) -> list[list[Any]]:
        """The first rows, which may differ in length."""


@contextmanager
def open_book(path: Path, allowance: Allowance) -> Iterator[Book]:
    """Open a spreadsheet or CSV. Its kind is told from its content, since exports often have the wrong suffix."""
    with opened(path, allowance) as file:
        head = file.read(512)
        if head.startswith((_ZIP, _OLD_EXCEL)):
            yield _Spreadsheet(file, path.name, allowance, zipped=head.startswith(_ZIP))
        elif kind := next((kind for start, kind in _NOT_SPREADSHEETS.items() if head.lstrip().startswith(start)), None):
            raise _not_a_spreadsheet(path.name, kind)
        elif _MARKUP.match(head.replace(b"\0", b"")):
            yield _MarkupBook(file, path.name, allowance)
        elif path.suffix.lower() in (".xlsx", ".xlsm", ".ods") and head.count(b"\n") < 2:
            raise _damaged(path.name)
        else:
            yield TextBook(file, path.name, allowance)


class TextBook:
    """A CSV file, as a book of one sheet."""

    hidden: frozenset[str] = frozenset()

    def __init__(self, file: BinaryIO, name: str, allowance: Allowance) -> None:
        self.names, self.file, self._allowance = [name], file, allowance

    def sheet(self, name: str) -> Sheet:
        rows = self.head(name, self._allowance.rows + 1)
        _require_size(name, len(rows), max(map(len, rows), default=0), self._allowance)
        return Sheet(name, squared(rows))

    def head(self, name: str, rows: int) -> list[list[Any]]:
        return delimited_rows(self.file, name, rows)


class _MarkupBook:
    """A web page or Excel 2003 XML, which reporting systems export under the name .xls."""

    def __init__(self, file: BinaryIO, name: str, allowance: Allowance) -> None:
        sheets, self.hidden = markup_sheets(file, name, partial(_require_size, allowance=allowance))
        if not any(len(sheet.rows) > 1 for sheet in sheets):
            raise InputError(f"{name} is a web page or Excel 2003 XML, with no rows of a table in it. Export it again.")
        self._sheets = {sheet.name: sheet for sheet in sheets}
        self.names = sorted(self._sheets, key=self.hidden.__contains__)

    def sheet(self, name: str) -> Sheet:
        return self._sheets[name]

    def head(self, name: str, rows: int) -> list[list[Any]]:
        return self._sheets[name].rows[:rows]


class _Spreadsheet:
    def __init__(self, file: BinaryIO, name: str, allowance: Allowance, *, zipped: bool) -> None:
        self._file, self._name, self._allowance = file, name, allowance
        with self._guarded():
            self._package = Package(file) if zipped else None
            if self._package and (size := self._package.unpacked_size // MEGABYTE) > allowance.unpacked_megabytes:
                raise past_limit(f"{name} has an unpacked size of", size, allowance.unpacked_megabytes, "MB")
            file.seek(0)
            whole = b"" if self._package else file.read()
            if self._package.encrypted if self._package else "EncryptedPackage".encode("utf-16-le") in whole:
                raise PasswordError
            if kind := self._package.other_kind if self._package else _other_kind(whole):
                raise _not_a_spreadsheet(name, kind)
            file.seek(0)
            self._workbook = CalamineWorkbook.from_filelike(file)
        sheets = [each for each in self._workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        self.hidden = frozenset(each.name for each in sheets if each.visible != SheetVisibleEnum.Visible)
        self.names = sorted((each.name for each in sheets), key=self.hidden.__contains__)

    def sheet(self, name: str) -> Sheet:
        with self._guarded():
            cells, survey = self._load(name)
            rows: list[list[Any]] = cells.to_python(skip_empty_area=False)
            survey = survey if self._package else survey_xls(self._file, name)
            for (row, column), unreadable in survey.unreadable.items():
                rows += [[] for _ in range(len(rows), row + 1)]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = unreadable
            return Sheet(name, squared(rows), cells.merged_cell_ranges or survey.merges, survey.marks)

    def head(self, name: str, rows: int) -> list[list[Any]]:
        with self._guarded():
            return self._load(name)[0].to_python(skip_empty_area=False, nrows=rows)

    def _load(self, name: str) -> tuple[CalamineSheet, Survey]:
        survey = self._package.survey(name) if self._package else Survey()
        # One stray far-off cell would make calamine allocate the whole rectangle.
        _require_size(name, survey.rows, survey.columns, self._allowance)
        cells = self._workbook.get_sheet_by_name(name)
        last_row, last_column = cells.end or (0, 0)
        _require_size(name, last_row + 1, last_column + 1, self._allowance)
        return cells, survey

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except PasswordError as error:
            text = "is protected by a password. Open it in Excel, and save a copy with no password."
            raise InputError(f"{self._name} {text}") from error
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # damage surfaces as many kinds of error, and a Rust panic is no Exception
            raise _damaged(self._name) from error


def _other_kind(compound_file: bytes) -> str | None:
    """Word's old format has the same container as Excel's."""
    word, excel = (stream.encode("utf-16-le") in compound_file for stream in ("WordDocument", "Workbook"))
    return "a Word document" if word and not excel else None


def _not_a_spreadsheet(name: str, kind: str) -> InputError:
    return InputError(f"{name} is {kind}, not a spreadsheet. Put its table in Excel and save it as .xlsx.")


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged or cut short, or is not a workbook. Copy it again, or save it from Excel.")


def _require_size(sheet: str, rows: int, columns: int, allowance: Allowance) -> None:
    if rows > allowance.rows:
        raise past_limit(f"{sheet} has at least", rows, allowance.rows, "rows")
    if rows * columns > allowance.cells:
        raise past_limit(f"{sheet} spans", rows * columns, allowance.cells, "cells")
