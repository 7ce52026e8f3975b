"""Which sessions each row and column of the grid stands for."""

from dataclasses import dataclass, replace
from functools import cached_property

from theatre_gui.hospital.calendar import Calendar
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import Place


@dataclass(frozen=True)
class GridShape:
    """Theatres down the side, and days or sessions across the top."""

    calendar: Calendar
    theatres: tuple[str, ...]
    whole_days: bool
    stacked: bool = False
    """Whether each week has its own rows, under those of the week before."""

    @cached_property
    def rows(self) -> list[str]:
        if not self.stacked:
            return list(self.theatres)
        return [f"W{week + 1} {theatre}" for week in range(self.calendar.weeks) for theatre in self.theatres]

    @cached_property
    def columns(self) -> list[str]:
        across = self._across
        if self.whole_days:
            return [across.day_name(day, short=len(across.days) > 7) for day in across.days]
        gap = "\n" if len(across.slots) > 10 else " "
        return [across.slot_name(slot, short=True).replace(" ", gap) for slot in across.slots]

    @property
    def first_rows_of_later_weeks(self) -> range:
        return range(len(self.theatres), len(self.rows), len(self.theatres) or 1)

    def theatre_of(self, row: int) -> str:
        return self.theatres[row % len(self.theatres)]

    def days_of(self, row: int) -> list[int]:
        """The days of the cycle that a row has, from the left."""
        return [7 * (row // len(self.theatres)) + day for day in self._across.days]

    def place_at(self, row: int, column: int) -> Place:
        """The sessions of a cell, or none outside the grid."""
        if not (0 <= row < len(self.rows) and 0 <= column < len(self.columns)):
            return ()
        parts = range(len(self.calendar.parts))
        position, part = (column, None) if self.whole_days else divmod(column, len(parts))
        day = self.days_of(row)[position]
        return tuple(Session(self.theatre_of(row), day, each) for each in parts if part in (None, each))

    def cell_of(self, session: Session) -> tuple[int, int] | None:
        """The row and column that hold a session, if any do."""
        if session.theatre not in self.theatres or session.slot not in self.calendar.slots:
            return None
        week, position = divmod(self.calendar.days.index(session.day), len(self._across.days))
        column = position if self.whole_days else position * len(self.calendar.parts) + session.part
        return week * len(self.theatres) + self.theatres.index(session.theatre), column

    @cached_property
    def _across(self) -> Calendar:
        return replace(self.calendar, weeks=1) if self.stacked else self.calendar
