"""The pages, each built when it is first shown."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QSplitter, QStackedWidget, QWidget

from theatre_gui.hospital.problems import Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.ui.controls import action
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.beds.page import BedsPage
from theatre_gui.ui.pages.compare.page import ComparePage
from theatre_gui.ui.pages.schedule.page import SchedulePage
from theatre_gui.ui.preferences import Preferences
from theatre_gui.ui.simulations import Simulations
from theatre_gui.ui.tables.page import TablePage

SCHEDULE, BEDS, COMPARE = RESULT_PAGES = ("Schedule", "Beds", "Compare")
HOSPITAL_PAGES = (*(title for title in tables.TABLES if title not in ("Settings", "Notes")), "Settings", "Notes")
_VIEWS: dict[str, type[SchedulePage | BedsPage | ComparePage]] = {
    SCHEDULE: SchedulePage,
    BEDS: BedsPage,
    COMPARE: ComparePage,
}


def page_of(problem: Problem) -> str:
    return problem.table if problem.table in tables.TABLES else SCHEDULE


class Pages(QStackedWidget):
    turned = Signal(str)
    left_undone = Signal(str)
    """As from a `TablePage`."""

    def __init__(self, document: Document, simulations: Simulations, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._simulations, self._preferences = document, simulations, preferences
        self._built: dict[str, QWidget] = {}
        self.title = ""
        tip = "Show overflow wards, noon discharge, random arrivals, case mix and the advanced settings"
        self.detail = action(self, "&Finer detail", lambda: None, tip)
        self.detail.setCheckable(True)
        self.detail.setChecked(bool(preferences.text("detail")))
        self.detail.toggled.connect(lambda wanted: preferences.put("detail", "yes" * wanted))

    def turn_to(self, title: str) -> None:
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

    def show_problem(self, problem: Problem) -> None:
        self.turn_to(page_of(problem))
        page = self.currentWidget()
        if isinstance(page, TablePage):
            page.show_problem(problem)
        elif isinstance(page, SchedulePage):
            page.show_sessions(problem.sessions)

    def show_moves(self) -> None:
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
        page = _VIEWS[title](self._document, self._simulations)
        page.table_wanted.connect(self.turn_to)
        return page

    def _remember(self, key: str, splitter: QSplitter, *_moved: int) -> None:
        self._preferences.put(key, splitter.saveState())
