import shutil
from collections import Counter
from pathlib import Path

from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.formats import read
from theatre_gui.ui.frame.pages import HOSPITAL_PAGES, RESULT_PAGES
from theatre_gui.ui.window import MainWindow


def test_a_manager_imports_edits_beds_optimises_simulates_and_exports(user, dialogs, qtbot, tmp_path):
    dialogs.choose_file(CASE_STUDY)
    user.choose("File", "Import workbook")
    user.go_to("Wards")
    user.enter(0, "Beds", "30")
    user.click("Optimise")
    user.wait_for_optimiser()
    assert user.variant.schedule != user.variant.baseline
    user.click("Simulate")
    simulations = user.window.simulations
    qtbot.waitUntil(lambda: not simulations.busy, timeout=60_000)
    now, before = (
        simulations.get(each.hospital, each.schedule).demand for each in (user.variant, user.document.project.today)
    )
    assert now.violation_rate.mean < before.violation_rate.mean
    dialogs.choose_file(tmp_path / "plan.xlsx")
    user.click("Export")

    hospital, schedule = read(tmp_path / "plan.xlsx")
    assert (hospital, schedule) == (user.hospital, user.variant.schedule)
    assert hospital.wards[0].beds == 30
    assert not user.variant.problems
    assert forecast(hospital, schedule).expected_shortfall < 1.48725  # the optimum with two beds fewer


def test_the_case_study_or_a_copy_says_what_is_made_up_until_that_is_answered(user, tmp_path):
    assert not user.news
    user.window.open_file(Path(shutil.copy(CASE_STUDY, tmp_path)))
    user.go_to("Wards")
    user.enter(0, "Beds", "30")
    assert "stays are assumed and its schedule is made up" in user.news
    user.click("Read the Notes")
    assert (user.window.pages.title, user.news) == ("Notes", "")


def test_every_page_fits_a_small_screen_and_names_its_tables_for_a_screen_reader(user):
    user.choose("View", "Finer detail")
    user.go_to("Wards")
    user.enter(0, "Beds", "-1")
    user.click("Optimise")
    for title in (*RESULT_PAGES, *HOSPITAL_PAGES):
        page = user.go_to(title)
        views = [*page.findChildren(QAbstractItemView), *page.findChildren(QComboBox)]
        assert all(view.accessibleName() for view in views if view.isVisible() and not isinstance(view, QHeaderView))
    needed = user.window.minimumSizeHint()
    assert needed.width() <= 1366
    assert needed.height() <= 690


def test_no_two_commands_share_a_shortcut(user):
    commands = [each for each in user.window.findChildren(QAction) if each.parent() is user.window]
    keys = Counter(key.toString() for command in commands for key in command.shortcuts())
    assert len(keys) > 25
    assert max(keys.values()) == 1


def test_the_keyboard_reaches_pages_and_panes(user):
    user.press("Ctrl+5")
    assert (user.window.pages.title, user.page.view.hasFocus()) == ("Wards", True)
    user.press("F6", "Down")
    assert (user.window.pages.title, user.window.sidebar.hasFocus()) == ("Specialties", True)


def test_the_size_the_appearance_and_finer_detail_are_remembered(user):
    user.window.resize(user.window.width(), 650)
    user.press("Alt+V", "F", "Alt+V", "E", "Down", "Down", "Return")
    user.window.close()
    again = MainWindow()
    assert again.height() == 650
    assert again.pages.detail.isChecked()
    assert again.palette().color(QPalette.ColorRole.Window).lightness() < 128
    again.close()
    again.deleteLater()
