import json
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

import pytest

from tests.files.spreadsheets import SAMPLES, load, refusal, save
from theatre_gui import forecast, read, write
from theatre_gui.files.formats import read_file, read_project, write_project
from theatre_gui.hospital.corrections.timetable import Meaning
from theatre_gui.hospital.model import Admission, Occupancy, Rule, Season, Stay, Surgeon
from theatre_gui.hospital.variant import Project

FIXTURES = Path(__file__).parent / "fixtures"
SMALL = SAMPLES / "three-theatres.xlsx"
PLAIN = {
    name: rows
    for name, rows in load(SMALL).items()
    if name in ("Settings", "Theatres", "Wards", "Specialties", "Rules", "Routing", "Stays", "Schedule", "Notes")
}


def with_everything():
    hospital, schedule = read(SMALL)
    return replace(
        hospital,
        wards=(replace(hospital.wards[0], weekend_discharge=0.5), *hospital.wards[1:]),
        specialties=(*hospital.specialties[:2], replace(hospital.specialties[2], even_weeks=False)),
        surgeons=(Surgeon("R, W", "S1", 2, ("Mon", "Wed PM"), 2.5, False), Surgeon("007", "S3", 0, even_weeks=True)),
        rules=(*hospital.rules, Rule(("S1 (R, W)", "S2"), "Never", when=("Tue",))),
        stays=(*hospital.stays, Stay("S2", "Pre-op", shares=((0, 0.9), (2, 0.1)), patients=41, period="2025")),
        admissions=(Admission("S1", ((0, 1.5), (6, 0))),),
        seasons=(Season("Winter", 12, 0.8, 1.3), Season("Rest", 40)),
        occupancy=(Occupancy("2026-04-03", (("CCU1", 0), ("W1", 31))), Occupancy("2026-04-04", (("W2", 5),))),
    ), schedule


def with_occupancy(tmp_path, dates):
    rows = [["Midnight census"], ["Night", "w1", "Total"], *([each, 30, 30] for each in dates)]
    return save(tmp_path / "a.xlsx", {**PLAIN, "Occupancy": rows})


@pytest.mark.parametrize("suffix", [".xlsx", ".theatre"])
def test_every_optional_table_survives_unchanged(tmp_path, suffix):
    write(tmp_path / f"a{suffix}", *with_everything())
    reading = read_file(tmp_path / f"a{suffix}")
    assert reading.project == Project.of(*with_everything())
    assert reading.warnings == reading.remarks == ()
    assert suffix == ".theatre" or load(tmp_path / "a.xlsx")["Occupancy"][1][0] == datetime(2026, 4, 3)


def test_a_version_1_document_gives_the_figures_that_version_1_gave_and_is_saved_as_version_2(tmp_path):
    write_project(tmp_path / "a.theatre", read_project(FIXTURES / "version-1.theatre"))
    assert json.loads((tmp_path / "a.theatre").read_bytes())["version"] == 2
    assert read_project(tmp_path / "a.theatre") == read_project(FIXTURES / "version-1.theatre")
    expected = forecast(*read(FIXTURES / "version-1.theatre"))
    assert (expected.expected_shortfall, expected.noon_shortfall) == pytest.approx((2.093747329, 2.817954975), abs=1e-8)


def test_a_version_2_document_opens_whole():
    project = read_project(FIXTURES / "version-2.theatre")
    first, second = project.variants
    assert (first.hospital, first.schedule) == with_everything()
    assert (second.hospital.occupancy, second.hospital.wards[0].beds) == (first.hospital.occupancy, 38)
    assert (project.before_name, list(project.unticked)) == ("Current", ["Two more beds"])
    assert project.timetable_corrections.cells == (("RW wk 1", (Meaning("S1", "R, W", "wk 1"),)),)
    assert project.record_corrections.columns == (("Length of stay", "los"),)


def test_variants_share_one_copy_of_their_occupancy(tmp_path):
    project = Project.of(*with_everything())
    project = project.adding(project.variant)
    write_project(tmp_path / "a.theatre", project)
    assert (tmp_path / "a.theatre").read_text().count("2026-04-03") == 1
    assert read_project(tmp_path / "a.theatre") == project


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[0, 1.5], [6, 0]", "[0, 1.5], [7, 0]"),
        ('["CCU1", 0], ["W1"', '["W1", 0], ["W1"'),
        ('["W2", 5]', '["W2", 5.5]'),
    ],
)
def test_a_damaged_row_of_an_optional_table_is_refused(tmp_path, old, new):
    write(path := tmp_path / "a.theatre", *with_everything())
    path.write_text(path.read_text().replace(old, new))
    assert "is damaged" in refusal(path)[0]


