import numpy as np
import pytest

from tests.made_up import booked, random_hospital, simple, with_every_feature
from tests.optimise.risk.solved import small
from theatre_gui import forecast
from theatre_gui.hospital.model import Rule, Specialty
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.folding import folded
from theatre_gui.optimise.risk.lns.improvement import Improvement
from theatre_gui.optimise.risk.lns.neighbourhood import Neighbourhoods
from theatre_gui.optimise.risk.lns.replicas import Replicas
from theatre_gui.optimise.risk.lns.subproblem import Subproblems
from theatre_gui.optimise.risk.lns.walk import Walk
from theatre_gui.optimise.risk.task import Task
from theatre_gui.optimise.risk.workers import Workers


def hot_walk(task, seed, pieces=1000):
    """Each replica's schedule, tracked cost and tracked changes, after many steps that are all accepted."""
    rng, held = np.random.default_rng(seed), task.baseline_held
    neighbourhoods = Neighbourhoods(task, held)
    holders = neighbourhoods.choose(held, pieces, np.zeros(len(held)), rng, np.zeros(len(held), dtype=bool))
    cut = neighbourhoods.cut(held, holders, neighbourhoods.weeks_for(holders, rng))
    replicas = Replicas(Subproblems(task, held).of(cut, held, 1e-12), 8, rng)
    start = replicas.cost[0]
    for _ in range(25):
        replicas.step(temperature=1000, price=1e-9)
    schedules = [task.book.schedule(cut.applied(each, held)) for each in replicas.occupants]
    return list(zip(schedules, replicas.cost - start, replicas.changes, strict=True))


@pytest.mark.parametrize("seed", range(20))
def test_a_hot_walk_of_the_whole_breaks_no_rule_and_keeps_within_the_changes_allowed(seed):
    shape = {"weeks": 1 + seed % 3, "parts": 1 + seed // 3 % 3, "theatres": 3, "specialties": 5}
    hospital, start = with_every_feature(*random_hospital(seed, **shape), seed)
    task = Task(rulebook(hospital), start, len(start.bookings) // 2)
    held, neighbourhoods = task.baseline_held, Neighbourhoods(task, task.baseline_held)
    whole = neighbourhoods.cut(held, np.flatnonzero(neighbourhoods.pieces), np.arange(task.weeks))
    walk = Walk(task, held, whole, np.random.default_rng(0))
    for _ in range(12):
        walk.step(temperature=100)
        schedule = task.book.schedule(walk._now())
        assert breaches(task.book, schedule) == []
        assert schedule.changes_from(start) == task.max_changes - walk.spare_changes <= task.max_changes


@pytest.mark.parametrize("seed", range(30))
def test_a_hot_walk_breaks_no_rule_and_keeps_count_of_its_changes(seed):
    shape = {"weeks": 1 + seed % 3, "parts": 1 + seed // 3 % 3, "theatres": 3, "specialties": 5}
    hospital, start = with_every_feature(*random_hospital(seed, **shape), seed)
    task = Task(rulebook(hospital), start)
    assert breaches(task.book, start) == []
    for schedule, _, changes in hot_walk(task, seed, pieces=[6, 1000][seed % 2]):
        assert breaches(task.book, schedule) == []
        assert changes == schedule.changes_from(start)


def test_the_tracked_cost_is_the_exact_forecasts(cardiff):
    hospital, start = with_every_feature(*cardiff, 3)
    before = forecast(hospital, start).total_shortfall
    walked = hot_walk(Task(rulebook(hospital), start), 0)
    exact = [forecast(hospital, schedule).total_shortfall - before for schedule, _, _ in walked]
    assert np.ptp(exact) > 0.3
    assert [cost for _, cost, _ in walked] == pytest.approx(exact, abs=0.02)


def test_a_part_day_of_two_sessions_moves_but_is_never_split():
    hospital = simple([Specialty("S", 2, 1, whole_days=True)], parts=("AM", "PM", "Eve"))
    walked = hot_walk(Task(rulebook(hospital), booked(("S", "T1", 0, 0), ("S", "T1", 0, 1))), 0)
    days = [{session.day for session in schedule.holders} for schedule, _, _ in walked]
    assert all(len(each) == 1 for each in days) and len(set().union(*days)) > 1


def annealed(task):
    improvement = Improvement(task, task.baseline_held, np.random.default_rng(0))
    for _ in range(2):
        improvement.anneal(2000, Control.within(600), lambda _: True)
    return improvement


def by_neighbourhoods(task):
    improvement = Improvement(task, task.baseline_held, np.random.default_rng(0))
    with Workers() as workers:
        workers._alone = True
        improvement.run(workers, Control.within(600), lambda *_: True, patience=3)
    return improvement


@pytest.mark.parametrize("search", [annealed, by_neighbourhoods])
@pytest.mark.parametrize(("most", "proven"), [(None, 1.48725), (8, 1.71089)])
def test_the_search_alone_reaches_the_case_studys_optima(cardiff, search, most, proven):
    task = Task(rulebook(cardiff[0]), cardiff[1], most)
    found = search(task)
    assert task.within_changes(found.best)
    assert found.shortfall == pytest.approx(proven, abs=0.001)


@pytest.mark.parametrize("search", [annealed, by_neighbourhoods])
@pytest.mark.parametrize("seed", range(100, 108))
def test_the_search_alone_reaches_what_brute_force_finds(search, seed):
    hospital, start, costs = small(seed)
    assert search(Task(rulebook(hospital), start)).shortfall == pytest.approx(min(costs.values()), abs=2e-3)


def test_a_rule_of_any_one_week_binds_the_folded_week():
    rules = [
        Rule(("S",), "Always", ("T1",), ("W2 Mon AM",)),
        Rule(("S",), "Never", when=("W1 Tue",)),
        Rule(("S",), "At most at once", when=("W2 Wed",), number=1),
    ]
    week = folded(Task(rulebook(simple([Specialty("S", 6, 1)], theatres=("T1", "T2"), rules=rules, weeks=2)))).book
    assert breaches(week, booked(("S", "T1", 0, 0), ("S", "T1", 2, 0), ("S", "T2", 2, 1))) == []
    for broken in (
        [("S", "T2", 0, 0), ("S", "T1", 2, 0), ("S", "T2", 2, 1)],
        [("S", "T1", 0, 0), ("S", "T1", 1, 0), ("S", "T2", 2, 1)],
        [("S", "T1", 0, 0), ("S", "T1", 2, 0), ("S", "T2", 2, 0)],
    ):
        assert len(breaches(week, booked(*broken))) == 1
