import pytest
from hypothesis import given, settings

from tests.made_up import hospitals
from theatre_gui import forecast
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Locks, Session
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.swaps import suggest_swaps, swap_options


def day(theatre, number):
    return Session(theatre, number, 0), Session(theatre, number, 1)


@settings(max_examples=15)
@given(hospitals())
def test_each_options_gain_and_objection_are_what_making_the_swap_shows(made_up):
    hospital, schedule = made_up
    variant, now = Variant("", hospital, schedule), forecast(hospital, schedule).total_shortfall
    for session in sorted(schedule.holders)[:1]:
        whole = tuple(session._replace(part=part) for part in range(len(hospital.calendar.parts)))
        for place in ((session,), whole):
            for other, option in list(swap_options(variant, place).items())[::3]:
                after = schedule.swap(place, other)
                assert option.gain == pytest.approx(now - forecast(hospital, after).total_shortfall, abs=1e-6)
                assert bool(option.objection) == bool(breaches(rulebook(hospital), after))


def test_a_forbidden_place_says_which_rule_forbids_it(cardiff):
    options = swap_options(Variant("", *cardiff), day("OT2", 1))
    assert options[day("OT3", 1)].objection == "OT3 is not one of Scoliosis's theatres."


def test_the_best_suggestion_is_the_proven_best_with_four_changes(cardiff):
    best = suggest_swaps(Variant("", *cardiff))[0]
    assert best.gain == pytest.approx(3.47981 - 1.87443, abs=1e-5)
    assert best.text == "Scoliosis: Wednesday OT2 → Friday OT2; Vascular: Friday OT2 → Wednesday OT2"


def test_suggestions_leave_locked_work_alone(cardiff):
    variant = Variant("", *cardiff, locks=Locks(specialties=frozenset({"Scoliosis"})))
    assert [each for each in suggest_swaps(variant) if "Scoliosis" in each.text] == []
