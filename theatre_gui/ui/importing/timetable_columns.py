"""The table in which the user says what each column of a list holds."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableWidget

from theatre_gui.files.timetable.labels import Role
from theatre_gui.files.timetable.listing.choices import ROLES, role_in_words, switch_name
from theatre_gui.files.timetable.listing.mapping import ListColumn
from theatre_gui.hospital.text.wording import listed
from theatre_gui.ui.controls import named
from theatre_gui.ui.importing.names import add_row, plain_table

_ROLE, _EXAMPLES = 1, 2
_NEEDED = (Role.THEATRE, Role.TIME, Role.DATE, Role.SPECIALTY, Role.SURGEON)
_OFFERED = tuple(dict.fromkeys((*_NEEDED, *ROLES.values())))


class ColumnMapper(QObject):
    """A row for each column, with a chooser of its role and a few of its values."""

    chosen = Signal(object, object)
    """A ListColumn and its new Role, or None if it is not to be used."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = plain_table("What each column holds", ["Column", "Holds", "Such as"])
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.table.horizontalHeader().setSectionResizeMode(_EXAMPLES, QHeaderView.ResizeMode.Stretch)
        self.table.setWordWrap(False)
        self.choosers: dict[str, QComboBox] = {}
        self._columns: dict[str, ListColumn] = {}

    def show(self, columns: Sequence[ListColumn]) -> None:
        """The choosers are kept while the headers are the same, so that the keyboard stays where it is."""
        self._columns = {each.header: each for each in columns}
        if list(self._columns) != list(self.choosers):
            self.table.setRowCount(0)
            self.choosers = {header: self._add(each) for header, each in self._columns.items()}
        for header, chooser in self.choosers.items():
            role = self._columns[header].role
            if role and chooser.findData(role.name) < 0:
                chooser.addItem(role_in_words(role).capitalize(), role.name)
            chooser.setCurrentIndex(chooser.findData(role.name) if role else 0)

    def _add(self, column: ListColumn) -> QComboBox:
        chooser = named(QComboBox(), f"What {column.header} holds")
        chooser.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        chooser.setMaxVisibleItems(len(_OFFERED) + 2)
        chooser.addItem("(not used)", "")
        for role in _OFFERED:
            chooser.addItem(role_in_words(role).capitalize(), role.name)
        chooser.activated.connect(partial(self._choose, column.header))
        self.table.setCellWidget(add_row(self.table, column.header, "", ", ".join(column.examples)), _ROLE, chooser)
        return chooser

    def _choose(self, header: str, _: int) -> None:
        self.chosen.emit(self._columns[header], Role.__members__.get(self.choosers[header].currentData()))


def column_switches(columns: Sequence[ListColumn]) -> set[str]:
    """The names of the switches that say what the choosers say."""
    return {switch_name(each.header, word) for each in columns for word in ROLES}


def still_to_choose(columns: Sequence[ListColumn]) -> str:
    """A sentence on the roles that a list must have and lacks, if there are any."""
    roles = {each.role for each in columns}
    needs = {
        "the theatre": {Role.THEATRE},
        "the day or date": {Role.TIME, Role.DATE},
        "the specialty or surgeon": {Role.SPECIALTY, Role.SURGEON},
    }
    lacking = [words for words, any_of in needs.items() if not any_of & roles]
    return f"Choose a column for {listed(lacking)}." if columns and lacking else ""
