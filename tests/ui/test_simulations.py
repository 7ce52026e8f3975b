from dataclasses import replace

from tests.made_up import booked, simple
from theatre_gui.hospital.model import Specialty
from theatre_gui.ui.simulations import Simulations

HOSPITAL, SCHEDULE = simple([Specialty("A", 1, 3)], runs=20), booked(("A", "T1", 0, 0))


def test_three_patients_for_one_bed_are_short_every_week_and_two_are_cancelled(qtbot):
    simulations = Simulations()
    simulations.request(HOSPITAL, SCHEDULE)
    qtbot.waitUntil(lambda: not simulations.busy)
    demand, outcomes = simulations.get(HOSPITAL, SCHEDULE)
    assert (demand.violation_rate.mean, outcomes.cancellations.total.mean) == (1, 2)


def test_what_was_stopped_can_be_asked_for_again_at_once(qtbot):
    simulations = Simulations()
    simulations.request(HOSPITAL, SCHEDULE)
    simulations.stop()
    simulations.request(HOSPITAL, SCHEDULE)
    qtbot.waitUntil(lambda: not simulations.busy)
    assert simulations.get(HOSPITAL, SCHEDULE).demand.runs == 20


def test_a_small_hospital_is_simulated_unasked_after_an_edit(user, qtbot):
    user.go_to("Wards")
    user.enter(0, "Beds", "30")
    assert user.window.simulations.get(user.hospital, user.variant.schedule) is None
    qtbot.waitUntil(
        lambda: user.window.simulations.get(user.hospital, user.variant.schedule) is not None, timeout=20_000
    )


def test_stop_ends_a_long_simulation_with_no_result(user, qtbot):
    user.start_with(
        replace(user.hospital, settings=replace(user.hospital.settings, runs=100_000)), user.variant.schedule
    )
    user.click("Simulate")
    assert user.window.activity.doing.text() == "Simulating…"
    user.click("Stop")
    qtbot.waitUntil(lambda: not user.window.activity.isVisible())
    assert user.window.simulations.get(user.hospital, user.variant.schedule) is None
