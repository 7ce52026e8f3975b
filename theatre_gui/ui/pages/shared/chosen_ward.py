"""The chosen ward's name and chart. Dragging its beds line edits the document."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from theatre_gui.beds.simulation.demand import Simulation
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.ui.charts.ward_lines import before_after_chart
from theatre_gui.ui.charts.ward_plot import WardPlot
from theatre_gui.ui.controls import label
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.bed_edits import set_beds
from theatre_gui.ui.pages.shared.layout import column, heading, recolour, row
from theatre_gui.ui.theme import current_theme


class ChosenWard(QWidget):
    """The large chart of the Schedule and Beds pages."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[BeforeAfter, str] | None = None
        self.title, self.caption = heading(scale=1.15, wrap=True), label()
        self.title.setMinimumWidth(1)  # so that a long name cannot widen the window
        self.caption.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.plot = WardPlot(self._describe)
        self.plot.beds_set.connect(self._set_beds)
        self.setLayout(column(row(self.title, self.caption, grow=self.title), self.plot, grow=self.plot))

    def show_ward(self, forecasts: BeforeAfter, ward: str, night: int | None, simulation: Simulation | None) -> None:
        if self._shown and (self._shown[0].variant.name, self._shown[1]) != (forecasts.variant.name, ward):
            self.plot.let_go()  # a result may switch the variant in the middle of a drag
        self._shown = forecasts, ward
        chart, theme = before_after_chart(forecasts, ward, simulation), current_theme()
        self.title.setText(ward + forecasts.when)
        self.caption.setText(chart.caption.replace("short", "bed-nights short a week"))
        recolour(self.caption, theme.bad if chart.alarming else theme.muted)
        self.plot.show_chart(chart, forecasts.now.wards[ward].beds, night)

    def _describe(self, night: int) -> str:
        return self._shown[0].night_in_words(self._shown[1], night) if self._shown else ""

    def _set_beds(self, night: int, beds: int, that_night_only: bool) -> None:
        if self._shown:
            set_beds(self._document, self._shown[1], night, beds, that_night_only)
