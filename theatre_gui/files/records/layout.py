"""Finding the header of a file of patient records."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from theatre_gui.files.books import Book, open_book
from theatre_gui.files.records.fields import Columns, guess_columns, lacking
from theatre_gui.files.sheet import column_letters
from theatre_gui.files.source import RECORDS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import fold

_HEADER_WITHIN = 50


class Layout(NamedTuple):
    """Where the records are in their file."""

    sheet: str
    header_row: int
    headers: tuple[str, ...]
    guessed: Columns

    @property
    def fits(self) -> bool:
        """Whether the guessed columns say how long patients stayed."""
        return not lacking(self.guessed, has_stand_in=True)


def find_layout(path: Path, named: Iterable[str] = ()) -> Layout:
    """`named` are headers that the user has given, which help to find their row."""
    with open_book(path, RECORDS) as book:
        layout = layout_in(book, named)
    if layout is None:
        raise InputError(f"{path.name} has no rows. Choose a file with a header and one row a patient.")
    return layout


def left_unread(book: Book, layout: Layout, columns: Columns) -> Iterator[str]:
    """Columns and sheets that have as good a claim as those chosen."""
    headers = list(map(fold, layout.headers))
    for at in columns.values():
        if headers[at] and headers.count(headers[at]) > 1:
            yield f'Several columns are headed "{layout.headers[at]}". Only column {column_letters(at)} was used.'
    chosen = {headers[at] for at in columns.values()}
    for sheet in book.names:
        with suppress(InputError):  # a sheet that is not used may be past any limit
            rows = book.head(sheet, _HEADER_WITHIN) if sheet != layout.sheet else []
            if any(chosen <= {fold(cell_text(cell)) for cell in row} for row in rows):
                yield f'The sheet "{sheet}" has records too, but only "{layout.sheet}" was used. Put all on one sheet.'


def layout_in(book: Book, named: Iterable[str] = ()) -> Layout | None:
    """The row with the most headers that are known; failing that, the first of the widest."""
    wanted = {each.casefold() for each in named}
    best, best_score = None, (0, 0)
    for sheet in book.names:
        for number, row in enumerate(book.head(sheet, _HEADER_WITHIN), 1):
            headers = tuple(map(cell_text, row))
            layout = Layout(sheet, number, headers, guess_columns(headers))
            known = len(layout.guessed) + 2 * len(wanted.intersection(map(str.casefold, headers)))
            if (score := (known, sum(map(bool, headers)) if not known else 0)) > best_score:
                best, best_score = layout, score
            if len(layout.guessed) > 2 and layout.fits and not wanted:
                return layout
    return best
