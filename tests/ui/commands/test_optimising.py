import os
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QThread
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDoubleSpinBox

from tests.made_up import booked, simple
from tests.ui.user import LEFT, typing
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.optimise import cbc
from theatre_gui.optimise.result import Result
from theatre_gui.ui.dialogs.trade_off import TradeOffDialog


@pytest.fixture
def crowded(user):
    """Three one-night patients on Monday and one bed: two bed-nights short, and one fewer for each that moves."""
    hospital = simple([Specialty(name, 1, 1) for name in "ABC"], [Ward("W", beds=1)], theatres=("T1", "T2"))
    user.start_with(hospital, booked(("A", "T1", 0, 0), ("B", "T1", 0, 1), ("C", "T2", 0, 0)))
    return user


@pytest.fixture
def broken_cbc(monkeypatch, tmp_path):
    """Puts a program in CBC's place, and returns the file to which that writes its process's id."""

    def install(then):
        noted = tmp_path / "pid"
        script = f"import os, time, pathlib; pathlib.Path({str(noted)!r}).write_text(str(os.getpid())); {then}"
        monkeypatch.setattr(cbc, "cbc_command", lambda: [sys.executable, "-c", script])
        return noted

    return install


def is_running(pid):
    if sys.platform == "win32":
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
        except OSError:
            return False
        waited = _winapi.WaitForSingleObject(handle, 0)
        _winapi.CloseHandle(handle)
        return waited == _winapi.WAIT_TIMEOUT
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def shortfall(variant):
    return round(forecast(variant.hospital, variant.schedule).total_shortfall, 6)


def find_the_best(user):
    user.window.commands.optimising.best.trigger()


def optimise_by_published_method(user, dialogs):
    dialogs.press("Optimise")
    user.choose("Schedule", "Optimise by the published")


def test_a_solve_is_one_undo_step_and_is_told_without_a_dialog(crowded):
    before = crowded.document.project
    find_the_best(crowded)
    assert crowded.window.activity.isVisible()
    assert not crowded.window.commands.optimising.optimise.isEnabled()
    crowded.wait_for_optimiser()
    assert (
        "best possible. Bed-nights short a week: from 2.00 as it stood to 0.00, with 2 sessions changed" in crowded.news
    )
    assert crowded.page.moves.isVisible()
    crowded.press("Ctrl+Z")
    assert crowded.document.project == before
    assert not crowded.news


def test_a_search_cut_short_is_not_put_down_to_stop_alone(crowded, monkeypatch):
    result = Result("feasible", crowded.variant.schedule, shortfall=2, bound=0, cut_short=True)
    monkeypatch.setattr("theatre_gui.optimise.solve.solve", lambda *_, **__: result)
    find_the_best(crowded)
    crowded.wait_for_optimiser()
    assert crowded.news.startswith("Stop or the time limit cut the search short.")


def test_a_result_waits_for_an_open_dialog_which_would_otherwise_act_on_another_variant(crowded, dialogs, qtbot):
    def rename_once_it_is_solved(dialog):
        qtbot.waitUntil(lambda: not any(each.isRunning() for each in crowded.window.optimiser.findChildren(QThread)))
        QTest.qWait(20)
        typing("Now")(dialog)

    crowded.window.commands.optimising.patterns[-1].trigger()
    dialogs.expect(rename_once_it_is_solved)
    crowded.window.commands.variants.rename.trigger()
    crowded.wait_for_optimiser()
    assert [each.name for each in crowded.document.project.variants] == ["Now", "Seven-day working"]


def test_optimise_takes_in_the_open_editor(crowded):
    crowded.go_to("Wards")
    crowded.select(0, "Beds")
    crowded.type("2")
    find_the_best(crowded)
    crowded.wait_for_optimiser()
    assert "1.00 as it stood to 0.00, with 1 session changed" in crowded.news
    crowded.click("Show the moves")
    assert crowded.page.moves.isVisible()


def test_a_limit_on_changes_is_kept(crowded, dialogs):
    dialogs.expect(typing("1"))
    crowded.press("Shift+F5")
    crowded.wait_for_optimiser()
    assert (crowded.variant.schedule.changes_from(crowded.variant.baseline), shortfall(crowded.variant)) == (1, 1)
    assert crowded.news.startswith("With at most 1 change, this schedule")


def test_a_point_clicked_on_the_curve_becomes_the_schedule(crowded):
    crowded.press("Ctrl+F5")
    crowded.wait_for_optimiser()
    dialog = crowded.window.findChild(TradeOffDialog)
    assert dialog.use.text() == "Change 2 sessions"
    QTest.qWaitForWindowExposed(dialog)
    dialog.repaint()
    point = dialog.chart.mapFromScene(dialog.chart.getViewBox().mapViewToScene(QPointF(1, 1)))
    QTest.mouseClick(dialog.chart.viewport(), LEFT, pos=point)
    assert dialog.moves.count() == 1
    assert dialog.verdict.text().startswith("With at most 1 change, this schedule")
    QTest.mouseClick(dialog.use, LEFT)
    assert shortfall(crowded.variant) == 1


