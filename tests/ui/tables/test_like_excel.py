from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.user import LEFT
from theatre_gui.hospital.model import Occupancy, Stay, Surgeon, Ward

SHIFT = Qt.KeyboardModifier.ShiftModifier
FITTED = Stay("S1", shares=((1, 0.5), (2, 0.3), (6, 0.2)), patients=1200)


def shown(user, row, *headers):
    return [user.cell(row, header).data() for header in headers]


def type_across(user, *texts):
    for at, text in enumerate(texts, 1):
        user.type(text)
        user.press("Tab" if at < len(texts) else "Return")


def test_tab_loses_nothing_and_enter_starts_the_next_row(user):
    user.go_to("Wards")
    user.select(3, "Ward")
    type_across(user, "Annex", "", "12")
    type_across(user, "HDU", "cr", "4")
    type_across(user, "Loft", "12", "5")
    expected = Ward("Annex", beds=12), Ward("HDU", "Critical care", 4), Ward("Loft", beds=5)
    assert user.hospital.wards[3:] == expected
    assert 'Row 7, Type: "12" must be Ward or Critical care' in user.page.refusal.text()


def test_an_optional_table_is_found_under_more_and_stays_once_it_has_rows(user):
    sidebar = user.window.sidebar
    assert sidebar.entries["Surgeons"].isHidden()
    user.click_in(sidebar, sidebar.indexFromItem(sidebar.more))
    user.press("Down", "Return")
    user.select(0, "Surgeon")
    type_across(user, "RW", "s3", "2", "Mon")
    assert user.hospital.surgeons == (Surgeon("RW", "S3", 2, ("Mon",)),)
    painter = user.go_to("Rules").painter
    assert not sidebar.entries["Surgeons"].isHidden()
    painter.specialty.setFocus()
    user.press("End")
    assert [painter.grid.item(row, 0).text() for row in (0, 2)] == ["", "Not free"]
    user.click_in(painter.grid, painter.grid.model().index(0, 0))
    assert user.hospital.rules[-1].specialties == ("S3 (RW)",)


def test_sorting_moves_only_the_view_and_edits_reach_the_row_on_show(user):
    header = user.go_to("Wards").view.header
    beds = QPoint(header.sectionViewportPosition(2) + 20, 10)
    QTest.mouseClick(header.viewport(), LEFT, pos=beds)
    assert [user.cell(row, "Ward").data() for row in range(3)] == ["CCU1", "W2", "W1"]
    assert not user.document.is_modified
    user.enter(0, "Beds", "50")
    user.select(1, "Beds")
    user.press("Ctrl+-")
    assert [(ward.name, ward.beds) for ward in user.hospital.wards] == [("W1", 36), ("CCU1", 50)]
    user.select(0, "Beds")
    user.choose("Edit", "Sort Z to A")
    assert shown(user, 0, "Ward") == ["CCU1"]


def test_fill_down_copies_the_top_cell_or_the_one_above_and_counts_dates_on(user):
    user.go_to("Wards")
    user.select(0, "Beds")
    user.select(1, "Beds", SHIFT)
    user.press("Ctrl+D")
    assert [ward.beds for ward in user.hospital.wards] == [36, 36, 2]
    user.window.pages.turn_to("Occupancy")
    user.select(0, "Date")
    user.paste("Date\tW1\n30 Apr 2026\t31\n")
    user.select(1, "Date")
    user.select(1, "W1", SHIFT)
    user.press("Ctrl+D")
    assert user.hospital.occupancy[1] == Occupancy("2026-05-01", (("W1", 31),))


def test_routing_is_in_percentages_with_a_total_that_pasting_passes_over(user):
    user.go_to("Routing")
    assert shown(user, 0, "Goes to", "Total", "W1") == ["W1 (80%), W2 (17%), CCU1 (3%)", "100%", "80%"]
    user.select(0, "Specialty")
    user.paste("s1\tTheatre\t70\t19\t1\n")
    assert user.hospital.routing[0].shares == (("CCU1", 0.01), ("W1", 0.7), ("W2", 0.19))
    assert shown(user, 0, "Specialty", "Total") == ["S1", "90%"]
    user.select(0, "From")
    user.select(0, "CCU1", SHIFT)
    user.press("Ctrl+C")
    user.select(2, "From")
    user.paste(QApplication.clipboard().text())
    assert user.hospital.routing[2].shares == user.hospital.routing[0].shares


def test_a_fitted_stay_is_summed_up_and_its_mean_rescales_its_curve(user):
    user.start_with(replace(user.hospital, stays=(replace(FITTED, mean=9),)), user.variant.schedule)
    user.go_to("Stays")
    assert shown(user, 0, "Patients", "Mean", "SD", "Median", "9 in 10") == ["1,200", "9", "1.9", "1", "6"]
    assert "Mean is 9, but is not used" in user.window.problems.list.item(0).text()
    user.enter(0, "Mean", "9")
    assert sum(nights * share for nights, share in user.hospital.stays[0].shares) == pytest.approx(9)
    assert not user.window.problems.isVisible()
    user.enter(0, "SD", "1")
    assert "spread comes from its shares" in user.page.refusal.text()
    user.start_with(replace(user.hospital, stays=(replace(FITTED, mean=2.3),)), user.variant.schedule)
    user.select(0, "Curve")
    user.select(0, "1")
    user.paste("0.3\t0.5\n")
    assert shown(user, 0, "Mean") == ["2.5"]
    user.select(0, "Curve")
    user.press("Del")
    assert user.hospital.stays == (Stay("S1", mean=2.5, sd=1.8),)
