from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.edits.table_edits import EditError, Entry, insert_rows, missing_rows, remove_rows, set_cells
from theatre_gui.hospital.model import Procedure, Route, Rule, Specialty, Stay, Theatre, Ward
from theatre_gui.hospital.schedule import Locks, Session
from theatre_gui.hospital.schema.tables import PROCEDURES, ROUTING, SPECIALTIES, STAYS, THEATRES, WARDS
from theatre_gui.hospital.variant import Variant


def variant(t="T1", w="East", s="Eyes", p="Lens"):
    """Built from its names, so that a renaming can be held against the same thing built under the new name."""
    hospital = replace(
        simple([], [Ward(w, beds=2), Ward("West", beds=2, overflow_to=(w,))], theatres=(t, "T2")),
        specialties=(Specialty(s, 1, 2, theatres=(t,)), Specialty("Hips", 1, 1, theatres=(t, "T2"))),
        rules=(Rule((s, "Hips"), "Never", (t, "T2"), ("Fri",)), Rule((s,), "Always", (t,), ("Mon AM",))),
        procedures=(Procedure(s, p, 1.0), Procedure("Hips", "Lens", 1.0)),
        routing=(Route(s, shares=tuple(sorted([(w, 0.75), ("West", 0.25)]))), Route("Hips", shares=(("West", 1.0),))),
        stays=(Stay(s, mean=2, procedure=p), Stay("Hips", mean=3, procedure="Lens")),
    )
    schedule, baseline = booked((s, t, 0, 0), ("Hips", "T2", 1, 0)), booked((s, t, 2, 0), ("Hips", "T2", 1, 0))
    locks = Locks(frozenset({Session(t, 0, 0)}), frozenset({s}), frozenset({t}))
    return Variant("Current", hospital, schedule, baseline, locks)


def rename(before, table, *names):
    column = next(each for each in table.fixed_columns if each.field == "name")
    return set_cells(before, table, [Entry(row, column, name) for row, name in enumerate(names)])


@pytest.mark.parametrize(("table", "key"), [(THEATRES, "t"), (WARDS, "w"), (SPECIALTIES, "s"), (PROCEDURES, "p")])
def test_a_new_name_is_carried_through_tables_schedules_and_locks(table, key):
    assert rename(variant(), table, "Zeta") == variant(**{key: "Zeta"})


def test_a_name_may_change_its_case_alone():
    assert rename(variant(), WARDS, "EAST") == variant(w="EAST")


@pytest.mark.parametrize(("table", "taken"), [(THEATRES, "t2"), (WARDS, "West"), (SPECIALTIES, "H ips")])
def test_a_name_already_in_use_is_refused(table, taken):
    with pytest.raises(EditError, match="already in"):
        rename(variant(), table, taken)


def test_a_name_that_is_mentioned_cannot_be_blanked_but_an_unused_one_can():
    with pytest.raises(EditError, match="needs a name"):
        rename(variant(), WARDS, None)
    spare = insert_rows(variant(), THEATRES, 0, [Theatre("Spare")])
    assert rename(spare, THEATRES, None).hospital.theatres[0] == Theatre()


def test_a_ward_is_not_merged_with_the_shares_of_a_removed_one():
    without_east = remove_rows(variant(), WARDS, {0})
    with pytest.raises(EditError, match="merged"):
        rename(without_east, WARDS, "East")


def test_a_new_row_may_take_up_a_name_that_other_tables_still_mention():
    again = rename(insert_rows(remove_rows(variant(), WARDS, {0}), WARDS, 0, [Ward(beds=2)]), WARDS, "East")
    assert again.hospital.routing == variant().hospital.routing
    assert again.usable


def test_names_that_change_places_are_not_renamed():
    swapped = rename(variant(), THEATRES, "T2", "T1")
    assert swapped.schedule == variant().schedule
    assert swapped.hospital.rules == variant().hospital.rules


def test_renaming_one_of_two_duplicates_leaves_the_mentions_with_the_other():
    doubled = insert_rows(variant(), THEATRES, 0, [Theatre("T1")])
    assert rename(doubled, THEATRES, "T0").schedule == variant().schedule


def test_a_removed_specialty_takes_its_own_rows_and_sessions_and_leaves_no_problem():
    left = remove_rows(variant(), SPECIALTIES, {0})
    assert "Eyes" not in repr(left)
    assert left.hospital.rules == (Rule(("Hips",), "Never", ("T1", "T2"), ("Fri",)),)
    assert not left.problems


def test_removing_a_specialtys_only_theatre_does_not_let_it_into_all():
    left = remove_rows(variant(), THEATRES, {0})
    assert [each.theatres for each in left.hospital.specialties] == [("T1",), ("T2",)]
    assert [rule.theatres for rule in left.hospital.rules] == [("T2",)]
    assert left.schedule == booked(("Hips", "T2", 1, 0))
    assert any('"T1" is not in Theatres' in problem.text for problem in left.problems)


def test_a_removed_wards_patients_are_pointed_out_and_not_lost():
    left = remove_rows(variant(), WARDS, {0})
    assert left.hospital.wards == (Ward("West", beds=2),)
    assert [(problem.table, problem.column) for problem in left.problems] == [("Routing", "East")]


def test_cells_past_the_end_add_rows_up_to_the_limit():
    name = THEATRES.fixed_columns[0]
    assert set_cells(variant(), THEATRES, [Entry(3, name, "T4")]).hospital.theatres[2:] == (Theatre(), Theatre("T4"))
    with pytest.raises(EditError, match="limit of 500"):
        set_cells(variant(), THEATRES, [Entry(500, name, "T")])


def test_missing_rows_are_for_the_specialties_that_have_none():
    more = insert_rows(variant(), SPECIALTIES, 2, [Specialty("Ears")])
    assert missing_rows(more, ROUTING) == [Route("Ears")]
    assert missing_rows(more, STAYS) == [Stay("Ears")]


def test_renaming_everything_in_the_case_study_changes_no_figure(cardiff):
    edited = Variant("Current", *cardiff)
    for table in (THEATRES, WARDS, SPECIALTIES):
        edited = rename(edited, table, *(name[::-1] + "!" for name in table.names(edited.hospital)))
    assert not edited.problems
    assert forecast(edited.hospital, edited.schedule).expected_shortfall == pytest.approx(3.47981, abs=1e-5)
