from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.files.spreadsheets import SAMPLES
from theatre_gui import read
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.pages.backtest.page import BacktestPage


@pytest.fixture(scope="module")
def lifelike():
    return read(SAMPLES / "cardiff-lifelike.xlsx")


@pytest.fixture
def page(show, document, lifelike):
    document.open(Project.of(*lifelike))
    return show(BacktestPage)


def test_with_no_counts_it_leads_to_occupancy(show, mouse, qtbot):
    page = show(BacktestPage)
    with qtbot.waitSignal(page.table_wanted, check_params_cb=lambda table: table == "Occupancy"):
        mouse.press(page.state.go)


def test_patients_whom_the_tables_lack_put_their_wards_first_with_a_remedy(page, document, mouse):
    assert page.answer.text() == "Yes: the forecast agrees with all 11 wards."
    hospital = document.variant.hospital
    document.edit("Forget Medicine", hospital=replace(hospital, admissions=hospital.admissions[1:]))
    assert [cells[0] for cells in page.table.texts[:4]] == ["Vascular", "Renal", "General/Liver", "Urology"]
    before = page.charts.grab().toImage()
    mouse.click(page.table, 1)
    assert page.verdict.text() == "Renal: fuller than forecast"
    assert "Admissions" in page.remedy.text()
    assert page.charts.grab().toImage() != before


def test_moves_that_are_only_proposed_do_not_change_the_check(page, move_scoliosis):
    before = page.table.texts
    move_scoliosis()
    assert page.table.texts == before
    assert "timetable in use" in page.remarks.text()


def test_the_nights_are_chosen_from_the_keyboard(page):
    QTest.keyClick(page.dates.first, Qt.Key.Key_Up)
    assert page.remarks.text().startswith("Over 363 nights, 2 Jan 2024 to 29 Dec 2024")


def test_the_chosen_ward_does_not_survive_opening_another_hospital(page, document, mouse, lifelike):
    mouse.click(page.table, 4)
    document.open(Project.of(*lifelike))
    assert page.ward == page.table.texts[0][0]
