import random

from hypothesis import given

from tests.made_up import booked, hospitals, simple
from theatre_gui.hospital.model import Specialty
from theatre_gui.hospital.schedule import Booking, Schedule
from theatre_gui.hospital.text.moves import moves
from theatre_gui.hospital.text.rotations import rotations


def told(before, after):
    schedules = (booked(*(("S", *session) for session in each)) for each in (before, after))
    return [move.text for move in moves(simple([Specialty("S", 2, 1)], theatres=("T1", "T2")), *schedules)]


def test_a_whole_day_is_one_move_unless_it_is_split():
    monday = [("T1", 0, 0), ("T1", 0, 1)]
    assert told(monday, [("T2", 4, 0), ("T2", 4, 1)]) == ["S: Monday T1 → Friday T2"]
    assert told(monday, [("T1", 1, 0), ("T1", 2, 1)]) == [
        "S: Monday AM T1 → Tuesday AM T1",
        "S: Monday PM T1 → Wednesday PM T1",
    ]


def test_a_session_is_paired_with_one_on_its_own_day_first():
    assert told([("T1", 0, 0), ("T1", 1, 0)], [("T2", 1, 0)]) == [
        "S: gives up Monday AM T1",
        "S: Tuesday AM T1 → Tuesday AM T2",
    ]
    assert told([], [("T1", 0, 1)]) == ["S: gains Monday PM T1"]


@given(hospitals())
def test_making_the_moves_turns_one_schedule_into_the_other(made_up):
    hospital, before = made_up
    rng, names = random.Random(0), list(hospital.specialty_index)
    after = Schedule.of(Booking(rng.choice(names), each) for each in before.holders if rng.random() < 0.9)
    held = set(before.bookings)
    for name, source, target, _ in moves(hospital, before, after):
        assert len(source) == len(target) or not (source and target)
        held ^= {Booking(name, session) for session in (*source, *target)}
    assert held == after.bookings


def test_the_halves_of_a_swap_stand_together_under_a_title():
    hospital = simple([Specialty(name, 1, 1) for name in "ABCDE"], parts=("Day",))
    before, after = (booked(*((name, "T1", day, 0) for day, name in enumerate(week))) for week in ("ABCDE", "DCEAB"))
    assert [(each.title, [move.specialty for move in each.moves]) for each in rotations(hospital, before, after)] == [
        ("Swap A with D", ["A", "D"]),
        ("Rotate B, E and C", ["B", "E", "C"]),
    ]
