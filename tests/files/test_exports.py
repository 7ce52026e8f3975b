from dataclasses import replace

import openpyxl
import pytest

from tests.files.spreadsheets import load
from tests.made_up import booked, simple
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.beds.simulation.cancellations import simulate_cancellations
from theatre_gui.beds.simulation.demand import simulate
from theatre_gui.files.exports import write_comparison, write_specialty_timetables
from theatre_gui.files.formats import write_project
from theatre_gui.hospital.model import Hospital, Specialty, Surgeon, Theatre, Ward
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.variant import Project, Variant


@pytest.fixture(scope="module")
def swapped(cardiff):
    hospital, schedule = cardiff
    tuesday, friday = ([Session("OT2", day, part) for part in (0, 1)] for day in (1, 4))
    return Variant("Swapped", hospital, schedule.swap(tuesday, friday), schedule)


@pytest.fixture(scope="module")
def exported(swapped, tmp_path_factory):
    def simulated(*case):
        return simulate(*case, runs=200), simulate_cancellations(*case, runs=20)

    path = tmp_path_factory.mktemp("export") / "plan.xlsx"
    write_project(path, Project((swapped,)), simulated)
    return openpyxl.load_workbook(path)


def by_label(rows):
    return {row[0]: list(row[1:]) for row in reversed(list(rows))}


def test_the_summary_has_the_figures_before_and_after_and_the_changes_in_words(exported):
    summary = by_label(exported["Summary"].values)
    before, after = summary["Bed-nights short a week"]
    assert after < before == pytest.approx(3.47981, abs=1e-5)
    assert summary["Sessions changed"] == [0, 4]
    assert summary["Weeks with a shortage"][0] == pytest.approx(0.64, abs=summary["simulated: 95% margin of error"][0])
    assert summary["Cancellations a year"][0] > 0
    assert "Scoliosis: Tuesday OT2 → Friday OT2" in summary
    assert summary["Figure"] == ["Today", "Swapped"] and "Outliers a year" not in summary
    booked_, cancelled, done = (
        summary[f"{each} a year"][1] for each in ("Operations booked", "Cancellations", "Operations")
    )
    assert booked_ - round(cancelled) == done


def test_less_surgery_is_said_before_any_figure_and_before_keeps_its_own_beds(tmp_path):
    hospital = simple([Specialty("S", 2, 2)], [Ward("W", beds=1)])
    project = Project.of(hospital, booked(("S", "T1", 0, 0), ("S", "T1", 1, 0)))
    less = replace(project.variant, hospital=with_beds_moved(hospital, {"W": 1}), schedule=booked(("S", "T1", 0, 0)))
    write_project(tmp_path / "a.xlsx", project.with_variant(less))
    rows = load(tmp_path / "a.xlsx")["Summary"]
    assert "104 fewer operations a year than Today" in rows[1][0] and "also breaks 1 rule" in rows[1][0]
    assert by_label(rows)["Bed-nights short a week"] == pytest.approx([2, 0])


def test_a_surgeon_gets_one_sheet_with_their_sessions_in_every_specialty(tmp_path):
    hospital = replace(
        simple([Specialty("ENT", 2, 1), Specialty("Oral", 1, 1)]),
        surgeons=(Surgeon("RW", "ENT", 1), Surgeon("RW", "Oral", 1)),
    )
    before = booked(("ENT (RW)", "T1", 0, 0), ("ENT", "T1", 1, 0), ("Oral (RW)", "T1", 2, 0))
    after = before.swap([Session("T1", 2, 0)], [Session("T1", 3, 0)])
    write_specialty_timetables(tmp_path / "a.xlsx", Variant("", hospital, after, before))
    sheets = load(tmp_path / "a.xlsx")
    held = {name: [row[:2] for row in sheets[name] if "-AM" in str(row[0]) and row[1]] for name in ("ENT", "RW")}
    assert held["ENT"] == [["MON-AM", "ENT (RW)"], ["TUE-AM", "ENT"]]
    assert held["RW"] == [["MON-AM", "ENT (RW)"], ["THU-AM", "Oral (RW)"]]
    assert sheets["RW"][-1][0] == "Oral (RW): Wednesday AM T1 → Thursday AM T1"
    assert ["Oral", "RW", "Thursday", "AM", "T1"] in sheets["All sessions"]


