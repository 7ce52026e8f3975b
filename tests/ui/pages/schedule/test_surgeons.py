from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.made_up import booked, simple
from theatre_gui.hospital.model import Specialty, Surgeon
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.document import Document


@pytest.fixture
def document():
    """RW works Monday and Tuesday, under two specialties, and is away from Thursday."""
    hospital = simple([Specialty("ENT", 2, 1), Specialty("Oral", 1, 1)], theatres=("T1", "T2", "T3"), parts=("Day",))
    surgeons = (Surgeon("RW", "ENT", 1, ("Mon-Wed",)), Surgeon("RW", "Oral", 1, ("Mon-Wed",)))
    schedule = booked(("ENT (RW)", "T1", 0, 0), ("Oral (RW)", "T2", 1, 0), ("ENT", "T3", 0, 0))
    document = Document()
    document.open(Project.of(replace(hospital, surgeons=surgeons), schedule))
    return document


def test_the_filter_finds_a_surgeon_under_every_specialty(schedule_page):
    QTest.keyClicks(schedule_page.pane.filter, "rw")
    assert (schedule_page.grid.theatres, schedule_page.grid.found) == (["T1", "T2"], {"ENT (RW)", "Oral (RW)"})


def test_a_drag_shows_where_the_surgeon_is_busy_or_away(qtbot, schedule_page, mouse):
    grid = schedule_page.grid
    mouse.hold(grid, ("T1", 0), ("T1", 2))
    qtbot.waitUntil(lambda: bool(grid.options))
    assert [grid.options[Session("T1", day, 0),].objection for day in (1, 2, 3)] == [
        "RW is in two theatres at once on Tuesday Day.",
        None,
        "RW is not available then.",
    ]
    QTest.keyClick(grid, Qt.Key.Key_Escape)
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton)


def test_assign_sets_a_busy_surgeon_apart(schedule_page, mouse):
    mouse.choose(schedule_page.grid, "T1", 1)
    QTest.keyClick(schedule_page.grid, Qt.Key.Key_Return)
    menu = QApplication.activePopupWidget()
    barred = menu.actions()[-1].menu()
    assert [each.text().split("\t")[0] for each in barred.actions()] == ["ENT (RW)", "Oral (RW)"]
    menu.close()


def test_a_lock_on_a_specialty_covers_its_surgeons_and_one_on_a_surgeon_does_not_spread(schedule_page, mouse):
    grid = schedule_page.grid

    def locked():
        return [grid.timetable.is_locked((Session(theatre, 0, 0),)) for theatre in ("T1", "T3")]

    mouse.choose(grid, "T1", 0)
    QTest.keyClick(grid, Qt.Key.Key_S)
    assert locked() == [True, False]
    QTest.keyClick(grid, Qt.Key.Key_S)
    QTest.keyClick(grid, Qt.Key.Key_L, Qt.KeyboardModifier.ShiftModifier)
    assert locked() == [True, True]
