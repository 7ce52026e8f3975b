"""What a page says in place of its contents while there is nothing to show."""

from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import button, label
from theatre_gui.ui.pages.shared.layout import column, heading, panel, row


class Lack(NamedTuple):
    """What is missing, and what to do."""

    title: str
    advice: str
    table: str = ""
    """Where to mend it."""


def lack_of_grid(variant: Variant) -> Lack | None:
    """Why a variant has no grid of sessions, where that is so."""
    if not any(variant.hospital.theatre_index):
        return Lack("No theatres yet", "Open your timetable with File > Open, or type in the theatres.", "Theatres")
    if not variant.hospital.calendar.days:
        return Lack("No operating days", "Say on which days the theatres work.", "Settings")
    return None


def lack_of_forecast(variant: Variant) -> Lack:
    """Why a variant's beds cannot be forecast, where that is so."""
    if not variant.hospital.wards and variant.hospital.theatres:
        return Lack("No wards yet", "Choose File > Import patient records, or type in the wards and beds.", "Wards")
    if blocking := [problem for problem in variant.problems if problem.blocks]:
        more = f"\n\nProblems lists this and {counted(len(blocking) - 1, 'other')}." if blocking[1:] else ""
        return Lack("The beds cannot be forecast yet", f"{blocking[0]}{more}", blocking[0].table)
    return Lack("No schedule yet", "Press Optimise to build one, or give out sessions on the Schedule page.")


class EmptyState(QStackedWidget):
    """Shows `contents`, or what is lacking."""

    table_wanted = Signal(str)

    def __init__(self, contents: QWidget) -> None:
        super().__init__()
        self.lack: Lack | None = None
        self._title, self._advice = heading(scale=1.3, wrap=True), label(wrap=True)
        for each in (self._title, self._advice):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.go = button("", self._go, "Show the table in which to mend this.")
        self.addWidget(contents)
        self.addWidget(panel(column(None, self._title, self._advice, row(None, self.go, None), None, margin=24)))

    def show_lack(self, lack: Lack | None) -> None:
        """Say what is missing or, given None, show the contents."""
        self.lack = lack
        self.setCurrentIndex(int(lack is not None))
        if lack is not None:
            self._title.setText(lack.title)
            self._advice.setText(lack.advice)
            self.go.setText(f"Go to {lack.table}")
            self.go.setVisible(bool(lack.table))

    def _go(self) -> None:
        if self.lack is not None:
            self.table_wanted.emit(self.lack.table)
