"""Finding a grid on its sheet. It is turned, if need be, so that its days run down the side."""

from collections.abc import Iterable, Mapping

from theatre_gui.files.timetable.grid.cells import Cells, turned
from theatre_gui.files.timetable.labels import Role, day_meant, read_label, role_of
from theatre_gui.hospital.calendar import Time
from theatre_gui.hospital.text.names import Names


class Frame:
    """A grid with its column of days and its header row. `theatres` and `labels` are known, and need no guessing."""

    def __init__(self, cells: Cells, theatres: Names, labels: Mapping[str, Time]) -> None:
        self.theatres, self._labels = theatres, labels
        self._hold(cells)
        self.day_column = self.header_row = 0
        self.problems: list[str] = []
        self.is_turned = False

    @property
    def header(self) -> list[str]:
        return self.rows[self.header_row]

    def find_days(self) -> bool:
        """Find the column of days, and the row of headers above the first of them."""
        if len(self.rows) > 1 and self.rows[0][0] == "Session" and self.is_day(self.rows[1][0]):
            return True
        down = [self._count_days(column) for column in zip(*self.rows, strict=True)]
        across = [self._count_days(row) for row in self.rows]
        if not any(down):
            return False
        if max(across) > max(down):
            self.is_turned, down = True, across
            self._hold(turned(self.cells))
        self.day_column = down.index(max(down))
        self._bring_labels_forward()
        self._bring_theatres_forward()
        return self._find_header()

    def time_in(self, text: str) -> Time | None:
        """The time that a label names, if any."""
        return self._labels.get(text) or read_label(text)

    def is_day(self, text: str) -> bool:
        return bool((time := self.time_in(text)) and time.weekdays)

    def is_header(self, row: list[str]) -> bool:
        """Whether a row could head the columns, unlike a title that is merged across the grid."""
        return any(text and text != row[self.day_column] for text in row[self.day_column + 1 :])

    def _hold(self, cells: Cells) -> None:
        self.cells, self.rows = cells, [[cell.text for cell in row] for row in cells]

    def _find_header(self) -> bool:
        """The last row above the days, unless that is itself a row of sessions, with its day mistyped."""
        headers: list[int] = []
        for at, row in enumerate(self.rows):
            if headers and self.is_day(row[self.day_column]):
                break
            if self.is_header(row):
                headers.append(at)
        else:
            return False

        def holds_sessions(row: list[str]) -> bool:
            rest = row[self.day_column + 1 :]
            # A header may be repeated below, but never beside a day.
            later = (
                each
                for each in self.rows[at:]
                if each[self.day_column + 1 :] != rest or self.is_day(each[self.day_column])
            )
            below = {text for each in later for text in each}
            texts = list(filter(None, rest))
            return bool(day_meant(row[self.day_column])) or 2 * sum(text in below for text in texts) > len(texts)

        self.header_row = next((each for each in reversed(headers) if not holds_sessions(self.rows[each])), headers[-1])
        return True

    def _bring_labels_forward(self) -> None:
        """Where the days are to the right of some theatres, put the columns of times first."""
        dated = [row for row in self.rows if self.is_day(row[self.day_column])]
        filled = [[text for text in column if text] for column in zip(*dated, strict=True)]
        times = [at for at, texts in enumerate(filled) if texts and all(map(self.time_in, texts))]
        busy = [at for at, texts in enumerate(filled) if at not in times and 2 * len(texts) > len(dated)]
        before = [at for at in busy if at < self.day_column]
        if not self.is_turned and before and (len(before) > 1 or before == busy):
            order = [*times, *(at for at in range(len(filled)) if at not in times)]
            self._hold([[row[at] for at in order] for row in self.cells])
            self.day_column = order.index(self.day_column)

    def _bring_theatres_forward(self) -> None:
        """Where the days are across the top, and the only column of theatres comes after some of them."""
        named = [at for at, row in enumerate(self.rows) if role_of(row[self.day_column]) is Role.THEATRE]
        if (
            self.is_turned
            and len(named) == 1
            and any(self.is_day(row[self.day_column]) for row in self.rows[: named[0]])
        ):
            self._hold([self.cells[named[0]], *self.cells[: named[0]], *self.cells[named[0] + 1 :]])

    def _count_days(self, texts: Iterable[str]) -> int:
        return sum(map(self.is_day, set(texts)))
