from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui import forecast
from theatre_gui.hospital.edits import what_ifs
from theatre_gui.hospital.edits.lists import add_list, drop_list, lists_held, lists_to_gain, turned_out
from theatre_gui.hospital.edits.what_ifs import Change
from theatre_gui.hospital.model import Admission, Specialty, Stay, Surgeon
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Locks, Session
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.variant import Variant


@pytest.fixture
def case_study(cardiff):
    return Variant("Current", *cardiff)


@pytest.fixture
def team():
    hospital = replace(
        simple([Specialty("ENT", 2, 2), Specialty("Medicine", 0)], theatres=("T1", "T2"), nights=2),
        surgeons=(Surgeon("RW", "ENT", 1, ("Mon", "Tue"), 4),),
        admissions=(Admission("Medicine", ((0, 1.0),)),),
    )
    return Variant("Current", hospital, booked(("ENT (RW)", "T1", 0, 0), ("ENT", "T1", 1, 0)))


def bed_nights(variant):
    return sum(each.mean.sum() for each in forecast(variant.hospital, variant.schedule).wards.values())


def test_a_closed_theatre_turns_out_its_sessions_and_leaves_no_rule_or_lock_on_them(case_study):
    locked = replace(case_study, locks=Locks(specialties=frozenset({"Trauma", "ENT"}), theatres=frozenset({"OT1"})))
    closed = what_ifs.with_theatre_closed(locked, "OT1", case_study.hospital.calendar.slots)
    assert (closed.name, len(turned_out(closed))) == ("OT1 closed", 10)
    assert (closed.usable, closed.hospital.rules, closed.locks) == (True, (), Locks(specialties=frozenset({"ENT"})))
    briefly = what_ifs.with_theatre_closed(case_study, "OT1", case_study.hospital.calendar.slots_at("Wed"))
    assert (briefly.name, briefly.hospital.rules) == ("OT1 closed Wed", case_study.hospital.rules)


def test_a_surgeon_is_offered_only_times_when_they_are_free_and_gains_a_list_with_their_specialty(team):
    offered = [place for place, _ in lists_to_gain(team, "ENT (RW)")]
    assert {session.slot for place in offered for session in place} == {(0, 1), (1, 0), (1, 1)}
    more = what_ifs.with_list_added(team, "ENT (RW)", [Session("T2", 1, 1)])
    assert (more.hospital.specialties[0].sessions, more.hospital.surgeons[0].sessions, more.problems) == (3, 2, ())
    assert drop_list(more, [Session("T2", 1, 1)]).same_case(team)


def test_a_list_taken_from_another_specialty_lowers_its_sessions(case_study):
    day = lists_held(case_study, "Scoliosis")[1]
    made = what_ifs.with_list_added(case_study, "Vascular", day)
    assert (made.name, made.problems) == ("Vascular gains Wednesday OT2", ())
    assert input_differences(case_study.hospital, made.hospital) == [
        "Specialties, Scoliosis: Sessions 4 → 2",
        "Specialties, Vascular: Sessions 8 → 10",
    ]


def test_a_list_that_was_only_cleared_from_the_grid_is_given_back_without_raising_sessions(case_study):
    day = lists_held(case_study, "Scoliosis")[1]
    cleared = replace(case_study, schedule=case_study.schedule.assign(day, None))
    assert add_list(cleared, "Scoliosis", day) == case_study


def test_a_saturday_list_opens_that_theatre_alone(case_study):
    made = add_list(case_study, "Urology", [Session("OT7", 5, 0), Session("OT7", 5, 1)])
    assert (made.problems, rulebook(made.hospital).open.sum()) == ((), 142)


def test_beds_close_on_the_chosen_nights_and_that_is_spelt_out(case_study):
    made = what_ifs.with_beds_closed(case_study, "Paeds", 4, [5, 6])
    assert (made.name, made.hospital.wards[0].weekly_beds) == ("4 Paeds beds closed Sat and Sun", [28] * 5 + [24] * 2)
    [said] = input_differences(case_study.hospital, made.hospital)
    assert said == "Wards, Paeds: 4 fewer beds on Saturday and Sunday nights (28 → 24)"
    assert what_ifs.with_beds_closed(made, "Paeds", 1, range(7)).hospital.wards[0].weekly_beds == [27] * 5 + [23] * 2


# By Little's law, the week's bed-nights are its patients (4 + 2 on lists, 1 admitted) times their nights (2).
@pytest.mark.parametrize(
    ("whose", "change", "options", "name", "patients"),
    [
        (["ENT", "Medicine"], Change(10, True), {}, "Demand 10% higher", 7.7),
        (["ENT"], Change(-1), {"admissions": False}, "ENT lists 1 patient smaller", 5),
        (["Medicine"], Change(2), {"lists": False}, "Medicine admissions 2 patients higher", 21),
    ],
)
def test_demand_changes_for_lists_surgeons_and_admissions(team, whose, change, options, name, patients):
    made = what_ifs.with_demand_changed(team, whose, change, **options)
    assert (made.name, bed_nights(made)) == (name, pytest.approx(2 * patients))


def test_stays_change_by_an_amount_or_a_share_whether_assumed_or_fitted(team):
    stays = Stay("ENT", shares=((1, 0.5), (3, 0.5)), patients=80), Stay("Medicine", mean=2)
    team = replace(team, hospital=replace(team.hospital, stays=stays))
    shorter = what_ifs.with_stays_changed(team, ["ENT", "Medicine"], Change(-0.5))
    assert (shorter.name, bed_nights(shorter)) == ("Stays 0.5 days shorter", pytest.approx(7 * 1.5, abs=1e-4))
    assert input_differences(team.hospital, shorter.hospital)[0] == "Stays, ENT / Ward: mean 2 → 1.5 nights"
    assert bed_nights(what_ifs.with_stays_changed(team, ["ENT"], Change(50, True))) == pytest.approx(
        6 * 3 + 2, abs=1e-4
    )