def test_the_published_method_runs_with_the_settings_asked_for(crowded, dialogs):
    def answer(dialog):
        scenarios = next(box for box in dialog.findChildren(QDoubleSpinBox) if box.accessibleName() == "Scenarios")
        QTest.keyClick(scenarios, Qt.Key.Key_Up)
        dialogs.click(dialog, "Optimise")

    dialogs.expect(answer)
    crowded.choose("Schedule", "Optimise by the published")
    crowded.wait_for_optimiser()
    assert crowded.hospital.settings.scenarios == 2
    assert "sampled patients" in crowded.news
    assert shortfall(crowded.variant) == 0


def test_a_result_that_arrives_after_an_edit_is_only_offered(crowded):
    find_the_best(crowded)
    edited = replace(crowded.hospital, wards=(Ward("W", beds=2),))
    crowded.document.edit("Change Beds", hospital=edited)
    crowded.wait_for_optimiser()
    assert (crowded.hospital, crowded.variant.schedule) == (edited, crowded.variant.baseline)
    crowded.click("Keep it as a variant")
    mine, theirs = crowded.document.project.variants
    assert (mine.hospital, theirs.hospital.wards[0].beds, shortfall(theirs)) == (edited, 1, 0)
    assert not crowded.news


def test_a_result_never_lands_in_other_work(crowded):
    find_the_best(crowded)
    crowded.window.commands.opening.new.trigger()
    crowded.wait_for_optimiser()
    assert not crowded.variant.schedule
    assert not crowded.news


@pytest.fixture
def too_many(user):
    """Eleven sessions for a theatre that has ten. Optimise has been pressed."""
    user.start_with(simple([Specialty("A", 6, 2), Specialty("B", 5, 1)]), booked())
    user.press("F5")
    user.wait_for_optimiser()
    return user


def test_dropping_is_offered_before_any_clash(too_many):
    assert "1 session no longer fits. Dropping 1 of B loses least surgery: about 52 operations a year." in too_many.news
    assert not too_many.variant.schedule
    too_many.click("Drop them")
    too_many.wait_for_optimiser()
    assert [row.sessions for row in too_many.hospital.specialties] == [6, 4]
    assert (len(too_many.variant.schedule.bookings), too_many.variant.problems) == (10, ())


def test_clashes_that_are_asked_for_are_applied_and_get_no_figure(too_many):
    too_many.click("Keep all, with clashes")
    too_many.wait_for_optimiser()
    assert too_many.variant.schedule.clashes == 1
    assert "has 1 clash" in too_many.news
    assert "Bed-nights" not in too_many.news


@pytest.mark.parametrize(("answer", "sessions"), [("Put them back", 1), ("Leave them out", 0)])
def test_a_deleted_list_is_asked_about(crowded, dialogs, answer, sessions):
    crowded.document.edit("Clear", schedule=crowded.variant.schedule.only("AB"))
    dialogs.press(answer)
    crowded.press("F5")
    crowded.wait_for_optimiser()
    assert "lacks 1 session of C" in dialogs.said[0]
    assert len(crowded.variant.schedule.sessions_of("C")) == crowded.hospital.specialties[2].sessions == sessions


def test_optimise_proposes_steps_that_can_be_unticked_and_refused(crowded, qtbot):
    crowded.click("Optimise")
    crowded.wait_for_optimiser()
    steps = crowded.page.proposal.steps
    assert steps.isVisible()
    assert [card.gain for card in steps.cards] == ["Saves 1.00 bed-nights"] * 2
    assert shortfall(crowded.variant) == 0

    crowded.click_in(steps, steps.model().index(1, 0))
    crowded.press("Space")
    qtbot.waitUntil(lambda: shortfall(crowded.variant) == 1)
    crowded.press("Ctrl+Z")
    assert steps.item(1).checkState() == Qt.CheckState.Checked
    for left in (1, 0):
        QTest.mouseClick(steps.viewport(), LEFT, pos=steps.visualItemRect(steps.item(1)).topLeft() + QPoint(9, 3))
        QApplication.processEvents()
        assert shortfall(crowded.variant) == left

    first, (refused,) = steps.cards[0], steps.cards[1].moves
    crowded.click("Refuse step")
    crowded.wait_for_optimiser()
    assert (steps.cards[0], shortfall(crowded.variant)) == (first, 0)
    assert refused.target[0].day not in {each.day for each in crowded.variant.schedule.sessions_of(refused.specialty)}
    crowded.click("Allow again")
    crowded.wait_for_optimiser()
    assert steps.cards[1].moves == (refused,)


