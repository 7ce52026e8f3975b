"""Steps as a list of cards: a title and figures, then who moves, and why."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication, QMouseEvent, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from theatre_gui.figures.cells import News
from theatre_gui.hospital.text.moves import Move
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.lettering import RIGHT, usual_size, width_of, wrapped, write
from theatre_gui.ui.controls import named
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.pages.schedule.grid import Lit
from theatre_gui.ui.theme import current_theme

_Index = QModelIndex | QPersistentModelIndex
_MARGIN = 4
_MEASURED = 6
"""The cards whose titles decide whether the figures are abridged."""


class Card(NamedTuple):
    """One step as it is shown. `news` colours its gain."""

    title: str
    moves: tuple[Move, ...]
    reason: str
    gain: str
    so_far: str
    news: News = ""

    @property
    def lit(self) -> Lit:
        """A session that is both left and taken needs no word."""
        arrivals = {session: "to" for move in self.moves for session in move.target}
        left = {session: "from" for move in self.moves for session in move.source}
        return left | arrivals | dict.fromkeys(left.keys() & arrivals.keys(), "")

    @property
    def abridged(self) -> "Card":
        """Without the figures' units, which leaves more room for the title."""
        return self._replace(
            gain=self.gain.removesuffix(" bed-nights"), so_far=self.so_far.removesuffix(" of the gain")
        )

    @property
    def text(self) -> str:
        return "\n".join(
            filter(None, (self.title, *(move.text for move in self.moves), self.reason, self.gain, self.so_far))
        )


class StepList(QListWidget):
    """A list of steps.

    The first step and the chosen one are shown in full, and the rest in two lines. Ticks run from the top.
    """

    ticked = Signal(int)
    """The user wants this many steps taken."""

    def __init__(self, name: str, *, reasons_first: bool) -> None:
        """The second of those two lines is the reason if `reasons_first`, and otherwise who moves."""
        super().__init__()
        self.reasons_first = reasons_first
        self.cards: Sequence[Card] = ()
        named(self, name)
        self.setItemDelegate(_CardPainter(self))
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self._tick)
        self.itemSelectionChanged.connect(self._unfold)
        offer_copy(self, self._copy, "Copy the steps")

    @property
    def position(self) -> int | None:
        """Of the chosen step."""
        return self.currentRow() if self.selectedItems() and 0 <= self.currentRow() < len(self.cards) else None

    def show_cards(self, cards: Sequence[Card], taken: int | None = None) -> None:
        """The choice and the scrolling stay, so that a list can grow while it is being read."""
        if (chosen := self.position) is not None and (
            chosen >= len(cards) or cards[chosen].moves != self.cards[chosen].moves
        ):
            self.selectionModel().clear()  # first, or Qt would choose each neighbour in turn as the rows go
        self.cards = cards
        self.blockSignals(True)
        while self.count() > len(cards):
            self.takeItem(self.count() - 1)
        for at, card in enumerate(cards):
            if at == self.count():
                self.addItem(QListWidgetItem())
            self.item(at).setText(card.text)
            self.item(at).setToolTip(plain_tip(card.text))
            if taken is not None:
                self.item(at).setCheckState(Qt.CheckState.Checked if at < taken else Qt.CheckState.Unchecked)
        self.blockSignals(False)
        self.scheduleDelayedItemsLayout()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """The whole margin beside a step is its tick box."""
        item = self.itemAt(event.position().toPoint())
        has_box = item is not None and item.data(Qt.ItemDataRole.CheckStateRole) is not None
        if item and has_box and event.button() == Qt.MouseButton.LeftButton and event.position().x() < _gutter():
            self.ticked.emit(self.row(item) + (item.checkState() != Qt.CheckState.Checked))
        else:
            super().mouseReleaseEvent(event)

    def _unfold(self) -> None:
        self.doItemsLayout()
        if self.position is not None:
            self.scrollToItem(self.currentItem())

    def _tick(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self.row(item) + (item.checkState() == Qt.CheckState.Checked))

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText("\n\n".join(card.text for card in self.cards))


