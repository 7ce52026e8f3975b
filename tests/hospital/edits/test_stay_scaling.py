import pytest
from hypothesis import given
from hypothesis import strategies as st

from theatre_gui.hospital.edits.stay_scaling import mean_nights, with_mean
from theatre_gui.hospital.model import Stay

FITTED = Stay("A", shares=((0, 0.2), (1, 0.4), (2, 0.3), (10, 0.1)), patients=80)


@given(st.dictionaries(st.integers(0, 400), st.floats(0.01, 1), min_size=1, max_size=6), st.floats(0, 365))
def test_any_curve_is_rescaled_to_any_mean(shares, mean):
    scaled = with_mean(Stay("A", shares=tuple(sorted(shares.items()))), mean)
    total = sum(share for _, share in scaled.shares)
    assert sum(min(nights, 365) * share for nights, share in scaled.shares) / total == pytest.approx(mean, abs=1e-5)


def test_a_doubled_curve_keeps_its_day_cases_and_its_patients_and_has_no_gaps():
    doubled = with_mean(FITTED, 2 * mean_nights(FITTED))
    # On paper: 1 night covers ½ to 1½, which doubles to 1 to 3 and rounds to 1, 2 and 3 as ¼, ½ and ¼.
    expected = {0: 0.2, 1: 0.1, 2: 0.2, 3: 0.175, 4: 0.15, 5: 0.075, 19: 0.025, 20: 0.05, 21: 0.025}
    assert dict(doubled.shares) == pytest.approx(expected)
    assert (doubled.mean, doubled.patients) == (pytest.approx(4), 80)


def test_the_same_mean_leaves_the_shares_alone():
    assert with_mean(FITTED, 2).shares == FITTED.shares


def test_a_stay_with_no_shares_keeps_its_spread_in_proportion():
    assert with_mean(Stay("A", mean=4, sd=3), 2) == Stay("A", mean=2, sd=1.5)
    assert with_mean(Stay("A", mean=4), 2) == Stay("A", mean=2)