def test_a_proposal_takes_no_step_in_work_that_was_edited_meanwhile(crowded):
    crowded.click("Optimise")
    crowded.document.edit("Change Beds", hospital=replace(crowded.hospital, wards=(Ward("W", beds=2),)))
    crowded.wait_for_optimiser()
    assert crowded.variant.schedule == crowded.variant.baseline
    assert not crowded.page.proposal.steps.cards


def test_a_result_waits_for_the_grids_menu_which_edits_the_variant_that_it_opened_on(crowded, qtbot):
    grid = crowded.page.grid
    crowded.click_in(grid, grid.model().index(1, 0))
    crowded.window.commands.optimising.patterns[-1].trigger()
    grid.customContextMenuRequested.emit(QPoint(5, 5))
    qtbot.waitUntil(lambda: not any(each.isRunning() for each in crowded.window.optimiser.findChildren(QThread)))
    QTest.qWait(20)
    menu = QApplication.activePopupWidget()
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(crowded.page.pane.commands.clear).center())
    crowded.wait_for_optimiser()
    assert [len(each.schedule.bookings) for each in crowded.document.project.variants] == [2, 3]


def test_incomplete_tables_lead_to_the_gap_and_start_nothing(user):
    user.start_with(simple([Specialty("A", 1, 1)], [Ward("W")]), booked())
    user.click("Optimise")
    assert not user.window.optimiser.busy
    assert user.page.view.currentIndex() == user.cell(0, "Beds")


def test_seven_day_working_is_optimised_as_a_new_variant_and_compared(user):
    schedule = booked(*(("A", "T1", day, 0) for day in range(5)), ("A", "T1", 0, 1), ("A", "T1", 1, 1))
    user.start_with(simple([Specialty("A", 7, 1)]), schedule)
    user.choose("What if", "Try seven-day working")
    user.wait_for_optimiser()
    assert {each.name: shortfall(each) for each in user.document.project.variants} == {
        "Current": 2,
        "Seven-day working": 0,
    }
    assert user.window.pages.title == "Compare"


def test_the_schedule_can_become_the_baseline(crowded):
    crowded.press("F5")
    crowded.wait_for_optimiser()
    best = crowded.variant.schedule
    crowded.choose("Schedule", "Make this today")
    assert crowded.variant.baseline == best


@pytest.mark.parametrize(
    ("fault", "told"), [(None, "missing"), ("os._exit(9)", "crashed"), ("time.sleep(60)", "not answered")]
)
def test_a_failing_cbc_gives_a_message_and_a_log_and_the_work_stays(
    crowded, dialogs, broken_cbc, monkeypatch, user_folders, fault, told
):
    if fault:
        broken_cbc(fault)
    else:
        monkeypatch.setenv("THEATRE_PLANNER_CBC", str(user_folders / "no-such-cbc"))
    settings = replace(crowded.hospital.settings, time_limit=1)
    crowded.document.edit("Change Settings", hospital=replace(crowded.hospital, settings=settings))
    before = crowded.document.project
    optimise_by_published_method(crowded, dialogs)
    dialogs.press("OK")
    crowded.wait_for_optimiser()
    assert told in dialogs.said[-1]
    assert told in (user_folders / "logs" / "theatre-planner.log").read_text()
    assert crowded.document.project is before


@pytest.mark.parametrize("how", ["Stop", "close"])
def test_stop_and_closing_the_window_leave_no_cbc_behind(crowded, dialogs, broken_cbc, qtbot, how):
    noted = broken_cbc("time.sleep(600)")
    optimise_by_published_method(crowded, dialogs)
    qtbot.waitUntil(lambda: noted.exists() and bool(noted.read_text()), timeout=20_000)
    assert is_running(int(noted.read_text()))
    if how == "close":
        assert crowded.window.close()
    else:
        crowded.click("Stop")
        crowded.wait_for_optimiser()
    assert not is_running(int(noted.read_text()))
    assert not crowded.document.is_modified


def test_a_proposal_that_is_out_of_date_gives_its_room_back_until_undo(crowded):
    crowded.click("Optimise")
    crowded.wait_for_optimiser()
    page = crowded.page
    beside_steps = page.grid.height()
    crowded.click_in(page.proposal.steps, page.proposal.steps.model().index(1, 0))
    crowded.document.edit("Change Beds", hospital=replace(crowded.hospital, wards=(Ward("W", beds=2),)))
    assert page.tabs.currentWidget() is page.suggest
    assert page.grid.height() > beside_steps
    crowded.click("Undo")
    assert page.proposal.steps.isVisible()
    assert len(page.proposal.steps.cards) == 2


def test_only_the_first_step_and_the_chosen_one_are_shown_in_full(crowded):
    crowded.click("Optimise")
    crowded.wait_for_optimiser()
    steps = crowded.page.proposal.steps
    first, folded = (steps.visualItemRect(steps.item(at)).height() for at in (0, 1))
    assert folded < first
    crowded.click_in(steps, steps.model().index(1, 0))
    assert steps.visualItemRect(steps.item(1)).height() > folded
