"""The grid with its filter, its buttons, its key and its line of guidance."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton, QWidget

from theatre_gui.figures.before import picked_before
from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.charts.blocks import paint_marks_key
from theatre_gui.ui.charts.lettering import RIGHT, usual_size, width_of, write, write_fitted
from theatre_gui.ui.charts.timetable import Mark
from theatre_gui.ui.controls import local_action, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.drag_drop import DragDrop
from theatre_gui.ui.pages.schedule.grid import Grid
from theatre_gui.ui.pages.schedule.grid_actions import GridActions
from theatre_gui.ui.pages.shared.layout import column, row
from theatre_gui.ui.pages.shared.ward_filter import filter_box
from theatre_gui.ui.theme import current_theme

_FIND = "Find a theatre or specialty"
_BRACKETS = "( ) Surgeon"


class GridPane(QWidget):
    """The left of the Schedule page, above the tabs."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.grid = Grid()
        self.guide = _Guide()
        self._drag_drop = DragDrop(self.grid, document)
        self._drag_drop.said.connect(self.guide.say)
        self.commands = GridActions(self.grid, self._drag_drop, document)

        self.filter = filter_box(_FIND, "Show only these theatres, or those in which a specialty or surgeon works.")
        self.filter.textChanged.connect(self._rearrange)
        self.unit = QComboBox()
        self.unit.addItems(["Whole days", "Single sessions"])
        named(self.unit, "What a cell is", "Choose and move a theatre's whole day, or one session. W changes it.")
        self.unit.currentIndexChanged.connect(self._rearrange)
        self.switch_unit = local_action(self.grid, "Whole days or single sessions", self._switch_unit, "", "W")

        assign, clear, lock = QToolButton(), QToolButton(), QToolButton()
        assign.setDefaultAction(self.commands.assign)
        clear.setDefaultAction(self.commands.clear)
        lock.setText("Lock")
        named(lock, "Lock", "Keep sessions, specialties, surgeons or theatres as they are, and optimise the rest.")
        lock.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        lock.setMenu(QMenu(lock))
        lock.menu().addActions([*self.commands.locks.values(), self.commands.unlock_all])
        tools = row(self.filter, self.unit, assign, clear, lock, grow=self.filter)
        self.setLayout(column(tools, self.grid, self.guide, grow=self.grid))
        document.opened.connect(self._start_afresh)
        self._start_afresh()

    def refresh(self) -> None:
        """Show the active variant, as filtered."""
        before = picked_before(self._document.project)
        self.grid.show_variant(self._document.variant, self.filter.text(), self.unit.currentIndex() == 0, before)
        self.commands.update()
        surgeon = next((each for each in self._document.variant.hospital.holders if each.surgeon), None)
        self.filter.setPlaceholderText("Find a theatre, specialty or surgeon" if surgeon else _FIND)
        self.guide.explain_brackets(surgeon is not None)

    def height_needed(self) -> int:
        """To show every theatre with room for two lines of text."""
        return self.height() - self.grid.viewport().height() + 3 * usual_size() * len(self.grid.shape.rows)

    def reveal(self, sessions: Sequence[Session]) -> None:
        """Select these sessions, even if the filter hid them."""
        if any(session.theatre not in self.grid.theatres for session in sessions):
            self.filter.clear()
        self.grid.choose(sessions)

    def showEvent(self, event: QShowEvent) -> None:
        self.commands.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self._drag_drop.let_go()
        self.commands.update()

    def _rearrange(self) -> None:
        self._drag_drop.let_go()
        self.refresh()

    def _switch_unit(self) -> None:
        self.unit.setCurrentIndex(1 - self.unit.currentIndex())

    def _start_afresh(self) -> None:
        holders = [each for each in self._document.variant.hospital.holders if each.sessions != 0]
        self.filter.clear()
        self.unit.setCurrentIndex(int(2 * sum(each.whole_days for each in holders) < len(holders)))
        self.grid.choose([])


class _Guide(QWidget):
    """The key to the marks or, while something is held, what putting it down would do."""

    def __init__(self) -> None:
        super().__init__()
        self.text, self._has_surgeons = "", False
        self.setFixedHeight(usual_size() + 8)
        named(self, "Key", "Drag a session to move or swap it. Or press Space, the arrow keys, and Space again.")

    def say(self, text: str) -> None:
        self.text = text
        self.update()

    def explain_brackets(self, has_surgeons: bool) -> None:
        self._has_surgeons = has_surgeons
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, size, box = current_theme(), usual_size() - 1, QRectF(self.rect())
        with QPainter(self) as painter:
            if self.text:
                painter.fillRect(box, theme.tint(theme.accent, 0.15))
                write_fitted(painter, box, self.text, theme.text, size + 1)
                return
            box.setLeft(paint_marks_key(painter, box, Mark, theme, size))
            if self._has_surgeons:
                write(painter, box, _BRACKETS, theme.muted, size)
                box.setLeft(box.left() + width_of(_BRACKETS, size) + size)
            hint = "Drag to move or swap, or press Space"
            if box.width() > width_of(hint, size):
                write(painter, box, hint, theme.muted, size, RIGHT)
