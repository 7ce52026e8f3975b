"""What every layout of timetable is read into."""

import datetime
from typing import NamedTuple

from theatre_gui.files.timetable.text.weeks import Weeks
from theatre_gui.hospital.calendar import Time


class Entry(NamedTuple):
    """One cell of a grid, empty or not, or one row of a list. Its text is still to be understood."""

    theatre: str
    time: Time
    text: str
    place: str
    surgeon: str = ""
    """From a row or column of surgeons."""
    weeks: Weeks | None = None
    """Where its labels give several weeks or a frequency, which `time` cannot hold."""
    date: datetime.date | None = None
    site: str = ""
    is_case: bool = False
    """Whether it tells what was done on its date, rather than what is planned."""

    @property
    def label(self) -> str:
        """The text as the user is shown it, and as corrections name it."""
        return f"{self.text} ({self.surgeon})" if self.surgeon and self.text else self.text or self.surgeon


class Section(NamedTuple):
    """One grid or list of a workbook, which may be for one week or one site of the whole timetable."""

    sheet: str
    captions: tuple[str, ...]
    """The lines of text just above it, nearest first."""
    entries: list[Entry]