def column(sheet, header, *cells):
    rows = [[each for each, name in zip(row, PLAIN[sheet][0], strict=True) if name != header] for row in PLAIN[sheet]]
    return {sheet: [[*row, cell] for row, cell in zip(rows, [header, *cells * len(rows)], strict=False)]}


@pytest.mark.parametrize(
    "own",
    [
        {
            "Surgeons": [["Surgeon", "Specialty", "Phone"], ["Ms Wu", "S1", "0123"]],
            "Admissions": [["Specialty", 2024, 2025], ["S1", 900, 950]],
            "Seasons": [["Season", "Weeks"], ["Winter", "1-13"], ["Spring", "14-26"]],
            "Occupancy": [["Date", "W1"], ["January", 30], ["February", 31]],
            **column("Stays", "Patients", "adults", 0),
            **column("Wards", "Weekend discharge", "Yes", "No"),
        },
        {
            "Surgeons": [["Name", "Specialty", "Sessions"], ["Ms Wu", "S1", "Mon AM"], ["Mr Li", "S2", "Tue"]],
            "Readmissions": [["Specialty", "Mon"], ["S1", 2]],
            "Seasons": [["Season", "Weeks", "Admissions"], ["Winter", 13, 1200], ["Summer", 39, 3100]],
            "Occupancy": [["Date", "W1", "W2"], [date(2026, 4, 3), 0.85, 0.9]],
            **column("Stays", "Inpatients", 120),
            **column("Wards", "Weekend", 8),
            **column("Specialties", "Weeks", 0),
        },
    ],
)
def test_a_hospitals_own_sheets_and_columns_under_our_names_change_nothing(tmp_path, own):
    reading = read_file(save(tmp_path / "a.xlsx", PLAIN | own))
    assert reading.project == read_project(SMALL)
    assert reading.problems == ()
    assert 'The sheet "Surgeons" is not used' in reading.remarks[0] + reading.remarks[1]


@pytest.mark.parametrize(
    ("sheet", "said"),
    [
        ({"Surgeons": [["Surgeon", "Specialty", "Sesions"], ["RW", "S1", 2]]}, 'no column headed "Sessions"'),
        ({"Occupancy": [["Date", "W1", "CCU 01"], ["2026-04-03", 3, 1]]}, 'not in Wards. Did you mean "CCU1"?'),
    ],
)
def test_what_is_plainly_meant_for_us_but_cannot_be_used_is_a_problem(tmp_path, sheet, said):
    (problem,) = read_file(save(tmp_path / "a.xlsx", PLAIN | sheet)).problems
    assert said in str(problem)


def test_one_bad_cell_in_an_optional_sheet_is_refused_with_its_place(tmp_path):
    sheets = {"Admissions": [["Specialty", "Mon"], ["S1", "lots"]], "Occupancy": [["Date", "W1"], ["2026-04-03", 2.5]]}
    admissions, occupancy = refusal(save(tmp_path / "a.xlsx", PLAIN | sheets))
    assert admissions.startswith('Admissions, row 2 (S1): under Mon, "lots"')
    assert occupancy.startswith("Occupancy, row 2 (2026-04-03): under W1, 2.5 is not a whole number")


@pytest.mark.parametrize(
    "dates",
    [
        [date(2026, 4, 11), datetime(2026, 4, 12, 23, 59), 46125],
        ["11/04/2026", "12.4.26", "Mon 13/04/2026 23:59"],
        ["4/11/2026", "4/12/2026", "4/13/2026"],
        ["11 Apr 2026", "April 12, 2026", "20260413"],
    ],
)
def test_nights_are_dated_as_excel_or_people_write_them(tmp_path, dates):
    expected = tuple(Occupancy(f"2026-04-{day}", (("W1", 30),)) for day in (11, 12, 13))
    assert read(with_occupancy(tmp_path, dates))[0].occupancy == expected


def test_day_and_month_are_never_guessed_in_silence(tmp_path):
    assert "could be 3 Apr 2026 or 4 Mar 2026" in refusal(with_occupancy(tmp_path, ["03/04/2026", "10/04/2026"]))[0]
    half_swapped = [date(2026, 11, 4), date(2026, 12, 4), "13/04/2026"]
    assert "Excel seems to have put 4 Nov 2026 for 11 Apr 2026" in refusal(with_occupancy(tmp_path, half_swapped))[0]
    reading = read_file(with_occupancy(tmp_path, ["04/02/2026", "04/03/2026", "04/04/2026"]))
    assert '"04/02/2026" was taken for 2 Apr 2026' in reading.remarks[0]
