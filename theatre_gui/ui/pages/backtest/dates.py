"""The first and last nights to check."""

from datetime import date

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QDateEdit, QWidget

from theatre_gui.ui.controls import label, named
from theatre_gui.ui.pages.shared.layout import row


class Dates(QWidget):
    """The two boxes that choose the nights to check.

    Dates are ordinals. Both go back to the ends whenever the nights on offer change.
    """

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._offered = 0, 0
        self.first, self.last = (named(QDateEdit(), f"The {each} night to check") for each in ("first", "last"))
        for edit in (self.first, self.last):
            edit.setCalendarPopup(True)
            edit.setDisplayFormat("d MMM yyyy")
            edit.setKeyboardTracking(False)
            edit.dateChanged.connect(self.changed)
        self.setLayout(row(label("Nights from"), self.first, label("to"), self.last, None))

    @property
    def chosen(self) -> list[int]:
        """In order, whichever way round they were typed."""
        days = (edit.date() for edit in (self.first, self.last))
        return sorted(date(day.year(), day.month(), day.day()).toordinal() for day in days)

    def offer(self, first: int, last: int) -> None:
        """Set the first and last nights that can be chosen, and choose them all if they have changed."""
        if (first, last) != self._offered:
            self._offered = first, last
            self.blockSignals(True)
            for edit, day in zip((self.first, self.last), map(date.fromordinal, self._offered), strict=True):
                edit.setDate(QDate(day.year, day.month, day.day))
            self.blockSignals(False)
