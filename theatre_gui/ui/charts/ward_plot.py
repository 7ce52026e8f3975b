"""One ward's chart, on which a night can be chosen and the beds line dragged."""

from collections.abc import Callable

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip, QVBoxLayout, QWidget

from theatre_gui.hospital.arrays import IntArray
from theatre_gui.ui.charts.chart import Chart, band_colour, bed_ticks, night_ticks
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.legend import Legend
from theatre_gui.ui.charts.lettering import font, usual_size
from theatre_gui.ui.charts.sketch import copy_chart, key_of
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.theme import Theme, current_theme

_REACH = 7
"""Pixels from the beds line within which the mouse takes hold of it."""


class WardPlot(QWidget):
    """One ward's chart, with a beds line that can be dragged.

    It draws a `Chart` with pyqtgraph, and leaves the editing to whoever hears its signals.
    """

    night_chosen = Signal(int)
    beds_set = Signal(int, int, bool)
    """A night, the beds wanted on it, and whether Shift asked for that night alone."""

    def __init__(self, describe_night: Callable[[int], str]) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.night: int | None = None
        self._describe_night = describe_night
        self._beds: IntArray = np.zeros(7, dtype=int)
        self._dragged_night: int | None = None
        self._theme: Theme | None = None
        self._ticks: object = None

        self.canvas = pg.PlotWidget(enableMenu=False)
        self.canvas.setAntialiasing(True)
        self.canvas.setMinimumHeight(90)
        self.canvas.setAccessibleName("Beds by night on the chosen ward")
        self._plot = self.canvas.getPlotItem()
        self._plot.hideButtons()
        self._plot.setContentsMargins(2, 8, 8, 2)
        self._view = self._plot.getViewBox()
        self._view.disableAutoRange()
        self._marker = pg.LinearRegionItem(movable=False, pen=pg.mkPen(None))
        self._edges = pg.PlotCurveItem(), pg.PlotCurveItem()
        self._band = pg.FillBetweenItem(*self._edges)
        self._curves: list[pg.PlotCurveItem] = []
        self._floor = pg.PlotCurveItem(pen=pg.mkPen(None), fillLevel=-1)
        self._floor.setZValue(-10)
        self._view.addItem(self._floor)
        self._view.addItem(self._band)
        self._view.addItem(self._marker)
        self._view.sigResized.connect(self._label_axes)
        self.canvas.installEventFilter(self)
        self.canvas.viewport().installEventFilter(self)
        offer_copy(self.canvas, self._copy)

        self.legend = Legend()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.canvas, 1)
        column.addWidget(self.legend)

    def show_chart(self, chart: Chart, beds: IntArray, night: int | None) -> None:
        """`beds` places the line that can be dragged, and `night` is shaded."""
        self.chart, self._beds, self.night = chart, beds, night
        theme = current_theme()
        if theme is not self._theme:
            self._restyle(theme)
        while len(self._curves) < len(chart.lines):
            self._curves.append(pg.PlotCurveItem())
            self._curves[-1].setZValue(100 - len(self._curves))
            self._view.addItem(self._curves[-1])
        for position, item in enumerate(self._curves):
            item.setVisible(position < len(chart.lines))
        for item, line in zip(self._curves, chart.lines, strict=False):
            pen = line.style.pen(theme)
            pen.setCosmetic(True)
            item.setData(line.x, line.y, pen=pen, connect="all" if line.joined else "pairs", antialias=True)
        for edge, values in zip(self._edges, chart.band or (), strict=False):
            edge.setData(np.arange(chart.nights), values)
        self._floor.setVisible(chart.floor_line is not None)
        if floor := chart.floor_line:
            self._floor.setData(floor.x, floor.y, brush=floor.style.ink(theme))
        self._marker.setVisible(night is not None)
        self._marker.setRegion(((night or 0) - 0.5, (night or 0) + 0.5))
        # A scale that followed the line would slide from under the mouse.
        if self._dragged_night is None:
            low, high = chart.span
            self._view.setRange(xRange=(-0.5, chart.nights - 0.5), yRange=(low, high + 0.12 * (high - low)), padding=0)
            self._label_axes()
        self.legend.show_key(key_of([chart]))
        self.canvas.setAccessibleDescription(f"{chart.title}. {self._describe_night(night or 0)}")

    def let_go(self) -> None:
        """End a drag of the beds line, as if the button had been released."""
        self._dragged_night = None

    def position_of(self, night: int, beds: float) -> QPointF:
        """In the canvas's pixels."""
        return QPointF(self.canvas.mapFromScene(self._view.mapViewToScene(QPointF(night, beds))))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.chart is None:
            return False
        if isinstance(event, QMouseEvent):
            self._mouse(event)
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._key(event)
        if isinstance(event, QHelpEvent):
            about = self._describe_night(self._at(QPointF(event.pos()))[0])
            advice = "Drag the beds line to change the beds; with Shift, for one night."
            QToolTip.showText(event.globalPos(), plain_tip(f"{about}\n{advice}"), self)
            return True
        return event.type() == QEvent.Type.Wheel

    def _mouse(self, event: QMouseEvent) -> None:
        night, beds = self._at(event.position())
        on_line = abs(self.position_of(night, self._beds[night]).y() - event.position().y()) <= _REACH
        if event.type() == QEvent.Type.MouseButtonPress and event.button() == Qt.MouseButton.LeftButton:
            self.canvas.setFocus()
            if on_line:
                self._dragged_night = night
            else:
                self.night_chosen.emit(night)
        elif self._dragged_night is None:
            self.canvas.viewport().setCursor(Qt.CursorShape.SizeVerCursor if on_line else Qt.CursorShape.ArrowCursor)
        elif event.type() == QEvent.Type.MouseMove:
            self._set_beds(self._dragged_night, beds, event)
        elif event.type() == QEvent.Type.MouseButtonRelease and self.chart is not None:
            self._dragged_night = None
            self.show_chart(self.chart, self._beds, self.night)

    def _key(self, event: QKeyEvent) -> bool:
        night = self.night or 0
        if step := {Qt.Key.Key_Left.value: -1, Qt.Key.Key_Right.value: 1}.get(event.key()):
            self.night_chosen.emit(0 if self.night is None else (night + step) % len(self._beds))
        elif step := {Qt.Key.Key_Down.value: -1, Qt.Key.Key_Up.value: 1}.get(event.key()):
            self._set_beds(night, int(self._beds[night]) + step, event)
        return bool(step)

    def _set_beds(self, night: int, beds: int, event: QMouseEvent | QKeyEvent) -> None:
        if beds != self._beds[night]:
            self.beds_set.emit(night, beds, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def _at(self, position: QPointF) -> tuple[int, int]:
        point = self._view.mapSceneToView(self.canvas.mapToScene(position.toPoint()))
        return min(max(round(point.x()), 0), len(self._beds) - 1), round(point.y())

    def _label_axes(self) -> None:
        if self.chart is None:
            return
        low, high = self._view.viewRange()[1]
        high -= (high - low) * usual_size() / 2 / max(self._view.height(), usual_size())  # room for the top label
        beds = [(tick, str(tick)) for tick in bed_ticks(low, high, int(self._view.height() / 28))]
        nights = night_ticks(self.chart.nights, self._view.width())
        if (beds, nights) != self._ticks:
            self._ticks = beds, nights
            self._plot.getAxis("left").setTicks([beds])
            self._plot.getAxis("bottom").setTicks([nights])
            lines = max(len(name.splitlines()) for _, name in nights)
            self._plot.getAxis("bottom").setHeight(lines * (usual_size() + 3) + 6)

    def _restyle(self, theme: Theme) -> None:
        self._theme = theme
        self.canvas.setBackground(theme.surface)
        self._band.setBrush(band_colour(theme))
        shade = QColor(theme.muted)
        shade.setAlpha(30)
        self._marker.setBrush(shade)
        for side in ("left", "bottom"):
            axis = self._plot.getAxis(side)
            axis.setPen(theme.rule)
            axis.setTextPen(theme.muted)
            axis.setStyle(tickFont=font(usual_size() - 1), tickLength=0, tickTextOffset=5, tickAlpha=255)
        patients = self._plot.getAxis("left")
        patients.setGrid(255)
        patients.setZValue(-1000)
        patients.setLabel("Patients", color=theme.muted.name())
        patients.setWidth(4 * usual_size())

    def _copy(self) -> None:
        if self.chart is not None:
            copy_chart(self.chart)
