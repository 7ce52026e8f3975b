from dataclasses import replace

import pytest
from hypothesis import given

from tests.made_up import hospitals, simple
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.checks.next_step import next_step
from theatre_gui.hospital.checks.unused import unused_means
from theatre_gui.hospital.model import (
    Admission,
    Occupancy,
    Procedure,
    Route,
    Rule,
    Season,
    Settings,
    Specialty,
    Stay,
    Surgeon,
    Theatre,
    Ward,
)
from theatre_gui.hospital.variant import Variant

W, ICU = Ward("W", beds=1), Ward("ICU", "Critical care", 1)
SOUND = simple([Specialty("ENT", 1, 1)], [W, ICU])
TO_WARD, TO_ICU = Route("ENT", shares=(("W", 1),)), Route("ENT", shares=(("ICU", 1),))


@given(hospitals())
def test_a_sound_hospital_has_no_problems(made_up):
    assert input_problems(made_up[0]) == ()


@pytest.mark.parametrize(
    ("table", "rows", "told"),
    [
        ("settings", Settings(weeks=13), "Settings, row 3: Weeks in cycle is 13, past the limit of 12."),
        ("settings", Settings(runs=1_000_001), "Simulation runs is 1000001, past the limit of 100,000."),
        ("settings", Settings(weeks=0), "Weeks in cycle is 0. Enter 1 or more."),
        ("settings", Settings(operating_days=()), "there are no operating days"),
        ("settings", Settings(parts=("AM", "am")), "have the same name"),
        ("settings", Settings(parts=("2",)), "names, not a count"),
        ("theatres", (), "Theatres: there are no theatres yet."),
        ("theatres", (Theatre("T1"), Theatre("t 1")), 'Theatres, row 3 (t 1): "t 1" is a duplicate'),
        ("theatres", (Theatre("T1", ("Mon", "PM")),), '"Mon, PM" may be one time or two'),
        ("theatres", (Theatre("T1", ("W1", "Mon")),), '"W1, Mon" may be one time or two'),
        ("theatres", (Theatre("T1", ("W2 Mon",)),), "outside the cycle"),
        ("theatres", tuple(Theatre(f"T{n}") for n in range(501)), "past the limit of 500 theatres"),
        ("wards", (Ward("W"),), "Wards, row 2 (W): Beds is blank."),
        ("wards", (replace(W, nightly=((5, -1),)),), "Sat is -1, and cannot be negative."),
        ("wards", (replace(W, overflow_to=("W",)),), "cannot overflow to itself"),
        ("wards", (replace(W, discharged_by_noon=80),), "write 80% as 0.8"),
        ("specialties", (Specialty("ENT", 1),), "Patients per session is blank."),
        ("specialties", (Specialty("ENT", 1, 1, theatres=("TT1",)),), '"TT1" is not in Theatres. Did you mean "T1"?'),
        ("rules", (Rule(("ENT",), "At most at once"),), "needs a Number"),
        ("rules", (Rule(("ENT",), "Often"),), "Choose one of: Never, Always"),
        ("procedures", (Procedure("ENT", "Tonsils", 0.5),), "the shares add up to 0.50"),
        ("routing", (), "ENT has no row from Theatre."),
        ("routing", (Route("ENT", shares=(("W", 0.97),)),), "Routing, row 2 (ENT): the shares add up to 0.97."),
        ("routing", (Route("ENT", shares=(("X", 1),)),), '"X" is not in Wards.'),
        ("routing", (TO_ICU,), "Fill in a row from Critical care"),
        ("routing", (TO_ICU, replace(TO_ICU, source="Critical care")), "cannot go to ICU"),
        ("routing", (TO_WARD, replace(TO_WARD, procedure="Ears")), '"Ears" is not in Procedures'),
        ("stays", (Stay("ENT"),), "there is no length of stay"),
        ("stays", (Stay("ENT", mean=2, shares=((1, 0.5),)),), "the shares add up to 0.50"),
    ],
)
def test_one_slip_gives_one_problem_that_names_it(table, rows, told):
    (problem,) = input_problems(replace(SOUND, **{table: rows}))
    assert told in str(problem)
    assert problem.blocks


@pytest.mark.parametrize(
    "changes",
    [
        {"routing": (Route("ENT", shares=(("W", 0.98),)),)},
        {"routing": (TO_WARD, Route("ENT", "Critical care"))},
        {"stays": ()},
        {"specialties": (Specialty("ENT", 1, 0),), "routing": ()},
        {"specialties": (Specialty("ENT", 1, operation_minutes=70),), "settings": Settings(session_minutes=210)},
    ],
)
def test_what_may_be_left_out_or_rounded_is_no_problem(changes):
    assert input_problems(replace(SOUND, **changes)) == ()


