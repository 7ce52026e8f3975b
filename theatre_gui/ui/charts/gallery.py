"""A small chart for every ward. Only those in view are worked out and painted."""

from collections.abc import Callable, Sequence
from functools import cache

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPen, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QFrame, QListView, QStyledItemDelegate, QStyleOptionViewItem

from theatre_gui.ui.charts.chart import Chart
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.lettering import usual_size
from theatre_gui.ui.charts.sketch import copy_chart, paint_chart
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.theme import current_theme

_NARROWEST, _LOWEST, _TALLEST = 15, 9, 17
"""A card's limits, in heights of text."""


class Gallery(QListView):
    """A wrapping list of cards, one of which can be chosen."""

    chosen = Signal(str)

    def __init__(self, name: str, caption_means: str) -> None:
        super().__init__()
        self.wards: list[str] = []
        self.chart_of: Callable[[str], Chart]
        self._caption_means = caption_means
        self._cards = QStandardItemModel(self)
        self.setModel(self._cards)
        self.setItemDelegate(_Card(self))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setUniformItemSizes(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)
        self.selectionModel().currentChanged.connect(self._moved)
        offer_copy(self, self._copy)

    def show_charts(self, wards: Sequence[str], chart_of: Callable[[str], Chart], chosen: str | None = None) -> None:
        """A chart for each ward. `chart_of` is called only when a chart is needed."""
        self.chart_of = cache(chart_of)
        self.blockSignals(True)
        if list(wards) != self.wards:
            self.wards = list(wards)
            self._cards.setRowCount(len(wards))
            for row, ward in enumerate(wards):
                card = QStandardItem(ward)
                card.setToolTip(plain_tip(f"{ward}\n{self._caption_means}"))
                self._cards.setItem(row, card)
            self._fit()
        if chosen is not None:
            self.setCurrentIndex(self._cards.index(self.wards.index(chosen) if chosen in self.wards else -1, 0))
        self.blockSignals(False)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        super().resizeEvent(event)

    def _fit(self) -> None:
        size, room = usual_size(), self.width() - self.verticalScrollBar().sizeHint().width() - 2
        across = max(room // (_NARROWEST * size), 1)
        down = max(-(-len(self.wards) // across), 1)
        height = (self.height() - 2) // down
        if height < _LOWEST * size:
            height = (_LOWEST + 2) * size
        self.setGridSize(QSize(room // across, min(height, _TALLEST * size)))

    def _moved(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self.wards):
            self.chosen.emit(self.wards[index.row()])

    def _copy(self) -> None:
        if self.wards:
            copy_chart(self.chart_of(self.wards[max(self.currentIndex().row(), 0)]))


class _Card(QStyledItemDelegate):
    def __init__(self, gallery: Gallery) -> None:
        super().__init__(gallery)
        self._gallery = gallery

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return self._gallery.gridSize()

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        gallery, theme = self._gallery, current_theme()
        card = QRectF(gallery.visualRect(index)).adjusted(2.5, 2.5, -2.5, -2.5)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(theme.accent, 2) if index == gallery.currentIndex() else QPen(theme.rule, 1))
        painter.setBrush(theme.surface)
        painter.drawRoundedRect(card, 5, 5)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        chart = gallery.chart_of(gallery.wards[index.row()])
        paint_chart(painter, card.adjusted(7, 3, -7, -3), chart, theme, usual_size())
        painter.restore()
