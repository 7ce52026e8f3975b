"""The legend beside one chart or a page of them."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from theatre_gui.ui.charts.lettering import usual_size
from theatre_gui.ui.charts.sketch import Key, key_height, paint_key
from theatre_gui.ui.theme import current_theme


class Legend(QWidget):
    """The key to a chart's lines. As tall as its entries need at its width."""

    def __init__(self) -> None:
        super().__init__()
        self.key: Key = {}
        self.setAccessibleName("Legend")

    def show_key(self, key: Key) -> None:
        self.key = key
        self.setAccessibleDescription(", ".join(key))
        self._fit()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_key(painter, QRectF(self.rect()), self.key, current_theme(), usual_size() - 1)

    def _fit(self) -> None:
        self.setFixedHeight(round(key_height(self.key, max(self.width(), 200), usual_size() - 1)))
