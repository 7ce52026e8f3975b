import json
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.spreadsheets import SAMPLES, load, refusal
from tests.made_up import booked, hospitals
from theatre_gui.files.formats import read, read_file, read_project, write, write_project
from theatre_gui.hospital.model import (
    Admission,
    Hospital,
    Note,
    Occupancy,
    Procedure,
    Route,
    Rule,
    Season,
    Settings,
    Specialty,
    Stay,
    Surgeon,
    Theatre,
    Ward,
)
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Locks, Session
from theatre_gui.hospital.schema.cells import cell_text
from theatre_gui.hospital.text.wording import fold
from theatre_gui.hospital.variant import Project, Variant

VERSION_1 = Path(__file__).parent / "fixtures" / "version-1.theatre"
BOTH = pytest.mark.parametrize("suffix", [".xlsx", ".theatre"])
AWKWARD = ["=1+1", "<b>x</b>", "NA", "007", "Ear, Nose & Throat", "A + B", 'The "big" one', "TRUE", "#N/A", "_x0041_"]
OUR_WORDS = [
    "Total",
    "Mon",
    "AM",
    "Closed",
    "Key",
    "Session",
    "Specialty",
    "From",
    "Procedure",
    "Week 2",
    "Theatre",
    "Date",
]


def named(names):
    """A hospital in which every theatre, ward, specialty, surgeon, procedure and season has one of these names."""
    hospital = Hospital(
        Settings(names[0]),
        tuple(map(Theatre, names)),
        tuple(Ward(name, beds=3, overflow_to=tuple(each for each in names if each != name)) for name in names),
        tuple(Specialty(name, 2, 1, theatres=tuple(names)) for name in names),
        (Rule(tuple(names), "At most at once", tuple(names), number=9),),
        tuple(Procedure(name, name, 1) for name in names),
        tuple(Route(name, shares=((name, 1),), procedure=name) for name in names),
        tuple(Stay(name, mean=1 / 3, procedure=name) for name in names),
        tuple(map(Note, names)),
        tuple(Surgeon(name, name, 1) for name in names),
        tuple(Admission(name, ((0, 1),)) for name in names),
        tuple(Season(name, 1) for name in names),
        (Occupancy("2026-04-03", tuple(sorted((name, 2) for name in names))),),
    )
    alone = [(name, name, day, part) for name in names for day in range(4) for part in range(2)]
    return hospital, booked(*alone, *((name, names[0], 4, 1) for name in names))


@BOTH
@settings(max_examples=12)
@given(hospitals())
def test_any_valid_hospital_survives_unchanged(tmp_path, suffix, made):
    write(tmp_path / f"a{suffix}", *made)
    assert read(tmp_path / f"a{suffix}") == made


@BOTH
@pytest.mark.parametrize(
    "names", [AWKWARD, OUR_WORDS, ["Theatre", "Specialty"], ["A", "B", "A+B"], ["a\r\nb", "c\x07d"]]
)
def test_awkward_names_survive_in_cells_lists_and_clashes(tmp_path, suffix, names):
    write(tmp_path / f"a{suffix}", *named(names))
    assert read(tmp_path / f"a{suffix}") == named(names)


@settings(max_examples=15)
@given(st.lists(st.text(min_size=1, max_size=8).map(cell_text).filter(fold), min_size=1, max_size=3, unique_by=fold))
def test_any_names_survive_a_workbook(tmp_path, names):
    write(tmp_path / "a.xlsx", *named(names))
    assert read(tmp_path / "a.xlsx") == named(names)


def test_another_program_sees_text_and_never_a_formula(tmp_path):
    write(tmp_path / "a.xlsx", *named(AWKWARD[:5]))
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert {cell.data_type for sheet in workbook for row in sheet.rows for cell in row} <= {"s", "n", "d", "inlineStr"}
    assert [row[0] for row in load(tmp_path / "a.xlsx")["Specialties"][1:]] == AWKWARD[:5]
    assert load(tmp_path / "a.xlsx")["Schedule"][1][1:] == AWKWARD[:5]


@BOTH
def test_a_half_edited_hospital_and_bookings_outside_its_calendar_survive(tmp_path, suffix):
    hospital = Hospital(
        theatres=(Theatre("T1", ("Someday",)),),
        wards=(Ward("W"),),
        specialties=(Specialty("A", theatres=("Gone",)), Specialty(sessions=2)),
        routing=(Route("A", shares=(("Elsewhere", 0.4),)),),
        stays=(Stay("A"),),
    )
    schedule = booked(("A", "T1", 0, 0), ("A", "T1", 5, 1), ("A", "T1", 8, 0), ("A", "T1", 1, 3), ("X+Y", "T9", 0, 0))
    write(tmp_path / f"a{suffix}", hospital, schedule)
    assert read(tmp_path / f"a{suffix}") == (hospital, schedule)


