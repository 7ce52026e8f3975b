"""No bound is above what brute force finds, and one that is above any schedule seen is never believed."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from tests import brute_force
from tests.made_up import simple
from tests.optimise.risk.solved import small
from theatre_gui import Stay, forecast, solve
from theatre_gui.beds.forecast.exact import demand
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Locks
from theatre_gui.optimise.cbc import Answer
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk import proof
from theatre_gui.optimise.risk.cost_tables import CostTables, cost_tables
from theatre_gui.optimise.risk.folding import folded, weeks_alike
from theatre_gui.optimise.risk.lower_bound import relaxation, tangents
from theatre_gui.optimise.risk.lower_bound.decomposition import priced
from theatre_gui.optimise.risk.lower_bound.region import Region
from theatre_gui.optimise.risk.task import Task


def bound(task, held, *, tables):
    control = Control.within(600)
    costs = cost_tables(task, 0, control) if tables else CostTables({}, [], list(range(len(task.censuses))))
    return priced(task, costs, held, control).lower_bound()


def limited(seed):
    """A task with a limit on changes, a lock, both or neither, and the shortfalls of the schedules that it allows."""
    hospital, start, costs = small(seed)
    most, rng = [None, 2, None, 3][seed % 4], random.Random(seed)
    locked = {rng.choice(sorted(start.holders))} if seed % 3 == 0 and start else set()
    allowed = {
        each: cost
        for each, cost in costs.items()
        if (most is None or each.changes_from(start) <= most)
        and all(each.holders.get(s) == start.holders[s] for s in locked)
    }
    return Task(rulebook(hospital).locked(start, Locks(frozenset(locked))), start, most), allowed


@pytest.mark.parametrize("seed", range(100, 120))
def test_no_bound_exceeds_the_optimum(seed, monkeypatch):
    task, costs = limited(seed)
    best = min(costs.values())
    assert 0.9 * best - 1e-6 <= bound(task, task.baseline_held, tables=True) <= best + 1e-6
    assert bound(task, task.baseline_held, tables=False) <= best + 1e-6
    monkeypatch.setattr(relaxation, "_MOST_BLOCKS", -1)
    assert bound(task, task.baseline_held, tables=False) <= best + 1e-6


@pytest.mark.parametrize("seed", range(100, 110))
def test_each_nights_plane_lies_under_every_schedule(seed, monkeypatch):
    task, costs = limited(seed)
    every = np.unique([task.daily(task.book.held(each)).ravel() for each in costs], axis=0)
    correction, intercept, checked = tangents.Tangents.correction, tangents.intercept, []

    def watched(self, *arguments):
        census = self._contour.census
        exact = np.array([demand(census, self._on_calendar(each)).shortfall for each in every]) * self._scale

        def check(night, slopes, *rest, **options):
            height = intercept(night, slopes, *rest, **options)
            which = [
                np.array_equal(night.log_weights, each)
                and np.array_equal(night.logs, self._on_night(self._contour.logs, at))
                for at, each in enumerate(self._contour.log_weights)
            ]
            checked.append(height - (exact[:, which.index(True)] - every[:, self._counts] @ slopes).min())
            return height

        monkeypatch.setattr(tangents, "intercept", check)
        return correction(self, *arguments)

    monkeypatch.setattr(tangents.Tangents, "correction", watched)
    bound(task, task.baseline_held, tables=False)
    assert max(checked) <= 1e-9


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_from_one_week_holds_for_schedules_whose_weeks_differ(seed):
    rng = random.Random(seed)
    teams = [Specialty(name, 2, rng.choice([2, 3.5])) for name in "SR"]
    hospital = simple(teams, [Ward("W", beds=5)], weeks=2, operating_days=("Mon", "Tue", "Fri"), parts=("Day",))
    hospital = replace(hospital, stays=tuple(Stay(name, mean=rng.uniform(2, 9)) for name in "SR"))
    costs = {each: forecast(hospital, each).total_shortfall for each in brute_force.schedules(hospital)}
    task = Task(rulebook(hospital))
    assert folded(task) and weeks_alike(task)
    assert 0 < bound(task, task.book.held(min(costs, key=costs.get)), tables=False) <= min(costs.values())


def test_the_regions_extremes_are_those_of_its_whole_points():
    region = Region(
        np.array([0.0, 1, 0, 0, 0]),
        np.array([2.0, 3, 1, 2, 2]),
        np.array([0, 0, 0, 1, 1]),
        np.array([4.0, 3]),
        np.array([2.0, 1, 1, 2, 1]),
        np.inf,
    )
    slopes = np.random.default_rng(0).normal(size=(6, 5))
    points = [
        x for x in product(range(3), range(1, 4), range(2), range(3), range(3)) if (sum(x[:3]), sum(x[3:])) == (4, 3)
    ]
    values = slopes @ np.array(points).T
    assert np.array(region.extremes(slopes)) == pytest.approx(np.array([values.min(axis=1), values.max(axis=1)]))
    near = values[:, np.maximum(region.usual - points, 0).sum(axis=1) <= 1]
    low, high = region._replace(changes=1).extremes(slopes)
    assert (low <= near.min(axis=1) + 1e-12).all() and (high >= near.max(axis=1) - 1e-12).all()
    assert (high - low).sum() < np.ptp(values, axis=1).sum()


def test_tangents_alone_come_near_the_case_studys_optimum(cardiff):
    task = Task(rulebook(cardiff[0]), cardiff[1])
    assert 0.7 * 1.48725 < bound(task, task.baseline_held, tables=False) < 1.48725


def test_the_bound_knows_that_a_theatre_holds_one_session_at_a_time():
    # Each alone would avoid Monday night, when there are no beds, but there is room for only one on Tuesday.
    wards = [Ward("W", beds=5, nightly=((0, 0),))]
    hospital = simple(
        [Specialty("S", 1, 1), Specialty("R", 1, 1)], wards, operating_days=("Mon", "Tue"), parts=("Day",)
    )
    task = Task(rulebook(hospital))
    held = task.book.held(solve(hospital).schedule)
    assert [bound(task, held, tables=each) for each in (True, False)] == pytest.approx([1, 1], abs=0.01)


@pytest.mark.parametrize("factor", [1.5, 15])
def test_a_bound_above_a_schedule_that_is_found_is_logged_and_proves_nothing(cardiff, monkeypatch, caplog, factor):
    honest = CostTables.lower_bound
    monkeypatch.setattr(CostTables, "lower_bound", lambda self: factor * honest(self))
    monkeypatch.setattr("theatre_gui.optimise.risk.lns.improvement._MOST_PASSES", 1)
    result = solve(cardiff[0], start=cardiff[1])
    assert (result.status, result.bound) == ("feasible", None)
    assert result.shortfall < 1.5
    assert "is above a valid schedule's" in caplog.text
    assert "not known" in result.verdict


def test_the_bound_that_solve_gives_is_the_one_that_was_computed(cardiff, monkeypatch):
    monkeypatch.setattr(CostTables, "lower_bound", lambda self: 0.5)
    monkeypatch.setattr("theatre_gui.optimise.risk.search.prove", lambda *_: None)
    monkeypatch.setattr("theatre_gui.optimise.risk.lns.improvement._MOST_PASSES", 1)
    assert solve(cardiff[0], start=cardiff[1]).bound == 0.5


def test_cbc_is_not_believed_if_its_bound_is_above_a_schedule_in_its_model(cardiff, monkeypatch):
    task, control = Task(rulebook(cardiff[0]), cardiff[1], 4), Control.within(600)
    costs, honest = cost_tables(task, 0, control), proof.minimise
    assert proof.prove(task, costs, task.baseline_held, control).bound == pytest.approx(1.87443, abs=1e-5)
    monkeypatch.setattr(proof, "minimise", lambda *given: Answer(True, *[2 * honest(*given).objective] * 2))
    assert proof.prove(task, costs, task.baseline_held, control) is None
