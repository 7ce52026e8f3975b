"""What holds for all of the planning pages."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHelpEvent, QTextDocumentFragment
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractItemView, QApplication, QComboBox, QHeaderView, QLabel, QSpinBox, QToolTip

from tests.made_up import hospitals, simple
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.hospital.schedule import NO_SCHEDULE, Booking, Schedule, Session
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.pages.beds.page import BedsPage
from theatre_gui.ui.pages.compare.page import ComparePage
from theatre_gui.ui.pages.schedule.page import SchedulePage
from theatre_gui.ui.pages.shared.empty_state import EmptyState
from theatre_gui.ui.pages.shared.headline import Headline
from theatre_gui.ui.stylesheet import apply_stylesheet
from theatre_gui.ui.theme import DARK, LIGHT

PAGES = (SchedulePage, BedsPage, ComparePage)


def lacking(page):
    return next((state for state in page.findChildren(EmptyState) if state.isVisible() and state.lack), None)


@pytest.mark.parametrize("kind", PAGES)
def test_a_page_says_what_is_lacking_and_leads_to_the_table(qtbot, show, document, mouse, kind):
    page, whole = show(kind), document.project
    assert lacking(page) is None
    document.edit("Edit", schedule=NO_SCHEDULE, baseline=NO_SCHEDULE)
    assert lacking(page).lack.title == "No schedule yet"
    document.edit("Edit", hospital=replace(whole.variant.hospital, routing=()), schedule=whole.variant.schedule)
    with qtbot.waitSignal(page.table_wanted) as wanted:
        mouse.press(lacking(page).go)
    assert wanted.args == ["Routing"]
    document.open(Project())
    assert lacking(page).lack.table in ("Theatres", "Wards")
    document.open(whole)
    assert lacking(page) is None


def test_a_timetable_can_be_edited_before_its_beds_can_be_forecast(schedule_page, document, mouse):
    document.edit("Edit", hospital=replace(document.variant.hospital, wards=(), routing=()))
    mouse.drag(schedule_page.grid, ("OT2", 2), ("OT2", 4))
    assert document.variant.schedule.holders[Session("OT2", 4, 0)] == ("Scoliosis",)


def test_every_tab_of_every_page_copes_with_hospitals_of_any_shape(show, document):
    pages, headline = [show(kind) for kind in PAGES], show(Headline)

    @settings(max_examples=6)
    @given(hospitals())
    def check(made):
        document.open(Project.of(*made))
        for page in pages:
            for at in range(page.tabs.count()):
                page.tabs.setCurrentIndex(at)
                page.repaint()
            assert (lacking(page) is None) == bool(made[1])
        headline.repaint()

    check()


@pytest.mark.parametrize("name", ["<b>x</b>", "Ear, Nose & Throat"])
def test_names_show_as_typed(show, document, mouse, name):
    hospital = simple([Specialty(name, 1, 2)], [Ward(name, beds=1)])
    document.open(Project.of(hospital, Schedule.of([Booking(name, Session("T1", 0, 0))])))
    page = show(SchedulePage)
    mouse.click(page.risk.heat_map, 0)
    assert page.explain.table.texts[0][0] == page.risk.chosen.title.text() == name
    for each in (page, show(BedsPage)):
        assert {label.textFormat() for label in each.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
    for view in (page.grid, page.risk.heat_map, page.explain.table):
        at = view.visualRect(view.model().index(0, 0)).center()
        QApplication.sendEvent(view.viewport(), QHelpEvent(QEvent.Type.ToolTip, at, view.mapToGlobal(at)))
        assert name in QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText()
    QToolTip.hideText()

    mouse.choose(page.grid, "T1", 0)
    in_a_menu = name.replace("&", "&&")
    assert f"Lock all of {in_a_menu}" in [action.text() for action in page.grid_actions]
    QTest.mouseDClick(page.grid.viewport(), Qt.MouseButton.LeftButton, pos=mouse.spot(page.grid, "T1", 0))
    menu = QApplication.activePopupWidget()
    assert menu.actions()[0].text().startswith(f"{in_a_menu}\t")
    menu.close()


def test_a_long_name_is_wrapped_in_the_heat_map_and_the_tables_and_every_row_shows(show, document, mouse):
    name = "Princess Margaret Children's Surgical Ward (North)"
    hospital = simple([Specialty("ENT", 1, 2)], [Ward(name, beds=1), Ward("Short", beds=1)])
    document.open(Project.of(hospital, Schedule.of([Booking("ENT", Session("T1", 0, 0))])))
    heat_map = show(SchedulePage).risk.heat_map
    assert heat_map.model().headerData(0, Qt.Orientation.Vertical).split() == name.split()
    assert heat_map.verticalHeader().width() < heat_map.fontMetrics().horizontalAdvance(name)
    assert heat_map.rowHeight(0) >= heat_map.verticalHeader().sectionSizeHint(0) - 8 > heat_map.fontMetrics().height()
    page = show(BedsPage)
    mouse.tab(page.tabs, "What a bed is worth")
    assert page.worth.rowHeight(0) > page.worth.rowHeight(1) > 0
    assert show(ComparePage).figures.rowHeight(0) == page.worth.rowHeight(1)
    page.worth.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert page.worth.rowHeight(1) > page.worth.rowHeight(0)


@pytest.mark.parametrize("kind", PAGES)
def test_every_control_has_a_name_for_a_screen_reader(show, kind):
    page = show(kind)
    controls = [each for sort in (QAbstractItemView, QComboBox, QSpinBox) for each in page.findChildren(sort)]
    own = [each for each in controls if not isinstance(each, QHeaderView) and each.window() is page]
    assert own
    assert [each for each in own if not each.accessibleName()] == []


def test_the_charts_follow_a_change_to_a_dark_palette(schedule_page):
    canvas = schedule_page.risk.chosen.plot.canvas
    for scheme, theme in (("Dark", DARK), ("Light", LIGHT)):
        apply_stylesheet(scheme)
        QApplication.processEvents()
        assert canvas.grab().toImage().pixelColor(canvas.width() - 3, 3) == theme.surface
