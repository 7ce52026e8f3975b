"""The simulated year: cancellations, outliers and operations done."""

from PySide6.QtWidgets import QComboBox, QWidget

from theatre_gui.beds.simulation.cancellations import Outcomes
from theatre_gui.figures.outcome_tables import BREAKDOWNS, tally_table, verdict_on_cancellations
from theatre_gui.figures.surgery import caution, operations_booked
from theatre_gui.hospital.variant import Variant
from theatre_gui.ui.controls import button, label, named
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, heading, row
from theatre_gui.ui.simulations import Simulations

_ABOUT = (
    "Figures are for a year, with their 95% margins of error. A planned operation is cancelled when its patient finds"
    " no bed."
)
_OUTLIERS = " An outlier is put on another ward, where Overflow to in Wards allows it."


class Cancellations(QWidget):
    """The Cancellations tab."""

    def __init__(self, simulations: Simulations) -> None:
        super().__init__()
        self._simulations = simulations
        self._variant = Variant()
        self._base: Variant | None = None
        self.verdict = heading(wrap=True)
        self.simulate = button(
            "Simulate", self._request, "Play out the hospital's days, with beds that really run out."
        )
        self.by = QComboBox()
        for name in BREAKDOWNS:
            self.by.addItem(f"By {name.lower()}", name)
        named(self.by, "Break down by", "Count by specialty, by ward or by day of the week.")
        self.by.currentIndexChanged.connect(self._fill)
        self.table = FigureTable("Cancellations, outliers and operations a year", sortable=True)
        self.about = label(_ABOUT, wrap=True)
        top = row(self.verdict, self.simulate, self.by, grow=self.verdict)
        self.setLayout(column(top, self.table, self.about, grow=self.table, margin=6))

    def show_variant(self, variant: Variant, base: Variant | None) -> None:
        self._variant, self._base = variant, base
        self._fill()

    def _fill(self) -> None:
        variant, busy = self._variant, self._simulations.busy
        now = self._simulations.get(variant.hospital, variant.schedule)
        self.simulate.setVisible(now is None)
        self.simulate.setEnabled(not busy)
        if now is None:
            self.verdict.setText("Simulating…" if busy else "This variant has not been simulated as it now stands.")
            self.table.show_rows([], [])
            return
        headers, rows = tally_table(self.by.currentData(), now.outcomes, self._before(), operations_booked(variant))
        first = caution(self._base, variant) if self._base else ""
        self.verdict.setText(f"{first} {verdict_on_cancellations(now.outcomes, self._before())}".strip())
        self.about.setText(_ABOUT + _OUTLIERS * ("Outliers" in headers))
        self.table.show_rows(headers, ([name, *figures] for name, figures in rows.items()))

    def _before(self) -> Outcomes | None:
        before = self._simulations.of(self._base)
        return before.outcomes if before else None

    def _request(self) -> None:
        for each in filter(None, (self._variant, self._base)):
            self._simulations.request(each.hospital, each.schedule)
