"""The schedule and its effect on beds, on screen together."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent

from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.pages.schedule.advice import Advice, Explain, Moves, Room, Suggest, Topic
from theatre_gui.ui.pages.schedule.grid_pane import GridPane
from theatre_gui.ui.pages.schedule.risk_pane import RiskPane
from theatre_gui.ui.pages.shared.empty_state import EmptyState, lack_of_forecast, lack_of_grid
from theatre_gui.ui.pages.shared.layout import column, split, tabs
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.simulations import Simulations


class SchedulePage(LiveView):
    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self.pane, self.risk = GridPane(document), RiskPane(document)
        self.grid = self.pane.grid
        self.grid_actions: list[QAction] = [*self.pane.commands.all, self.pane.switch_unit]
        self._topic: Topic | None = None

        self.tabs = tabs("Advice", {})
        self.suggest, self.explain, self.moves, self.room = Suggest(document), Explain(), Moves(), Room()
        for advice, title, tip in (
            (self.suggest, "Suggest", "The few single swaps that would help most."),
            (self.explain, "Explain", "Who fills the chosen ward's beds on the chosen night."),
            (self.moves, "Moves", "What has changed from the baseline."),
            (self.room, "Room for more", "Where each specialty could have one more session with the least risk."),
        ):
            self.tabs.setTabToolTip(self.tabs.addTab(advice, title), plain_tip(tip))
            advice.pointed.connect(self._point)
        self.tabs.currentChanged.connect(self._advise)
        self.suggest.query.answered.connect(self._advise)
        self.room.query.answered.connect(self._advise)
        self.risk.changed.connect(self.invalidate)
        self.risk.night_chosen.connect(self._explain)

        self.forecast_state = EmptyState(self.risk)
        left = split(Qt.Orientation.Vertical, (self.pane, 72), (self.tabs, 28))
        self.grid_state = EmptyState(split(Qt.Orientation.Horizontal, (left, 62), (self.forecast_state, 38)))
        for state in (self.grid_state, self.forecast_state):
            state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.grid_state, margin=6))
        self.setFocusProxy(self.grid)
        document.opened.connect(self._start_afresh)

    def show_sessions(self, sessions: Iterable[Session]) -> None:
        """Select these in the grid, and bring them into view."""
        self.catch_up()
        self.pane.reveal(list(sessions))
        self.grid.setFocus()

    def show_moves(self) -> None:
        """List what has changed from the baseline, as after optimising."""
        self.tabs.setCurrentWidget(self.moves)

    def refresh(self) -> None:
        variant, forecasts = self.document.variant, self.forecasts()
        self.grid_state.show_lack(lack_of_grid(variant))
        self.forecast_state.show_lack(None if forecasts else lack_of_forecast(variant))
        self.pane.refresh()
        self.tabs.setVisible(forecasts is not None)
        self._topic = None
        if forecasts is not None:
            simulated = self.simulated(variant.schedule)
            self.risk.show_forecasts(forecasts, simulated.demand if simulated else None)
            self._topic = Topic(forecasts, self.risk.ward, self.risk.night)
        self._advise()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.grid.lit:
            self._advice.table.clearSelection()
            self.grid.light({})
        else:
            event.ignore()

    @property
    def _advice(self) -> Advice:
        advice = self.tabs.currentWidget()
        assert isinstance(advice, Advice)
        return advice

    def _start_afresh(self) -> None:
        self._topic = None
        self.tabs.setCurrentWidget(self.suggest)

    def _advise(self) -> None:
        if self._topic is not None:
            self._advice.advise(self._topic)
        self.grid.light(self._advice.lit if self._topic else {})

    def _point(self) -> None:
        self.grid.light(self._advice.lit)
        if self.grid.lit:
            self.grid.scrollTo(self.grid.index_of(next(iter(self.grid.lit))))

    def _explain(self) -> None:
        self.invalidate()
        self.tabs.setCurrentWidget(self.explain)
        self._point()
