from itertools import product

import pytest

from tests.made_up import booked, simple
from theatre_gui import forecast
from theatre_gui.beds.forecast.bed_moves import bed_worth, beds_needed, best_bed_moves, occupants, with_beds_moved
from theatre_gui.hospital.model import Specialty, Ward

WARDS = ("Paeds", "Neuro", "Cardiothoracic", "Trauma")


def test_the_best_bed_moves_equal_brute_force(cardiff):
    hospital, schedule = cardiff

    def shortfall(change):
        return forecast(with_beds_moved(hospital, change), schedule).expected_shortfall

    every = [each for each in product(range(-3, 4), repeat=4) if not sum(each) and sum(map(abs, each)) <= 6]
    moves = best_bed_moves(hospital, schedule, 3, keep=set(hospital.ward_index) - set(WARDS))
    assert set(moves) <= set(WARDS)
    assert shortfall(moves) == pytest.approx(min(shortfall(dict(zip(WARDS, each, strict=True))) for each in every))


def test_beds_never_move_between_critical_care_and_ordinary_wards():
    hospital = simple([Specialty("S", 1, 5)], [Ward("W", beds=1), Ward("ICU", "Critical care", 9), Ward("X", beds=1)])
    assert best_bed_moves(hospital, booked(("S", "T1", 0, 0)), 4) == {"W": 1, "X": -1}


def test_one_more_bed_is_worth_the_sum_of_the_nightly_risks(cardiff):
    exact_forecast = forecast(*cardiff)
    assert bed_worth(exact_forecast, "Paeds").one_more == pytest.approx(
        exact_forecast.wards["Paeds"].overflow_probability.sum()
    )


def test_the_beds_needed_are_the_fewest_that_keep_the_risk_down(cardiff):
    hospital, schedule = cardiff
    extra = beds_needed(forecast(hospital, schedule), "Paeds", 0.05) - 28
    enough, too_few = (
        forecast(with_beds_moved(hospital, {"Paeds": each}), schedule).wards["Paeds"].overflow_probability.max()
        for each in (extra, extra - 1)
    )
    assert enough <= 0.05 < too_few


def test_a_nights_occupants_add_up_to_its_mean_demand(cardiff):
    beds = occupants(*cardiff, "Paeds", 2)
    assert sum(beds.values()) == pytest.approx(28.523, abs=5e-4)
    assert next(iter(beds)).specialty == "Scoliosis"
