import os
import re
import subprocess
import sys
from dataclasses import replace
from datetime import date, timedelta

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter

from tests.lifelike import lifelike
from tests.made_up import booked, simple
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.beds.simulation import workload
from theatre_gui.bundled import bundled
from theatre_gui.files.formats import read
from theatre_gui.hospital.model import Note, Occupancy, Rule, Specialty, Ward
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.report.contents import paint_report
from theatre_gui.ui.report.pdf import write_pdf, write_staff_pdf
from theatre_gui.ui.report.printing import choose_printer


def text_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.fixture
def report(tmp_path):
    def written(project):
        write_pdf(tmp_path / "report.pdf", project)
        return text_of(tmp_path / "report.pdf")

    return written


def quick(hospital, schedule):
    return Project.of(replace(hospital, settings=replace(hospital.settings, runs=10)), schedule)


def changed(project, **changes):
    return project.with_variant(replace(project.variant, **changes))


def scoliosis_on_friday(schedule):
    return schedule.swap(*([Session("OT2", day, part) for part in (0, 1)] for day in (1, 4)))


def test_the_first_page_has_the_findings_and_the_rest_follow_in_order(report, cardiff):
    hospital, schedule = cardiff
    moved = scoliosis_on_friday(schedule)
    first, timetable, *rest = report(changed(quick(hospital, schedule), schedule=moved))
    findings = (
        "Before: Today",
        "After: Proposed",
        "Today the wards are short of 3.48 bed-nights a week",
        "On Wednesday night it has 28.5 patients on average for 28 beds, and runs out 49% of the time",
        "Scoliosis on Wednesday",
        "1. Swap Scoliosis with Vascular",
        "off Paeds on Wednesday night",
        f"The gain Bed-nights short a week go from 3.48 to {forecast(hospital, moved).expected_shortfall:.2f}",
        "4 of the 140 sessions change, for Scoliosis and Vascular",
        "Stays are assumed",
        "has not been checked",
    )
    assert sorted(findings, key=first.index) == list(findings)
    assert all(name in timetable for name in (*hospital.theatre_index, *hospital.specialty_index))
    later = " ".join(rest)
    sections = (
        "Scoliosis: Tuesday OT2 → Friday OT2",
        "Beds by ward",
        "cancellations a year",
        "Assumptions",
        "Made up: the schedule",
    )
    assert sorted(sections, key=later.index) == list(sections)
    assert not re.search(r"Outliers|± 0\b", first + later)


BUSY = simple([Specialty("A", 1, 2), Specialty("B", 1, 2)], [Ward("W", beds=2)], theatres=("T1", "T2"))
MONDAY = booked(("A", "T1", 0, 0), ("B", "T2", 0, 0))


@pytest.mark.parametrize(
    ("hospital", "schedule", "caution"),
    [
        (BUSY, booked(("A", "T1", 0, 0)), "104 fewer operations a year than Today (B)"),
        (
            replace(BUSY, rules=(Rule(("B",), "Never", when=("Tue",)),)),
            booked(("A", "T1", 0, 0), ("B", "T2", 1, 0)),
            "breaks 1 rule",
        ),
    ],
)
def test_less_surgery_or_a_broken_rule_is_said_first_and_gets_no_praise(report, hospital, schedule, caution):
    pages = report(changed(quick(hospital, MONDAY), schedule=schedule))
    assert pages[0].index(caution) < pages[0].index("2.00 → 0.00")
    assert not re.search(r"The gain|% fewer|Takes about", " ".join(pages))


def test_only_ticked_variants_are_compared_and_changes_read_from_before(report):
    project = quick(replace(BUSY, stays=tuple(replace(row, mean=3) for row in BUSY.stays)), MONDAY)
    shorter = replace(project.variant.hospital, stays=BUSY.stays)
    for name in ("Hidden", "Shorter"):
        project = project.adding(replace(project.variant, name=name, hospital=shorter))
    text = " ".join(report(replace(project, active=0, unticked=("Hidden",))))
    assert "Today Shorter" in text and "3 → 1" in text
    assert "Hidden" not in text and "1 → 3" not in text


def test_admissions_weekends_seasons_surgeons_and_real_nights_are_all_shown(report):
    hospital, schedule = lifelike(2)
    nights = tuple(Occupancy(str(date(2025, 1, 6) + timedelta(day)), (("A", 99),)) for day in range(70))
    first, *rest = report(quick(replace(hospital, occupancy=nights), schedule))
    assert "Is this our hospital? Not yet" in first and "The worst season is" in first
    surgeon, later = hospital.surgeons[0].label, " ".join(rest)
    for text in ("Winter 13 60% 180%", "Medicine 2.0 0.0 0.0 0.0 1.5 0.0 0.5", "Weekend discharge", "Real nights"):
        assert text in later
    assert surgeon in rest[0] and f"{surgeon} Any time" in later


