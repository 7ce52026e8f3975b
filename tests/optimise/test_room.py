import pytest
from hypothesis import given, settings

from tests.made_up import booked, hospitals, simple
from theatre_gui import forecast
from theatre_gui.hospital.edits.lists import add_list
from theatre_gui.hospital.model import Specialty, Ward
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.variant import Variant
from theatre_gui.optimise.room import room_for_one_more


def test_one_more_session_goes_on_the_day_with_a_free_bed():
    hospital = simple([Specialty("S", 1, 1)], [Ward("W", beds=0, nightly=((0, 1), (3, 1)))])
    (opening,) = room_for_one_more(Variant("", hospital, booked(("S", "T1", 0, 0))))
    assert (opening.session.day, opening.displaced) == (3, ())
    assert opening.added_shortfall == pytest.approx(0, abs=1e-6)


@settings(max_examples=8)
@given(hospitals())
def test_an_opening_breaks_no_rule_and_adds_what_it_says(made_up):
    variant = Variant("", *made_up)
    for opening in room_for_one_more(variant):
        made = add_list(variant, opening.specialty, [opening.session])
        both = Schedule(made.schedule.bookings | variant.schedule.bookings)
        added = forecast(variant.hospital, both).total_shortfall - forecast(*made_up).total_shortfall
        assert (made.problems, opening.added_shortfall) == ((), pytest.approx(added, abs=1e-3))
