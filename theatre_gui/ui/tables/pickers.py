"""Panels that drop from a cell, for ticking names or times in place of typing them."""

from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QModelIndex, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from theatre_gui.hospital.calendar import Calendar, Slot
from theatre_gui.ui.controls import button, label

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_TALLEST = 300


class Picker(QFrame):
    """The base of the pop-ups that drop from a cell.

    Escape leaves the cell being edited; Enter, Done or a click elsewhere finishes it.
    """

    picked = Signal(tuple)
    finished = Signal()

    def __init__(self, parent: QWidget, body: QWidget, hint: str) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)
        self._body = body
        layout = QVBoxLayout(self)
        layout.setContentsMargins(*[8 if hint else 0] * 4)
        layout.addWidget(body)
        if hint:
            foot = QHBoxLayout()
            foot.addWidget(label(hint, "hint", wrap=True), 1)
            foot.addWidget(button("Done", self.close))
            layout.addLayout(foot)
            self.setMinimumWidth(280)

    def drop_from(self, cell: QWidget) -> None:
        """Open below the cell, or above it if there is no room."""
        self.resize(self.sizeHint().expandedTo(self.minimumSize()))
        room, corner = cell.screen().availableGeometry(), cell.mapToGlobal(QPoint(0, cell.height()))
        top = corner.y() if corner.y() + self.height() <= room.bottom() else corner.y() - cell.height() - self.height()
        self.move(min(corner.x(), room.right() - self.width()), max(top, room.top()))
        self.show()
        self._body.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.close()
        elif event.key() == Qt.Key.Key_Escape:
            self.hide()

    def closeEvent(self, _event: object) -> None:
        self.finished.emit()


class ChoicePicker(Picker):
    """One name, taken by a click, Enter or Tab."""

    def __init__(self, parent: QWidget, names: Sequence[str], chosen: str) -> None:
        self.names = QListWidget()
        super().__init__(parent, self.names, "")
        self._editor = parent
        self.names.setAccessibleName("Choose one")
        listed = list(dict.fromkeys([*names, *[chosen] * bool(chosen)]))
        self.names.addItems(listed)
        self.names.setCurrentRow(listed.index(chosen) if chosen in listed else 0)
        _fit_height(self.names)
        self.names.setFixedWidth(max(parent.width(), min(self.names.sizeHintForColumn(0) + 28, _TALLEST)))
        self.names.clicked.connect(self._take)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self._take()
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """The cell's editor is handed the Tab, and so moves on."""
        self._pick()
        self.hide()
        key = Qt.Key.Key_Tab if forwards else Qt.Key.Key_Backtab
        QApplication.postEvent(self._editor, QKeyEvent(QKeyEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier))
        return True

    def _pick(self) -> None:
        self.picked.emit(tuple(item.text() for item in self.names.selectedItems()))

    def _take(self) -> None:
        self._pick()
        self.close()


def _fit_height(names: QListWidget) -> None:
    names.setFixedHeight(min(max(names.sizeHintForRow(0), 0) * names.count() + 8, _TALLEST))


class NamePicker(Picker):
    """A pop-up in which several names are ticked.

    Names are listed in the order ticked, which matters for Overflow to.
    """

    def __init__(self, parent: QWidget, names: Sequence[str], chosen: Sequence[str], hint: str) -> None:
        self.names = QListWidget()
        super().__init__(parent, self.names, hint)
        self._chosen = list(dict.fromkeys(chosen))
        self.names.setAccessibleName("Tick those that apply")
        for name in dict.fromkeys([*names, *chosen]):
            item = QListWidgetItem(name, self.names)
            # The whole line ticks, so the box must not answer a click by itself as well.
            item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable)
            item.setCheckState(Qt.CheckState.Checked if name in chosen else Qt.CheckState.Unchecked)
        self.names.setCurrentRow(0)
        _fit_height(self.names)
        self.names.clicked.connect(self._toggle)
        space = self.names.addAction("Tick")
        space.setShortcut(Qt.Key.Key_Space)
        space.triggered.connect(lambda: self._toggle(self.names.currentIndex()))

    def _toggle(self, index: QModelIndex) -> None:
        if not index.isValid():
            return
        item = self.names.item(index.row())
        ticked = item.text() not in self._chosen
        (self._chosen.append if ticked else self._chosen.remove)(item.text())
        item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self.picked.emit(tuple(self._chosen))


class TimePicker(Picker):
    """A box for each session of the cycle."""

    def __init__(self, parent: QWidget, calendar: Calendar, chosen: Sequence[str], hint: str) -> None:
        area, sheet = QScrollArea(), QWidget()
        super().__init__(parent, area, hint)
        self._calendar = calendar
        covered: dict[str, list[Slot]] = {time: [] for time in chosen}
        for time in chosen:
            with suppress(ValueError):
                covered[time] = calendar.slots_at(time)
        self._unseen = tuple(time for time, slots in covered.items() if not slots)
        """Times with no box, such as a Saturday, which ticking must not lose."""

        grid = QGridLayout(sheet)
        self.boxes: dict[Slot, QCheckBox] = {}
        for row, day in enumerate(calendar.days):
            grid.addWidget(label(calendar.day_name(day)), row, 0)
            for part, name in enumerate(calendar.parts):
                box = self.boxes[Slot(day, part)] = QCheckBox(name.replace("&", "&&"))
                box.setAccessibleName(calendar.slot_name(Slot(day, part)))
                box.setChecked(any(Slot(day, part) in slots for slots in covered.values()))
                box.toggled.connect(self._tell)
                grid.addWidget(box, row, part + 1)
        area.setWidget(sheet)
        area.setWidgetResizable(True)
        area.setMinimumWidth(sheet.sizeHint().width() + 24)
        area.setFixedHeight(min(sheet.sizeHint().height() + 4, _TALLEST))
        if self.boxes:
            area.setFocusProxy(next(iter(self.boxes.values())))

    def _tell(self) -> None:
        ticked = {slot for slot, box in self.boxes.items() if box.isChecked()}
        self.picked.emit((*self._calendar.times_for(ticked), *self._unseen))