def test_what_is_too_much_to_simulate_is_left_out_with_the_reason(report, monkeypatch):
    monkeypatch.setattr(workload, "_MOST_IN_BEDS", 0)
    first = report(quick(BUSY, MONDAY))[0]
    assert "short of 2.00 bed-nights" in first and "too much to simulate" in first


def test_the_staff_sheet_is_the_timetable_and_its_changes_on_one_page(tmp_path, cardiff):
    hospital, schedule = cardiff
    write_staff_pdf(tmp_path / "a.pdf", changed(quick(hospital, schedule), schedule=scoliosis_on_friday(schedule)))
    (page,) = text_of(tmp_path / "a.pdf")
    assert "Scoliosis: Tuesday OT2 → Friday OT2; Vascular: Friday OT2 → Tuesday OT2" in page
    assert all(name in page for name in hospital.theatre_index)
    assert "short" not in page and "assum" not in page


def test_forty_theatres_go_a_week_to_a_page_even_under_a_warning(tmp_path):
    hospital, schedule = read(bundled("sample_instances") / "regional-40-theatres.xlsx")
    write_staff_pdf(tmp_path / "a.pdf", Project.of(hospital, schedule.assign([Session("T1", 0, 0)], None)))
    weeks = text_of(tmp_path / "a.pdf")
    assert len(weeks) == 2 and "cannot be worked" in weeks[0]
    assert all(set(hospital.theatre_index) <= set(page.split()) for page in weeks)


def test_every_page_says_so_where_the_notes_call_an_input_assumed_or_made_up(report, cardiff):
    hospital, schedule = cardiff
    assert all("Some inputs are assumed or made up" in page for page in report(quick(hospital, schedule)))
    counted = replace(hospital, notes=(Note("Beds were counted in May."),))
    assert all("Stays are assumed: see" in page for page in report(quick(counted, schedule)))


@pytest.mark.parametrize("sample", ["regional-40-theatres.xlsx", "network-140-theatres.xlsx"])
def test_a_large_hospital_runs_over_pages_and_loses_no_theatre_or_ward(report, sample):
    hospital, schedule = read(bundled("sample_instances") / sample)
    pages = report(quick(hospital, schedule))
    timetable = [page for page in pages if "Timetable" in page]
    assert len(timetable) >= hospital.calendar.weeks
    assert all("Wednesday" in page for page in timetable)
    words = " ".join(timetable).split()
    assert {words.count(name) for name in hospital.theatre_index} == {hospital.calendar.weeks}
    charts = " ".join(page for page in pages if "Beds by ward" in page)
    assert all(f"{name} " in charts for name in hospital.ward_index)


@pytest.mark.parametrize("name", ["<b>x</b>", "Ear, Nose & Throat", "=1+1"])
def test_names_and_long_notes_are_printed_as_typed(report, name):
    note = " ".join(f"word{number}" for number in range(900))
    hospital = replace(simple([Specialty(name, 1, 2)], [Ward(name, beds=1)], name=name), notes=(Note(note),))
    pages = report(quick(hospital, Schedule.of([Booking(name, Session("T1", 0, 0))])))
    assert f"{name}: theatre schedule" in pages[0]
    assert f"T1 {name}" in pages[1]
    assert set(note.split()) <= set(" ".join(pages).split())


def test_a_timetable_with_no_beds_yet_is_printed_with_what_is_missing(report, cardiff):
    hospital, schedule = cardiff
    pages = report(Project.of(replace(hospital, routing=()), schedule))
    assert "this report has no figures" in pages[0]
    assert "Still to be settled" in pages[1]


def test_no_schedule_or_no_folder_gets_a_message(tmp_path, cardiff):
    with pytest.raises(InputError, match="no schedule"):
        write_pdf(tmp_path / "report.pdf", Project((Variant(hospital=cardiff[0]),)))
    with pytest.raises(InputError, match="report"):
        write_pdf(tmp_path / "missing" / "report.pdf", quick(*cardiff))
    assert list(tmp_path.iterdir()) == []


def test_printing_sends_the_same_pages_to_the_printer_chosen(report, dialogs, tmp_path, cardiff):
    def print_to_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    if sys.platform != "linux":
        pytest.skip("the system's own print dialog cannot be worked from a test")
    dialogs.expect(print_to_file)
    paint_report(choose_printer(None, quick(*cardiff)), quick(*cardiff), None)
    assert text_of(tmp_path / "printed.pdf") == report(quick(*cardiff))


def test_a_pdf_needs_no_display_and_no_window(tmp_path):
    script = (
        "import pathlib, sys; from theatre_gui.files.formats import read_project;"
        "from theatre_gui.ui.report.pdf import write_pdf;"
        "write_pdf(pathlib.Path(sys.argv[2]), read_project(pathlib.Path(sys.argv[1])))"
    )
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    sample = bundled("sample_instances") / "three-theatres.xlsx"
    subprocess.run([sys.executable, "-c", script, sample, tmp_path / "report.pdf"], env=bare, check=True)
    assert "Timetable" in text_of(tmp_path / "report.pdf")[1]
