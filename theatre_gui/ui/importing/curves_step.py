"""The step that shows each fitted curve over its data, with the warnings and the skipped rows."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QGridLayout, QHeaderView, QPlainTextEdit, QWidget

from theatre_gui.beds.fitting.fit import SMALL_SAMPLE, Fit, FittedStay
from theatre_gui.files.records.reading import Reading
from theatre_gui.hospital.model import WARD
from theatre_gui.hospital.text.wording import counted
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.controls import label, named
from theatre_gui.ui.importing.names import add_row, plain_table
from theatre_gui.ui.importing.steps import heading
from theatre_gui.ui.theme import current_theme

_MOST_ROWS_LISTED, _TAIL_NOT_DRAWN = 100, 0.005


class CurvesStep(QWidget):
    """The import step that shows the fitted stays.

    Headed by rows against patients and the mean stay, by which a misreading is noticed.
    """

    def __init__(self) -> None:
        super().__init__()
        self._stays: tuple[FittedStay, ...] = ()
        self.table = plain_table("Fitted stays", ["Specialty", "Stage", "Patients", "Mean nights"])
        self.table.setMinimumWidth(520)
        self.table.horizontalHeader().setStretchLastSection(False)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.itemSelectionChanged.connect(self._draw)
        self.summary = heading()
        self.caption, self.routes = label(wrap=True), label(wrap=True)
        self.plot = named(pg.PlotWidget(background=current_theme().surface, enableMenu=False), "The chosen curve")
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        offer_copy(self.plot)
        for side, text in (("bottom", "Nights"), ("left", "Patients still in a bed (%)")):
            self.plot.getAxis(side).setTextPen(current_theme().muted)
            self.plot.setLabel(side, text)
        self.plot.addLegend(offset=(-10, 10), labelTextColor=current_theme().text)
        self.notes = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Warnings and skipped rows")
        self.notes.setFixedHeight(130)
        self._fit: Fit | None = None

        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(8)
        grid.addWidget(self.summary, 0, 0, 1, 2)
        grid.addWidget(self.table, 1, 0, 3, 1)
        for row, widget in enumerate((self.caption, self.plot, self.routes), 1):
            grid.addWidget(widget, row, 1)
        grid.addWidget(self.notes, 4, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(2, 1)

    def show_fit(self, reading: Reading, fit: Fit, more: list[str]) -> None:
        """`more` is said after the warnings."""
        self.table.setRowCount(0)
        self._stays, self._fit = fit.stays, fit
        for stay in fit.stays:
            patients = f"{stay.curve.patients:,}{' (few)' * (stay.curve.patients < SMALL_SAMPLE)}"
            add_row(self.table, stay.who, stay.stage, patients, f"{stay.curve.mean:.2f}")
        self.table.selectRow(next((row for row, stay in enumerate(fit.stays) if stay.stage == WARD), 0))
        self.summary.setText(reading.summary())
        said = (*reading.warnings, *reading.skipped_in_words(_MOST_ROWS_LISTED), *fit.warnings, *more)
        self.notes.setPlainText("\n".join(f"• {each}" for each in said))
        self.notes.setVisible(bool(said))

    def _draw(self) -> None:
        self.plot.clear()
        if not (chosen := self.table.selectionModel().selectedRows()):
            return
        stay, theme = self._stays[chosen[0].row()], current_theme()
        curve = stay.curve
        nights, left = np.arange(len(curve.left)), int(curve.left.sum())
        seen = 100 * (left - np.cumsum(curve.left)) / max(left, 1)
        bars = {"brush": theme.tint(theme.accent, 0.25), "pen": theme.surface, "name": "Those who have left"}
        self.plot.addItem(pg.BarGraphItem(x0=nights, width=1, height=seen, **bars))
        line = {"pen": pg.mkPen(theme.accent, width=2.5), "name": "Fitted curve (Kaplan–Meier)"}
        self.plot.plot(np.arange(len(nights) + 1), 100 * curve.survival, stepMode="center", **line)
        if len(still_in := np.flatnonzero(curve.still_in)):
            marks = {"symbol": "+", "symbolPen": None, "symbolBrush": theme.bad, "name": "Still in hospital"}
            self.plot.plot(still_in + 0.5, 100 * curve.survival[still_in], pen=None, **marks)
        last = max(min(int((curve.survival > _TAIL_NOT_DRAWN).sum()) + 2, len(nights)), 4)
        self.plot.setRange(xRange=(0, last), yRange=(0, 102), padding=0.01)
        self.plot.getAxis("bottom").setTicks([[(night, str(night)) for night in range(0, last + 1, -(-last // 12))]])
        not_left = f", of whom {curve.patients - left:,} had not left" * (left < curve.patients)
        self.caption.setText(
            f"{stay.who}, {stay.stage.lower()}: {curve.mean:.2f} nights on average, from "
            f"{counted(curve.patients, 'patient')}{not_left}. The longest is {len(nights) - 1}."
        )
        self.routes.setText(self._routes(stay))

    def _routes(self, stay: FittedStay) -> str:
        assert self._fit is not None
        return "\n".join(
            f"From {route.source.lower()}: {', '.join(f'{ward} {share:.0%}' for ward, share in route.shares)}."
            for route in self._fit.hospital.routing
            if (route.specialty, route.procedure) == (stay.specialty, stay.procedure)
        )
