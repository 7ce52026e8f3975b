"""The planning pages on the case study, worked with real mouse and key events."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.document import Document
from theatre_gui.ui.pages.beds.page import BedsPage
from theatre_gui.ui.pages.schedule.page import SchedulePage
from theatre_gui.ui.simulations import Simulations

LEFT = Qt.MouseButton.LeftButton


class Mouse:
    @staticmethod
    def click(view, row, column=0, modifier=Qt.KeyboardModifier.NoModifier):
        index = view.model().index(row, column)
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), LEFT, modifier, view.visualRect(index).center())

    @staticmethod
    def press(button):
        QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))

    @staticmethod
    def tab(tabs, title):
        bar = tabs.tabBar()
        at = next(at for at in range(bar.count()) if bar.tabText(at).startswith(title))
        QTest.mouseClick(bar, LEFT, pos=bar.tabRect(at).center())

    @staticmethod
    def spot(grid, theatre, day, part=0):
        return grid.visualRect(grid.index_of(Session(theatre, day, part))).center()

    def choose(self, grid, *session, modifier=Qt.KeyboardModifier.NoModifier):
        QTest.mouseClick(grid.viewport(), LEFT, modifier, self.spot(grid, *session))

    def hold(self, grid, source, target):
        QTest.mousePress(grid.viewport(), LEFT, pos=self.spot(grid, *source))
        QTest.mouseMove(grid.viewport(), self.spot(grid, *target))

    def drag(self, grid, source, target):
        self.hold(grid, source, target)
        QTest.mouseRelease(grid.viewport(), LEFT, pos=self.spot(grid, *target))


@pytest.fixture
def mouse():
    return Mouse()


@pytest.fixture
def document(cardiff):
    hospital, schedule = cardiff
    document = Document()
    document.open(Project.of(replace(hospital, settings=replace(hospital.settings, runs=100)), schedule))
    return document


@pytest.fixture
def simulations():
    simulations = Simulations()
    yield simulations
    simulations.close()


@pytest.fixture
def show(qtbot, document, simulations):
    views = []

    def shown(kind):
        views.append(view := kind(document, simulations))
        qtbot.addWidget(view)
        view.resize(1190, 580)
        with qtbot.waitActive(view):
            view.show()
            view.activateWindow()
        return view

    yield shown


@pytest.fixture
def schedule_page(show):
    return show(SchedulePage)


@pytest.fixture
def beds_page(show):
    return show(BedsPage)


@pytest.fixture
def move_scoliosis(document):
    """Swap Wednesday's Scoliosis with Friday's Vascular, which helps the children's ward."""

    def move():
        wednesday, friday = ([Session("OT2", day, part) for part in (0, 1)] for day in (2, 4))
        document.edit("Swap", schedule=document.variant.schedule.swap(wednesday, friday))

    return move
