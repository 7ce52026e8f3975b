import numpy as np
import pytest
from hypothesis import given

from tests.made_up import booked, hospitals, simple
from theatre_gui import forecast
from theatre_gui.hospital.model import Specialty
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.annealing import Walk, anneal
from theatre_gui.optimise.risk.assignment import tidied
from theatre_gui.optimise.risk.rounds import anneal_in_rounds
from theatre_gui.optimise.risk.task import Task


@given(hospitals())
def test_a_hot_walk_breaks_no_rule_and_keeps_within_the_changes_allowed(made_up):
    hospital, start = made_up
    task = Task(rulebook(hospital), start, max_changes=len(start.bookings) // 2)
    walk = Walk(task, task.baseline_held, np.random.default_rng(0), 1e-9)
    for _ in range(30 if walk.neighbourhood.pieces else 0):
        walk.step(temperature=100)
        schedule = task.book.schedule(walk.now())
        assert breaches(task.book, schedule) == []
        assert schedule.changes_from(start) <= task.max_changes


def test_a_part_day_of_two_sessions_is_never_split():
    hospital = simple([Specialty("S", 2, 1, whole_days=True)], parts=("AM", "PM", "Eve"))
    task = Task(rulebook(hospital), booked(("S", "T1", 0, 0), ("S", "T1", 0, 1)))
    walk, seen = Walk(task, task.baseline_held, np.random.default_rng(0), 1e-9), set()
    for _ in range(30):
        walk.step(temperature=100)
        (day,) = {session.day for session in task.book.schedule(walk.now()).holders}
        seen.add(day)
    assert len(seen) > 1


def test_annealing_alone_comes_close_to_the_case_studys_optimum(cardiff):
    task = Task(rulebook(cardiff[0]), cardiff[1])
    best = anneal(task, task.baseline_held, 1000, np.random.default_rng(0), Control.within(600), lambda *_: True)
    assert forecast(cardiff[0], task.book.schedule(best)).expected_shortfall == pytest.approx(1.48725, abs=0.001)


@pytest.mark.parametrize(("most", "proven"), [(8, 1.71089), (12, 1.57382)])
def test_rounds_of_annealing_reach_the_proven_optima_within_a_limit_on_changes(cardiff, most, proven):
    task, shares = Task(rulebook(cardiff[0]), cardiff[1], most), []

    def watch(done, best):
        shares.append(done)
        return task.changes(best()) <= most

    best = anneal_in_rounds(task, task.baseline_held, np.random.default_rng(0), Control.within(600), watch)
    assert task.changes(best) <= most
    assert task.shortfall(best) == pytest.approx(proven, abs=0.001)
    assert shares == sorted(shares) and 0.5 < shares[-1] <= 1


def test_tidying_undoes_changes_of_theatre_and_changes_that_no_bed_needs():
    hospital = simple([Specialty("S", 2, 2), Specialty("Day cases", 1, 0)], theatres=("T1", "T2"))
    start = booked(("S", "T1", 0, 0), ("S", "T1", 0, 1), ("Day cases", "T2", 4, 0))
    task = Task(rulebook(hospital), start)
    untidy = task.book.held(booked(("S", "T2", 0, 0), ("S", "T2", 1, 0), ("Day cases", "T1", 2, 0)))
    tidy = tidied(task, untidy, Control.within(60))
    assert (task.changes(untidy), task.changes(tidy)) == (3, 1)
    assert task.shortfall(tidy) == pytest.approx(2)
