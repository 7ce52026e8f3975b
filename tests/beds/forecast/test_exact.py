import math
from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from scipy import integrate, stats

from tests.brute_force import binomial_shortfall
from tests.lifelike import lifelike
from tests.made_up import booked, hospitals, simple
from theatre_gui import InputError, forecast, read, simulate
from theatre_gui.beds.course.stays import longer_than, stay_shares
from theatre_gui.beds.forecast.census import censuses, session_counts
from theatre_gui.beds.forecast.exact import demand
from theatre_gui.bundled import bundled
from theatre_gui.hospital.model import Procedure, Route, Specialty, Stay, Ward

MONDAY = booked(("S", "T1", 0, 0))


def test_the_case_study_matches_the_independent_reference(cardiff):
    exact_forecast = forecast(*cardiff)
    assert exact_forecast.expected_shortfall == pytest.approx(3.47981, abs=5e-6)
    assert exact_forecast.unused_bed_days == pytest.approx(1243.63, abs=5e-3)
    means = {
        "Paeds": [15.563, 21.023, 28.523, 25.450, 22.695, 17.372, 13.416],
        "Trauma": [56.940, 60.467, 63.905, 72.845, 71.878, 62.771, 55.090],
        "Critical Care": [8.835, 11.728, 9.807, 8.728, 8.148, 5.741, 4.200],
    }
    for ward, expected in means.items():
        assert exact_forecast.wards[ward].mean == pytest.approx(expected, abs=5e-4)
    overflow = [0.0001, 0.0156, 0.4920, 0.2007, 0.0640, 0.0016, 0.0]
    assert exact_forecast.wards["Paeds"].overflow_probability == pytest.approx(overflow, abs=5e-5)


@pytest.mark.parametrize(("name", "expected"), [("regional-40-theatres", 15.3087), ("network-140-theatres", 66.1837)])
def test_the_large_hospitals_match_the_independent_reference(name, expected):
    exact_forecast = forecast(*read(bundled("sample_instances") / f"{name}.xlsx"))
    assert exact_forecast.expected_shortfall == pytest.approx(expected, abs=5e-5)


def test_a_lognormal_stay_is_the_integral_of_its_survival_function():
    sigma = math.sqrt(math.log(1 + (4 / 2.9) ** 2))
    survival = stats.lognorm(sigma, scale=2.9 * math.exp(-(sigma**2) / 2)).sf
    expected = [integrate.quad(survival, night, night + 1)[0] for night in range(30)]
    assert longer_than(stay_shares(Stay(mean=2.9, sd=4)))[:30] == pytest.approx(expected, abs=1e-8)


def test_a_fixed_stay_rounds_so_that_its_mean_is_kept():
    assert stay_shares(Stay(mean=2.4, sd=0)) == pytest.approx([0, 0, 0.6, 0.4])


def test_longer_stays_count_as_365_nights():
    assert len(stay_shares(Stay(mean=300, sd=300))) == 366


def test_a_stay_longer_than_the_cycle_overlaps_the_next_cycles_patients():
    exact_forecast = forecast(simple([Specialty("S", 1, 1)], nights=9), MONDAY)
    assert exact_forecast.wards["W"].mean == pytest.approx([2, 2, 1, 1, 1, 1, 1])
    assert exact_forecast.expected_shortfall == pytest.approx(2)


def test_a_fractional_patient_comes_with_that_chance():
    demand = forecast(simple([Specialty("S", 1, 2.4)]), MONDAY).wards["W"]
    assert demand.distribution[0, :5] == pytest.approx([0, 0, 0.6, 0.4, 0])


def test_patients_a_session_can_come_from_the_minutes():
    hospital = simple([Specialty("S", 1, operation_minutes=100)], session_minutes=240)
    assert forecast(hospital, MONDAY).wards["W"].mean[0] == pytest.approx(2.4)


def test_random_arrivals_give_poisson_demand():
    demand = forecast(simple([Specialty("S", 1, 3, arrivals="Random")], nights=8), MONDAY).wards["W"]
    assert demand.distribution[0, :20] == pytest.approx(stats.poisson(6).pmf(range(20)), abs=1e-12)


def test_a_600_bed_ward_does_not_wrap_round():
    rooms = [f"T{number}" for number in range(10)]
    hospital = simple([Specialty("S", 10, 100)], [Ward("W", beds=600)], theatres=rooms, nights=0.6)
    exact_forecast = forecast(hospital, booked(*(("S", room, 0, 0) for room in rooms)))
    assert exact_forecast.expected_shortfall == pytest.approx(binomial_shortfall(1000, 0.6, 600))


def test_both_holders_of_a_clash_send_their_patients():
    hospital = simple([Specialty("S", 1, 1), Specialty("R", 1, 2)])
    assert forecast(hospital, booked(("S", "T1", 0, 0), ("R", "T1", 0, 0))).wards["W"].mean[0] == pytest.approx(3)


def test_critical_care_comes_between_pre_op_nights_and_the_ward_for_those_who_survive():
    hospital = replace(
        simple([Specialty("S", 1, 1, mortality=0.25)], [Ward("W", beds=1), Ward("ICU", "Critical care", 1)]),
        routing=(Route("S", "Theatre", (("ICU", 1.0),)), Route("S", "Critical care", (("W", 1.0),))),
        stays=(Stay("S", "Pre-op", 1, 0), Stay("S", "Critical care", 2, 0), Stay("S", "Ward", 3, 0)),
    )
    exact_forecast = forecast(hospital, MONDAY)
    assert exact_forecast.wards["ICU"].mean == pytest.approx([1, 1, 0, 0, 0, 0, 0])
    assert exact_forecast.wards["W"].mean == pytest.approx([0, 0, 0.75, 0.75, 0.75, 0, 1])


