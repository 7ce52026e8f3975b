"""A report that waits for its simulation is never lost without a word."""

import threading

import pytest

from theatre_gui.optimise.errors import Interrupted
from theatre_gui.ui import simulations


@pytest.fixture
def go_on(monkeypatch):
    """Simulations are held up until this event is set."""
    event, simulate = threading.Event(), simulations._simulate

    def held(hospital, schedule, worker):
        while not event.wait(0.005):
            worker.checkpoint(0.0)
        return simulate(hospital, schedule, worker)

    monkeypatch.setattr(simulations, "_simulate", held)
    return event


@pytest.fixture
def report(go_on, user, dialogs, tmp_path):
    """The file of a report that has been asked for."""
    dialogs.choose_file(tmp_path / "report.pdf")
    user.click("Report")
    assert "The report follows" in user.news
    return tmp_path / "report.pdf"


def wait_until_saved(qtbot, user, report):
    qtbot.waitUntil(lambda: f"Saved {report}" in user.news, timeout=30_000)
    assert report.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("leave", ["Ctrl+Q", "Ctrl+N"])
def test_leaving_asks_first_and_the_report_can_be_waited_for(report, go_on, user, dialogs, qtbot, leave):
    dialogs.press("Wait for it")
    user.press(leave)
    assert "Give up the report?" in dialogs.said[0]
    assert user.window.isVisible()
    assert user.hospital.wards
    go_on.set()
    wait_until_saved(qtbot, user, report)


def test_a_report_that_is_given_up_stays_so_though_its_simulation_ends_meanwhile(report, go_on, user, dialogs, qtbot):
    def give_up_late(dialog):
        go_on.set()
        qtbot.waitUntil(lambda: not user.window.simulations.busy, timeout=30_000)
        dialogs.click(dialog, "Give it up")

    dialogs.expect(give_up_late)
    user.press("Ctrl+N")
    qtbot.waitUntil(lambda: not user.hospital.wards, timeout=30_000)
    assert user.window.close()
    assert not report.exists()


def test_the_report_is_kept_if_the_window_stays_open_after_all(report, go_on, user, dialogs, qtbot):
    user.go_to("Wards")
    user.enter(0, "Beds", "40")
    dialogs.press("Give it up")
    dialogs.press("Cancel")
    assert not user.window.close()
    go_on.set()
    wait_until_saved(qtbot, user, report)


def test_stop_says_that_the_report_is_not_made(report, user):
    user.click("Stop")
    assert "the report is not made" in user.news
    assert user.window.close()


def test_stopping_an_optimisation_keeps_the_report(report, go_on, user, qtbot, monkeypatch):
    def search_until_stopped(*_, stop, **__):
        stop.wait()
        raise Interrupted

    monkeypatch.setattr("theatre_gui.optimise.solve.solve", search_until_stopped)
    user.click("Optimise")
    user.click("Stop")
    user.wait_for_optimiser()
    go_on.set()
    wait_until_saved(qtbot, user, report)


def test_a_simulation_alone_is_dropped_without_a_question(go_on, user):
    user.click("Simulate")
    assert user.window.close()
