from dataclasses import replace
from itertools import product

import pytest

from tests.made_up import booked, simple
from theatre_gui import forecast
from theatre_gui.beds.forecast.bed_moves import bed_worth, beds_needed, best_bed_moves, occupants, with_beds_moved
from theatre_gui.hospital.model import Admission, Season, Specialty, Surgeon, Ward
from theatre_gui.hospital.schedule import Booking, Session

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


def test_beds_are_valued_with_admissions_weekends_seasons_and_surgeons():
    wards = [Ward("W", beds=4, weekend_discharge=0.3), Ward("X", beds=6)]
    hospital = replace(
        simple([Specialty("S", 2, 2)], wards, nights=2),
        surgeons=(Surgeon("RW", "S", 1, patients=4),),
        admissions=(Admission("S", ((3, 1.5),)),),
        seasons=(Season("Winter", 13, 1, 2), Season("Summer", 39, 0.5, 1)),
    )
    schedule = booked(("S", "T1", 3, 0), ("S (RW)", "T1", 4, 0))
    now, more = (forecast(with_beds_moved(hospital, {"W": by}), schedule) for by in (0, 1))
    assert bed_worth(now, "W").one_more == pytest.approx(now.expected_shortfall - more.expected_shortfall)
    assert best_bed_moves(hospital, schedule, 2) == {"W": 2, "X": -2}
    friday = occupants(hospital, schedule, "W", 4)
    assert friday[Booking("S (RW)", Session("T1", 4, 0))] == pytest.approx(4 * (0.25 + 0.75 * 0.5))
    assert sum(friday.values()) + now.wards["W"].unmovable[4] == pytest.approx(now.wards["W"].mean[4])
