import json
from dataclasses import replace

import pytest

from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.figures.before import before_of, compared
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.files.document import document_bytes
from theatre_gui.files.formats import read_project
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.edits.table_edits import Entry, remove_rows, set_cells
from theatre_gui.hospital.edits.what_ifs import Change, with_beds_closed, with_demand_changed
from theatre_gui.hospital.model import Occupancy
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.variant import Project

SWAP = [Session("OT2", 2, 0), Session("OT2", 2, 1)], [Session("OT2", 4, 0), Session("OT2", 4, 1)]


@pytest.fixture
def project(cardiff):
    return Project.of(*cardiff)


def edited(project, **fields):
    return project.with_variant(replace(project.variant, **fields))


def busier(project):
    return with_demand_changed(project.variant, project.variant.hospital.specialty_index, Change(10, percent=True))


def test_before_stays_today_through_changes_of_schedule_beds_and_demand(project, tmp_path):
    project = edited(project, schedule=project.variant.schedule.swap(*SWAP))
    project = edited(project, hospital=with_beds_moved(project.variant.hospital, {"Paeds": 2, "Trauma": -2}))
    project = project.with_variant(busier(project))
    project = project.with_variant(remove_rows(project.variant, tables.SPECIALTIES, [3]))
    (path := tmp_path / "work.theatre").write_bytes(document_bytes(project))
    forecasts = BeforeAfter.of(read_project(path))
    assert (forecasts.base.name, forecasts.before.expected_shortfall) == ("Today", pytest.approx(3.47981, abs=1e-5))


def test_a_variant_that_is_called_today_is_told_from_it(project):
    both = compared(edited(project, name="Today", schedule=project.variant.schedule.swap(*SWAP)))
    assert [each.name for each in both] == ["Today, as opened", "Today"]


def test_pasted_bed_counts_are_no_change_from_today(project):
    counted = replace(project.variant.hospital, occupancy=(Occupancy("2026-04-03", (("Paeds", 20),)),))
    assert BeforeAfter.of(edited(project, hospital=counted)).before is None


def test_an_edit_taken_back_by_hand_leaves_the_project_as_it_was(project):
    assert project.with_variant(busier(project)).with_variant(project.variant) == project


def test_a_version_1_document_compares_with_its_first_hospital_and_the_variants_own_baseline(project, tmp_path):
    swapped = project.variant.schedule.swap(*SWAP)
    content = json.loads(document_bytes(project.adding(replace(busier(project), schedule=swapped, baseline=swapped))))
    old = {"format": content["format"], "version": 1, "variants": content["variants"], "active": 1}
    (path := tmp_path / "old.theatre").write_text(json.dumps(old))
    before = before_of(read_project(path))
    assert (before.hospital, before.schedule) == (project.variant.hospital, swapped)


@pytest.mark.parametrize("table", [tables.THEATRES, tables.WARDS, tables.SPECIALTIES])
def test_a_new_name_or_seed_is_no_change_from_today(project, table):
    project = project.with_variant(set_cells(project.variant, table, [Entry(1, table.fixed_columns[0], "New name")]))
    hospital = project.variant.hospital
    assert (
        BeforeAfter.of(edited(project, hospital=replace(hospital, settings=replace(hospital.settings, seed=5)))).before
        is None
    )


def test_an_import_or_the_users_word_makes_another_today(project):
    assert BeforeAfter.of(project.with_facts(busier(project))).before is None
    other = project.adding(replace(busier(project), schedule=project.variant.schedule.swap(*SWAP)))
    adopted = other.with_active_as_today()
    assert before_of(replace(adopted, active=0)).same_case(other.variant)
    assert {each.baseline for each in adopted.variants} == {other.variant.schedule}


def test_the_pick_and_the_ticks_follow_a_new_name_and_deleting_keeps_the_rest(project):
    corrections = TimetableCorrections()
    two = replace(project, timetable_corrections=corrections).adding(busier(project))
    three = two.adding(with_beds_closed(project.variant, "Paeds", 4, [5, 6]))
    three = edited(replace(three, before_name=three.variant.name, unticked=("Current",)), name="Weekend")
    assert [each.name for each in compared(three)] == ["Weekend", "Demand 10% higher"]
    assert three.without_active() == replace(two, unticked=("Current",))
    assert three.without_active().timetable_corrections is corrections
    assert before_of(replace(two, active=0).without_active()).same_case(project.variant)


def test_a_new_name_is_followed_even_after_another_row_is_removed(project):
    variant = set_cells(project.variant, tables.SPECIALTIES, [Entry(5, tables.SPECIALTIES.fixed_columns[0], "Hepatic")])
    before = before_of(project.with_variant(remove_rows(variant, tables.SPECIALTIES, [3])))
    assert (before.name, before.hospital) == ("Today", variant.hospital)


def test_a_timetable_imported_into_the_first_variant_is_todays_for_all_and_into_another_is_an_alternative(project):
    swapped = project.variant.schedule.swap(*SWAP)
    two = project.adding(busier(project))
    for active, today in ((0, swapped), (1, project.variant.schedule)):
        imported = replace(two, active=active).with_facts(
            replace(two.variants[active], schedule=swapped, baseline=swapped)
        )
        assert {before_of(replace(imported, active=at)).schedule for at in (0, 1)} == {today}
