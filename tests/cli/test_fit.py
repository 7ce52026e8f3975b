import json

import pytest

from tests.files.spreadsheets import SAMPLES, save_csv
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.cli.main import main
from theatre_gui.files.formats import read


@pytest.fixture
def run_fit(tmp_path, capsys):
    def run(activity, *flags, into=CASE_STUDY, out="out.theatre"):
        status = main(["fit", str(activity), "--into", str(into), "--out", str(tmp_path / out), "--json", *flags])
        printed = capsys.readouterr()
        return status, json.loads(printed.out) if status < 2 else printed.out + printed.err

    return run


def means(path, specialty):
    stays = [row for row in read(path)[0].stays if (row.specialty, row.stage) == (specialty, "Ward")]
    return {row.procedure: sum(nights * share for nights, share in row.shares) for row in stays}


def test_azpro_gives_its_known_means(run_fit, shared_data, tmp_path):
    flags = ["--column", "Length of stay=los", "--specialty", "cardiac"]
    status, data = run_fit(shared_data / "azpro.csv", *flags, out="out.xlsx")
    assert (status, data["rows_used"], data["rows_skipped"], data["problems"]) == (0, 3589, 0, [])
    assert means(tmp_path / "out.xlsx", "Cardiac") == pytest.approx({"": 8.8309, "1": 13.0209, "0": 5.16}, abs=5e-5)


def test_a_new_hospital_gets_its_wards_with_no_beds_invented(run_fit, tmp_path):
    flags = ["--match", "General Surgery=Gen Surg"]
    status, data = run_fit(SAMPLES / "patient-stays.csv", *flags, into=SAMPLES / "timetable.xlsx")
    assert (status, data["rows_skipped"]) == (1, 0)
    assert {ward.beds for ward in read(tmp_path / "out.theatre")[0].wards} == {None}
    assert "Wards, row 7 (ICU): Beds is blank. Fill it in." in data["problems"]
    assert means(tmp_path / "out.theatre", "Trauma")[""] == pytest.approx(6, abs=0.3)  # as the sample was made


def test_unknown_names_are_skipped_with_advice_and_no_patient_is_named_anywhere(run_fit, tmp_path):
    rows = [["Name", "Team", "LOS"], ["Secret", "ENT", 2], ["Secret", "Cardaic", 5], ["x", "Secret", 1]]
    status, data = run_fit(save_csv(tmp_path / "a.csv", rows), "--column", "specialty=team")
    assert (status, data["rows_used"], data["rows_skipped"]) == (0, 1, 2)
    assert any('--match "Cardaic=Cardiac"' in problem for problem in data["problems"])
    assert "Secret" not in json.dumps(data) + (tmp_path / "out.theatre").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ([], "--date-order"),
        (["--column", "Lenght of stay=x"], 'Did you mean "Length of stay"?'),
        (["--column", "Ward=nowhere"], 'no column headed "nowhere"'),
        (["--column", "Ward"], "joined by ="),
        (["--column", "Specialty="], "--specialty NAME"),
        (["--specialty", "Cardaic"], 'Did you mean "Cardiac"?'),
        (["--as-of", "soon"], "--as-of"),
        (["--date-order", "day-first", "--as-of", "2020-01-01"], "after the as-of date"),
    ],
)
def test_bad_input_says_what_to_do_and_writes_nothing(run_fit, tmp_path, flags, said):
    rows = [["Specialty", "Operation date", "Discharge date"], ["ENT", "03/04/2026", "04/04/2026"]]
    status, message = run_fit(save_csv(tmp_path / "a.csv", rows), *flags)
    assert status == 2
    assert said in message
    assert not (tmp_path / "out.theatre").exists()
