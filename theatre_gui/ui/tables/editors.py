"""The editor that suits each kind of column. Every one of them holds text, as a workbook's cell does."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, join_list, read_cell
from theatre_gui.hospital.schema.columns import Column, Kind, Row
from theatre_gui.ui.stylesheet import icon, tones
from theatre_gui.ui.tables.pickers import NamePicker, Picker, TimePicker


class DropDown(QComboBox):
    finished = Signal()

    def __init__(self, parent: QWidget, choices: Sequence[str]) -> None:
        super().__init__(parent)
        self.addItems(choices)
        self.setMaxVisibleItems(20)

    def text(self) -> str:
        return self.currentText()

    def setText(self, text: str) -> None:
        if self.findText(text) < 0:
            self.insertItem(0, text)
        self.setCurrentIndex(self.findText(text))

    def offer_choices(self) -> None:
        # Connected only now, since typing a first letter also activates, and more letters may follow.
        self.activated.connect(self.finished)
        self.showPopup()


class ListEditor(QLineEdit):
    """A list to type, or to tick in a picker."""

    finished = Signal()

    def __init__(self, parent: QWidget, column: Column, picker: Callable[[QWidget, tuple[str, ...]], Picker]) -> None:
        super().__init__(parent)
        self._column, self._picker = column, picker
        choose = self.addAction(icon("chevron", tones().muted), QLineEdit.ActionPosition.TrailingPosition)
        choose.setToolTip("Choose from a list (Alt+Down)")
        choose.triggered.connect(self.offer_choices)

    def offer_choices(self) -> None:
        chosen = None
        with suppress(CellError):
            chosen = read_cell(self._column, self.text())
        picker = self._picker(self, chosen if isinstance(chosen, tuple) else ())
        picker.picked.connect(lambda names: self.setText(join_list(names)))
        picker.finished.connect(self.finished)
        picker.drop_from(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.offer_choices()
        else:
            super().keyPressEvent(event)


def has_choices(column: Column | None) -> bool:
    return column is not None and bool(column.refers_to or column.kind in (Kind.CHOICE, Kind.TIMES, Kind.DAYS))


def editor_for(parent: QWidget, hospital: Hospital, column: Column, row: Row) -> QLineEdit | DropDown:
    if not has_choices(column):
        return QLineEdit(parent)
    if column.kind is Kind.TIMES:
        return ListEditor(parent, column, lambda at, times: TimePicker(at, hospital.calendar, times, column.help))
    names = _choices(hospital, column, row)
    if column.kind in (Kind.LIST, Kind.DAYS):
        return ListEditor(parent, column, lambda at, chosen: NamePicker(at, names, chosen, column.help))
    return DropDown(parent, names)


def _choices(hospital: Hospital, column: Column, row: Row) -> Sequence[str]:
    if column.refers_to == tables.PROCEDURES.title:
        return ["", *(each.name for each in hospital.procedures if each.name and each.specialty == row.specialty)]
    if column.refers_to == tables.WARDS.title:
        return [name for name in tables.WARDS.names(hospital) if name != row.name]
    if column.refers_to:
        return tables.TABLES[column.refers_to].names(hospital)
    return DAYS if column.kind is Kind.DAYS else column.choices
