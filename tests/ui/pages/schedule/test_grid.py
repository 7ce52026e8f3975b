import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.figures.palette import specialty_colours
from theatre_gui.hospital.model import Theatre
from theatre_gui.hospital.schedule import NO_LOCKS, Booking, Schedule, Session
from theatre_gui.ui.charts.timetable import Mark

Key = Qt.Key
MON, TUE, WED, THU, FRI = range(5)


@pytest.fixture
def grid(schedule_page):
    schedule_page.grid.setFocus()
    return schedule_page.grid


def day(theatre, number):
    return Session(theatre, number, 0), Session(theatre, number, 1)


def holders(document, theatre, number):
    return [" + ".join(document.variant.schedule.holders.get(session, ())) for session in day(theatre, number)]


def marks(grid, theatre, number):
    return {mark for block in grid.timetable.blocks(day(theatre, number)) for mark in block.marks}


def fill(grid, theatre, number):
    box = grid.visualRect(grid.index_of(Session(theatre, number, 0)))
    return grid.viewport().grab().toImage().pixelColor(box.left() + 12, box.center().y())


def test_all_of_the_case_study_is_in_view_in_its_specialties_colours(grid, document):
    assert grid.verticalScrollBar().maximum() == grid.horizontalScrollBar().maximum() == 0
    assert fill(grid, "OT14", FRI) == QColor(specialty_colours(document.variant.hospital)["Neuro"])


def test_dragging_a_day_swaps_it_marks_both_places_and_can_be_undone(grid, document, mouse):
    before = document.project
    mouse.drag(grid, ("OT2", WED), ("OT2", FRI))
    assert holders(document, "OT2", WED) == ["Vascular", "Vascular"]
    assert holders(document, "OT2", FRI) == ["Scoliosis", "Scoliosis"]
    assert marks(grid, "OT2", WED) == marks(grid, "OT2", FRI) == {Mark.CHANGED}
    document.undo_stack.undo()
    assert document.project == before


def test_single_sessions_move_half_a_day(grid, document, mouse):
    QTest.keyClick(grid, Key.Key_W)
    mouse.drag(grid, ("OT3", WED, 1), ("OT3", MON, 0))
    assert holders(document, "OT3", MON) == ["Paeds ENT", "ENT"]
    assert holders(document, "OT3", WED) == ["ENT", "ENT"]


def test_a_day_dragged_to_an_empty_place_leaves_its_own_empty(grid, document, mouse):
    mouse.choose(grid, "OT2", FRI)
    QTest.keyClick(grid, Key.Key_Delete)
    mouse.drag(grid, ("OT2", WED), ("OT2", FRI))
    assert (holders(document, "OT2", WED), holders(document, "OT2", FRI)) == (["", ""], ["Scoliosis"] * 2)
    assert document.undo_stack.undoText() == "Move Scoliosis"


def test_the_keyboard_picks_up_carries_and_puts_down(grid, document, mouse):
    mouse.choose(grid, "OT2", WED)
    for key in (Key.Key_Space, Key.Key_Right, Key.Key_Right, Key.Key_Return):
        QTest.keyClick(grid, key)
    assert holders(document, "OT2", FRI) == ["Scoliosis", "Scoliosis"]
    assert QApplication.activePopupWidget() is None


def test_escape_or_letting_go_outside_the_grid_changes_nothing(grid, document, mouse):
    mouse.hold(grid, ("OT2", WED), ("OT2", FRI))
    QTest.keyClick(grid, Key.Key_Escape)
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=mouse.spot(grid, "OT2", FRI))
    mouse.hold(grid, ("OT2", WED), ("OT2", FRI))
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(100, -40))
    assert not grid.held
    assert document.undo_stack.count() == 0


def test_a_simulation_that_starts_or_ends_does_not_take_what_is_held(qtbot, grid, document, simulations, mouse):
    mouse.hold(grid, ("OT2", WED), ("OT2", FRI))
    simulations.request(document.variant.hospital, document.variant.schedule)
    qtbot.waitUntil(lambda: not simulations.busy, timeout=20_000)
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=mouse.spot(grid, "OT2", FRI))
    assert holders(document, "OT2", FRI) == ["Scoliosis", "Scoliosis"]


def test_while_a_day_is_held_better_places_are_blue_and_say_what_they_save(qtbot, schedule_page, grid, document, mouse):
    hospital, schedule = document.variant.hospital, document.variant.schedule
    swapped = schedule.swap(day("OT2", WED), day("OT2", FRI))
    gain = forecast(hospital, schedule).expected_shortfall - forecast(hospital, swapped).expected_shortfall
    mouse.hold(grid, ("OT2", WED), ("OT2", FRI))
    qtbot.waitUntil(lambda: bool(grid.options))
    assert f"Swap with Vascular, Friday OT2: {gain:.2f} fewer" in schedule_page.pane.guide.text
    better = fill(grid, "OT2", FRI)
    assert better.blue() > better.red()
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=mouse.spot(grid, "OT2", FRI))
    QTest.keyClick(grid, Key.Key_Space)
    qtbot.waitUntil(lambda: bool(grid.options))
    worse = fill(grid, "OT2", WED)
    assert worse.red() > worse.blue()


