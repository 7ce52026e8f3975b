"""A spreadsheet or CSV file as named sheets, each read only when it is asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from theatre_gui.files.delimited import delimited_rows
from theatre_gui.files.package import Package, Survey, old_excel_errors
from theatre_gui.files.sheet import Sheet, squared
from theatre_gui.files.source import MEGABYTE, Allowance, opened, past_limit
from theatre_gui.hospital.problems import InputError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Book(Protocol):
    names: list[str]
    """Of the sheets, hidden ones last."""

    def sheet(self, name: str) -> Sheet: ...

    def head(self, name: str, rows: int) -> list[list[Any]]:
        """The first rows, which may differ in length."""


@contextmanager
def open_book(path: Path, allowance: Allowance) -> Iterator[Book]:
    """The kind of file is told from its content, since exports are often given the wrong suffix."""
    with opened(path, allowance) as file:
        head = file.read(512)
        if head.startswith((_ZIP, _OLD_EXCEL)):
            yield _Spreadsheet(file, path.name, allowance, zipped=head.startswith(_ZIP))
        elif head.lstrip().lower().startswith((b"%pdf", b"<html", b"<!doctype", b"<?xml", b"<table")):
            raise InputError(f"{path.name} is a PDF or a web page. Put its table in Excel and save it as .xlsx.")
        elif path.suffix.lower() in (".xlsx", ".xlsm", ".ods") and head.count(b"\n") < 2:
            raise _damaged(path.name)
        else:
            yield TextBook(file, path.name, allowance)


class TextBook:
    """A CSV file, as a book of one sheet."""

    def __init__(self, file: BinaryIO, name: str, allowance: Allowance) -> None:
        self.names, self.file, self._allowance = [name], file, allowance

    def sheet(self, name: str) -> Sheet:
        rows = self.head(name, self._allowance.rows + 1)
        _require_size(name, len(rows), max(map(len, rows), default=0), self._allowance)
        return Sheet(name, squared(rows))

    def head(self, name: str, rows: int) -> list[list[Any]]:
        return delimited_rows(self.file, name, rows)


class _Spreadsheet:
    def __init__(self, file: BinaryIO, name: str, allowance: Allowance, *, zipped: bool) -> None:
        self._file, self._name, self._allowance = file, name, allowance
        with self._guarded():
            self._package = Package(file) if zipped else None
            if self._package and (size := self._package.unpacked_size // MEGABYTE) > allowance.unpacked_megabytes:
                raise past_limit(f"{name} has an unpacked size of", size, allowance.unpacked_megabytes, "MB")
            file.seek(0)
            if self._package.encrypted if self._package else "EncryptedPackage".encode("utf-16-le") in file.read():
                raise PasswordError
            file.seek(0)
            self._workbook = CalamineWorkbook.from_filelike(file)
        sheets = [each for each in self._workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        self.names = [each.name for each in sorted(sheets, key=lambda each: each.visible != SheetVisibleEnum.Visible)]

    def sheet(self, name: str) -> Sheet:
        with self._guarded():
            cells, survey = self._load(name)
            rows: list[list[Any]] = cells.to_python(skip_empty_area=False)
            errors = survey.unreadable if self._package else old_excel_errors(self._file, name)
            for (row, column), unreadable in errors.items():
                rows += [[] for _ in range(len(rows), row + 1)]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = unreadable
            return Sheet(name, squared(rows), cells.merged_cell_ranges or survey.merges)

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


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged or cut short, or is not a workbook. Copy it again, or save it from Excel.")


def _require_size(sheet: str, rows: int, columns: int, allowance: Allowance) -> None:
    if rows > allowance.rows:
        raise past_limit(f"{sheet} has at least", rows, allowance.rows, "rows")
    if rows * columns > allowance.cells:
        raise past_limit(f"{sheet} spans", rows * columns, allowance.cells, "cells")
