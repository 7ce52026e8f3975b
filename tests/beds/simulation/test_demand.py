from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tests.lifelike import lifelike
from tests.made_up import booked, simple
from theatre_gui import forecast, simulate
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.hospital.model import Season, Specialty, Ward


def test_the_case_study_is_short_in_the_reference_share_of_weeks(cardiff):
    rate = simulate(*cardiff, runs=4000).violation_rate
    assert rate.mean == pytest.approx(0.64, abs=0.025)
    assert rate.margin == pytest.approx(1.96 * (0.64 * 0.36 / 4000) ** 0.5, rel=0.05)


def test_the_band_is_the_exact_5_to_95_percent_range_so_cycles_are_not_wrapped(cardiff):
    exact, sampled = forecast(*cardiff).wards["Cardiothoracic"], simulate(*cardiff, runs=3000).wards["Cardiothoracic"]
    assert abs(sampled.low - exact.quantile(0.05)).max() <= 1
    assert abs(sampled.high - exact.quantile(0.95)).max() <= 1


def test_a_600_bed_ward_overflows_as_often_as_the_binomial_says():
    rooms = [f"T{number}" for number in range(10)]
    hospital = simple([Specialty("S", 10, 100)], [Ward("W", beds=600)], theatres=rooms, nights=0.6)
    rate = simulate(hospital, booked(*(("S", room, 0, 0) for room in rooms))).violation_rate
    assert rate.mean == pytest.approx(stats.binom(1000, 0.6).sf(600), abs=2 * rate.margin)


def test_violations_are_counted_by_the_week_in_a_longer_cycle():
    assert simulate(simple([Specialty("S", 1, 2)], weeks=2), booked(("S", "T1", 0, 0))).violation_rate.mean == 0.5


def test_the_seed_decides_the_draws(cardiff):
    first, again, other = (simulate(*cardiff, runs=50, seed=seed).wards["Paeds"].mean for seed in (1, 1, 2))
    assert first.tolist() == again.tolist() != other.tolist()


@pytest.mark.parametrize("count", [2, 5, 6, 20, 500])
def test_a_margin_is_students_interval(count):
    samples = np.random.default_rng(0).random(count)
    expected = stats.t(count - 1).ppf(0.975) * stats.sem(samples)
    assert Estimate.of(samples).margin == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_with_the_forecast_of_a_lifelike_hospital(seed):
    runs, made_up = 6000, lifelike(seed)
    sampled = simulate(*made_up, runs=runs).wards
    for name, demand in forecast(*made_up).wards.items():
        chance = demand.overflow_probability
        assert (abs(sampled[name].mean - demand.mean) <= 4.5 * np.sqrt(demand.mean / runs) + 2 / runs).all()
        assert (abs(sampled[name].overflow_probability - chance) <= 4.5 * np.sqrt(chance / runs) + 2 / runs).all()


@pytest.mark.parametrize("runs", [1, 50])
def test_seasons_are_weighted_by_their_weeks_however_few_the_runs(runs):
    hospital = replace(simple([Specialty("S", 1, 1)]), seasons=(Season("Busy", 1, 3), Season("Usual", 9)))
    sampled = simulate(hospital, booked(("S", "T1", 0, 0)), runs=runs)
    assert (sampled.violation_rate.mean, sampled.wards["W"].mean[0]) == pytest.approx((0.1, 1.2))
