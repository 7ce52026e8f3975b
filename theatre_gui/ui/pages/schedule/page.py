"""The schedule and its effect on beds, on screen together."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent

from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.document import Document
from theatre_gui.ui.messages import plain_tip
from theatre_gui.ui.pages.schedule.advice import Advice, Topic
from theatre_gui.ui.pages.schedule.explain_tab import Explain
from theatre_gui.ui.pages.schedule.grid_pane import GridPane
from theatre_gui.ui.pages.schedule.open_proposal import OpenProposal
from theatre_gui.ui.pages.schedule.risk_pane import RiskPane
from theatre_gui.ui.pages.schedule.room_tab import Room
from theatre_gui.ui.pages.schedule.step_tabs import Moves, ProposalTab
from theatre_gui.ui.pages.schedule.suggest_tab import Suggest
from theatre_gui.ui.pages.shared.empty_state import EmptyState, lack_of_forecast, lack_of_grid
from theatre_gui.ui.pages.shared.layout import column, split, tabs
from theatre_gui.ui.pages.shared.live_view import LiveView
from theatre_gui.ui.simulations import Simulations

_STEPS_SHARE = 0.5
"""Of the height, which the tabs take at least when they are turned to a list of steps."""


class SchedulePage(LiveView):
    """The grid, with advice below it and the wards beside it."""

    table_wanted = Signal(str)

    def __init__(self, document: Document, simulations: Simulations) -> None:
        super().__init__(document, simulations)
        self.pane, self.risk = GridPane(document), RiskPane(document)
        self.grid = self.pane.grid
        self.grid_actions: list[QAction] = [*self.pane.commands.all, self.pane.switch_unit]
        self._topic: Topic | None = None
        self._usual_sizes: list[int] = []
        """Of the grid and the tabs, before a list of steps took more room."""

        self.tabs = tabs("Advice", {})
        self.suggest, self.explain, self.moves, self.room = (
            Suggest(document),
            Explain(),
            Moves(document),
            Room(document),
        )
        self._open = OpenProposal.of(document)
        self.proposal = ProposalTab(self._open)
        for advice, title, tip in (
            (self.proposal, "Proposal", "Which sessions should move, in what order, and why."),
            (self.suggest, "Suggest", "The few single swaps that would help most."),
            (self.explain, "Explain", "Who fills the chosen ward's beds on the chosen night."),
            (self.moves, "Moves", "What has changed from the timetable before."),
            (
                self.room,
                "Room for more",
                "Where each specialty or surgeon could have one more session with the least risk.",
            ),
        ):
            self.tabs.setTabToolTip(self.tabs.addTab(advice, title), plain_tip(tip))
            advice.pointed.connect(self._point)
        self.tabs.currentChanged.connect(self._advise)
        for query in (self.suggest.query, self.moves.query, self.room.query):
            query.answered.connect(self._advise)
        self._open.changed.connect(self._follow_proposal)
        self._open.wanted.connect(self._show_proposal)
        self.risk.changed.connect(self.invalidate)
        self.risk.night_chosen.connect(self._explain)

        self.forecast_state = EmptyState(self.risk)
        self._left = split(Qt.Orientation.Vertical, (self.pane, 72), (self.tabs, 28))
        self.grid_state = EmptyState(split(Qt.Orientation.Horizontal, (self._left, 62), (self.forecast_state, 38)))
        for state in (self.grid_state, self.forecast_state):
            state.table_wanted.connect(self.table_wanted)
        self.setLayout(column(self.grid_state, margin=6))
        self.setFocusProxy(self.grid)
        document.opened.connect(self._start_afresh)
        self._start_afresh()

    def show_sessions(self, sessions: Iterable[Session]) -> None:
        """Select these in the grid, and bring them into view."""
        self.catch_up()
        self.pane.reveal(list(sessions))
        self.grid.setFocus()

    def show_moves(self) -> None:
        """List what has changed from the timetable before, as after optimising."""
        self._turn_to_steps(self.moves)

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
        self._follow_proposal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.grid.lit:
            self._advice.view.clearSelection()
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
        self._put_steps_away()

    def _follow_proposal(self) -> None:
        """Its tab goes while the proposal is out of date, and comes back with Undo or with its variant."""
        is_current, is_shown = self._open.taken is not None, self.tabs.isTabVisible(self.tabs.indexOf(self.proposal))
        if is_current and not is_shown:
            self._show_proposal()
        elif is_shown and not is_current:
            if self._topic is not None:
                self.proposal.advise(self._topic)
            self._put_steps_away()
        self._advise()

    def _put_steps_away(self) -> None:
        if self._advice is self.proposal:
            self.tabs.setCurrentWidget(self.suggest)
        self.tabs.setTabVisible(self.tabs.indexOf(self.proposal), False)
        if self._usual_sizes:
            self._left.setSizes(self._usual_sizes)
        self._usual_sizes = []

    def _show_proposal(self) -> None:
        self.tabs.setTabVisible(self.tabs.indexOf(self.proposal), True)
        self._turn_to_steps(self.proposal)

    def _turn_to_steps(self, tab: Advice) -> None:
        self.tabs.setCurrentWidget(tab)
        above, below = self._left.sizes()
        self._usual_sizes = self._usual_sizes or [above, below]
        wanted = max(below, round(_STEPS_SHARE * (above + below)), above + below - self.pane.height_needed())
        self._left.setSizes([above + below - wanted, wanted])

    def _advise(self) -> None:
        if self._topic is not None:
            self._advice.advise(self._topic)
        self.grid.light(self._advice.lit if self._topic else {})

    def _point(self) -> None:
        self.grid.light(self._advice.lit)
        lit = list(self.grid.lit)
        for session in lit[-1:] + lit[:1]:
            self.grid.scrollTo(self.grid.index_of(session))

    def _explain(self) -> None:
        self.invalidate()
        self.tabs.setCurrentWidget(self.explain)
        self._point()
