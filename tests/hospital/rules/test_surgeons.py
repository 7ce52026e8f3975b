from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui import Rule, Specialty, Surgeon, solve
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import rulebook

RW_IN_ENT, RW_IN_ORAL = Surgeon("RW", "ENT", 1, ("Mon", "Tue AM")), Surgeon("RW", "Oral", 1)


def hospital(*rules, surgeons=(RW_IN_ENT, RW_IN_ORAL)):
    plain = simple([Specialty("ENT", 2, 1), Specialty("Oral", 1, 1)], theatres=("T1", "T2"), rules=rules)
    return replace(plain, surgeons=surgeons)


@pytest.mark.parametrize(
    ("rules", "ent", "told"),
    [
        ([], ("T1", 0, 0), None),
        ([], ("T1", 1, 0), "RW is in two theatres at once on Tuesday AM."),
        ([], ("T1", 1, 1), "ENT (RW) holds Tuesday PM T1, but RW is not available then."),
        ([Rule(("ENT",), "Never", when=("Mon",))], ("T1", 0, 0), "ENT (RW) is never there then (Rules, row 2)"),
        ([Rule(("ENT (RW)",), "Never", when=("Fri",))], ("T1", 0, 0), None),
        ([Rule(("ENT",), "Always", ("T1",), ("Mon AM", "Fri AM"))], ("T1", 0, 0), None),
        ([Rule(("ENT",), "Always", ("T1",), ("Mon AM",))], ("T1", 0, 1), "ENT must always hold Monday AM T1"),
    ],
)
def test_a_surgeons_breach_is_named(rules, ent, told):
    schedule = booked(("ENT (RW)", *ent), ("ENT", "T1", 4, 0), ("Oral (RW)", "T2", 1, 0))
    found = [problem.text for problem in breaches(rulebook(hospital(*rules)), schedule)]
    assert [told in text for text in found] == [True] * bool(told)


def test_a_session_that_passes_to_another_surgeon_is_a_change():
    assert booked(("ENT (JK)", "T1", 0, 0)).changes_from(booked(("ENT (RW)", "T1", 0, 0))) == 1


def test_a_surgeon_with_more_sessions_than_times_is_a_plain_conflict_that_no_clash_hides():
    busy = hospital(surgeons=(Surgeon("RW", "ENT", 2, ("Mon AM",)),))
    (conflict,) = plain_conflicts(rulebook(busy))
    assert str(conflict).startswith(
        "Surgeons, row 2 (RW): at most 1 at once leaves room for 1 session, and 2 are needed"
    )
    assert solve(busy).status == "infeasible"
