from pathlib import Path

import pytest

from scripts.made_up_patients import draw_patients, write_extract
from tests.files.spreadsheets import SAMPLES, save_csv
from tests.known_hospital import PLAIN, WEEK
from theatre_gui import write


@pytest.fixture
def patients():
    """Twenty weeks, in stays.csv, from the hospital in plain.theatre."""
    drawn = list(draw_patients(PLAIN, WEEK, range(140), 0))
    write(Path("plain.theatre"), PLAIN, WEEK)
    write_extract(Path("stays.csv"), drawn)
    return drawn


def test_the_lifelike_sample_agrees_with_its_own_nights(answered):
    status, data = answered("backtest", str(SAMPLES / "cardiff-lifelike.xlsx"))
    assert (status, data["nights"], data["fitted_nights"], len(data["wards"])) == (0, 364, 0, 11)
    assert data["verdict"].startswith("Yes")
    assert 0.88 < data["coverage"] < 0.96
    trauma = [58.416, 59.775, 61.440, 68.701, 66.436, 62.520, 59.342]  # from an independent program
    assert data["wards"]["Trauma"]["forecast_mean"] == pytest.approx(trauma, abs=1e-3)


def test_records_are_counted_between_the_dates_given(answered, patients):
    status, data = answered("backtest plain.theatre stays.csv --from 2024-03-04 --to 2024-03-06")
    south = [sum(p.ward == "South" and p.admitted <= day < p.discharged for p in patients) for day in (63, 64, 65)]
    assert (status, data["nights"], data["problems"]) == (0, 3, [])
    assert data["wards"]["South"]["observed_mean"] == [*south, None, None, None, None]


def test_dates_beyond_the_records_are_not_taken_for_empty_nights(answered, patients):
    _, usual = answered("backtest plain.theatre stays.csv")
    _, wide = answered("backtest plain.theatre stays.csv --from 2020-01-01 --to 2030-01-01")
    assert wide["wards"] == usual["wards"]
    assert "leaves out" in wide["problems"][0]


def test_it_says_when_the_nights_are_the_very_ones_that_were_fitted(said, patients):
    assert "very nights" not in said("backtest plain.theatre stays.csv")[1]
    said("fit stays.csv --into plain.theatre --out fitted.xlsx")
    assert "These are the very nights that were fitted" in said("backtest fitted.xlsx")[1]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("plain.theatre", "no counts in Occupancy"),
        ("plain.theatre undated.csv", "no dates"),
        ("plain.theatre stays.csv --from 2031-01-01", "No night is left"),
        ("plain.theatre stays.csv --from 2024-03-02 --to 2024-03-01", "is after --to"),
        ("plain.theatre stays.csv --to soon", '--to: "soon" is not a date'),
    ],
)
def test_what_cannot_be_checked_is_refused_with_the_reason(answered, patients, line, message):
    save_csv(Path("undated.csv"), [["Specialty", "Length of stay"], ["Hips", 3]])
    status, data = answered(f"backtest {line}")
    assert (status, message in data["problems"][0]) == (2, True)


def test_records_with_no_ward_are_counted_where_the_specialty_has_only_one(answered, patients):
    write_extract(Path("hips.csv"), (each._replace(ward="") for each in patients if each.specialty == "Hips"))
    answered("fit hips.csv --into plain.theatre --out fitted.theatre")
    _, counted = answered("backtest plain.theatre hips.csv")
    _, kept = answered("backtest fitted.theatre")
    assert list(counted["wards"]) == list(kept["wards"]) == ["North"]
    assert counted["wards"]["North"]["observed_mean"] == kept["wards"]["North"]["observed_mean"]
    assert "missing from the extract" in counted["wards"]["North"]["cause"]
