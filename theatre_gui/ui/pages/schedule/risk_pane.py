"""Beside the grid: the heat map of every ward, and the chosen ward's chart."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from theatre_gui.beds.simulation.demand import Simulation
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.ui.charts.heat_map import HeatMap
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.shared.chosen_ward import ChosenWard
from theatre_gui.ui.pages.shared.layout import column, heading, panel, row, split
from theatre_gui.ui.pages.shared.ward_filter import WardFilter


class RiskPane(QWidget):
    """The heat map, above the chosen ward's chart. `ward` and `night` are those chosen: at first the worst."""

    changed = Signal()
    """It wants showing again."""
    night_chosen = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.ward = ""
        self.night = 0
        self.filter, self.heat_map, self.chosen = WardFilter(), HeatMap(), ChosenWard(document)
        self.filter.changed.connect(self.changed)
        self.heat_map.chosen.connect(self._choose)
        self.chosen.plot.night_chosen.connect(self._choose_night)
        document.opened.connect(self._forget)
        self._title = heading()
        top = row(self._title, self.filter, grow=self.filter)
        above = panel(column(top, self.heat_map, grow=self.heat_map))
        self.setLayout(column(split(Qt.Orientation.Vertical, (above, 52), (self.chosen, 48))))

    def show_forecasts(self, forecasts: BeforeAfter, simulation: Simulation | None) -> None:
        calendar = forecasts.hospital.calendar
        if self.ward not in forecasts.now.wards or self.night >= calendar.nights:
            self.ward = forecasts.worst_first[0]
            self.night = forecasts.worst_night(self.ward)
        self._title.setText("Chance of running out" + " (%)" * (calendar.weeks > 1))  # the cells have no room for it
        wards = self.filter.arrange(forecasts.now.wards, forecasts.worst_first)
        self.heat_map.show_risk(forecasts.now, calendar, wards, self.ward, self.night)
        self.chosen.show_ward(forecasts, self.ward, self.night, simulation)

    def _choose(self, ward: str, night: int) -> None:
        self.ward, self.night = ward, night
        self.night_chosen.emit()

    def _choose_night(self, night: int) -> None:
        self._choose(self.ward, night)

    def _forget(self) -> None:
        self.ward = ""
        self.filter.text.clear()
