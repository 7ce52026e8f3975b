"""The exact forecast against a simulation that shares no code with it."""

import numpy as np
import pytest

from tests.lifelike import lifelike
from tests.patient_by_patient import nightly_counts
from theatre_gui import forecast

CYCLES, BATCHES = 3000, 50


def assert_within_chance(exact, seasons, key, figure):
    """`figure` turns [cycle, night] counts into what is averaged. Batch means give the standard error."""
    batches = sum(
        weight * figure(counts[key]).reshape(BATCHES, -1, len(exact)).mean(axis=1) for weight, counts in seasons
    )
    error = batches.std(axis=0, ddof=1) / BATCHES**0.5
    assert (abs(batches.mean(axis=0) - exact) <= 5 * error + 5 / CYCLES).all(), key


def assert_same_demand(demand, seasons, key):
    spread = (demand.distribution * (np.arange(demand.distribution.shape[1]) - demand.mean[:, None]) ** 2).sum(axis=1)
    assert_within_chance(demand.mean, seasons, key, lambda counts: counts)
    assert_within_chance(spread, seasons, key, lambda counts: (counts - demand.mean) ** 2)
    assert_within_chance(demand.overflow_probability, seasons, key, lambda counts: counts > demand.beds)
    assert_within_chance(demand.shortfall, seasons, key, lambda counts: np.maximum(counts - demand.beds, 0))


@pytest.mark.parametrize("seed", range(6))
def test_the_forecast_is_what_patients_followed_one_by_one_give(seed):
    hospital, schedule = lifelike(seed)
    expected, seasons = forecast(hospital, schedule), nightly_counts(hospital, schedule, CYCLES)
    exact = {(name, "midnight"): each for name, each in expected.wards.items()}
    exact |= {(name, "noon"): each for name, each in expected.noon.items()}
    assert set(exact) == set(seasons[0][1])
    for key, demand in exact.items():
        assert_same_demand(demand, seasons, key)