def test_each_patient_draws_a_procedure():
    hospital = replace(
        simple([Specialty("S", 1, 4)]),
        procedures=(Procedure("S", "Long", 0.3), Procedure("S", "Short", 0.7)),
        stays=(Stay("S", "Ward", 1, 0), Stay("S", "Ward", 2, 0, procedure="Long")),
    )
    assert forecast(hospital, MONDAY).wards["W"].distribution[1, :5] == pytest.approx(stats.binom(4, 0.3).pmf(range(5)))


@pytest.mark.parametrize("part", [0, 1])
def test_the_noon_count_follows_its_definition_patient_by_patient(part):
    pre_op, critical, ward = {0: 0.5, 2: 0.5}, {1: 0.6, 2: 0.4}, {0: 0.2, 1: 0.3, 3: 0.5}
    hospital = replace(
        simple([Specialty("S", 1, 1)], [Ward("W", beds=0, discharged_by_noon=0.3), Ward("ICU", "Critical care", 1)]),
        routing=(Route("S", "Theatre", (("ICU", 0.4), ("W", 0.6))), Route("S", "Critical care", (("W", 1.0),))),
        stays=tuple(
            Stay("S", stage, shares=tuple(shares.items()))
            for stage, shares in (("Pre-op", pre_op), ("Critical care", critical), ("Ward", ward))
        ),
    )
    expected = Counter()
    in_unit = {0: 0.6, **{nights: 0.4 * share for nights, share in critical.items()}}
    for (early, a), (away, b), (nights, c) in product(pre_op.items(), in_unit.items(), ward.items()):
        asleep = {*range(-early, 0), *range(away, away + nights)}
        for day in range(-2, 7):
            if day - 1 in asleep:
                expected[day % 7] += a * b * c * (1 if day in asleep else 0.7)
            elif day == 0 and part == 0 and day in asleep:
                expected[0] += a * b * c
    exact_forecast = forecast(hospital, booked(("S", "T1", 0, part)))
    assert exact_forecast.noon["W"].mean == pytest.approx([expected[day] for day in range(7)])
    assert exact_forecast.noon_shortfall == pytest.approx(sum(expected.values()))


def test_finer_detail_that_says_nothing_new_changes_no_figure(cardiff):
    hospital, schedule = cardiff
    detailed = replace(
        hospital,
        procedures=(Procedure("Trauma", "Hip", 0.4), Procedure("Trauma", "Other", 0.6)),
        wards=tuple(replace(ward, discharged_by_noon=0.5) for ward in hospital.wards),
    )
    assert forecast(detailed, schedule).expected_shortfall == pytest.approx(3.47981, abs=5e-6)
    assert forecast(hospital, schedule).noon_shortfall == 0


def test_a_hospital_with_problems_is_refused_with_their_places():
    with pytest.raises(InputError, match=r"Wards, row 2 \(W\): Beds is blank"):
        forecast(simple([Specialty("S", 1, 1)], [Ward("W")]), MONDAY)


@given(hospitals())
def test_the_simulation_agrees_with_the_forecast_within_its_error(made_up):
    runs = 2000
    exact, sampled = forecast(*made_up), simulate(*made_up, runs=runs)
    for name, ward in exact.wards.items():
        variance = ward.distribution @ np.arange(ward.distribution.shape[1]) ** 2 - ward.mean**2
        chance = ward.overflow_probability
        assert (abs(sampled.wards[name].mean - ward.mean) <= 5 * np.sqrt(abs(variance) / runs) + 2 / runs).all()
        error = abs(sampled.wards[name].overflow_probability - chance)
        assert (error <= 5 * np.sqrt(chance * (1 - chance) / runs) + 3 / runs).all()


@pytest.mark.parametrize(("name", "shortfall"), [("surgeons", 6.92234), ("lifelike", 3.98623)])
def test_the_case_studys_variants_match_the_independent_reference(shared_data, name, shortfall):
    expected = forecast(*read(shared_data / f"cardiff-{name}.xlsx"))
    assert expected.expected_shortfall == pytest.approx(shortfall, abs=5e-6)
    if name == "lifelike":
        trauma = expected.wards["Trauma"]
        assert trauma.mean == pytest.approx([58.416, 59.775, 61.440, 68.701, 66.436, 62.520, 59.342], abs=5e-4)
        assert (trauma.low.tolist(), trauma.high.tolist()) == (
            [44, 45, 46, 52, 50, 47, 44],
            [73, 74, 76, 84, 82, 77, 74],
        )


@pytest.mark.parametrize("seed", range(4))
def test_the_variance_that_sizes_the_searchs_transforms_is_the_distributions_own(seed):
    hospital, schedule = lifelike(seed)
    counts = session_counts(hospital, schedule)
    for census in censuses(hospital):
        shares = demand(census, counts).distribution
        patients = np.arange(shares.shape[1])
        assert census.demand_variance(counts) == pytest.approx(
            shares @ patients**2 - (shares @ patients) ** 2, abs=1e-8
        )


def test_what_a_forecast_hands_out_cannot_alter_the_next(cardiff):
    paeds = forecast(*cardiff).wards.pop("Paeds")
    for name in ("beds", "mean", "distribution", "unmovable", "low", "high", "overflow_probability", "shortfall"):
        with pytest.raises(ValueError, match="read-only"):
            getattr(paeds, name)[0] += 2
    assert forecast(*cardiff).expected_shortfall == pytest.approx(3.47981, abs=5e-6)
