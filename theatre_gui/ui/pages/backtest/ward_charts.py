"""The chosen ward's real nights, drawn on its forecast."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.figures.ward_verdicts import Verdict
from theatre_gui.ui.charts.chart import Chart
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.lettering import usual_size
from theatre_gui.ui.charts.real_week import week_chart
from theatre_gui.ui.charts.sketch import copy_chart, key_height, key_of, paint_chart, paint_key
from theatre_gui.ui.pages.backtest.timeline import paint_timeline
from theatre_gui.ui.theme import current_theme


class WardCharts(QWidget):
    """One ward's real nights beside its forecast. Its week above, and its nights by date below."""

    def __init__(self) -> None:
        super().__init__()
        self.shown: tuple[WardCheck, Chart] | None = None
        self.setAccessibleName("The chosen ward's real nights and its forecast")
        self.setMinimumSize(18 * usual_size(), 16 * usual_size())
        offer_copy(self, lambda: copy_chart(self.shown[1]) if self.shown else None)

    def show_ward(self, name: str, ward: WardCheck, verdict: Verdict) -> None:
        self.shown = ward, week_chart(name, ward, verdict)
        self.setAccessibleDescription(f"{name}: {verdict.title}. {verdict.evidence}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.shown is None:
            return
        (ward, chart), theme, size = self.shown, current_theme(), usual_size()
        box, key = QRectF(self.rect()).adjusted(8, 4, -8, -4), key_of([chart])
        legend = key_height(key, box.width(), size - 1)
        week = 0.52 * (box.height() - legend)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.surface)
            paint_chart(painter, QRectF(box.left(), box.top(), box.width(), week), chart, theme, size + 1)
            paint_key(painter, box.adjusted(0, week + 3, 0, 0), key, theme, size - 1)
            paint_timeline(painter, box.adjusted(0, week + legend + 10, 0, 0), ward, theme, size + 1)
