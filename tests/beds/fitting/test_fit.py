from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from tests.files.spreadsheets import save_csv
from theatre_gui.beds.fitting.fit import fit
from theatre_gui.beds.fitting.kaplan_meier import Curve
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.reading import read_records
from theatre_gui.hospital.model import Hospital, Route, Specialty, Stay, Ward

HOSPITAL = Hospital(
    wards=(Ward("A"), Ward("B"), Ward("ICU", "Critical care")),
    specialties=(Specialty("S"), Specialty("Other one")),
    routing=(Route("S", shares=(("A", 0.6), ("B", 0.2), ("ICU", 0.2))),),
    stays=(Stay("S", "Pre-op", 1), Stay("S", "Ward", 9), Stay("Other one", "Ward", 2)),
)


@pytest.fixture
def records(tmp_path):
    def read(*rows):
        layout = find_layout(path := save_csv(tmp_path / "a.csv", rows))
        return read_records(read_extract(path, layout, layout.guessed), HOSPITAL, Choices("S")).records

    return read


def day(number):
    return date(2026, 3, 2) + timedelta(number)


def shares(hospital, stage, procedure=""):
    return next(dict(row.shares) for row in hospital.stays if (row.stage, row.procedure) == (stage, procedure))


def test_the_curve_agrees_with_lifelines():
    lifelines = pytest.importorskip("lifelines")
    rng = np.random.default_rng(0)
    stay, seen = rng.lognormal(1.5, 0.9, 800).astype(int), rng.integers(0, 30, 800)
    nights, censored = np.minimum(stay, seen), stay > seen
    curve, theirs = Curve.of(nights, censored), lifelines.KaplanMeierFitter().fit(nights, ~censored)
    assert curve.survival == pytest.approx(theirs.survival_function_at_times(range(nights.max() + 1)).to_numpy())
    assert curve.shares.sum() == pytest.approx(1)


def test_routing_mortality_and_every_stage_match_a_sum_done_on_paper(records):
    header = ["Admission date", "Operation date", "Discharge date", "Ward", "Critical care unit", "ICU nights", "Died"]
    found = records(
        header,
        [day(-1), day(0), day(2), "A", "", "", ""],
        [day(0), day(0), day(4), "A", "", 0, "Yes"],  # a death on the ward is a discharge
        [day(0), day(0), day(0), "B", "", "", "No"],
        [day(7), day(7), "", "A", "", "", ""],  # still on the ward after 3 nights
        [day(0), day(0), day(3), "A", "ICU", 3, "Yes"],  # a death in critical care
        [day(-2), day(0), day(10), "B", "", 1, "No"],
        [day(0), day(0), day(5), "B", "ICU", 3, "Yes"],  # died later, on the ward
        [day(8), day(8), "", "", "ICU", 2, ""],  # still in critical care after 2 nights
    )
    hospital = fit(HOSPITAL, found).hospital
    assert hospital.routing == (
        Route("S", "Theatre", (("A", 3 / 8), ("B", 1 / 8), ("ICU", 1 / 2))),
        Route("S", "Critical care", (("B", 1),)),
    )
    assert hospital.specialties[0].mortality == pytest.approx(1 / 3)
    assert shares(hospital, "Pre-op") == {0: 6 / 8, 1: 1 / 8, 2: 1 / 8}
    assert shares(hospital, "Critical care") == {1: 1 / 4, 3: 3 / 4}
    assert shares(hospital, "Ward") == pytest.approx({0: 1 / 6, 2: 1 / 3, 4: 1 / 4, 9: 1 / 4})


def test_what_the_records_do_not_tell_is_kept_with_a_warning(records):
    fitted = fit(HOSPITAL, records(["LOS"], [1], [3]))
    stays = (HOSPITAL.stays[0], Stay("S", shares=((1, 0.5), (3, 0.5)), patients=2), HOSPITAL.stays[2])
    assert fitted.hospital == replace(HOSPITAL, stays=stays)
    assert "Small samples" in fitted.warnings[0]
    assert "counted twice" in fitted.warnings[1]


def test_without_wards_the_share_to_critical_care_is_fitted_and_the_wards_keep_their_proportions(records):
    hospital = fit(HOSPITAL, records(["LOS", "Critical care nights"], [1, 0], [3, 2])).hospital
    assert dict(hospital.routing[0].shares) == {"A": 0.375, "B": 0.125, "ICU": 0.5}


def test_a_tail_that_censoring_hides_is_warned_of(records):
    fitted = fit(HOSPITAL, records(["Operation date", "Discharge date"], [day(0), ""], [day(4), day(6)]))
    assert shares(fitted.hospital, "Ward") == {2: 0.5, 7: 0.5}
    assert any("censoring hides the tail" in warning for warning in fitted.warnings)


def test_the_case_mix_is_fitted_and_rare_procedures_are_pooled(records):
    rows = [["Hip", 4]] * 10 + [["knee", 2]] * 5 + [["KNEE", 2]] + [[f"Rare {each}", 1] for each in range(4)]
    hospital = fit(HOSPITAL, records(["Procedure", "LOS"], *rows)).hospital
    assert {row.name: row.share for row in hospital.procedures} == {"Hip": 0.5, "knee": 0.3, "Other": 0.2}
    assert [shares(hospital, "Ward", each) for each in ("Hip", "knee", "Other")] == [{4: 1}, {2: 1}, {1: 1}]


def test_a_ward_whose_patients_stay_longer_than_their_specialtys_is_warned_of(records):
    rows = [["A", 1, "Small"], ["B", 9, "Large"]] * 40
    warned = fit(HOSPITAL, records(["Ward", "LOS"], *(row[:2] for row in rows))).warnings
    assert any(each.startswith("Patients on B stay longer") for each in warned)
    assert not any(
        "Patients on" in each for each in fit(HOSPITAL, records(["Ward", "LOS", "Procedure"], *rows)).warnings
    )
