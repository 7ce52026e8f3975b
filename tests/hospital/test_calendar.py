import pytest
from hypothesis import given
from hypothesis import strategies as st

from theatre_gui.hospital.calendar import Calendar

FORTNIGHT = Calendar(2, (0, 1, 2, 3, 4), ("AM", "PM"))


@pytest.mark.parametrize(
    ("text", "days", "parts"),
    [
        ("Wed", [2, 9], [0, 1]),
        ("wednesdays, afternoon", [2, 9], [1]),
        ("W2 MON-AM", [7], [0]),
        ("week 1 Thurs to Fri (p.m.)", [3, 4], [1]),
        ("Fri-Mon all day", [0, 4, 7, 11], [0, 1]),
        ("W2 morning", [7, 8, 9, 10, 11], [0]),
        ("Sat", [], []),
    ],
)
def test_times_are_read_as_people_write_them(text, days, parts):
    assert FORTNIGHT.slots_at(text) == [(day, part) for day in days for part in parts]


@pytest.mark.parametrize(
    ("text", "told"), [("Wde", "not a time"), ("Mon Eve", "AM or PM"), ("W3 Mon", "is W2"), ("W0", "is W2")]
)
def test_a_wrong_time_says_what_would_do(text, told):
    with pytest.raises(ValueError, match=told):
        FORTNIGHT.slots_at(text)


@pytest.mark.parametrize(
    "parts",
    [("AM", "PM"), ("Day",), ("Sunrise", "Sunset"), ("AM (8-12)", "PM (1-5)"), ("All day", "Night"), ("1", "2")],
)
@given(data=st.data())
def test_any_slots_can_be_written_as_times_and_read_back(parts, data):
    calendar = Calendar(2, (0, 2, 6), parts)
    slots = data.draw(st.sets(st.sampled_from(calendar.slots)))
    assert sorted(slot for time in calendar.times_for(slots) for slot in calendar.slots_at(time)) == sorted(slots)


def test_times_are_written_as_briefly_as_they_can_be():
    slots = {(0, 0), (0, 1), (7, 0), (7, 1), (1, 1), (8, 1), (9, 0), (9, 1)}
    assert FORTNIGHT.times_for(slots) == ("Mon", "Tue PM", "W2 Wed")


@pytest.mark.parametrize(
    ("text", "sessions"),
    [("all week", 24), ("Always", 24), ("every day", 24), ("W2 all week", 12), ("All week PM", 12), ("weekends", 4)],
)
def test_all_week_and_its_like_are_times(text, sessions):
    assert len(Calendar(2, tuple(range(6)), ("AM", "PM")).slots_at(text)) == sessions
