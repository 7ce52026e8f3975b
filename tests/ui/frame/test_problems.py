from dataclasses import replace

from PySide6.QtCore import Qt

from tests.made_up import booked
from theatre_gui.hospital.model import Hospital, Specialty, Theatre


def test_problems_appear_mark_their_page_and_lead_to_the_cell(user):
    panel = user.window.problems
    assert not panel.isVisible()
    user.go_to("Specialties")
    user.enter(2, "Patients per session", "101")
    user.go_to("Beds")
    assert user.window.sidebar.entries["Specialties"].data(Qt.ItemDataRole.AccessibleDescriptionRole) == "1 problem"
    assert panel.list.item(0).text().startswith("Specialties, row 4 (S3)")
    user.click_in(panel.list, panel.list.model().index(0, 0))
    assert user.page.view.currentIndex() == user.cell(2, "Patients per session")
    user.type("2")
    user.press("Return")
    assert not panel.isVisible()


def test_f8_reaches_a_wrong_setting_among_the_finer_detail(user):
    user.start_with(
        replace(user.hospital, settings=replace(user.hospital.settings, scenarios=0)), user.variant.schedule
    )
    user.press("F8")
    assert user.page.view.currentIndex().siblingAtColumn(0).data() == "Scenarios"


def test_a_broken_rule_leads_to_the_schedule(user):
    user.go_to("Theatres")
    user.enter(2, "Closed", "Mon")
    panel = user.window.problems
    row = next(row for row, problem in enumerate(user.variant.problems) if problem.sessions)
    user.click_in(panel.list, panel.list.model().index(row, 0))
    assert user.window.pages.title == "Schedule"
    assert user.page.grid.selectedIndexes()


def test_someone_with_only_a_timetable_is_led_to_a_hospital_that_can_be_optimised(user):
    user.start_with(
        Hospital(theatres=(Theatre("T"),), specialties=(Specialty("Eyes", 1),)), booked(("Eyes", "T", 0, 0))
    )
    panel = user.window.problems
    assert panel.shortcuts["records"].isVisible()
    user.click("Go to Wards")
    user.click("Add row")
    user.enter(0, "Ward", "East")
    assert "number of beds" in panel.advice.text()
    user.enter(0, "Beds", "3")
    user.click("Go to Specialties")
    user.type("2")
    user.press("Return")
    user.click("Go to Routing")
    user.click("Add missing specialties")
    user.enter(0, "East", "1")
    user.click("Go to Stays")
    user.click("Add missing specialties")
    user.enter(0, "Mean", "2")
    assert user.variant.usable
    assert not panel.isVisible()
