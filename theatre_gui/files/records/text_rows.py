"""The rows of a CSV file of records, in which a stray quotation mark must not swallow the patients below it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, pairwise

from theatre_gui.files.books import TextBook
from theatre_gui.files.delimited import delimited, split
from theatre_gui.hospital.problems import InputError


@contextmanager
def text_rows(book: TextBook, strays: list[int]) -> Iterator[Iterator[list[str]]]:
    """Every row, empty ones too. The number of each row that had a stray mark is added to `strays`."""
    with delimited(book.file, book.names[0]) as (lines, separator):
        yield split(_mended(lines, separator, strays), separator)


def _mended(lines: Iterator[str], separator: str, strays: list[int]) -> Iterator[str]:
    """A mark that opens a cell and does not close it is dropped, unless the next line carries that cell on."""
    between = re.escape(separator)
    cell = rf' *+(?:"(?:[^"]|"")*+"[^{between}]*+|(?!")[^{between}]*+)'
    opens = re.compile(rf'(?:{cell}{between})*+ *+(")(?:[^"]|"")*+')

    def cells(line: str) -> int:
        return len(next(split([line], separator), ()))

    def figures(line: str) -> list[bool]:
        return [each.strip().isdigit() or bool(re.match(r"\d+[-/.]\d", each)) for each in line.split(separator)]

    def is_a_row(line: str, like: str) -> bool:
        if line.count('"') % 2 and not opens.fullmatch(line):  # it could be the end of the cell
            return figures(line) == figures(like) and any(figures(line))
        return bool(re.search(r"\d", line)) and line.count(separator) + 1 >= cells(like) > 1

    row, inside, above = 0, False, ""
    for line, below in pairwise(chain(lines, [""])):
        if inside:
            inside = bool(opens.fullmatch(f'"{line}'))
            if inside and not below:
                raise _never_closed(row)
        else:
            row += 1
            if '"' in line and line.count('"') % 2 and (found := opens.fullmatch(line)):
                without = line[: found.start(1)] + line[found.end(1) :]
                like = without if cells(above) in (0, cells(without)) else above
                inside = bool(below) and not (cells(without) >= cells(like) and is_a_row(below, like))
                if not inside:
                    strays.append(row)
                    line = without
            else:
                above = line
        yield line


def _never_closed(row: int) -> InputError:
    return InputError(f"Row {row} has a quotation mark that is never closed. Remove it, or export the records again.")
