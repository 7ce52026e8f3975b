from dataclasses import replace
from itertools import product

import pytest

from tests import brute_force
from tests.made_up import booked, simple
from theatre_gui.hospital.model import Rule, Specialty, Surgeon
from theatre_gui.hospital.schedule import Locks
from theatre_gui.optimise.dropping import sessions_to_drop

TWO_DAYS = {"operating_days": ("Mon", "Tue")}


def least_loss(hospital):
    """(sessions, operations), by trying every way to lower Sessions."""
    rows, losses = hospital.specialties, []
    for fewer in product(*(range(1 if row.emergency else row.sessions + 1) for row in rows)):
        lowered = tuple(replace(row, sessions=row.sessions - by) for row, by in zip(rows, fewer, strict=True))
        if any(True for _ in brute_force.schedules(replace(hospital, specialties=lowered))):
            losses.append((sum(fewer), sum(by * row.patients for row, by in zip(rows, fewer, strict=True))))
    return min(losses)


@pytest.mark.parametrize(
    ("specialties", "rules"),
    [
        ([Specialty("A", 3, 1), Specialty("B", 3, 2.5)], []),
        ([Specialty("A", 3, 1, emergency=True), Specialty("B", 2, 3), Specialty("C", 1, 2)], []),
        ([Specialty("A", 3, 1), Specialty("B", 3, 2)], [Rule(("A",), "Always", when=("Mon",))]),
        ([Specialty("A", 2, 1, whole_days=True), Specialty("B", 2, 5)], [Rule(("B",), "Never", when=("AM",))]),
    ],
    ids=["fewest operations", "emergency", "always", "a whole day becomes a part day"],
)
def test_it_drops_what_brute_force_would(specialties, rules):
    hospital = simple(specialties, rules=rules, **TWO_DAYS)
    dropped = sessions_to_drop(hospital)
    assert (dropped.sessions, dropped.operations) == least_loss(hospital)
    assert dropped.schedule in set(brute_force.schedules(dropped.hospital))


def test_a_surgeons_session_comes_off_the_specialtys_too():
    hospital = replace(simple([Specialty("A", 5, 2)], **TWO_DAYS), surgeons=(Surgeon("RW", "A", 2, patients=1),))
    dropped = sessions_to_drop(hospital)
    assert (dropped.holders, dropped.specialties) == ({"A (RW)": 1}, {"A": 1})
    assert (dropped.hospital.specialties[0].sessions, dropped.hospital.surgeons[0].sessions) == (4, 1)


def test_locked_sessions_stay_and_emergencies_cannot_be_helped():
    hospital = simple([Specialty("A", 2, 1), Specialty("B", 3, 2)], **TWO_DAYS)
    start = booked(("A", "T1", 0, 0), ("A", "T1", 1, 1))
    assert sessions_to_drop(hospital, start=start, locks=Locks(specialties=frozenset("A"))).holders == {"B": 1}
    assert sessions_to_drop(simple([Specialty("A", 5, 1, emergency=True)], **TWO_DAYS)) is None
