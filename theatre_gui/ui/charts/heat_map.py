"""The chance of running out of beds, by ward and night."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPen

from theatre_gui.beds.forecast.exact import Forecast
from theatre_gui.figures.before_after import night_in_words
from theatre_gui.hospital.calendar import DAYS, Calendar
from theatre_gui.ui.charts.copying import offer_copy
from theatre_gui.ui.charts.lettering import CENTRE, usual_size, width_of, write
from theatre_gui.ui.charts.painted_table import PaintedTable
from theatre_gui.ui.theme import Theme, current_theme, text_on

_DEEPEST = 0.5
"""The chance that takes the strongest shade."""
_LEAST_WRITTEN = 0.005
_MOST_STACKED = 12
"""Rows, past which the other wards would be out of sight."""


def paint_risk(painter: QPainter, box: QRectF, chance: float, theme: Theme, size: int) -> None:
    """One cell: a shade and a percentage, or blank if the chance is slight."""
    fill = theme.tint(theme.bad, min(chance / _DEEPEST, 1) ** 0.7) if chance >= _LEAST_WRITTEN else None
    painter.fillRect(box.adjusted(0, 0, -1, -1), fill or theme.tint(theme.muted, 0.07))
    if fill is not None:
        sign = "%" if box.width() > width_of("100%", size) else ""
        write(painter, box, f"{100 * chance:.0f}{sign}", text_on(fill), size, CENTRE)


class HeatMap(PaintedTable):
    """The table of each ward's chance of running out on each night.

    `chosen` gives the ward and night of the cell picked.
    """

    chosen = Signal(str, int)
    row_heights = (1.4, 2.2)

    def __init__(self) -> None:
        super().__init__("Chance of running out of beds, by ward and night")
        self.wards: list[str] = []
        self._forecasts = Forecast(1, {}, {})
        self._calendar = Calendar(1, (), ())
        self._cursor, self._weeks = ("", 0), 1
        self.setSelectionMode(PaintedTable.SelectionMode.SingleSelection)
        self.selectionModel().currentChanged.connect(self._moved)
        self.clicked.connect(self._moved)
        offer_copy(self)

    def show_risk(self, expected: Forecast, calendar: Calendar, wards: Sequence[str], ward: str, night: int) -> None:
        """A row for each of `wards`, with the cursor on `ward` and `night`."""
        self._forecasts, self._calendar, self.wards = expected, calendar, list(wards)
        self._cursor = ward, night
        self.lay_out()

    def lay_out(self) -> None:
        """A few wards have a row for each week, where the whole cycle would not fit across."""
        calendar, wards, (ward, night) = self._calendar, self.wards, self._cursor
        narrow = round(1.9 * usual_size())
        is_few = len(wards) * calendar.weeks <= _MOST_STACKED
        self._weeks = calendar.weeks if is_few and self.is_too_wide(wards, calendar.nights, narrow, 9) else 1
        self.blockSignals(True)
        if self._weeks > 1:
            self.set_headers(
                [f"W{week + 1} {each}" for each in wards for week in range(self._weeks)], DAYS, narrow + 4, 12
            )
        elif calendar.weeks > 1:
            nights = [f"W{day // 7 + 1}" * (day % 7 == 0) + f"\n{DAYS[day % 7][:2]}" for day in range(calendar.nights)]
            self.set_headers(wards, nights, narrow, 9)
        else:
            self.set_headers(wards, DAYS, round(2.4 * usual_size()))
        week, column = divmod(night, calendar.nights // self._weeks)
        self.setCurrentIndex(
            self.model().index(wards.index(ward) * self._weeks + week if ward in wards else -1, column)
        )
        self.announce(self.currentIndex())
        self.blockSignals(False)

    def night_at(self, row: int, column: int) -> tuple[str, int]:
        """The ward and the night of the cycle that a cell stands for."""
        ward, week = divmod(row, self._weeks)
        return self.wards[ward], 7 * week + column

    def describe(self, row: int, column: int) -> str:
        ward, night = self.night_at(row, column)
        return f"{ward}, {night_in_words(self._forecasts, self._calendar, ward, night)}"

    def paint_cells(self, painter: QPainter) -> None:
        theme, size = current_theme(), usual_size() - 1
        for row in self.rows_in_view():
            ward, first = self.night_at(row, 0)
            chances = self._forecasts.wards[ward].overflow_probability[first : first + self.model().columnCount()]
            for column, chance in enumerate(chances.tolist()):
                paint_risk(painter, QRectF(self.cell_box(row, column)), chance, theme, size)
        if (current := self.currentIndex()).isValid():
            pen = QPen(theme.accent if self.hasFocus() else theme.text, 2)
            pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
            painter.setPen(pen)
            painter.drawRect(self.cell_box(current.row(), current.column()).adjusted(1, 1, -2, -2))

    def _moved(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self.wards) * self._weeks and not self.signalsBlocked():
            self._cursor = self.night_at(index.row(), index.column())
            self.chosen.emit(*self._cursor)
