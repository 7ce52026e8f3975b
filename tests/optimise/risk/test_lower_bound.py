import pytest

from tests import brute_force
from tests.made_up import booked, random_hospital, simple
from tests.optimise.risk.solved import small
from theatre_gui import Schedule, forecast
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.lower_bound.anywhere import bound_anywhere
from theatre_gui.optimise.risk.lower_bound.nearby import bound_nearby
from theatre_gui.optimise.risk.task import Task


def anywhere(hospital, clashes=0):
    task = Task(rulebook(hospital))
    return bound_anywhere(task, task.censuses, clashes, Control.within(60))


def nearby(hospital, baseline, most):
    return bound_nearby(Task(rulebook(hospital), baseline, most), 0, Control.within(60))


@pytest.mark.parametrize("seed", range(100, 130))
def test_neither_floor_exceeds_the_optimum(seed):
    hospital, start, costs = small(seed)
    assert 0.2 * min(costs.values()) - 0.05 <= anywhere(hospital) <= min(costs.values())
    most = seed % 3 + 1
    best = min(cost for each, cost in costs.items() if each.changes_from(start) <= most)
    assert 0.2 * best - 0.05 <= nearby(hospital, start, most) <= best


@pytest.mark.parametrize("seed", range(130, 140))
def test_the_floor_holds_for_a_baseline_with_too_many_or_too_few_sessions(seed):
    hospital, start, costs = small(seed)
    first, *rest = sorted(start.bookings)
    baseline = Schedule.of([*rest, first._replace(specialty=rest[-1].specialty)])
    best = min(cost for each, cost in costs.items() if each.changes_from(baseline) <= 2)
    assert nearby(hospital, baseline, 2) <= best


@pytest.mark.parametrize("seed", range(5))
def test_with_no_changes_allowed_the_floor_is_the_baselines_own_shortfall(seed):
    hospital, start = random_hospital(seed, weeks=1 + seed % 2, days=5, theatres=4)
    own = forecast(hospital, start).total_shortfall
    assert 0.99 * own <= nearby(hospital, start, 0) <= own


@pytest.mark.parametrize(("most", "proven"), [(4, 1.87443), (8, 1.71089), (16, 1.48971)])
def test_few_changes_raise_the_floor_towards_the_case_studys_optima(cardiff, most, proven):
    assert 0.75 * proven <= nearby(*cardiff, most) <= proven


def test_the_floor_knows_that_a_theatre_holds_one_session_at_a_time():
    # Tuesday night has no beds. Both would choose Monday, but one must take Tuesday unless they clash.
    hospital = simple(
        [Specialty(name, 1, 3) for name in "SR"],
        [Ward("W", beds=6, nightly=((1, 0),))],
        operating_days=("Mon", "Tue"),
        parts=("Day",),
    )
    assert min(forecast(hospital, each).total_shortfall for each in brute_force.schedules(hospital)) == pytest.approx(3)
    assert 2.9 <= anywhere(hospital) <= 3
    assert anywhere(hospital, clashes=1) == pytest.approx(0, abs=1e-9)
    assert 2.9 <= nearby(hospital, booked(("S", "T1", 0, 0), ("R", "T1", 1, 0)), 1) <= 3
