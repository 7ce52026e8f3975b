"""Picking up a place in the grid and putting it down, with the mouse or the keyboard."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from theatre_gui.hospital.text.moves import Place, place_name
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.swaps import Option, swap_options
from theatre_gui.ui.background_query import BackgroundQuery
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.schedule.grid import Grid, gain_in_words

_PICK_OR_DROP = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class DragDrop(QObject):
    """Moving and swapping sessions, by mouse or keyboard.

    While a place is held, every other shows what swapping with it would do.
    """

    said = Signal(str)
    """What putting it down here would do. Blank when nothing is held."""

    def __init__(self, grid: Grid, document: Document) -> None:
        super().__init__(grid)
        self._grid, self._document = grid, document
        self._pressed_at: QPoint | None = None
        self._dragging = False
        self._asked: tuple[Variant, Place] | None = None
        self._options: BackgroundQuery[tuple[Variant, Place], dict[Place, Option]] = BackgroundQuery(
            lambda asked: swap_options(*asked), self
        )
        self._options.answered.connect(self._shade)
        grid.installEventFilter(self)
        grid.viewport().installEventFilter(self)
        grid.selectionModel().currentChanged.connect(self._say)
        document.changed.connect(self.let_go)

    def pick_up(self) -> None:
        """Hold the sessions at the cursor, and score every place that they could go."""
        grid, variant = self._grid, self._document.variant
        if grid.timetable.holders(place := grid.cursor_place):
            grid.held, self._asked = place, (variant, place) if variant.usable else None
            grid.setFocus()
            self._shade()

    def put_down(self) -> None:
        """Move or swap what is held to the cursor, as an edit that can be undone."""
        source, target, timetable = self._grid.held, self._grid.cursor_place, self._grid.timetable
        self.let_go()
        if not source or len(source) != len(target) or source == target:
            return
        variant = self._document.variant
        if locked := [each for each in (source, target) if timetable.is_locked(each)]:
            self.said.emit(f"Nothing was moved: {place_name(variant.hospital, locked[0])} is locked. Unlock it first.")
        else:
            moved, displaced = listed(timetable.holders(source)), listed(timetable.holders(target))
            label = f"Swap {moved} with {displaced}" if displaced else f"Move {moved}"
            self._document.edit(label, schedule=variant.schedule.swap(source, target))

    def let_go(self) -> None:
        """Cancel the drag, and change nothing."""
        self._pressed_at, self._dragging, self._asked = None, False, None
        if self._grid.held:
            self._grid.held, self._grid.options = (), {}
            self._grid.viewport().update()
        self._grid.viewport().unsetCursor()
        self.said.emit("")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and watched is not self._grid:
            return self._mouse(event)
        if isinstance(event, QKeyEvent) and not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier:
            return self._key(event)
        return False

    def _shade(self) -> None:
        """What is held moves at once, and the shading follows when it has been worked out."""
        if self._grid.held:
            self._grid.options = (self._options.answer(self._asked) if self._asked else None) or {}
            self._grid.viewport().update()
            self._say()

    def _key(self, event: QKeyEvent) -> bool:
        if not self._grid.held or event.key() not in (Qt.Key.Key_Escape, *_PICK_OR_DROP):
            return False
        # These keys are shortcuts too, while nothing is held.
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
        elif event.type() == QEvent.Type.KeyPress:
            self.let_go() if event.key() == Qt.Key.Key_Escape else self.put_down()
        return True

    def _mouse(self, event: QMouseEvent) -> bool:
        grid, at, kind = self._grid, event.position().toPoint(), event.type()
        index = grid.indexAt(at)
        if kind == QEvent.Type.MouseMove and self._pressed_at is not None:
            if not self._dragging and (at - self._pressed_at).manhattanLength() >= QApplication.startDragDistance():
                self._dragging = True
                grid.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.pick_up()
            if self._dragging:
                self._follow(at)
            return True
        if event.button() != Qt.MouseButton.LeftButton:
            return False
        if kind == QEvent.Type.MouseButtonPress and grid.held:
            grid.setCurrentIndex(index)
            self.put_down()
            return True
        if kind == QEvent.Type.MouseButtonPress and not event.modifiers():
            self._pressed_at = at if grid.timetable.holders(grid.place_at(index.row(), index.column())) else None
        elif kind == QEvent.Type.MouseButtonRelease and self._dragging:
            self.put_down() if index.isValid() and grid.viewport().rect().contains(at) else self.let_go()
            return True
        elif kind == QEvent.Type.MouseButtonRelease:
            self._pressed_at = None
        return False

    def _follow(self, at: QPoint) -> None:
        """Past the edge of the view this reaches a hidden cell, which scrolls to it."""
        if (index := self._grid.indexAt(at)).isValid():
            self._grid.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self._grid.scrollTo(index)

    def _say(self) -> None:
        grid, target = self._grid, self._grid.cursor_place
        if not grid.held:
            self.said.emit("")
            return
        option = grid.options.get(target)
        if not target or target == grid.held:
            text = f"Holding {listed(grid.timetable.holders(grid.held))}. Blue (−) is better, orange (+) worse,"
            text += " hatched breaks a rule. Esc puts it back."
        elif option and option.objection:
            text = f"Forbidden: {option.objection}"
        else:
            there = listed(grid.timetable.holders(target))
            text = f"Swap with {there}, " if there else "Move to "
            text += place_name(self._document.variant.hospital, target)
            text += f": {gain_in_words(option.gain)}." if option else "."
        grid.setAccessibleDescription(text)
        self.said.emit(text)
