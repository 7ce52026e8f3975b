"""The rows of a CSV file of records, in which a stray quotation mark must not swallow the patients below it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice, pairwise, repeat

from theatre_gui.files.books import TextBook
from theatre_gui.files.delimited import delimited, split
from theatre_gui.hospital.problems import InputError

_LINES_AT_ONCE, _MOST_CHARACTERS = 100, 8_000_000


class TextRows:
    """Lines that are read once, from the top: first as rows, and then in blocks."""

    def __init__(self, lines: Iterator[str], separator: str) -> None:
        self.separator = separator
        self.strays: list[int] = []
        """The numbers of the rows that had a stray mark."""
        self._runs = _QuoteMender(separator, self.strays).runs(lines)
        self._run: Iterator[str] = iter(())

    def rows(self) -> Iterator[list[str]]:
        """The rows that are left, empty ones too."""
        return split(self._lines(), self.separator)

    def blocks(self, least: int) -> Iterator[list[str]]:
        """The lines that are left, so many at a time, or fewer if they are long. Each block ends where a row does."""
        block, size = list(self._run), 0
        for run in self._runs:
            block += run
            size += sum(map(len, run))
            if len(block) >= least or size > _MOST_CHARACTERS:
                yield block
                block, size = [], 0
        if block:
            yield block

    def _lines(self) -> Iterator[str]:
        for run in self._runs:
            self._run = iter(run)
            yield from self._run


@contextmanager
def text_rows(book: TextBook) -> Iterator[TextRows]:
    """The file's rows, for as long as it is open."""
    with delimited(book.file, book.names[0]) as (lines, separator):
        yield TextRows(lines, separator)


class _QuoteMender:
    """A mark that opens a cell and does not close it is dropped, unless the next line carries that cell on."""

    def __init__(self, separator: str, strays: list[int]) -> None:
        self._separator, self._strays = separator, strays
        between = re.escape(separator)
        cell = rf' *+(?:"(?:[^"]|"")*+"[^{between}]*+|(?!")[^{between}]*+)'
        self._left_open = re.compile(rf'(?:{cell}{between})*+ *+(")(?:[^"]|"")*+').fullmatch
        self._row, self._in_a_cell, self._above = 0, False, ""

    def runs(self, lines: Iterator[str]) -> Iterator[list[str]]:
        """Of mended lines that make whole rows. Most have their marks in pairs, and are passed on as they are."""
        block, run = list(islice(lines, 1)), []
        while block:
            block += islice(lines, _LINES_AT_ONCE)
            below = [block.pop()] if len(block) > 1 else []
            marks = set(map(str.count, block, repeat('"'))) if '"' in "".join(block) else ()
            if self._in_a_cell or any(count % 2 for count in marks):
                run += [self._mended(*each) for each in pairwise([*block, *(below or [""])])]
            else:
                self._row, self._above = self._row + len(block), block[-1]
                run += block
            if not self._in_a_cell:
                yield run
                run = []
            block = below

    def _mended(self, line: str, below: str) -> str:
        if self._in_a_cell:
            self._in_a_cell = bool(self._left_open(f'"{line}'))
            if self._in_a_cell and not below:
                raise InputError(f"Row {self._row} has a quotation mark that is never closed. Remove it.")
            return line
        self._row += 1
        if not (line.count('"') % 2 and (found := self._left_open(line))):
            self._above = line
            return line
        without = line[: found.start(1)] + line[found.end(1) :]
        usual = without if self._cells(self._above) in (0, self._cells(without)) else self._above
        if below and not (self._cells(without) >= self._cells(usual) and self._is_a_row(below, usual)):
            self._in_a_cell = True
            return line
        self._strays.append(self._row)
        return without

    def _is_a_row(self, line: str, usual: str) -> bool:
        if line.count('"') % 2 and not self._left_open(line):  # it could be the end of the cell
            return self._figures(line) == self._figures(usual) and any(self._figures(line))
        return bool(re.search(r"\d", line)) and line.count(self._separator) + 1 >= self._cells(usual) > 1

    def _cells(self, line: str) -> int:
        return len(next(split([line], self._separator), ()))

    def _figures(self, line: str) -> list[bool]:
        """Which cells are numbers or dates."""
        return [bool(re.match(r"\s*\d+(\s*$|[-/.]\d)", cell)) for cell in line.split(self._separator)]