def test_the_grid_is_coloured_by_specialty_with_changes_marked(exported):
    cells = [cell for row in exported["Schedule"]["B2:O11"] for cell in row]
    assert (
        len({(cell.value, cell.fill.fgColor.rgb) for cell in cells}) == len({c.fill.fgColor.rgb for c in cells}) == 18
    )
    assert {cell.coordinate for cell in cells if cell.font.bold} == {"C4", "C5", "C10", "C11"}


def test_every_ward_has_a_native_chart_of_its_exact_figures(exported):
    rows = {row[:2]: row[2:] for row in exported["Bed demand"].values}
    reference = [15.563, 21.023, 28.523, 25.450, 22.695, 17.372, 13.416]
    assert rows["Paeds", "Mean before"] == pytest.approx(reference, abs=1e-3)
    charts = exported["Bed charts"]._charts
    assert len(charts) == 11
    assert charts[0].series[0].val.numRef.f == "'Bed demand'!$C$2:$I$2"
    assert [cell.value for cell in exported["Bed demand"][2]] == ["Paeds", "Beds", *[28] * 7]


def test_tables_have_frozen_headers_help_drop_downs_and_a_print_set_up(exported):
    assert all(exported[name].freeze_panes == "B2" for name in ("Schedule", "Wards", "Routing", "Bed demand"))
    assert all(sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in exported)
    rules = exported["Wards"].data_validations.dataValidation
    assert '"Ward,Critical care"' in [rule.formula1 for rule in rules]
    assert "The beds that surgical patients may use each night." in [rule.prompt for rule in rules]


def test_a_comparison_has_figures_and_differences_even_with_an_unfinished_variant(tmp_path, cardiff, swapped):
    more = replace(swapped, name="a/b: more?", hospital=with_beds_moved(swapped.hospital, {"Paeds": 2}))
    write_comparison(tmp_path / "a.xlsx", [Variant("Comparison", *cardiff), swapped, more, Variant("Empty")])
    sheets = load(tmp_path / "a.xlsx")
    first, second, third, fourth = by_label(sheets["Comparison"])["Bed-nights short a week"]
    assert (first > second > third, fourth) == (True, None)
    assert any("Paeds" in text and "28 → 30" in text for (text,) in sheets["Differences"] if text)
    assert list(sheets)[-4:] == ["Comparison (2)", "Swapped", "a-b- more-", "Empty"]


def test_each_specialty_gets_its_own_sessions_and_changes(tmp_path, swapped):
    write_specialty_timetables(tmp_path / "a.xlsx", swapped)
    sheets = load(tmp_path / "a.xlsx")
    assert (len(sheets), len(sheets["All sessions"])) == (19, 141)
    assert [row[0] for row in sheets["Scoliosis"] if row[1] == "Scoliosis"] == ["WED-AM", "WED-PM", "FRI-AM", "FRI-PM"]
    assert sheets["Scoliosis"][-1][0] == "Scoliosis: Tuesday OT2 → Friday OT2"


def test_names_that_excel_bars_from_a_tab_still_get_a_sheet_each(tmp_path):
    names = ["History", "'a'", "x" * 40, "x" * 41, "=1+1", "[?]"]
    hospital = Hospital(theatres=(Theatre("T"),), specialties=tuple(map(Specialty, names)))
    write_specialty_timetables(tmp_path / "a.xlsx", Variant("", hospital, booked((names[0], "T", 0, 0))))
    sheets = load(tmp_path / "a.xlsx")
    assert [rows[0][0] for rows in sheets.values()][1:] == names
    assert all(len(name) <= 31 for name in sheets)
