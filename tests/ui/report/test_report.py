import os
import subprocess
import sys
from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter

from tests.made_up import simple
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.bundled import bundled
from theatre_gui.files.formats import read
from theatre_gui.hospital.model import Note, Specialty, Ward
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Booking, Schedule, Session
from theatre_gui.hospital.variant import Project, Variant
from theatre_gui.ui.report.contents import paint_report
from theatre_gui.ui.report.pdf import write_pdf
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


def test_the_first_page_has_the_timetable_and_figures_and_the_rest_follow_in_order(report, cardiff):
    hospital, schedule = cardiff
    moved = schedule.swap(*([Session("OT2", day, part) for part in (0, 1)] for day in (2, 4)))
    project = quick(hospital, schedule)
    first, *rest = report(project.with_variant(replace(project.variant, schedule=moved)))
    assert all(name in first for name in (*hospital.theatre_index, *hospital.specialty_index))
    assert f"3.48 → {forecast(hospital, moved).expected_shortfall:.2f}" in first
    later = " ".join(rest)
    sections = (
        "Scoliosis: Wednesday OT2 → Friday OT2",
        "Beds by ward",
        "cancellations a year",
        "Assumptions",
        "Made up: the schedule",
    )
    assert sorted(sections, key=later.index) == list(sections)


def test_every_page_says_so_where_the_notes_call_an_input_assumed_or_made_up(report, cardiff):
    hospital, schedule = cardiff
    assert all("Some inputs are assumed or made up" in page for page in report(quick(hospital, schedule)))
    counted = replace(hospital, notes=(Note("Beds were counted in May."),))
    assert not any("Some inputs" in page for page in report(quick(counted, schedule)))


@pytest.mark.parametrize("sample", ["regional-40-theatres.xlsx", "network-140-theatres.xlsx"])
def test_a_large_hospital_runs_over_pages_and_loses_no_theatre_or_ward(report, sample):
    hospital, schedule = read(bundled("sample_instances") / sample)
    pages = report(quick(hospital, schedule))
    timetable = [page for page in pages if "Timetable" in page]
    assert len(timetable) > hospital.calendar.weeks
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
    assert f"T1 {name}" in pages[0]
    assert set(note.split()) <= set(" ".join(pages).split())


def test_other_variants_are_set_beside_the_one_reported(report, cardiff):
    project = quick(*cardiff)
    pages = report(project.adding(replace(project.variant, name="Winter")))
    assert any("Other variants" in page and "Winter Current" in page for page in pages)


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
    assert "Timetable" in text_of(tmp_path / "report.pdf")[0]