def test_a_forbidden_place_names_its_rule_and_dropping_there_is_marked_and_listed(
    qtbot, schedule_page, grid, document, mouse
):
    mouse.hold(grid, ("OT2", WED), ("OT7", WED))
    qtbot.waitUntil(lambda: bool(grid.options))
    assert "OT7 is not one of Scoliosis's theatres" in schedule_page.pane.guide.text
    QTest.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=mouse.spot(grid, "OT7", WED))
    assert Mark.BROKEN in marks(grid, "OT7", WED)
    assert "OT7 is not one of Scoliosis's theatres" in grid.currentIndex().data(Qt.ItemDataRole.AccessibleTextRole)
    assert any(Session("OT7", WED, 0) in problem.sessions for problem in document.variant.problems)


def test_delete_clears_what_is_chosen_and_return_offers_the_specialties_allowed_there(grid, document, mouse):
    mouse.choose(grid, "OT5", MON)
    mouse.choose(grid, "OT5", TUE, modifier=Qt.KeyboardModifier.ShiftModifier)
    QTest.keyClick(grid, Key.Key_Delete)
    assert holders(document, "OT5", MON) == holders(document, "OT5", TUE) == ["", ""]
    QTest.keyClick(grid, Key.Key_Return)
    menu = QApplication.activePopupWidget()
    assert [each.text() for each in menu.actions()[:2]] == ["Oral\t4 of 6 sessions", "Paeds general\t6 of 8 sessions"]
    QTest.keyClick(menu, Key.Key_Down)
    QTest.keyClick(menu, Key.Key_Return)
    assert holders(document, "OT5", MON) == holders(document, "OT5", TUE) == ["Paeds general"] * 2


@pytest.mark.parametrize(
    ("key", "modifier", "field", "locked"),
    [
        (Key.Key_L, Qt.KeyboardModifier.NoModifier, "sessions", set(day("OT2", WED))),
        (Key.Key_L, Qt.KeyboardModifier.ShiftModifier, "specialties", {"Scoliosis"}),
        (Key.Key_T, Qt.KeyboardModifier.NoModifier, "theatres", {"OT2"}),
    ],
)
def test_one_key_locks_and_unlocks(grid, document, mouse, key, modifier, field, locked):
    mouse.choose(grid, "OT2", WED)
    QTest.keyClick(grid, key, modifier)
    assert getattr(document.variant.locks, field) == locked
    assert marks(grid, "OT2", WED) == {Mark.LOCKED}
    QTest.keyClick(grid, key, modifier)
    assert document.variant.locks == NO_LOCKS


def test_the_menu_under_the_mouse_locks_and_a_locked_day_will_not_be_dragged(schedule_page, grid, document, mouse):
    at = mouse.spot(grid, "OT2", WED)
    QTest.mouseClick(grid.viewport(), Qt.MouseButton.RightButton, pos=at)
    QApplication.sendEvent(grid.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, grid.mapToGlobal(at)))
    menu = QApplication.activePopupWidget()
    lock = next(each for each in menu.actions() if each.text() == "Lock all of Scoliosis")
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(lock).center())
    mouse.drag(grid, ("OT2", WED), ("OT2", FRI))
    assert document.variant.schedule == document.variant.baseline
    assert "Wednesday OT2 is locked" in schedule_page.pane.guide.text


def test_clashes_and_closed_sessions_are_marked(grid, document):
    hospital, schedule = document.variant.hospital, document.variant.schedule
    document.edit(
        "Edit",
        hospital=replace(hospital, theatres=(*hospital.theatres, Theatre("Annexe", ("Wed",)))),
        schedule=Schedule(schedule.bookings | {Booking("Thoracic", Session("OT10", MON, 0))}),
    )
    assert Mark.CLASH in marks(grid, "OT10", MON)
    assert "Monday AM OT10: Cardiac + Thoracic" in grid.describe(9, MON)
    assert marks(grid, "Annexe", WED) == {Mark.CLOSED}


def test_sessions_of_a_theatre_that_was_removed_can_be_cleared(schedule_page, document):
    hospital, clear = document.variant.hospital, schedule_page.pane.commands.clear_strays
    assert not clear.isVisible()
    stray = Booking("Neuro", Session("Gone", MON, 0))
    document.edit("Edit", schedule=Schedule(document.variant.schedule.bookings | {stray}))
    clear.trigger()
    assert (document.variant.hospital, document.variant.schedule) == (hospital, document.variant.baseline)


@pytest.mark.parametrize(
    ("typed", "theatres"), [("ot1", ["OT1"]), ("oral", ["OT3", "OT5", "OT11"]), ("ot7, neu", ["OT7", "OT13", "OT14"])]
)
def test_the_filter_finds_theatres_by_name_or_by_specialty(schedule_page, typed, theatres):
    QTest.keyClicks(schedule_page.pane.filter, typed)
    assert schedule_page.grid.theatres == theatres


def test_showing_sessions_selects_them_even_where_the_filter_hid_them(schedule_page):
    QTest.keyClicks(schedule_page.pane.filter, "ot1")
    schedule_page.show_sessions([Session("OT9", THU, 1)])
    assert schedule_page.grid.chosen_sessions == list(day("OT9", THU))


def test_random_work_in_the_grid_undoes_to_an_equal_document(grid, document, mouse):
    dice, before = random.Random(4), document.project
    for _ in range(30):
        source, target = ((dice.choice(grid.theatres), dice.randrange(5), dice.randrange(2)) for _ in range(2))
        mouse.drag(grid, source, target)
        QTest.keyClick(grid, dice.choice([Key.Key_Delete, Key.Key_L, Key.Key_W, Key.Key_Space, Key.Key_Escape]))
    assert document.undo_stack.count() > 15
    document.undo_stack.setIndex(0)
    assert document.project == before
