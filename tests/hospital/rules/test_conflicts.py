from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.made_up import hospitals, simple
from theatre_gui.hospital.model import Rule, Specialty, Theatre
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import rulebook

A, B = Specialty("A", 2, 1), Specialty("B", 2, 1)
MONDAY = Rule(("A",), "Always", ("T1",), ("Mon",))


def conflicts(specialties, rules=(), theatres=("T1", "T2"), **settings):
    return list(map(str, plain_conflicts(rulebook(simple(specialties, rules=rules, theatres=theatres, **settings)))))


@given(hospitals())
def test_rules_that_some_schedule_meets_have_no_conflict(made_up):
    assert plain_conflicts(rulebook(made_up[0])) == ()


@pytest.mark.parametrize(
    ("specialties", "rules", "told"),
    [
        ([A], [MONDAY, Rule(("A",), "Never", when=("Mon PM",))], "(Rules, row 3). Change the Always or the Never."),
        ([Specialty("A", 2, 1, theatres=("T2",))], [MONDAY], "T1 is not one of A's theatres"),
        ([Specialty("A", 1, 1)], [MONDAY], "cover 2 sessions, but it has 1"),
        ([A], [Rule(("A",), "Always", when=("Sat",))], "Always covers no session"),
        ([A, B], [Rule(("A", "B"), "Always", ("T1",), ("Mon",))], "A and B must each always hold Monday T1"),
        ([Specialty("A", 2, 1, whole_days=True)], [Rule(("A",), "Never", when=("PM",))], "needs 1 whole day"),
        ([Specialty("A", 9, 1), B], [Rule(("A", "B"), "At most at once", number=1)], "room for 10 sessions, and 11"),
        ([A], [MONDAY, Rule(("A",), "At most at once", when=("Mon",), number=0)], "at once, and this allows 0"),
        ([A], [Rule(("A",), "Never")], "A needs 2 sessions, but may use none"),
    ],
)
def test_each_plain_conflict_is_named_once(specialties, rules, told):
    (only,) = conflicts(specialties, rules)
    assert told in only


def test_a_crowded_theatre_names_only_those_who_crowd_it():
    crowd = [Specialty(name, 5, 1, theatres=("T1",)) for name in "CD"]
    assert conflicts([A, *crowd], theatres=(Theatre("T1", ("Fri",)), "T2")) == [
        "Specialties: C and D need 10 sessions in T1, which has 8. Allow another theatre, or remove 2 sessions."
    ]


@given(st.lists(st.tuples(st.integers(0, 4), st.sets(st.sampled_from("WXYZ"), min_size=1)), min_size=2, max_size=5))
def test_crowding_is_found_exactly_when_some_group_outnumbers_its_sessions(wishes):
    groups = [group for size in range(len(wishes)) for group in combinations(wishes, size + 1)]
    crowded = any(sum(n for n, _ in group) > 2 * len(set().union(*(t for _, t in group))) for group in groups)
    rows = [Specialty(f"S{at}", need, 1, theatres=tuple(sorted(its))) for at, (need, its) in enumerate(wishes)]
    assert bool(conflicts(rows, theatres="WXYZ", operating_days=("Mon",))) == crowded
