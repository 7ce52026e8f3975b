import json

import pytest

from tests.files.spreadsheets import SAMPLES, save_csv
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.cli.main import main
from theatre_gui.files.formats import read, read_project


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
        (["--decline", "winter"], "Seasons"),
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


def test_corrections_are_kept_in_a_document_and_serve_for_the_next_file(run_fit, tmp_path):
    rows = [["Name", "Team", "Time", "Ward"], *(["Secret", team, 48, "x"] for team in ("Ears", "Ears", "Secret"))]
    flags = ["--column=Specialty=Team", "--column=Length of stay=Time", "--column=Ward=", "--match=Ears=ENT"]
    flags += ["--match=Secret=", "--stay-unit=hours", "--decline=weekend-discharge"]
    assert run_fit(save_csv(tmp_path / "a.csv", rows), *flags, out="kept.theatre")[1]["mean_stay"] == 2
    assert "Secret" not in (tmp_path / "kept.theatre").read_text(encoding="utf-8")
    later = save_csv(tmp_path / "b.csv", [["Ward", "TIME", "Team"], ["y", 72, "ears"]])
    status, data = run_fit(later, into=tmp_path / "kept.theatre")
    assert (status, data["mean_stay"], data["columns_not_used"]) == (0, 3, ["Ward"])
    assert read_project(tmp_path / "out.theatre").record_corrections.declined == ("Weekend discharge",)
    other = save_csv(tmp_path / "c.csv", [["Specialty", "LOS"], ["ENT", 4]])
    assert run_fit(other, into=tmp_path / "kept.theatre")[1]["mean_stay"] == 4


def test_a_new_specialty_with_only_admissions_is_added_unless_it_is_a_slip(run_fit, tmp_path):
    day, later = "2026-03-02", "2026-03-04"
    rows = [["Specialty", "Admitted", "Op date", "Discharged", "Ward"], ["ENT", day, day, later, "Renal"]]
    rows += [[name, day, "", later, "Renal"] for name in ("General Medicine", "320", "Cardaic")]
    status, data = run_fit(save_csv(tmp_path / "a.csv", rows))
    new = read(tmp_path / "out.theatre")[0].specialties[-2:]
    assert [(row.name, row.sessions) for row in new] == [("Cardiology", 0), ("General Medicine", 0)]
    assert (status, data["rows_skipped"]) == (0, 1)


def test_real_stays_and_a_rota_make_a_whole_hospital(run_fit, shared_data, tmp_path):
    flags = ["--specialty", "Orthopaedics", "--suggest", "--decline", "seasons"]
    status, data = run_fit(shared_data / "hip-and-knee-stays.csv", *flags, into=shared_data / "hip-and-knee-rota.xlsx")
    assert (status, data["patients"], data["stays"][0]["mean"]) == (0, 3295, pytest.approx(5.83, abs=0.005))
    hospital = read(tmp_path / "out.theatre")[0]
    assert hospital.wards[0].weekend_discharge < 0.7
    assert (len(hospital.occupancy) > 600, hospital.seasons) == (True, ())
