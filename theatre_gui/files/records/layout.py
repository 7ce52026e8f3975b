"""Finding the header of a file of patient records."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from theatre_gui.files.books import Book, TextBook, open_book
from theatre_gui.files.delimited import first_rows
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.known_headers import critical_care_dates, guess_columns, tells_day_of_surgery
from theatre_gui.files.records.text_rows import text_rows
from theatre_gui.files.sheet import column_letters
from theatre_gui.files.source import RECORDS, past_limit
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import fold

_HEADER_WITHIN, _MOST_COLUMNS = 50, 2_000


class Layout(NamedTuple):
    """Where the records are in their file."""

    sheet: str
    header_row: int
    headers: tuple[str, ...]
    guessed: Columns

    @property
    def known(self) -> int:
        """How many headers are those of records. Any kind of list may have a Status, so that does not count."""
        return len(self.guessed.keys() - {Field.STATUS})

    @property
    def fits(self) -> bool:
        """Whether the guessed columns say how long patients stayed."""
        return not lacking(self.guessed, has_stand_in=True)

    @property
    def has_headers(self) -> bool:
        """False if the top row could be a patient's, and so must not be quoted or kept."""
        return self.known > 1 or not any(re.search(r"^\W*\d|\d{4}", each) for each in self.headers)

    @property
    def is_records(self) -> bool:
        """Whether it tells of stays. A timetable or a case log has a few of the same columns, but does not."""
        of_a_stay = {Field.DISCHARGE, Field.STAY, Field.ADMISSION, Field.CRITICAL_CARE, Field.DIED}
        return self.fits or (self.known > 2 and bool(of_a_stay & set(self.guessed)))

    def not_used(self, columns: Columns) -> list[str]:
        """The other columns' headers, or their letters if they have none or the top row could be a patient's."""
        is_header = self.has_headers  # looked at once, as there may be thousands
        width = max((at + 1 for at, header in enumerate(self.headers) if header), default=0)
        others = (at for at in range(width) if at not in columns.values())
        return [self.headers[at] * is_header or f"column {column_letters(at)}" for at in others]


def find_layout(path: Path, named: Iterable[str] = ()) -> Layout:
    """Find the header of a file of records. `named` are headers that the user has given, which help to find it."""
    with open_book(path, RECORDS) as book:
        layout = layout_in(book, named)
    if layout is None:
        raise InputError(f"{path.name} has no rows. Choose a file with a header and one row a patient.")
    if len(layout.headers) > _MOST_COLUMNS:
        raise past_limit(f"{path.name} has", len(layout.headers), _MOST_COLUMNS, "columns")
    return layout


def layout_in(book: Book, named: Iterable[str] = ()) -> Layout | None:
    """The row with the most headers that are known; failing that, the first of the widest."""
    wanted = {each.casefold() for each in named}
    best, best_score = None, (0, 0)
    for sheet in book.names:
        above: tuple[str, ...] = ()
        for number, row in enumerate(_head(book, sheet), 1):
            own = tuple(map(cell_text, row))
            layout = Layout(sheet, number, own, guess_columns(own[:_MOST_COLUMNS]))
            layout, above = layout if layout.fits else _in_two_rows(layout, above), own
            headers = layout.headers
            # A patient's row may hold a word that is also a header, such as Emergency or Died, but it has figures too.
            is_patient = layout.known < 3 and not layout.fits and any(each[:1].isdigit() for each in headers)
            known = layout.known * (not is_patient) + 2 * len(wanted.intersection(map(str.casefold, headers)))
            if (score := (known, sum(map(bool, headers)) if not known else 0)) > best_score:
                best, best_score = layout, score
            if layout.known > 2 and layout.fits and not wanted:
                return layout
    return best


def _in_two_rows(layout: Layout, above: tuple[str, ...]) -> Layout:
    """With headers such as Discharge over Date and Time joined, if that is what makes the columns known."""
    if not any(above) or len(layout.headers) > _MOST_COLUMNS or re.search(r"\d", "".join(layout.headers)):
        return layout
    headers, group = [], ""
    for upper, lower in zip_longest(above, layout.headers, fillvalue=""):
        group = upper or group
        headers.append(lower if guess_columns([lower]) and not upper else f"{group} {lower}".strip())
    joined = layout._replace(headers=tuple(headers), guessed=guess_columns(headers))
    return joined if joined.fits and len(joined.guessed) > len(guess_columns(above)) else layout


def left_unread(book: Book, layout: Layout, columns: Columns) -> Iterator[str]:
    """Warnings of columns and sheets that have as good a claim as those chosen."""
    headers = list(map(fold, layout.headers))
    for at in columns.values():
        if headers[at] and headers.count(headers[at]) > 1:
            yield f'Several columns are headed "{layout.headers[at]}". Only column {column_letters(at)} was used.'
    offered = critical_care_dates(layout.headers)
    if offered and not {Field.CRITICAL_CARE, *offered} & set(columns):
        start, end = (layout.headers[at] for at in offered.values())
        yield (
            f'"{start}" and "{end}" were not used, so nights in critical care count as nights on the ward. '
            f"To tell them apart, choose those columns for {Field.UNIT_START} and {Field.UNIT_END}."
        )
    is_whole_stay = Field.STAY not in columns or "post" not in headers[columns[Field.STAY]]
    is_whole_stay &= Field.OPERATION not in columns and "doptodis" not in headers
    if is_whole_stay and (before := next(filter(tells_day_of_surgery, layout.headers), None)):
        yield (
            f'"{before}" was not used, so any nights before surgery that are in the stay count as nights after it. '
            "To leave them out, add a column headed Post-op LOS."
        )
    chosen = {headers[at] for at in columns.values()}
    for sheet in book.names:
        with suppress(InputError):  # a sheet that is not used may be past any limit
            rows = book.head(sheet, _HEADER_WITHIN) if sheet != layout.sheet else []
            if any(chosen <= {fold(cell_text(cell)) for cell in row} for row in rows):
                yield f'The sheet "{sheet}" has records too, but only "{layout.sheet}" was used. Put all on one sheet.'


def _head(book: Book, sheet: str) -> list[list[Any]]:
    if not isinstance(book, TextBook):
        return book.head(sheet, _HEADER_WITHIN)
    with text_rows(book) as text:
        return first_rows(text.rows(), sheet, _HEADER_WITHIN)
