from dataclasses import replace

from hypothesis import given

from tests.made_up import booked, hospitals, simple
from theatre_gui.hospital.edits.working_patterns import with_days_a_week, with_whole_days
from theatre_gui.hospital.model import Rule, Specialty, Theatre
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_SCHEDULE
from theatre_gui.hospital.variant import Variant


def days_in(sessions):
    return sessions.any(axis=(0, 1, 3)).nonzero()[0].tolist()


@given(hospitals())
def test_more_days_or_half_days_leave_the_present_schedule_valid(made_up):
    hospital, schedule = made_up
    seven = with_days_a_week(hospital, schedule, 7)
    assert (seven.calendar.weekdays, seven.specialties) == (tuple(range(7)), hospital.specialties)
    for other in (seven, with_whole_days(hospital, False)):
        assert Variant(hospital=other, schedule=schedule).problems == ()


def test_always_does_not_spread_to_the_weekend():
    hospital = simple([Specialty("S", 10, 1)], rules=[Rule(("S",), "Always")])
    assert days_in(rulebook(with_days_a_week(hospital, NO_SCHEDULE, 7)).always) == [0, 1, 2, 3, 4]


def test_emergency_sessions_stay_on_their_days_or_with_no_schedule_on_the_present_week():
    hospital = simple([Specialty("S", 1, 1, emergency=True)])
    assert days_in(rulebook(with_days_a_week(hospital, booked(("S", "T1", 2, 0)), 6)).allowed) == [2]
    assert days_in(rulebook(with_days_a_week(hospital, NO_SCHEDULE, 6)).allowed) == [0, 1, 2, 3, 4]


def test_an_emergency_list_that_already_works_saturdays_is_barred_from_nothing():
    hospital = simple([Specialty("S", 6, 1, emergency=True)])
    daily = booked(*(("S", "T1", day, 0) for day in range(6)))
    assert rulebook(with_days_a_week(hospital, daily, 6)).allowed.all()


def test_a_theatre_or_a_specialty_that_is_out_on_every_day_is_out_on_saturday_too():
    weekdays = ("Mon", "Tue", "Wed", "Thu", "Fri")
    theatres = Theatre("T1", weekdays), Theatre("T2", ("Mon-Fri PM",)), Theatre("T3", ("Wed",)), Theatre("T4")
    hospital = replace(
        simple([Specialty("S", 1, 1)], rules=[Rule(("S",), "Never", ("T4",), weekdays)]), theatres=theatres
    )
    saturday = rulebook(with_days_a_week(hospital, NO_SCHEDULE, 6)).allowed[0, :, 5]
    assert saturday.tolist() == [[False, False], [True, False], [True, True], [False, False]]
