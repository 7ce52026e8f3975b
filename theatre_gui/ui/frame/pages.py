"""The pages, each built when it is first shown."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QSplitter, QStackedWidget, QWidget

from theatre_gui.figures.backtest import TITLE as BACKTEST
from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.ui.controls import action
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.backtest.page import BacktestPage
from theatre_gui.ui.pages.beds.page import BedsPage
from theatre_gui.ui.pages.compare.page import ComparePage
from theatre_gui.ui.pages.schedule.page import SchedulePage
from theatre_gui.ui.preferences import Preferences
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.tables.page import TablePage


class ResultPage(NamedTuple):
    """A page that is not a table. `icon` is a file's name in resources/icons."""

    make: type[SchedulePage | BedsPage | ComparePage | BacktestPage]
    icon: str
    tip: str


SCHEDULE, BEDS, COMPARE = "Schedule", "Beds", "Compare"
RESULTS = {
    SCHEDULE: ResultPage(SchedulePage, "schedule", "The timetable, and what it does to the beds"),
    BEDS: ResultPage(BedsPage, "beds", "Every ward's beds, and what if"),
    COMPARE: ResultPage(ComparePage, "compare", "Variants side by side"),
    BACKTEST: ResultPage(BacktestPage, "backtest", "The forecast beside the nights that the wards really had"),
}
RESULT_PAGES = tuple(RESULTS)
HOSPITAL_PAGES = (*(title for title in tables.TABLES if title not in ("Settings", "Notes")), "Settings", "Notes")
OPTIONAL_PAGES = tuple(title for title in HOSPITAL_PAGES if tables.TABLES[title].optional)


def page_of(problem: Problem) -> str:
    """The title of the page on which a problem is mended."""
    return problem.table if problem.table in tables.TABLES else SCHEDULE


class Pages(QStackedWidget):
    """The stack of the window's pages.

    `title` is that of the page on show, and `detail` the action that asks for the finer detail.
    """

    turned = Signal(str)
    left_undone = Signal(str)
    """As from a `TablePage`."""

    def __init__(self, document: Document, simulations: Simulations, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._simulations, self._preferences = document, simulations, preferences
        self._built: dict[str, QWidget] = {}
        self.title = ""
        tip = "Show every table and column: overflow wards, weekend discharge, random arrivals and the rest"
        self.detail = action(self, "&Finer detail", lambda: None, tip)
        self.detail.setCheckable(True)
        self.detail.setChecked(bool(preferences.text("detail")))
        self.detail.toggled.connect(lambda wanted: preferences.put("detail", "yes" * wanted))

    def turn_to(self, title: str) -> None:
        """Show a page, even an optional table that is empty."""
        if title == self.title:
            return
        if title not in self._built:
            page = self._built[title] = self._build(title)
            self.addWidget(page)
            for number, splitter in enumerate(page.findChildren(QSplitter)):
                key = f"splitters/{title}{number}"
                splitter.restoreState(self._preferences.state(key))
                splitter.splitterMoved.connect(partial(self._remember, key, splitter))
        self.title = title
        self.setCurrentWidget(self._built[title])
        self.turned.emit(title)

    def enter(self, title: str) -> None:
        """Show a page, and give it the keyboard."""
        self.turn_to(title)
        self._built[title].setFocus()

    def paste(self) -> None:
        """Into the table on show, though the keyboard is elsewhere. The check of the forecast takes bed counts."""
        title = tables.OCCUPANCY.title if self.title == BACKTEST else self.title
        if title in tables.TABLES:
            self.enter(title)
            if isinstance(page := self.currentWidget(), TablePage):
                page.view.commands.paste.trigger()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.title == BACKTEST and event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        else:
            super().keyPressEvent(event)

    def show_problem(self, problem: Problem) -> None:
        """Turn to its page, and go to its cell or its sessions."""
        self.turn_to(page_of(problem))
        page = self.currentWidget()
        if isinstance(page, TablePage):
            page.show_problem(problem)
        elif isinstance(page, SchedulePage):
            page.show_sessions(problem.sessions)

    def show_moves(self) -> None:
        """Turn to the schedule, with its list of changes on top."""
        self.turn_to(SCHEDULE)
        if isinstance(page := self.currentWidget(), SchedulePage):
            page.show_moves()

    def edit_actions(self) -> list[QAction]:
        """What the page on show adds to the Edit menu."""
        page = self.currentWidget()
        if isinstance(page, TablePage):
            return page.view.actions()
        return list(page.grid_actions) if isinstance(page, SchedulePage) else []

    def commit_editor(self) -> None:
        """Take in what is being typed, which a toolbar button or a shortcut would otherwise leave behind."""
        if isinstance(page := self.currentWidget(), TablePage):
            page.view.delegate.commit()
        if isinstance(box := QApplication.focusWidget(), QAbstractSpinBox):
            box.interpretText()

    def _build(self, title: str) -> QWidget:
        if title in tables.TABLES:
            table = TablePage(self._document, tables.TABLES[title], self.detail)
            table.left_undone.connect(self.left_undone)
            return table
        page = RESULTS[title].make(self._document, self._simulations)
        page.table_wanted.connect(self.enter)
        return page

    def _remember(self, key: str, splitter: QSplitter, *_moved: int) -> None:
        self._preferences.put(key, splitter.saveState())
