"""The curve of shortfall against changes, from which the user picks a schedule."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QListWidget, QTreeWidget, QTreeWidgetItem, QWidget

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.proposal.proposal import share_in_words
from theatre_gui.optimise.result import TOLERANCE, Result
from theatre_gui.optimise.trade_off import TradeOff
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.stylesheet import tones


class TradeOffDialog(QDialog):
    """The curve of shortfall against sessions changed.

    It blocks nothing, since it opens whenever the curve is ready. When it is accepted, read `chosen`.
    """

    def __init__(self, parent: QWidget, variant: Variant, curve: TradeOff) -> None:
        super().__init__(parent)
        self.setWindowTitle("How many changes are worth it?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._hospital, self._baseline, self._points = (
            variant.hospital,
            variant.baseline or variant.schedule,
            curve.points,
        )
        self._before = forecast(self._hospital, self._baseline).total_shortfall
        self._is_fair = not any(
            breaches(rulebook(self._hospital), each) for each in (self._baseline, curve.points[-1].schedule)
        )
        """A gain is claimed only from one valid schedule to another."""
        self.chosen = curve.knee or curve.points[-1]
        self.chart = _Curve(curve)
        self.table = named(QTreeWidget(), "Schedules to choose from")
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels(["Sessions changed", "Short a week", "Of the gain", ""])
        for point in curve.points:
            figures = [str(point.changes), f"{point.shortfall:.2f}", self._share(point)]
            QTreeWidgetItem(self.table, [*figures, "Suggested" if point is curve.knee else ""])
        for column in range(4):
            self.table.resizeColumnToContents(column)
        self.moves, self.verdict = named(QListWidget(), "The moves"), label(style="hint", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.use.setDefault(True)

        grid = QGridLayout(self)
        grid.addWidget(label(self._advice(curve), "heading", wrap=True), 0, 0, 1, 2)
        grid.addWidget(self.chart, 1, 0, 2, 1)
        grid.addWidget(self.table, 1, 1)
        grid.addWidget(self.moves, 2, 1)
        grid.addWidget(self.verdict, 3, 0)
        grid.addWidget(buttons, 3, 1)
        grid.setColumnStretch(0, 3)
        grid.setColumnStretch(1, 2)
        self.resize(1000, 560)

        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.table.currentItemChanged.connect(self._choose)
        self.chart.scene().sigMouseClicked.connect(self._choose_nearest)
        self._select(curve.points.index(self.chosen))
        self.table.setFocus()

    def _share(self, point: Result) -> str:
        gain = self._before - (self._points[-1].shortfall or 0)
        return (
            share_in_words((self._before - (point.shortfall or 0)) / gain) if gain > TOLERANCE and self._is_fair else ""
        )

    def _advice(self, curve: TradeOff) -> str:
        early = "The search was cut short, so the curve may be incomplete. " * any(p.cut_short for p in curve.points)
        if curve.knee is None or not self._share(curve.knee):
            return f"{early}Pick a point on the curve, or a line of the table."
        sessions = counted(curve.knee.changes or 0, "session")
        text = f"{early}Changing {sessions} gives {self._share(curve.knee)} of the gain."
        if curve.enough and (curve.enough.changes or 0) > (curve.knee.changes or 0):
            text += f" {curve.enough.changes} give {self._share(curve.enough)}."
        return text + " More buy next to nothing." * (curve.enough is not curve.points[-1])

    def _select(self, at: int) -> None:
        self.table.setCurrentIndex(self.table.model().index(at, 0))

    def _choose_nearest(self, click: Any) -> None:
        if click.button() is not Qt.MouseButton.LeftButton:
            return
        changes = self.chart.getViewBox().mapSceneToView(click.scenePos()).x()
        self._select(min(range(len(self._points)), key=lambda at: abs((self._points[at].changes or 0) - changes)))

    def _choose(self, item: QTreeWidgetItem) -> None:
        self.chosen = self._points[self.table.indexOfTopLevelItem(item)]
        self.chart.ring.setData([self.chosen.changes], [self.chosen.shortfall])
        self.moves.clear()
        texts = [move.text for move in moves(self._hospital, self._baseline, self.chosen.schedule)]
        self.moves.addItems(texts or ["Nothing moves."])
        changes = counted(self.chosen.changes or 0, "session")
        self.verdict.setText(self.chosen.verdict)
        self.use.setText(f"Change {changes}")


class _Curve(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, curve: TradeOff) -> None:
        tone = tones()
        super().__init__(background=tone.base, enableMenu=False)
        self.setAccessibleName("Bed-nights short a week against sessions changed")
        self.setMouseEnabled(False, False)
        self.hideButtons()
        offer_copy(self)
        self.showGrid(y=True, alpha=0.15)
        self.getPlotItem().setContentsMargins(6, 12, 12, 6)
        for side, title in (("left", "Bed-nights short a week"), ("bottom", "Sessions changed")):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(tone.faint)
            axis.setTextPen(tone.muted)
            axis.setStyle(maxTickLevel=0)
            axis.setLabel(title)
        changes, shortfalls = [p.changes or 0 for p in curve.points], [p.shortfall or 0 for p in curve.points]
        self.getAxis("bottom").setTicks([[(at, str(at)) for at in range(0, changes[-1] + 1, changes[-1] // 16 + 1)]])
        line = pg.mkPen(tone.accent, width=2)
        self.plot(changes, shortfalls, pen=line, symbolSize=8, symbolBrush=tone.accent, symbolPen=None, antialias=True)
        self.setYRange(0, max(shortfalls) or 1)
        self.ring = pg.ScatterPlotItem(size=20, pen=pg.mkPen(tone.text, width=2), brush=None, antialias=True)
        self.addItem(self.ring)
        if curve.enough:
            dashes = pg.mkPen(tone.muted, style=Qt.PenStyle.DashLine)
            words = {"position": 0.9, "color": tone.muted}
            self.addItem(
                pg.InfiniteLine(curve.enough.changes, pen=dashes, label="Little to gain past here", labelOpts=words)
            )
