"""Variants side by side."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox

from theatre_gui.beds.forecast.exact import Forecast, forecast
from theatre_gui.figures.before import compared
from theatre_gui.figures.comparison import differing, figure_rows, input_rows, session_rows
from theatre_gui.figures.measures import Scores
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.charts.gallery import Gallery
from theatre_gui.ui.charts.legend import Legend
from theatre_gui.ui.charts.sketch import key_of
from theatre_gui.ui.charts.ward_lines import overlaid_chart
from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.empty_state import EmptyState, lack_of_forecast
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, heading, panel, row, split, tabs
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.pages.shared.ward_filter import WardFilter
from theatre_gui.ui.simulations import Simulations

_HOW = "To try an idea beside this variant, choose Variants > Duplicate variant, and change anything in the copy."


class ComparePage(LiveView):
    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self._only_inputs_differed = False
        self.reference = QComboBox()
        self.reference.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        named(self.reference, "Compare with", "The variant that the others are measured against.")
        self.simulate = button("Simulate all", self._request, "Fill in the simulated figures of every variant.")
        self.hint = label(wrap=True)
        self.figures = FigureTable("Figures of each variant")
        self.sessions = FigureTable("Sessions that differ")
        self.inputs = FigureTable("Inputs that differ", widest=1)
        self.tabs = tabs("Differences", {table.accessibleName(): table for table in (self.sessions, self.inputs)})
        self.filter, self.legend = WardFilter(), Legend()
        self.gallery = Gallery("Each ward in every variant", "The figures are each variant's bed-nights short a week.")

        choice = row(heading("Compare with"), self.reference, self.simulate, grow=self.reference)
        above = panel(column(choice, self.hint, self.figures, grow=self.figures))
        left = split(Qt.Orientation.Vertical, (above, 60), (self.tabs, 40))
        top = row(heading("Average patients by night"), None, self.filter)
        right = panel(column(top, self.legend, self.gallery, grow=self.gallery))
        self.state = EmptyState(split(Qt.Orientation.Horizontal, (left, 52), (right, 48)))
        self.state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.state, margin=6))
        self.reference.currentIndexChanged.connect(self.invalidate)
        self.filter.changed.connect(self.invalidate)

    def refresh(self) -> None:
        variants = self._reference_first(compared(self.document.project))
        scores = [self._scores(variant) for variant in variants]
        self.state.show_lack(None if any(scores) else lack_of_forecast(self.document.variant))
        if not any(scores):
            return
        names = [variant.name for variant in variants]
        lacking = [name for name, each in zip(names, scores, strict=True) if each is None]
        hint = f"No figures for {listed(lacking)}: it needs a schedule, and tables with no problems." if lacking else ""
        self.hint.setText(_HOW if len(self.document.project.variants) == 1 else hint)
        self.hint.setVisible(bool(self.hint.text()))
        self.simulate.setEnabled(not self.simulations.busy and any(each and not each.simulated for each in scores))
        self.figures.show_rows(["", *names], figure_rows(variants, scores))
        sessions, inputs = list(session_rows(variants)), list(input_rows(variants))
        self.sessions.show_rows(["Where", *names], sessions)
        self.inputs.show_rows(["Variant", f"Against {names[0]}"], inputs)
        for position, (table, count) in enumerate(
            ((self.sessions, len(differing(variants))), (self.inputs, len(inputs)))
        ):
            self.tabs.setTabText(position, f"{table.accessibleName()} ({count or 'none'})")
        only_inputs_differ = bool(inputs) and not sessions
        if only_inputs_differ != self._only_inputs_differed:
            self._only_inputs_differed = only_inputs_differ
            self.tabs.setCurrentWidget(self.inputs if only_inputs_differ else self.sessions)
        self._show_charts({name: each.forecast for name, each in zip(names, scores, strict=True) if each})

    def _reference_first(self, variants: list[Variant]) -> list[Variant]:
        names = [variant.name for variant in variants]
        if names != [self.reference.itemText(at) for at in range(self.reference.count())]:
            chosen = self.reference.currentText()
            with QSignalBlocker(self.reference):
                self.reference.clear()
                self.reference.addItems(names)
                self.reference.setCurrentIndex(names.index(chosen) if chosen in names else 0)
        at = self.reference.currentIndex()
        return [variants[at], *variants[:at], *variants[at + 1 :]]

    def _scores(self, variant: Variant) -> Scores | None:
        if not (variant.schedule and variant.usable):
            return None
        case = variant.hospital, variant.schedule
        return Scores(forecast(*case), self.simulations.get(*case))

    def _show_charts(self, forecasts: Mapping[str, Forecast]) -> None:
        worst: dict[str, float] = {}
        for each in forecasts.values():
            for ward, demand in each.wards.items():
                worst[ward] = max(worst.get(ward, 0), float(demand.shortfall.sum()) / each.weeks)
        wards = self.filter.arrange(worst, sorted(worst, key=lambda ward: -worst[ward]))
        self.gallery.show_charts(wards, partial(overlaid_chart, forecasts=forecasts))
        self.legend.show_key(key_of(map(self.gallery.chart_of, wards)))

    def _request(self) -> None:
        for variant in compared(self.document.project):
            self.simulations.request(variant.hospital, variant.schedule)
