"""The editor that suits each kind of column. Every one of them holds text, as a workbook's cell does."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, join_list, read_cell
from theatre_gui.hospital.schema.columns import Column, Kind, Row
from theatre_gui.ui.stylesheet import icon, tones
from theatre_gui.ui.tables.pickers import ChoicePicker, NamePicker, Picker, TimePicker


class PickingEditor(QLineEdit):
    """Text to type, or to choose in a picker that drops from the cell."""

    finished = Signal()

    def __init__(self, parent: QWidget, picker: Callable[[QWidget, str], Picker], write: Callable[..., str]) -> None:
        super().__init__(parent)
        self._picker, self._write = picker, write
        choose = self.addAction(icon("chevron", tones().muted), QLineEdit.ActionPosition.TrailingPosition)
        choose.setToolTip("Choose from a list (Alt+Down)")
        choose.triggered.connect(self.offer_choices)

    def offer_choices(self) -> None:
        """Drop the picker."""
        picker = self._picker(self, self.text())
        picker.picked.connect(lambda names: self.setText(self._write(names)))
        picker.finished.connect(self.finished)
        picker.drop_from(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.offer_choices()
        else:
            super().keyPressEvent(event)


class ChoiceEditor(PickingEditor):
    """One of some names. Typing completes it as soon as only one fits, and anything else is kept as typed."""

    def __init__(self, parent: QWidget, choices: Sequence[str]) -> None:
        super().__init__(parent, lambda at, text: ChoicePicker(at, choices, text), "".join)
        self._choices = choices

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        typed = self.text()
        if event.text() and event.text().isprintable() and self.cursorPosition() == len(typed):
            fitting = [choice for choice in self._choices if choice.lower().startswith(typed.lower())]
            if len(fitting) == 1 and (rest := fitting[0][len(typed) :]):
                self.insert(rest)
                self.setSelection(len(typed), len(rest))


def has_choices(column: Column | None) -> bool:
    """Whether a list drops from its cells."""
    return column is not None and bool(column.refers_to or column.choices or column.kind in (Kind.TIMES, Kind.DAYS))


def editor_for(parent: QWidget, hospital: Hospital, column: Column, row: Row) -> QLineEdit:
    """An empty editor for this row's cell."""
    if not has_choices(column):
        return QLineEdit(parent)
    if column.kind not in (Kind.LIST, Kind.DAYS, Kind.TIMES):
        return ChoiceEditor(parent, _choices(hospital, column, row))

    def picker(at: QWidget, text: str) -> Picker:
        chosen: tuple[str, ...] = ()
        with suppress(CellError):
            chosen = value if isinstance(value := read_cell(column, text), tuple) else ()
        if column.kind is Kind.TIMES:
            return TimePicker(at, hospital.calendar, chosen, column.help)
        return NamePicker(at, _choices(hospital, column, row), chosen, column.help)

    return PickingEditor(parent, picker, join_list)


def _choices(hospital: Hospital, column: Column, row: Row) -> Sequence[str]:
    if column.refers_to == tables.PROCEDURES.title:
        return ["", *(each.name for each in hospital.procedures if each.name and each.specialty == row.specialty)]
    if column.refers_to == tables.WARDS.title:
        return [name for name in tables.WARDS.names(hospital) if name != row.name]
    if column.refers_to:
        return tables.names_for(column, hospital)
    if column.kind is Kind.YES_NO:
        return ["", *column.choices]
    return DAYS if column.kind is Kind.DAYS else column.choices
