from dataclasses import replace

import pytest
from hypothesis import given, settings
from scipy import stats

from tests.lifelike import lifelike
from tests.made_up import booked, hospitals, simple
from theatre_gui import forecast, simulate_cancellations
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.hospital.model import Admission, Route, Season, Specialty, Stay, Surgeon, Ward

MONDAY = booked(("S", "T1", 0, 0))
BOTH_ON_MONDAY = booked(("S", "T1", 0, 0), ("E", "T1", 0, 1))


def through_critical_care(hospital, name, *stays):
    routes = (Route(name, "Theatre", (("ICU", 1.0),)), Route(name, "Critical care", (("W", 1.0),)))
    return replace(
        hospital,
        routing=(*(row for row in hospital.routing if row.specialty != name), *routes),
        stays=(*(row for row in hospital.stays if row.specialty != name), *(Stay(name, s, n, 0) for s, n in stays)),
    )


def test_patients_beyond_the_beds_are_cancelled_and_counted_where_and_when():
    outcomes = simulate_cancellations(simple([Specialty("S", 1, 5)], [Ward("W", beds=3)]), booked(("S", "T1", 2, 0)))
    cancelled = outcomes.cancellations
    assert cancelled.total == (2, 0)
    assert cancelled.by_specialty["S"].mean == cancelled.by_ward["W"].mean == cancelled.by_weekday["Wed"].mean == 2
    assert outcomes.operations.total.yearly.mean == 3 * 52


def test_they_lie_out_on_overflow_wards_in_order_before_any_is_cancelled():
    wards = [Ward("W", beds=1, overflow_to=("Y", "X")), Ward("X", beds=5), Ward("Y", beds=1)]
    outcomes = simulate_cancellations(simple([Specialty("S", 1, 4)], wards), MONDAY)
    assert (outcomes.cancellations.total.mean, outcomes.outliers.by_ward["W"].mean) == (0, 3)
    assert [outcomes.occupied[name][0] for name in "WYX"] == [1, 1, 2]


def test_emergencies_come_first_and_are_never_cancelled():
    hospital = simple([Specialty("S", 1, 2), Specialty("E", 1, 3, emergency=True)], [Ward("W", beds=2)])
    outcomes = simulate_cancellations(hospital, BOTH_ON_MONDAY)
    assert {name: each.mean for name, each in outcomes.cancellations.by_specialty.items()} == {"S": 2, "E": 0}
    assert outcomes.occupied["W"][0] == 3


def test_electives_take_their_turn_at_random():
    hospital = simple([Specialty("S", 1, 1), Specialty("E", 1, 3)], [Ward("W", beds=2)])
    lost = simulate_cancellations(hospital, BOTH_ON_MONDAY, runs=4000).cancellations.by_specialty["S"]
    assert lost.mean == pytest.approx(0.5, abs=2 * lost.margin)


def test_day_cases_always_go_ahead():
    outcomes = simulate_cancellations(simple([Specialty("S", 1, 4)], [Ward("W", beds=0)], nights=0), MONDAY)
    assert (outcomes.cancellations.total.mean, outcomes.operations.total.mean) == (0, 4)


def test_random_arrivals_lose_the_poisson_excess():
    hospital = simple([Specialty("S", 1, 3, arrivals="Random")], [Ward("W", beds=3)])
    lost = simulate_cancellations(hospital, MONDAY, runs=5000).cancellations.total
    assert lost.mean == pytest.approx(stats.poisson(3).expect(lambda n: (n - 3).clip(0)), abs=2 * lost.margin)


def test_a_cancelled_patient_frees_the_bed_for_the_next_week():
    # The bed is blocked next Monday with chance 0.5, so one Monday in three is lost: x = 0.5 × (1 − x).
    lost = simulate_cancellations(simple([Specialty("S", 1, 1)], nights=7.5), MONDAY, runs=5000).cancellations.total
    assert lost.mean == pytest.approx(1 / 3, abs=2 * lost.margin)


def test_a_full_critical_care_unit_cancels_and_the_pre_op_bed_is_given_up():
    hospital = simple([Specialty("S", 1, 2)], [Ward("W", beds=2), Ward("ICU", "Critical care", 1)])
    hospital = through_critical_care(hospital, "S", ("Pre-op", 1), ("Critical care", 1), ("Ward", 2))
    outcomes = simulate_cancellations(hospital, MONDAY)
    assert outcomes.cancellations.by_ward["ICU"].mean == 1
    assert outcomes.occupied["W"].tolist() == [0, 1, 1, 0, 0, 0, 2]


def test_a_step_down_waits_in_critical_care_and_the_wait_counts_towards_the_ward_stay():
    wards = [Ward("W", beds=1), Ward("ICU", "Critical care", 1)]
    hospital = simple([Specialty("S", 1, 1), Specialty("E", 1, 1)], wards, nights=3)
    outcomes = simulate_cancellations(
        through_critical_care(hospital, "S", ("Critical care", 1), ("Ward", 4)), BOTH_ON_MONDAY
    )
    assert outcomes.occupied["ICU"].tolist() == [1, 1, 1, 0, 0, 0, 0]
    assert outcomes.occupied["W"].tolist() == [1, 1, 1, 1, 1, 0, 0]


