from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui.hospital.edits.table_edits import EditError, Entry, remove_rows, set_cells
from theatre_gui.hospital.model import Admission, Occupancy, Rule, Specialty, Surgeon, Ward
from theatre_gui.hospital.schedule import Locks
from theatre_gui.hospital.schema.tables import SPECIALTIES, SURGEONS, WARDS
from theatre_gui.hospital.variant import Variant


def variant(specialty="ENT", surgeon="RW", ward="East"):
    """Built from its names. RW also works in Oral, and 'Oral (JB)' is a specialty of its own."""
    label = f"{specialty} ({surgeon})"
    hospital = replace(
        simple(
            [Specialty(specialty, 2, 1), Specialty("Oral", 1, 1), Specialty("Oral (JB)", 0, 1)],
            [Ward(ward, beds=1), Ward("North", beds=1)],
        ),
        surgeons=(Surgeon(surgeon, specialty, 1), Surgeon("RW", "Oral", 1)),
        rules=(Rule((label,), "Never", when=("Fri",)), Rule((label, "Oral (RW)"), "Never", when=("Thu",))),
        admissions=(Admission(specialty, ((0, 1),)),),
        occupancy=(Occupancy("2026-04-03", tuple(sorted([(ward, 0), ("North", 4)]))),),
    )
    others = (specialty, "T1", 1, 0), ("Oral (RW)", "T1", 2, 0)
    schedule, baseline = booked((label, "T1", 0, 0), *others), booked((label, "T1", 0, 1), *others)
    return Variant("Current", hospital, schedule, baseline, Locks(specialties=frozenset({label})))


def enter(table, row, at, text):
    return set_cells(variant(), table, [Entry(row, table.fixed_columns[at], text)])


def test_a_new_name_reaches_schedules_locks_rules_admissions_and_occupancy():
    assert not variant().problems
    assert enter(SURGEONS, 0, 0, "Ms Wu") == variant(surgeon="Ms Wu")
    assert enter(SPECIALTIES, 0, 0, "Ears") == variant(specialty="Ears")
    assert enter(WARDS, 0, 0, "West") == variant(ward="West")


@pytest.mark.parametrize("left", [remove_rows(variant(), SURGEONS, [0]), enter(SURGEONS, 0, 1, "Oral (JB)")])
def test_a_surgeon_who_leaves_a_specialty_leaves_it_their_sessions(left):
    for schedule in (left.schedule, left.baseline):
        assert sorted(name for name, _ in schedule.bookings) == ["ENT", "ENT", "Oral (RW)"]
    assert left.hospital.rules == (Rule(("Oral (RW)",), "Never", when=("Thu",)),)
    assert not left.locks


def test_a_removed_specialty_takes_its_surgeons_and_their_sessions_with_it():
    left = remove_rows(variant(), SPECIALTIES, [0])
    assert left.schedule == left.baseline == booked(("Oral (RW)", "T1", 2, 0))
    assert (left.hospital.surgeons, left.hospital.admissions) == ((Surgeon("RW", "Oral", 1),), ())
    assert not left.problems
    assert not left.locks


def test_a_removed_ward_takes_its_counts_with_it():
    assert remove_rows(variant(), WARDS, [1]).hospital.occupancy == (Occupancy("2026-04-03", (("East", 0),)),)


@pytest.mark.parametrize(
    ("table", "row", "text", "said"),
    [
        (SURGEONS, 1, "JB", "name of a specialty"),
        (SURGEONS, 0, None, "needs a name"),
        (SPECIALTIES, 1, "ENT (RW)", "merged"),
    ],
)
def test_a_name_that_would_mix_up_or_lose_sessions_is_refused(table, row, text, said):
    with pytest.raises(EditError, match=said):
        enter(table, row, 0, text)
