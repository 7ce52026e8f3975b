from dataclasses import replace

import pytest
from hypothesis import given

from tests.made_up import hospitals, simple
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Procedure, Route, Rule, Settings, Specialty, Stay, Theatre, Ward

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
