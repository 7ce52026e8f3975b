"""The ticked variants side by side, with a verdict."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal

from theatre_gui.beds.forecast.exact import Forecast
from theatre_gui.figures.before import compared
from theatre_gui.figures.comparison import figure_rows, input_rows, session_rows
from theatre_gui.figures.measures import Scores
from theatre_gui.figures.verdict import verdict
from theatre_gui.hospital.text.wording import listed
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.charts.gallery import Gallery
from theatre_gui.ui.charts.legend import Legend
from theatre_gui.ui.charts.sketch import key_of
from theatre_gui.ui.charts.ward_lines import overlaid_chart
from theatre_gui.ui.controls import button, label
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.compare.ticks import VariantTicks
from theatre_gui.ui.pages.shared.empty_state import EmptyState, lack_of_forecast
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, heading, panel, row, split, tabs
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.pages.shared.ward_filter import WardFilter
from theatre_gui.ui.simulations import Simulations

_HOW = "To set an idea beside this, choose one from the What if menu. Each becomes a variant, with a column here."


class ComparePage(LiveView):
    """Figures, differences and charts, each against 'before'."""

    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self._only_inputs_differed = False
        self.verdict, self.ticks = heading(scale=1.1, wrap=True), VariantTicks(document)
        self.verdict.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.simulate = button("Simulate all", self._request, "Fill in the simulated figures of every variant.")
        self.hint = label(wrap=True)
        self.figures = FigureTable("Figures of each variant", labelled=True)
        self.sessions = FigureTable("Sessions that differ", labelled=True)
        self.inputs = FigureTable("Inputs that differ", widest=1)
        self.tabs = tabs("Differences", {table.accessibleName(): table for table in (self.sessions, self.inputs)})
        self.filter, self.legend = WardFilter(), Legend()
        self.gallery = Gallery("Each ward in every variant", "The figures are each variant's bed-nights short a week.")

        left = split(Qt.Orientation.Vertical, (self.figures, 66), (self.tabs, 34))
        top = row(heading("Average patients by night"), None, self.filter)
        right = panel(column(top, self.legend, self.gallery, grow=self.gallery))
        panes = split(Qt.Orientation.Horizontal, (left, 60), (right, 40))
        choice = row(self.ticks, self.hint, self.simulate)
        for position in (0, 1):
            choice.setStretch(position, 1)
        self.state = EmptyState(panel(column(self.verdict, choice, panes, grow=panes)))
        self.state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.state, margin=6))
        document.opened.connect(self.filter.text.clear)
        self.filter.changed.connect(self.invalidate)

    def refresh(self) -> None:
        project = self.document.project
        variants = compared(project) or [project.variant]
        scores = [self._scores(variant) for variant in variants]
        self.state.show_lack(None if any(scores) else lack_of_forecast(self.document.variant))
        if not any(scores):
            return
        names = [variant.name for variant in variants]
        lacking = [name for name, each in zip(names, scores, strict=True) if each is None]
        hint = f"No figures for {listed(lacking)}: it needs a schedule, and tables with no problems." if lacking else ""
        self.hint.setText(_HOW if len(project.variants) == 1 else hint)
        self.verdict.setText(verdict(variants))
        self.ticks.refresh()
        self.ticks.setVisible(len(project.variants) > 1 and self.ticks.count() > 0)
        for words in (self.hint, self.verdict):
            words.setVisible(bool(words.text()))
        self.simulate.setEnabled(not self.simulations.busy and any(each and not each.simulated for each in scores))
        self.figures.show_rows(["", *names], figure_rows(variants, scores))
        sessions, inputs = list(session_rows(variants)), list(input_rows(variants))
        self.sessions.show_rows(["Where", *names], sessions)
        self.inputs.show_rows(["Variant", f"What it changes in {names[0]}"], inputs)
        for position, (table, rows) in enumerate(((self.sessions, sessions), (self.inputs, inputs))):
            self.tabs.setTabText(position, table.accessibleName() + " (none)" * (not rows))
        only_inputs_differ = bool(inputs) and not sessions
        if only_inputs_differ != self._only_inputs_differed:
            self._only_inputs_differed = only_inputs_differ
            self.tabs.setCurrentWidget(self.inputs if only_inputs_differ else self.sessions)
        self._show_charts({name: each.forecast for name, each in zip(names, scores, strict=True) if each})

    def _scores(self, variant: Variant) -> Scores | None:
        return Scores.of(variant, self.simulations.of(variant)) if variant.can_forecast else None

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
