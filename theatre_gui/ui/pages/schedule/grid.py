"""The schedule as a grid, with theatres down the side and days across the top."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from theatre_gui.figures.measures import signed
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import Place
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.swaps import Option
from theatre_gui.ui.charts.blocks import block_box, hatch, paint_block
from theatre_gui.ui.charts.lettering import usual_size, width_of
from theatre_gui.ui.charts.painted_table import PaintedTable
from theatre_gui.ui.charts.timetable import Block, Timetable
from theatre_gui.ui.pages.schedule.grid_filter import filtered
from theatre_gui.ui.pages.schedule.grid_shape import GridShape
from theatre_gui.ui.theme import LIGHT, Theme, current_theme

NO_DIFFERENCE = 0.005
"""Bed-nights a week that are too few to show."""
Lit = Mapping[Session, str | float]
"""Sessions to point out, each with a word or with a figure. A block adds up its sessions' figures."""


class Grid(PaintedTable):
    """The schedule's table of theatres and days. A cell is a place: a theatre's whole day, or one session."""

    row_heights = (1.5, 3.6)

    def __init__(self) -> None:
        super().__init__("Schedule")
        self.timetable = Timetable(Variant())
        self.theatres: list[str] = []
        self.shape = GridShape(self.timetable.calendar, (), whole_days=True)
        self.lit: Lit = {}
        self.found: frozenset[str] = frozenset()
        """The specialties and surgeons that the filter names. The others are pale."""
        self.held: Place = ()
        self.options: Mapping[Place, Option] = {}
        self.setSelectionMode(PaintedTable.SelectionMode.ExtendedSelection)

    def show_variant(self, variant: Variant, wanted: str, whole_days: bool, before: Variant | None = None) -> None:
        """With only the theatres that `wanted` names, or that the specialties and surgeons it names work in."""
        if variant is not self.timetable.variant or before is not self.timetable.before:
            self.timetable = Timetable(variant, before)
        self.theatres, self.found = filtered(self.timetable, wanted)
        self._arrange(whole_days)
        self.announce(self.currentIndex())

    def lay_out(self) -> None:
        self._arrange(self.shape.whole_days)

    def _arrange(self, whole_days: bool) -> None:
        """Weeks that would not fit side by side go one under another."""
        calendar, cursor = self.timetable.calendar, self.cursor_place
        cell = _narrowest_day(self.timetable.variant) // (1 if whole_days else len(calendar.parts))
        shape = GridShape(calendar, tuple(self.theatres), whole_days)
        if calendar.weeks > 1 and self.is_too_wide(shape.rows, len(shape.columns), _column_width(shape, cell)):
            shape = replace(shape, stacked=True)
        earlier, self.shape = self.shape, shape
        self.set_headers(shape.rows, shape.columns, _column_width(shape, cell))
        if earlier != shape:
            self.choose(cursor[:1])

    def place_at(self, row: int, column: int) -> Place:
        """The sessions of a cell, or none outside the grid."""
        return self.shape.place_at(row, column)

    def index_of(self, session: Session) -> QModelIndex:
        """The cell that holds this session. It is invalid if the grid does not show it."""
        cell = self.shape.cell_of(session)
        return self.model().index(*cell) if cell else QModelIndex()

    @property
    def cursor_place(self) -> Place:
        return self.place_at(self.currentIndex().row(), self.currentIndex().column())

    @property
    def chosen_sessions(self) -> list[Session]:
        places = [self.place_at(index.row(), index.column()) for index in self.selectedIndexes()]
        return [session for place in places or [self.cursor_place] for session in place]

    def choose(self, sessions: Iterable[Session]) -> None:
        """Select these, and bring the first into view."""
        indexes = [index for index in map(self.index_of, sessions) if index.isValid()]
        selection = QItemSelection()
        for index in indexes:
            selection.select(index, index)
        self.setCurrentIndex(indexes[0] if indexes else QModelIndex())
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def light(self, sessions: Lit) -> None:
        """Point these out, and make the rest pale."""
        if sessions != self.lit:
            self.lit = sessions
            self.viewport().update()

    def describe(self, row: int, column: int) -> str:
        place = self.place_at(row, column)
        option = self.options.get(place)
        return self.timetable.describe(place) + (
            f"\n{option.objection or gain_in_words(option.gain)}" if option else ""
        )

    def paint_cells(self, painter: QPainter) -> None:
        theme, size, calendar = current_theme(), usual_size(), self.timetable.calendar
        parts, per_day = len(calendar.parts), 1 if self.shape.whole_days else len(calendar.parts)
        strongest = max((abs(each.gain) for each in self.options.values() if not each.objection), default=0.0)
        chosen = set() if self.shape.whole_days else set(self.chosen_sessions)
        for row in self.rows_in_view():
            for position, day in enumerate(self.shape.days_of(row)):
                box = QRectF(self.cell_box(row, position * per_day))
                box.setWidth(box.width() * per_day)
                if box.right() < 0 or box.left() > self.viewport().width():
                    continue
                whole = self.timetable.day(self.shape.theatre_of(row), day)
                # A session that is shaded, lit or chosen by itself needs a block of its own.
                apart = not self.shape.whole_days and (self.held or not chosen.isdisjoint(whole))
                apart = apart or (0 < len(self.lit.keys() & whole) < len(whole) and not self.held)
                for place in [(each,) for each in whole] if apart else [whole]:
                    for block in self.timetable.blocks(place):
                        inner = block_box(box, block, parts)
                        if self.held:
                            self._paint_option(painter, inner, block, place, strongest, theme, size)
                        else:
                            self._paint_at_rest(painter, inner, block, theme, size)
        painter.setOpacity(1)
        painter.setPen(QPen(theme.muted, 2))
        for top in map(self.rowViewportPosition, self.shape.first_rows_of_later_weeks):
            painter.drawLine(0, top, self.viewport().width(), top)
        self._paint_selection(painter, theme)

    def _paint_at_rest(self, painter: QPainter, box: QRectF, block: Block, theme: Theme, size: int) -> None:
        notes = [self.lit[session] for session in block.sessions if session in self.lit]
        if not notes and (self.lit or (self.found and self.found.isdisjoint(block.holders))):
            block = block._replace(fill=None)
            painter.setOpacity(0.6)
        figures = [note for note in notes if isinstance(note, float)]
        paint_block(painter, box, block, theme, size, f"{sum(figures):.1f}" if figures else str(*notes[:1]))
        painter.setOpacity(1)
        if notes:
            _outline(painter, box, QPen(theme.text, 1.5))

    def _paint_option(
        self, painter: QPainter, box: QRectF, block: Block, place: Place, strongest: float, theme: Theme, size: int
    ) -> None:
        option = self.options.get(place)
        if option is None:
            paint_block(painter, box, block, theme, size)
        elif option.objection:
            hatch(painter, box, theme.tint(theme.muted, 0.4))
            painter.setOpacity(0.55)
            paint_block(painter, box, block._replace(fill=None, marks=()), theme, size)
            painter.setOpacity(1)
        else:
            share = abs(option.gain) / strongest if abs(option.gain) >= NO_DIFFERENCE else 0
            fill = LIGHT.tint(LIGHT.good if option.gain > 0 else LIGHT.bad, 0.12 + 0.43 * share**0.6 if share else 0)
            note = signed(-option.gain) if block.sessions[-1] == place[-1] else ""
            paint_block(painter, box, block._replace(fill=fill.name(), marks=()), theme, size, note)
            _outline(painter, box, QPen(theme.muted, 1))
        if place == self.held:
            _outline(painter, box, QPen(theme.text, 2, Qt.PenStyle.DashLine))

    def _paint_selection(self, painter: QPainter, theme: Theme) -> None:
        selection = self.selectionModel().selection()
        for span in map(selection.at, range(selection.count())):
            box = QRectF(self.cell_box(span.top(), span.left()).united(self.cell_box(span.bottom(), span.right())))
            _outline(painter, box, QPen(theme.surface, 3.5))
            _outline(painter, box, QPen(theme.accent, 2))
        if self.hasFocus() and (current := self.currentIndex()).isValid():
            _outline(painter, QRectF(self.cell_box(current.row(), current.column())), QPen(theme.text, 2.5))


def gain_in_words(gain: float) -> str:
    """'0.42 fewer bed-nights short a week'."""
    if abs(gain) < NO_DIFFERENCE:
        return "no difference to the beds"
    return f"{abs(gain):.2f} {'fewer' if gain > 0 else 'more'} bed-nights short a week"


def _outline(painter: QPainter, box: QRectF, pen: QPen) -> None:
    inset = pen.widthF() / 2
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(box.adjusted(inset, inset, -inset, -inset), 3, 3)


def _column_width(shape: GridShape, cell: int) -> int:
    lines = (line for each in shape.columns for line in each.splitlines())
    return max(cell, round(max((width_of(line, usual_size(), True) for line in lines), default=0)) + 4)


def _narrowest_day(variant: Variant) -> int:
    """Wide enough for the longest word of any name, within reason. A longer cycle is then stacked."""
    holders, size, parts = variant.hospital.holders, usual_size(), len(variant.hospital.calendar.parts)
    word = max((width_of(word, size - 3) for each in holders for word in each.name.split()), default=0) + 6
    halves = not all(each.whole_days for each in holders)
    return round(max(min(word, 5 * size) * parts * halves, min(word, 10 * size), 2.6 * size * parts, 4.5 * size))
