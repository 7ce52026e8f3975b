from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.ui.user import LEFT
from theatre_gui.hospital.model import ALWAYS, Rule


def drag(grid, start, end):
    first, last = (grid.visualRect(grid.model().index(*cell)).center() for cell in (start, end))
    QTest.mousePress(grid.viewport(), LEFT, pos=first)
    QTest.mouseMove(grid.viewport(), last)
    QTest.mouseRelease(grid.viewport(), LEFT, pos=last)


def test_a_drag_paints_a_rule_and_the_same_drag_rubs_it_out(user):
    page, before = user.go_to("Rules"), user.hospital
    drag(page.painter.grid, (0, 1), (2, 1))
    assert user.hospital.rules[-1] == Rule(("S1",), "Never", ("Theatre2",), ("Mon", "Tue AM"))
    assert user.cell(1, "When").data() == "Mon, Tue AM"
    drag(page.painter.grid, (0, 1), (2, 1))
    assert user.hospital == before


def test_the_keyboard_paints_with_the_chosen_brush(user):
    painter = user.go_to("Rules").painter
    QTest.keyClicks(painter.specialty, "S2")
    QTest.mouseClick(painter.brushes[ALWAYS], LEFT, pos=QPoint(6, 10))
    painter.grid.setFocus()
    user.press("Ctrl+Home", "Down", "Space")
    assert user.hospital.rules[-1] == Rule(("S2",), ALWAYS, ("Theatre2",), ("Mon PM",))


def test_the_grid_follows_the_rules_table(user):
    grid = user.go_to("Rules").painter.grid
    user.enter(0, "When", "Tue")
    assert [grid.item(row, 0).text() for row in range(5)] == ["", "", "Always", "Always", ""]
    user.enter(0, "When", "Someday")
    assert grid.rowCount() == 0