class _CardPainter(QStyledItemDelegate):
    def __init__(self, view: StepList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        if index.row() >= len(self._view.cards):
            return QSize()
        return QSize(1, len(self._lines(index)) * _line_height() + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        view, theme, size, height = self._view, current_theme(), usual_size(), _line_height()
        card, box = self._card(index, index.row()), QRectF(option.rect)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, theme.tint(theme.accent, 0.16 if view.hasFocus() else 0.1))
        painter.setPen(theme.rule)
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        if index.data(Qt.ItemDataRole.CheckStateRole) is not None:
            self._paint_tick(painter, option, index)
        first = QRectF(box.left() + self._indent(index), box.top() + _MARGIN, self._width(index), height)
        for at, (text, part) in enumerate(self._lines(index)):
            ink = theme.muted if part == "reason" else theme.text
            line = first.translated(0, at * height)
            if part == "title":
                line.setWidth(self._title_width(index))
            write(painter, line, text, ink, _size_of(part), bold=part == "title")
        write(painter, first, card.so_far, theme.muted, size, RIGHT)
        first.setRight(first.right() - _so_far_width(self._card(index, -1)))
        ink = {"good": theme.good, "bad": theme.bad, "": theme.text}[card.news]
        write(painter, first, card.gain, ink, size, RIGHT, bold=True)
        painter.restore()

    def _paint_tick(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        """Where the style would put it, since that is where it takes a click."""
        style, tick = self._view.style(), QStyleOptionViewItem(option)
        self.initStyleOption(tick, index)
        tick.rect = QRect(style.subElementRect(QStyle.SubElement.SE_ItemViewItemCheckIndicator, tick, self._view))
        is_on = tick.checkState == Qt.CheckState.Checked
        tick.state = QStyle.StateFlag.State_Enabled | (
            QStyle.StateFlag.State_On if is_on else QStyle.StateFlag.State_Off
        )
        style.drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorItemViewItemCheck, tick, painter, self._view)

    def _indent(self, index: _Index) -> int:
        return 2 * _MARGIN if index.data(Qt.ItemDataRole.CheckStateRole) is None else _gutter()

    def _width(self, index: _Index) -> float:
        return self._view.viewport().width() - self._indent(index) - 2 * _MARGIN

    def _card(self, index: _Index, at: int) -> Card:
        """All are abridged or none, so that the figures line up."""
        cards, width = self._view.cards, self._width(index)
        fits = all(
            width_of(each.title, usual_size(), True) <= _beside_figures(each, cards[-1], width)
            for each in cards[:_MEASURED]
        )
        return cards[at] if fits else cards[at].abridged

    def _title_width(self, index: _Index) -> float:
        return _beside_figures(self._card(index, index.row()), self._card(index, -1), self._width(index))

    def _lines(self, index: _Index) -> list[tuple[str, str]]:
        """Each with the part that it belongs to. A move is broken only where it fills a line by itself."""
        card, width, size = self._view.cards[index.row()], self._width(index), usual_size()
        if index.row() not in (0, self._view.position):
            if card.reason and self._view.reasons_first:
                return [(card.title, "title"), (card.reason, "reason")]
            return [(card.title, "title"), (";  ".join(move.text for move in card.moves), "moves")]
        moves: list[str] = []
        for move in card.moves:
            if moves and width_of(joined := f"{moves[-1]};  {move.text}", size) <= width:
                moves[-1] = joined
            else:
                moves.append(move.text)
        parts = (
            ("title", card.title, self._title_width(index)),
            ("moves", "\n".join(moves), width),
            ("reason", card.reason, width),
        )
        return [
            (line, part)
            for part, text, room in parts
            for line in wrapped(text, room, _size_of(part), bold=part == "title")
        ]


def _so_far_width(last: Card) -> float:
    """The same for all, so that the gains line up. The last card's is the longest, or nearly."""
    return width_of(last.so_far, usual_size()) + 2 * usual_size()


def _beside_figures(card: Card, last: Card, width: float) -> float:
    size = usual_size()
    return max(width - _so_far_width(last) - width_of(card.gain, size, True) - size, 8 * size)


def _gutter() -> int:
    return 2 * usual_size() + _MARGIN


def _size_of(part: str) -> int:
    return usual_size() - (part == "reason")


def _line_height() -> int:
    return round(1.35 * usual_size())
