from dataclasses import replace

import pytest
from PySide6.QtWidgets import QLineEdit

from theatre_gui.hospital.schedule import Session
from theatre_gui.ui.charts.heat_map import HeatMap
from theatre_gui.ui.pages.schedule.risk_pane import RiskPane


@pytest.fixture
def page(document, schedule_page, qtbot):
    hospital = document.variant.hospital
    document.edit("Weeks", hospital=replace(hospital, settings=replace(hospital.settings, weeks=4)))
    qtbot.waitUntil(lambda: schedule_page.grid.timetable.calendar.weeks == 4)
    return schedule_page


def test_weeks_that_do_not_fit_across_go_one_under_another(page):
    assert (page.grid.model().rowCount(), page.grid.model().columnCount()) == (4 * 14, 5)
    assert page.grid.place_at(14 + 1, 2) == (Session("OT2", 9, 0), Session("OT2", 9, 1))
    page.pane.unit.setCurrentText("Single sessions")
    index = page.grid.index_of(Session("OT3", 22, 1))
    assert (index.row(), index.column()) == (3 * 14 + 2, 3)


def test_a_day_is_dragged_to_another_week(page, document, mouse):
    page.pane.filter.setText("OT2")
    mouse.drag(page.grid, ("OT2", 2), ("OT2", 17))
    assert document.variant.schedule.holders[Session("OT2", 17, 0)] == ("Scoliosis",)


def test_one_wards_risk_has_a_row_for_each_week(page, mouse, qtbot):
    heat_map = page.findChild(HeatMap)
    page.findChild(RiskPane).filter.findChild(QLineEdit).setText("Paeds")
    assert (heat_map.model().rowCount(), heat_map.model().columnCount()) == (4, 7)
    with qtbot.waitSignal(heat_map.chosen) as told:
        mouse.click(heat_map, 2, 3)
    assert told.args == ["Paeds", 17]