RW = Surgeon("RW", "ENT", 1)
NIGHT = Occupancy("2026-04-03", (("W", 1),))
MEDICINE = {"specialties": (*SOUND.specialties, Specialty("Medicine", 0))}


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"surgeons": (RW, Surgeon("JB", "ENT", 1))}, "Surgeons, row 3 (JB): the surgeons of ENT hold 2 sessions"),
        ({"surgeons": (Surgeon("RW", "ETN", 1),)}, 'row 2 (RW): "ETN" is not in Specialties. Did you mean "ENT"?'),
        ({"surgeons": (replace(RW, available=("Someday",)),)}, 'Surgeons, row 2 (RW): "Someday" is not a time'),
        ({"surgeons": (replace(RW, sessions=None),)}, "Sessions is blank"),
        ({"surgeons": (RW, Surgeon("rw", "ENT", 0))}, "duplicate"),
        ({"surgeons": (RW,), "specialties": (*SOUND.specialties, Specialty("ENT (RW)", 0))}, "name of a specialty"),
        ({"surgeons": (RW, Surgeon("rw", "Medicine", 0)), **MEDICINE}, 'an earlier row has "RW"'),
        ({"surgeons": (RW,), "rules": (Rule(("ENT (JB)",), "Never"),)}, "not in Specialties or Surgeons"),
        ({"surgeons": (replace(RW, patients=2),), "specialties": (Specialty("ENT", 2),)}, "per session is blank"),
        ({"admissions": (Admission("Medicine", ((0, 2),)),), **MEDICINE}, "Medicine has no row from Theatre"),
        ({"admissions": (Admission("ENT", ((6, -1),)),)}, "Admissions, row 2 (ENT): Sun is -1"),
        ({"seasons": (Season("Winter", 0), Season("Summer", 0))}, "Seasons, row 2 (Winter): the seasons' Weeks add up"),
        ({"seasons": (Season("Winter", 8, 11),)}, "Surgery is 11, past the limit of 10"),
        ({"wards": (replace(W, weekend_discharge=-0.5),)}, "Weekend discharge is -0.5"),
        ({"occupancy": (NIGHT, NIGHT)}, 'Occupancy, row 3 (2026-04-03): "2026-04-03" is a duplicate'),
        ({"occupancy": (Occupancy("3/4/26"),)}, '"3/4/26" is not a date'),
        ({"occupancy": (replace(NIGHT, counts=(("W", -1),)),)}, "W is -1"),
        ({"occupancy": tuple(Occupancy(f"2026-04-0{n}", (("X", 1),)) for n in (1, 2))}, '"X" is not in Wards'),
        ({"specialties": (Specialty("ENT", 2000, 100),), "stays": (Stay("ENT", mean=365),)}, "together past the"),
        (
            {
                "settings": Settings(weeks=12),
                "wards": (replace(W, weekend_discharge=0.5),),
                "specialties": (Specialty("ENT", 10_000, 10),),
                "surgeons": tuple(Surgeon(f"S{n}", "ENT", 20) for n in range(500)),
            },
            "together past the limit",
        ),
        (
            {
                "settings": Settings(weeks=12),
                "theatres": tuple(Theatre(f"T{n}") for n in range(500)),
                "rules": (Rule(("ENT",), "Never"),) * 2000,
            },
            "60,000 sessions, times 2,001 specialties, surgeons and rules, are past the limit",
        ),
    ],
)
def test_one_slip_in_an_optional_table_gives_one_problem_with_its_place(changes, told):
    (problem,) = input_problems(replace(SOUND, **changes))
    assert told in str(problem)


@pytest.mark.parametrize(
    "changes",
    [
        MEDICINE,
        {"surgeons": (replace(RW, patients=2), Surgeon("JB", "ENT", 0)), "specialties": (Specialty("ENT", 1),)},
        {"surgeons": (RW,), "rules": (Rule(("ENT (RW)",), "Never", when=("Fri",)),)},
        {"seasons": (Season("Winter", 0), Season("Summer", 3))},
    ],
)
def test_what_the_optional_tables_allow_asks_for_nothing_more(changes):
    hospital = replace(SOUND, **changes)
    assert input_problems(hospital) == ()
    assert next_step(Variant(hospital=hospital)).shortcut == "optimise"


def test_a_row_that_was_sound_is_checked_again_when_what_it_names_has_gone():
    hospital = replace(SOUND, surgeons=(RW,), occupancy=(NIGHT,))
    assert input_problems(hospital) == ()
    tables = {problem.table for problem in input_problems(replace(hospital, wards=(ICU,), specialties=()))}
    assert {"Surgeons", "Occupancy"} <= tables


def test_a_mean_that_its_shares_overrule_is_told_and_stops_nothing():
    stays = [Stay("ENT", mean=mean, shares=((1, 0.5), (4, 0.5))) for mean in (None, 2.54, 4)]
    (problem,) = [each for stay in stays for each in unused_means(replace(SOUND, stays=(stay,)))]
    assert "Mean is 4, but is not used" in problem.text
    assert "2.50" in problem.text
    assert not problem.blocks
