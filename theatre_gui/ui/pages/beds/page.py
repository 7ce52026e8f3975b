"""Every ward's beds, and what other numbers of beds would do."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal

from theatre_gui.beds.forecast.bed_moves import bed_worth, beds_needed
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import Cell, Explained, Figure
from theatre_gui.figures.measures import SHORTFALL, signed, ward_shortfalls
from theatre_gui.ui.charts.gallery import Gallery
from theatre_gui.ui.charts.legend import Legend
from theatre_gui.ui.charts.sketch import key_of
from theatre_gui.ui.charts.ward_lines import before_after_chart
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.beds.bed_controls import BedControls
from theatre_gui.ui.pages.beds.bed_moves import BedMoves
from theatre_gui.ui.pages.beds.cancellations import Cancellations
from theatre_gui.ui.pages.beds.season import SeasonChooser
from theatre_gui.ui.pages.shared.bed_edits import ward_named
from theatre_gui.ui.pages.shared.chosen_ward import ChosenWard
from theatre_gui.ui.pages.shared.empty_state import EmptyState, lack_of_forecast
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, panel, row, split, tabs
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.pages.shared.ward_filter import WardFilter
from theatre_gui.ui.simulations import Simulations

_FIRST_CHARTS = 12
"""The legend is made from these, so that the charts out of view need not be worked out."""


class BedsPage(LiveView):
    """Tabs of questions about every ward, beside the chosen ward's chart and beds."""

    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self.ward = ""
        self._listed: list[str] = []
        self.filter, self.legend, self.season = WardFilter(), Legend(), SeasonChooser(document)
        self.gallery = Gallery("A chart for every ward", "The figure is its bed-nights short a week.")
        self.worth = FigureTable("What a bed is worth", sortable=True)
        self.bed_moves, self.cancellations = BedMoves(document), Cancellations(simulations)
        self.chosen, self.controls = ChosenWard(document), BedControls(document)

        questions = {
            "Every ward": self.gallery,
            "What a bed is worth": self.worth,
            "Move beds": self.bed_moves,
            "Cancellations": self.cancellations,
        }
        self.tabs = tabs("Questions about beds", questions)
        top = row(self.legend, self.filter, grow=self.legend)
        left = panel(column(self.season, top, self.tabs, grow=self.tabs))
        right = panel(column(self.chosen, self.controls, grow=self.chosen))
        self.state = EmptyState(split(Qt.Orientation.Horizontal, (left, 60), (right, 40)))
        self.state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.state, margin=6))
        self.setFocusProxy(self.tabs)

        for changed in (self.filter.changed, self.season.changed, self.controls.changed, self.tabs.currentChanged):
            changed.connect(self.invalidate)
        self.gallery.chosen.connect(self._choose)
        self.worth.selectionModel().selectionChanged.connect(self._choose_row)
        self.chosen.plot.night_chosen.connect(self._choose_night)
        document.opened.connect(self._forget)

    def refresh(self) -> None:
        year = self.forecasts()
        self.state.show_lack(None if year else lack_of_forecast(self.document.variant))
        if year is None:
            return
        forecasts = self.season.narrowed(year)
        if self.ward not in forecasts.now.wards:
            self.ward = forecasts.worst_first[0]
        simulated = self.simulations.of(forecasts.variant)
        simulation = simulated.demand if simulated else None
        self.chosen.show_ward(forecasts, self.ward, self.controls.weekday, simulation)
        self.controls.show_ward(forecasts, self.ward)

        self._listed, tab = self.filter.arrange(forecasts.now.wards, forecasts.worst_first), self.tabs.currentWidget()
        self.filter.setEnabled(tab in (self.gallery, self.worth))
        self.season.setEnabled(tab is not self.cancellations)  # those are counted over a year
        if tab is self.gallery:
            self.gallery.show_charts(self._listed, partial(before_after_chart, forecasts), self.ward)
        elif tab is self.worth:
            risk = self.controls.risk.value()
            self.worth.show_rows(
                _worth_headers(risk), (_worth_row(forecasts, ward, risk / 100) for ward in self._listed)
            )
        elif tab is self.bed_moves:
            self.bed_moves.show_forecasts(forecasts)
        else:
            self.cancellations.show_variant(year.variant, year.base if year.before else None)
        in_view = self._listed[:_FIRST_CHARTS] if tab is self.gallery else []
        self.legend.show_key(key_of(self.gallery.chart_of(ward) for ward in in_view))

    def _choose(self, ward: str) -> None:
        if ward != self.ward:
            self.ward = ward
            self.controls.nights.setCurrentIndex(0)  # the night was chosen on another ward's chart
            self.invalidate()

    def _choose_row(self) -> None:
        if self.worth.selectionModel().hasSelection() and (position := self.worth.position) is not None:
            self._choose(self._listed[position])

    def _choose_night(self, night: int) -> None:
        """Choosing the chosen night again goes back to every night."""
        self.controls.nights.setCurrentIndex(0 if night % 7 == self.controls.weekday else night % 7 + 1)

    def _forget(self) -> None:
        self.ward = ""
        self.filter.text.clear()


def _worth_headers(risk: int) -> list[str | Explained]:
    return [
        "Ward",
        "Beds",
        Explained("Occupancy", "Average demand as a share of its beds."),
        Explained("Short\na week", SHORTFALL.title),
        Explained("One bed\nmore", "The change in bed-nights short a week with one more bed on every night."),
        Explained("One bed\nfewer", "The change in bed-nights short a week with one bed fewer on every night."),
        Explained(f"Beds for a\n{risk}% risk", f"The fewest beds that keep every night's risk within {risk}%."),
    ]


def _worth_row(forecasts: BeforeAfter, ward: str, risk: float) -> Sequence[Cell]:
    demand, worth = forecasts.now.wards[ward], bed_worth(forecasts.now, ward)
    beds, needed = ward_named(forecasts.hospital, ward).beds or 0, beds_needed(forecasts.now, ward, risk)
    occupancy, short = float(demand.mean.sum() / max(float(demand.beds.sum()), 1)), ward_shortfalls(forecasts.now)[ward]
    return (
        ward,
        Figure(str(beds), beds),
        Figure(f"{occupancy:.0%}", occupancy),
        Figure(f"{short:.2f}", short),
        Figure(signed(-worth.one_more), -worth.one_more),
        Figure(signed(worth.one_fewer), worth.one_fewer),
        Figure(f"{needed} ({signed(needed - beds, 'd')})", needed - beds),
    )
