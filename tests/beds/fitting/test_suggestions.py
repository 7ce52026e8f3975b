from dataclasses import replace
from datetime import date, timedelta

from tests.files.records.made_up import read
from theatre_gui.beds.fitting.fit import fit
from theatre_gui.beds.fitting.suggestions import suggested_beds, suggested_patients, with_a_ward
from theatre_gui.hospital.model import Hospital, Route, Specialty, Surgeon, Ward

UNIT = Hospital(specialties=(Specialty("Urology", sessions=4),))


def one_a_day(folder, with_emergencies=False):
    """Each stays three nights."""
    days = [date(2026, 3, 2) + timedelta(number) for number in range(100)]
    rows = [[day, operated, day + timedelta(3)] for day in days for operated in (day, "")[: 1 + with_emergencies]]
    return read(folder, [["Admitted", "Op date", "Discharged"], *rows]).records


def figures(suggestions):
    return {name: each.figure for name, each in suggestions.items()}


def test_admissions_fill_beds_but_no_session(tmp_path):
    records = with_a_ward(one_a_day(tmp_path, with_emergencies=True), UNIT)
    hospital = fit(UNIT, records).hospital
    assert hospital.routing == (Route("Urology", shares=(("Urology ward", 1),)),)
    assert figures(suggested_beds(hospital, records)) == {"Urology ward": 6}
    assert figures(suggested_patients(hospital, records)) == {"Urology": 7 / 4}


def test_what_is_given_is_left_and_a_surgeons_own_patients_are_taken_off(tmp_path):
    hospital = replace(UNIT, wards=(Ward("West", beds=9),), surgeons=(Surgeon("RW", "Urology", 2, patients=3),))
    records = with_a_ward(one_a_day(tmp_path), hospital)
    assert (records.wards, suggested_beds(hospital, records)) == (("West",), {})
    assert figures(suggested_patients(hospital, records)) == {"Urology": (7 - 2 * 3) / 2}


def test_undated_records_suggest_nothing(tmp_path):
    records = with_a_ward(read(tmp_path, [["Age", "LOS"], [50, 1]]).records, UNIT)
    hospital = fit(UNIT, records).hospital
    assert figures(suggested_beds(hospital, records) | suggested_patients(hospital, records)) == {
        "Urology ward": None,
        "Urology": None,
    }


def test_a_blank_ward_is_counted_only_where_the_specialty_has_a_single_ward(tmp_path):
    def beds(*shares):
        hospital = replace(UNIT, wards=(Ward("West"), Ward("East")), routing=(Route("Urology", shares=shares),))
        return figures(suggested_beds(hospital, one_a_day(tmp_path)))

    assert beds(("East", 1), ("West", 0)) == {"West": None, "East": 3}
    assert beds(("East", 0.5), ("West", 0.5)) == {"West": None, "East": None}
