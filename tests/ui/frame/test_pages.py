import pytest
from PySide6.QtWidgets import QApplication

from tests.made_up import booked, simple
from theatre_gui.figures.backtest import TITLE
from theatre_gui.hospital.model import Occupancy, Specialty, Ward


@pytest.mark.parametrize("by_the_button", [False, True])
def test_bed_counts_are_pasted_without_a_click_in_the_table(user, by_the_button):
    user.start_with(simple([Specialty("A", 1, 3)], [Ward("East", beds=8)], runs=20), booked(("A", "T1", 0, 0)))
    user.go_to(TITLE)
    if by_the_button:
        user.click("Go to Occupancy")
    QApplication.clipboard().setText("Date\tEast\n2026-04-13\t7")
    user.press("Ctrl+V")
    assert user.hospital.occupancy == (Occupancy("2026-04-13", (("East", 7),)),)