@pytest.mark.parametrize(("part", "expected"), [(0, 0.7), (1, 0)])
def test_a_late_leaver_blocks_only_a_first_session_patient(part, expected):
    hospital = simple([Specialty("S", 2, 1)], [Ward("W", beds=1, discharged_by_noon=0.3)])
    lost = simulate_cancellations(hospital, booked(("S", "T1", 0, 0), ("S", "T1", 1, part)), runs=3000).cancellations
    assert lost.total.mean == pytest.approx(expected, abs=2 * lost.total.margin)


@settings(max_examples=10)
@given(hospitals())
def test_with_ample_beds_it_equals_the_exact_forecast(made_up):
    hospital, schedule = made_up
    ample = with_beds_moved(hospital, dict.fromkeys(hospital.ward_index, 2000))
    outcomes = simulate_cancellations(ample, schedule, runs=1500)
    assert outcomes.cancellations.total.mean == outcomes.outliers.total.mean == 0
    cycles = 1500 / hospital.calendar.weeks
    for name, demand in forecast(ample, schedule).wards.items():
        # The variance is at most the mean; doubling the error allows for patients who stay into later cycles.
        assert (abs(outcomes.occupied[name] - demand.mean) <= 2 * 4 * (demand.mean / cycles) ** 0.5 + 0.002).all()


def test_variants_see_the_same_patients_so_their_difference_is_sharper(cardiff):
    hospital, schedule = cardiff
    now, more = (
        simulate_cancellations(each, schedule).cancellations
        for each in (hospital, with_beds_moved(hospital, {"Paeds": 1}))
    )
    assert now.by_ward["Cardiothoracic"] == more.by_ward["Cardiothoracic"]
    saved = now.difference(more)
    assert saved.margin < now.total.margin / 2 and saved.mean > saved.margin


def test_those_who_have_waited_longest_step_down_first():
    # E holds the one ward bed until Thursday. S has been ready since Tuesday, and L is ready only on Thursday.
    wards = [Ward("W", beds=1), Ward("ICU", "Critical care", 2)]
    hospital = simple([Specialty(name, 1, 1) for name in "ESL"], wards, theatres=("T1", "T2"), nights=3)
    hospital = through_critical_care(hospital, "S", ("Critical care", 1), ("Ward", 5))
    hospital = through_critical_care(hospital, "L", ("Critical care", 3), ("Ward", 1))
    hospital = replace(
        hospital,
        wards=(*wards, Ward("HDU", "Critical care", 1)),
        routing=tuple(
            replace(row, shares=(("HDU", 1.0),)) if (row.specialty, row.source) == ("L", "Theatre") else row
            for row in hospital.routing
        ),
    )
    outcomes = simulate_cancellations(hospital, booked(("S", "T1", 0, 0), ("E", "T1", 0, 1), ("L", "T2", 0, 0)))
    assert outcomes.occupied["ICU"].tolist() == [1, 1, 1, 0, 0, 0, 0]
    assert outcomes.occupied["HDU"].tolist() == [1, 1, 1, 1, 0, 0, 0]


def test_admissions_take_beds_first_and_are_neither_cancelled_nor_operated_on():
    hospital = simple([Specialty("S", 1, 1), Specialty("M", 0)])
    outcomes = simulate_cancellations(replace(hospital, admissions=(Admission("M", ((0, 2.0),)),)), MONDAY, runs=3000)
    lost, done = outcomes.cancellations, outcomes.operations
    assert lost.by_specialty["S"].mean == pytest.approx(stats.poisson(2).sf(0), abs=2 * lost.total.margin)
    assert lost.by_specialty["M"].mean == done.by_specialty["M"].mean == 0
    assert lost.total.mean + done.total.mean == pytest.approx(1)


def test_a_surgeons_patients_count_under_the_specialty_and_seasons_by_their_weeks():
    hospital = replace(
        simple([Specialty("S", 2, 1)], [Ward("W", beds=3)]),
        surgeons=(Surgeon("RW", "S", 1, patients=4),),
        seasons=(Season("Busy", 13, 2), Season("Usual", 39), Season("Never", 0, 9)),
    )
    outcomes = simulate_cancellations(hospital, booked(("S (RW)", "T1", 0, 0), ("S", "T1", 2, 0)), runs=7)
    assert outcomes.cancellations.by_specialty == {"S": pytest.approx((0.25 * 5 + 0.75 * 1, 0))}
    assert outcomes.operations.total.mean == pytest.approx(0.25 * 5 + 0.75 * 4)


@pytest.mark.parametrize("seed", [1, 2])
def test_with_ample_beds_it_equals_the_forecast_of_a_lifelike_hospital(seed):
    hospital, schedule = lifelike(seed)
    ample = with_beds_moved(hospital, dict.fromkeys(hospital.ward_index, 2000))
    occupied = simulate_cancellations(ample, schedule, runs=3000).occupied
    for name, demand in forecast(ample, schedule).wards.items():
        assert (abs(occupied[name] - demand.mean) <= 5 * (demand.mean * hospital.calendar.weeks / 3000) ** 0.5).all()
