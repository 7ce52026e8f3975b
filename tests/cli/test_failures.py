import ctypes
import json
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from tests.files.faults import number_every_file_0
from tests.files.spreadsheets import SAMPLES, case_study, save
from tests.made_up import figure_4
from theatre_gui import write
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.cli.main import main
from theatre_gui.hospital.schedule import NO_SCHEDULE

VERBS = ["check", "solve", "evaluate", "beds --move 1", "convert --out b.theatre"]


@pytest.fixture
def refused(said):
    """The message, which must be on standard error and in the one JSON object."""

    def run(line, *more):
        status, out, err = said(line, *more, "--json")
        problems = json.loads(out)["problems"]
        assert status == 2
        assert problems and all(problem in err for problem in problems)
        assert said(line, *more) == (2, "", err)
        return err

    return run


@pytest.fixture
def log(user_folders):
    return user_folders / "logs" / "theatre-planner.log"


@pytest.mark.parametrize("verb", VERBS)
def test_every_verb_refuses_a_missing_or_damaged_file(refused, verb, log):
    Path("cut.xlsx").write_bytes(Path("cardiff.xlsx").read_bytes()[:3000])
    Path("cut.theatre").write_text('{"format": ')
    assert "does not exist" in refused(verb, "none.xlsx")
    assert "damaged" in refused(verb, "cut.xlsx")
    assert "damaged" in refused(verb, "cut.theatre")
    assert "xxx" in refused(verb, "x" * 300)
    assert not log.exists()


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("slove cardiff.xlsx", "invalid choice"),
        ("solve", "FILE --sample is required"),
        ("solve cardiff.xlsx --sample", "not allowed with"),
        ("solve cardiff.xlsx --time-limit nan", "must be a number"),
        ("solve cardiff.xlsx --scenarios 101", "the limit of 100"),
        ("solve cardiff.xlsx --method published --max-changes 2", "cannot limit changes"),
        ("evaluate cardiff.xlsx --runs 0", "whole number from 1"),
        ("evaluate cardiff.xlsx --seed -1", "whole number from 0"),
        ("beds cardiff.xlsx --move 1 --keep Peads", 'Did you mean "Paeds"?'),
        ("solve cardiff.xlsx --out a.pdf", "end the name with .xlsx or .theatre"),
        ("solve cardiff.xlsx --out nowhere/a.xlsx", "does not exist"),
        ("solve cardiff.xlsx --out ./cardiff.xlsx", "never changed"),
        ("beds cardiff.xlsx --move 1 --out cardiff.xlsx", "never changed"),
        ("convert cardiff.xlsx --out cardiff.xlsx", "never changed"),
        ("fit three-theatres.xlsx --into cardiff.xlsx --out cardiff.xlsx", "never changed"),
        ("fit three-theatres.xlsx --into cardiff.xlsx --out three-theatres.xlsx", "never changed"),
    ],
)
def test_bad_usage_says_what_is_wrong(refused, line, told):
    assert told in refused(line)


def test_on_a_drive_that_numbers_every_file_0_only_the_file_being_read_is_kept(said, refused, monkeypatch):
    Path("earlier.theatre").touch()
    number_every_file_0(monkeypatch)
    assert said("convert three-theatres.xlsx --out earlier.theatre")[0] == 0
    assert "never changed" in refused("convert earlier.theatre --out ./earlier.theatre")


def test_the_bundled_sample_is_never_overwritten(refused, monkeypatch):
    monkeypatch.setattr("theatre_gui.cli.arguments.CASE_STUDY", Path(CASE_STUDY.name))
    assert "never changed" in refused("solve --sample --out cardiff.xlsx")


@pytest.mark.parametrize("verb", ["evaluate", "beds --move 1", "convert --out a.pdf"])
def test_scoring_needs_complete_tables_and_a_schedule_of_known_names(refused, verb):
    assert "no wards yet" in refused(verb, str(SAMPLES / "template.xlsx"))
    write("empty.theatre", figure_4(), NO_SCHEDULE)
    assert "has no schedule" in refused(verb, "empty.theatre")
    sheets = case_study()
    sheets["Schedule"][3][2] = "Scolliosis"
    sheets["Schedule"][:0] = [["Our timetable"], []]
    assert refused(verb, str(save(Path("a.xlsx"), sheets))) == (
        'Schedule, row 6, column C: "Scolliosis" (Tuesday AM OT2) is not in Specialties. Did you mean "Scoliosis"?\n'
    )


def test_a_missing_cbc_gives_a_message_and_a_log(said, monkeypatch, folder, log):
    monkeypatch.setenv("THEATRE_PLANNER_CBC", str(folder / "no-cbc"))
    status, out, err = said("solve three-theatres.xlsx --method published")
    assert (status, out) == (2, "")
    assert "CBC, is missing" in err
    assert str(log) in err
    assert "no-cbc" in log.read_text(encoding="utf-8")


def test_without_cbc_the_risk_method_keeps_what_it_found_and_points_to_the_log(said, monkeypatch, folder, log):
    monkeypatch.setenv("THEATRE_PLANNER_CBC", str(folder / "no-cbc"))
    status, out, err = said("solve three-theatres.xlsx --max-changes 2 --runs 1 --json")
    data = json.loads(out)
    assert (status, data["status"], err) == (0, "optimal", f"The details are in {log}.\n")  # its floor proves it
    assert "CBC, is missing" in data["problems"][0]


def test_a_fault_of_ours_is_logged_without_what_a_patients_record_said(refused, monkeypatch, log):
    cell = "Mrs Secret"
    monkeypatch.setattr("theatre_gui.cli.fit.read_activity", lambda *_: int(cell))
    told = refused("fit --into cardiff.xlsx --out a.xlsx", str(SAMPLES / "patient-stays.csv"))
    assert told == f"Something unexpected went wrong: ValueError. The details are in {log}.\n"
    assert "fit.py" in log.read_text(encoding="utf-8")
    assert cell not in log.read_text(encoding="utf-8")


def test_the_windowed_program_runs_verbs_with_no_streams(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        statuses = [main(line.split()) for line in ("evaluate three-theatres.xlsx", "check none.xlsx", "check")]
    assert statuses == [0, 2, 2]


def test_on_windows_a_window_that_cannot_open_says_why_in_a_box(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(ctypes, "windll", windows := Mock(), raising=False)
        patch.setattr(sys, "platform", "win32")
        patch.setattr(sys, "stderr", None)
        assert main(["two.xlsx", "files.xlsx"]) == 2
    assert "two.xlsx" in windows.user32.MessageBoxW.call_args.args[1]


@pytest.mark.parametrize("verb", [*VERBS, "fit cardiff.xlsx --out b.xlsx --into"])
def test_every_verb_refuses_a_value_out_of_range_with_its_place(refused, verb):
    sheets = case_study()
    sheets["Wards"][1][2] = -1
    save("a.xlsx", sheets)
    assert "Wards, row 2 (Paeds): Beds is -1" in refused(verb, "a.xlsx")


def test_a_shortened_flag_is_refused(refused):
    assert "unrecognized arguments: --run" in refused("evaluate three-theatres.xlsx --run 5")
