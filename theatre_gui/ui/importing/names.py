"""A table in which the user says what a file's unknown names mean."""

from collections.abc import Mapping
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem

from theatre_gui.hospital.text.names import Names
from theatre_gui.ui.controls import named

_Kind = TypeVar("_Kind", bound=str)


def plain_table(name: str, headers: list[str]) -> QTableWidget:
    """For reading, or for holding editors: its own cells cannot be edited."""
    table = named(QTableWidget(0, len(headers)), name)
    table.setHorizontalHeaderLabels(headers)
    table.verticalHeader().hide()
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
    table.setTabKeyNavigation(False)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    table.horizontalHeader().setStretchLastSection(True)
    table.horizontalHeader().setMinimumSectionSize(80)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    return table


def add_row(table: QTableWidget, *texts: str) -> int:
    """Gives the new row's number."""
    row = table.rowCount()
    table.insertRow(row)
    for column, text in enumerate(texts):
        table.setItem(row, column, QTableWidgetItem(text))
    return row


class NameMatcher(Generic[_Kind]):
    """Each name may be one of the hospital's, be added, or be left out. A likely one is chosen to begin with."""

    def __init__(self, counted: str) -> None:
        self.table = plain_table("Names to match", ["Kind", "In the file", counted, "In this hospital"])
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.choosers: dict[tuple[_Kind, str], QComboBox] = {}

    def show(
        self,
        unknown: Mapping[tuple[_Kind, str], int],
        known: Mapping[_Kind, Names],
        remembered: Mapping[tuple[_Kind, str], str | None] | None = None,
    ) -> None:
        """Earlier answers, and those `remembered` from another file, are kept for the names that are still unknown."""
        earlier, self.choosers = {**(remembered or {}), **self.matches()}, {}
        self.table.setRowCount(0)
        for (kind, name), count in unknown.items():
            chooser = named(QComboBox(), f"{kind} {name}")
            chooser.addItem(f"Add it as a new {kind.lower()}", name)
            chooser.addItem("Leave it out", None)
            chooser.insertSeparator(2)
            guess = known[kind].guess(name)
            for each in known[kind]:
                chooser.addItem(f"{each}  (a guess)" if each == guess else each, each)
            chosen = earlier.get((kind, name), guess or name)
            chooser.setCurrentIndex(max(chooser.findData(chosen), 0) if chosen else 1)
            self.table.setCellWidget(add_row(self.table, kind, name, f"{count:,}"), 3, chooser)
            self.choosers[kind, name] = chooser

    def matches(self) -> dict[tuple[_Kind, str], str | None]:
        """The hospital's name for each: its own if it is to be added, and None if it is left out."""
        return {name: chooser.currentData() for name, chooser in self.choosers.items()}
