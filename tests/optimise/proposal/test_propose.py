from dataclasses import replace
from itertools import pairwise

import pytest

from tests import brute_force
from tests.made_up import booked, random_hospital, simple
from theatre_gui import forecast
from theatre_gui.hospital.model import Specialty, Surgeon, Theatre, Ward
from theatre_gui.hospital.schedule import Booking, Locks
from theatre_gui.optimise.knee import knee
from theatre_gui.optimise.proposal.propose import propose
from theatre_gui.optimise.proposal.steps import steps_between

ONE_PART = {"parts": ("Day",), "operating_days": ("Mon", "Tue", "Wed")}


def shortfall(hospital, schedule):
    return forecast(hospital, schedule).total_shortfall


@pytest.mark.parametrize("seed", range(4))
def test_every_step_is_valid_and_gains_and_the_last_is_near_brute_forces_best(seed):
    hospital, _ = random_hospital(seed, days=2 + seed % 2, parts=2 - seed % 2, busy=1)
    valid = {each: shortfall(hospital, each) for each in brute_force.schedules(hospital)}
    start = max(valid, key=lambda each: (valid[each], sorted(each.bookings)))
    steps = propose(hospital, start).steps
    figures = [valid[start], *(valid[step.schedule] for step in steps)]
    assert all(after < before for before, after in pairwise(figures))
    assert figures[0] - figures[-1] >= 0.98 * (figures[0] - min(valid.values())) - 1e-5
    held = set(start.bookings)
    for step in steps:
        for move in step.moves:
            held -= {Booking(move.specialty, each) for each in move.source}
        held |= {Booking(move.specialty, each) for move in step.moves for each in move.target}
        assert (held, step.changes) == (step.schedule.bookings, len(start.bookings - held))


@pytest.fixture
def ring():
    """A's patient needs Tuesday's bed. B and C send nobody, and no surgeon can simply swap with another."""
    hospital = simple([Specialty("S", 3, 0)], [Ward("W", beds=0, nightly=((1, 1),))], **ONE_PART)
    surgeons = (
        Surgeon("A", "S", 1, ("Mon", "Tue"), 1),
        Surgeon("B", "S", 1, ("Tue", "Wed")),
        Surgeon("C", "S", 1, ("Wed", "Mon")),
    )
    return replace(hospital, surgeons=surgeons), booked(
        *((f"S ({name})", "T1", day, 0) for day, name in enumerate("ABC"))
    )


def test_surgeons_are_rotated_where_no_swap_suits_them(ring):
    (step,) = propose(*ring).steps
    assert (step.title, step.changes, step.gain) == ("Rotate S (A), S (B) and S (C)", 3, pytest.approx(1))
    assert step.reason.startswith("Takes about 1 patient off W on Monday night")


def test_a_locked_specialty_keeps_its_surgeons_where_they_are(ring):
    assert propose(*ring, locks=Locks(specialties=frozenset("S"))).steps == ()


def test_a_refused_move_does_not_come_back_in_another_theatre():
    wards = [Ward("W", beds=0, nightly=((1, 2), (2, 1)))]
    hospital, start = (
        simple([Specialty("A", 1, 2)], wards, theatres=("T1", "T2"), **ONE_PART),
        booked(("A", "T1", 0, 0)),
    )
    (best,) = propose(hospital, start).steps
    (next_best,) = propose(hospital, start, refused=best.moves).steps
    assert [each.moves[0].text for each in (best, next_best)] == [
        "A: Monday T1 → Tuesday T1",
        "A: Monday T1 → Wednesday T1",
    ]


def test_the_first_step_mends_a_broken_rule_in_the_best_way_and_takes_no_credit():
    wards = [Ward("W", beds=0, nightly=((2, 1),))]
    hospital = simple([Specialty("A", 1, 1)], wards, theatres=(Theatre("T1", ("Mon",)),), **ONE_PART)
    (step,) = propose(hospital, booked(("A", "T1", 0, 0))).steps
    assert step.schedule == booked(("A", "T1", 2, 0))
    assert step.reason == "Needed to meet the rules: A holds Monday T1, but T1 is closed then."


def test_a_difference_is_listed_best_first_with_what_does_harm_last():
    wards = [Ward("W", beds=0, nightly=((1, 3), (3, 1)))]
    hospital = simple([Specialty("A", 1, 1), Specialty("B", 1, 3)], wards, theatres=("T1", "T2"))
    before, after = booked(("A", "T1", 3, 0), ("B", "T2", 0, 0)), booked(("A", "T1", 4, 0), ("B", "T2", 1, 0))
    steps = steps_between(hospital, before, after)
    assert [(step.title, round(step.gain, 6)) for step in steps] == [("Move B to Tuesday", 3), ("Move A to Friday", -1)]
    assert steps[1].reason.startswith("Adds about 1 patient to W on Friday night")


def test_the_knee_of_the_case_studys_curve_is_one_swap():
    assert knee([(0, 3.47981), (4, 1.87443), (8, 1.71089), (12, 1.57382), (16, 1.48971), (30, 1.48725)]) == 1
