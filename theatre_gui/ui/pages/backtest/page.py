"""'Is this our hospital?': every ward's real nights beside its forecast."""

from PySide6.QtCore import Qt, Signal

from theatre_gui.beds.backtest.comparison import backtest
from theatre_gui.beds.backtest.observed import from_occupancy
from theatre_gui.figures.backtest import HEADERS, Review
from theatre_gui.ui.controls import label
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.backtest.dates import Dates
from theatre_gui.ui.pages.backtest.ward_charts import WardCharts
from theatre_gui.ui.pages.shared.empty_state import EmptyState, Lack, lack_of_forecast
from theatre_gui.ui.pages.shared.figure_table import FigureTable
from theatre_gui.ui.pages.shared.layout import column, heading, panel, split
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.simulations import Simulations

_NO_COUNTS = Lack(
    "No real nights to check against yet",
    "Choose File > Import patient records, with their dates, or paste your midnight bed counts into Occupancy.",
    "Occupancy",
)


class BacktestPage(LiveView):
    """The page 'Is this our hospital?'.

    The real nights came from the timetable in use, so it is that one which is checked, not a proposed one.
    """

    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self.ward = ""
        self._review: Review | None = None
        self.answer, self.remarks = heading(scale=1.2, wrap=True), label(wrap=True)
        self.verdict, self.cause, self.remedy = heading(wrap=True), label(wrap=True), label(wrap=True)
        self.dates, self.charts = Dates(), WardCharts()
        self.table = FigureTable("Each ward's verdict", widest=1)
        self._words = panel(column(self.verdict, self.cause, self.remedy, margin=2))
        left = panel(column(self.dates, self.table, self._words, grow=self.table))
        panes = split(Qt.Orientation.Horizontal, (left, 55), (self.charts, 45))
        self.state = EmptyState(panel(column(self.answer, self.remarks, panes, grow=panes)))
        self.state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.state, margin=6))
        self.setFocusProxy(self.table)
        self.dates.changed.connect(self.invalidate)
        self.table.selectionModel().selectionChanged.connect(self._choose)
        document.opened.connect(self._forget)

    def refresh(self) -> None:
        variant = self.document.variant
        hospital, schedule = variant.hospital, variant.baseline or variant.schedule
        counts = from_occupancy(hospital.occupancy)
        observed = {ward: nights for ward, nights in counts.items() if ward in hospital.ward_index}
        if not (variant.can_forecast and observed):
            self.state.show_lack(_NO_COUNTS if variant.can_forecast else lack_of_forecast(variant))
            return
        self.state.show_lack(None)
        ends = [int(day) for nights in observed.values() for day in nights.days[[0, -1]]]
        self.dates.offer(min(ends), max(ends))
        check = backtest(hospital, schedule, observed, *self.dates.chosen)
        review = self._review = Review(check) if check else None
        said = review.remarks if review else ["Choose other dates."]
        if schedule != variant.schedule:
            said.append("The forecast here is for the timetable in use, without your moves.")
        if self.document.project.active:
            said.append(f"It has the tables of {variant.name}, which may not be as they were then.")
        self.answer.setText(review.answer if review else "No night was counted then.")
        self.remarks.setText(" ".join(said))
        self.table.show_rows(HEADERS, review.rows if review else ())
        for each in (self.charts, self._words):
            each.setVisible(review is not None)
        if review:
            if self.ward not in review.verdicts:
                self.ward = next(iter(review.verdicts))
            self.table.selectRow(list(review.verdicts).index(self.ward))
            self._choose()

    def _forget(self) -> None:
        self.ward = ""

    def _choose(self) -> None:
        if self._review and self.table.selectionModel().hasSelection() and self.table.position is not None:
            self.ward = list(self._review.verdicts)[self.table.position]
            verdict = self._review.verdicts[self.ward]
            self.charts.show_ward(self.ward, self._review.check.wards[self.ward], verdict)
            self.verdict.setText(f"{self.ward}: {verdict.title.lower()}")
            self.cause.setText(f"{verdict.evidence} {verdict.cause}".strip())
            self.remedy.setText(f"What to do: {verdict.remedy}")
            self.remedy.setVisible(bool(verdict.remedy))