def test_a_document_opens_with_wrong_values_which_a_workbook_exports_but_refuses(tmp_path):
    hospital = Hospital(Settings(weeks=99), wards=(Ward("W", beds=-1), Ward("w", "Shed")))
    for name in ("a.theatre", "a.xlsx"):
        write(tmp_path / name, hospital, booked(("A", "T1", 0, 0)))
    assert read(tmp_path / "a.theatre")[0] == hospital
    assert any("cannot be negative" in problem for problem in refusal(tmp_path / "a.xlsx"))


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"wards": (Ward("W", beds=-1, discharged_by_noon=80),)}, "Wards, row 2 (W): Beds is -1"),
        ({"specialties": (Specialty("A", 10**9, 500),)}, "past the limit of 10,000"),
        ({"routing": (Route("A", shares=(("W", 80),)),)}, "A share is at most 1"),
        ({"stays": (Stay("A", mean=1), Stay("A", mean=2))}, "duplicate"),
        ({"settings": Settings(weeks=99)}, "past the limit of 12"),
        ({"settings": Settings(parts=("AM", "am"))}, "same name"),
        ({"settings": Settings(parts=tuple("ABCDEFG"))}, "7 sessions"),
    ],
)
def test_work_exported_with_a_wrong_value_opens_again_to_be_mended(tmp_path, wrong, said):
    hospital = Hospital(Settings(), (Theatre("T1"),), (Ward("W"),), (Specialty("A"), Specialty("B")))
    project = Project.of(replace(hospital, **wrong), booked(("A", "T1", 0, 0), ("B", "T1", 0, 1)))
    write_project(tmp_path / "a.xlsx", project)
    assert read_project(tmp_path / "a.xlsx") == project
    assert any(said in str(problem) for problem in project.variant.problems)
    assert any(said in problem for problem in refusal(tmp_path / "a.xlsx"))


def test_a_document_holds_every_variant_with_its_baseline_and_locks(tmp_path, cardiff):
    locks = Locks(frozenset({Session("OT1", 0, 1)}), frozenset({"ENT"}), frozenset({"OT6"}))
    project = Project.of(*cardiff).adding(Variant("Other", cardiff[0], booked(("ENT", "OT1", 0, 0)), cardiff[1], locks))
    write_project(tmp_path / "a.theatre", project)
    assert read_project(tmp_path / "a.theatre") == project


def test_a_version_1_document_still_opens():
    project = read_project(VERSION_1)
    assert [variant.name for variant in project.variants] == ["Current", "Two more beds"]
    assert [variant.hospital.wards[0].beds for variant in project.variants] == [36, 38]
    variant = project.variant
    assert variant.locks == Locks(frozenset({Session("Theatre2", 4, 0)}), frozenset({"S3"}), frozenset({"Theatre1"}))
    assert variant.schedule.changes_from(variant.baseline) == 1
    assert variant.hospital.wards[1] == Ward("W2", "Ward", 8, ((5, 6),), ("W1",), 0.4)
    assert variant.hospital.stays[-1] == Stay("S1", "Pre-op", shares=((0, 0.8), (1, 0.2)), procedure="Major")
    assert not variant.problems


def test_a_document_from_a_newer_version_says_so(tmp_path):
    (tmp_path / "a.theatre").write_text(json.dumps({"format": "theatre-planner", "version": 3, "plans": []}))
    assert "newer Theatre Planner (file version 3" in refusal(tmp_path / "a.theatre")[0]


def test_a_truncated_document_says_so(tmp_path):
    (tmp_path / "a.theatre").write_bytes(VERSION_1.read_bytes()[:900])
    assert "cut short" in refusal(tmp_path / "a.theatre")[0]


@pytest.mark.parametrize(
    ("name", "encoding", "is_guessed"),
    [("Городская больница", "cp1251", True), ("Hôpital Général", "cp1252", True), ("Больница", "utf-16", False)],
)
def test_a_document_saved_again_in_a_code_page_opens_and_says_so(tmp_path, name, encoding, is_guessed):
    path, hospital = tmp_path / "a.theatre", Hospital(Settings(name))
    write(path, hospital, booked())
    path.write_bytes(path.read_text("utf-8").encode(encoding))
    reading = read_file(path)
    assert any("not as UTF-8" in remark for remark in reading.remarks) == is_guessed
    assert reading.project.variant.hospital == hospital or sys.platform == "win32"  # whose own code page comes first


def places_in(value):
    for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
        yield value, key
        yield from places_in(value[key])


@settings(max_examples=200)
@given(st.integers(0), st.sampled_from([None, -1, 10**400, 1e300, float("nan"), "x", "", [], {}, [[]], True, 0.5, 400]))
def test_a_damaged_document_gives_a_message_or_opens_with_problems_listed(tmp_path, where, damage):
    content = json.loads(VERSION_1.read_bytes())
    places = list(places_in(content))
    holder, key = places[where % len(places)]
    holder[key] = damage
    (tmp_path / "a.theatre").write_text(json.dumps(content))
    try:
        said = [str(problem) for each in read_project(tmp_path / "a.theatre").variants for problem in each.problems]
    except InputError as error:
        said = error.problems
    assert all(sentence.endswith((".", "?")) for sentence in said)


def test_an_unknown_suffix_is_refused(tmp_path, cardiff):
    with pytest.raises(InputError, match=r"\.xlsx or \.theatre"):
        write(tmp_path / "a.docx", *cardiff)


def test_text_too_long_for_excel_is_refused_rather_than_cut(tmp_path, cardiff):
    with pytest.raises(InputError, match="Notes, row 2"):
        write(tmp_path / "a.xlsx", replace(cardiff[0], notes=(Note("x" * 40_000),)), cardiff[1])


def test_the_samples_open_with_no_problems_and_the_template_is_empty():
    for name in ("cardiff", "three-theatres", "regional-40-theatres", "network-140-theatres"):
        assert read_project(SAMPLES / f"{name}.xlsx").variant.problems == ()
    assert read_project(SAMPLES / "template.xlsx") == Project()
