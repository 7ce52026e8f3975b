from datetime import timedelta

import pytest

from tests.files.records.made_up import CRITICAL_CARE, NIGHTS, PATIENTS, WHOLE, read, said, table
from theatre_gui.files.records.choices import StayFrom, StayUnit
from theatre_gui.files.records.fields import Field
from theatre_gui.hospital.problems import InputError


@pytest.mark.parametrize(
    ("header", "spell"),
    [
        ("LOS", lambda nights: nights + 0.31),
        ("LOS", lambda nights: f"{max(nights - 0.125, 0):.3f}".replace(".", ",")),
        ("LOS (hours)", lambda nights: 24 * nights + 5),
        ("los_mins", lambda nights: 1440 * nights + 300),
        ("Stay in weeks", lambda nights: nights / 7),
        ("LOS", lambda nights: f"{24 * nights + 2} hrs"),
        ("LOS", lambda nights: f"{nights}d 4h"),
        ("LOS", lambda nights: f"{nights} days 04:30:00"),
        ("LOS", lambda nights: timedelta(nights, hours=3)),
        ("LOS", lambda nights: f"{24 * nights}:15"),
        ("LOS", lambda nights: {0: "<1", 15: "15 +", 9: ">9", 1: "1 night", 6: "6 or more"}.get(nights, nights)),
    ],
)
def test_a_stay_in_any_unit_or_spelling_gives_its_nights(tmp_path, header, spell):
    assert read(tmp_path, table(f"Age,{header}", lambda p: [50, spell(p.nights)])).records.nights.tolist() == NIGHTS


def test_hours_that_are_not_called_hours_are_doubted_and_can_be_corrected(tmp_path):
    rows = table("Age,LOS", lambda p: [50, 24 * p.nights])
    assert "implausibly long" in said(read(tmp_path, rows))
    assert read(tmp_path, rows, stay_unit=StayUnit.HOURS).records.nights.tolist() == NIGHTS


def test_stays_in_bands_are_refused(tmp_path):
    with pytest.raises(InputError, match="a band"):
        read(tmp_path, table("Age,Stay", lambda p: [50, "0-10" if p.number % 9 else "More than 100 Days"]))


@pytest.mark.parametrize(
    ("header", "given", "choice", "says"),
    [
        ("Length of stay", NIGHTS, None, ""),
        ("Post-op LOS", NIGHTS, None, ""),
        ("LOS", NIGHTS, None, ""),  # since some are less than the nights before surgery
        ("Total LOS", WHOLE, None, "from admission"),
        ("Length of stay", WHOLE, StayFrom.ADMISSION, ""),
    ],
)
def test_nights_before_surgery_are_not_counted_twice(tmp_path, header, given, choice, says):
    found = read(
        tmp_path, table(f"Admitted,Op date,{header}", lambda p: [*p[1:3], given[p.number - 1]]), stay_from=choice
    )
    assert found.records.nights.tolist() == NIGHTS
    assert says in said(found)


def test_rows_with_both_show_how_the_stay_is_counted_in_rows_without_a_discharge(tmp_path):
    def row(p):
        return [*p[1:3], p.discharged if p.number % 4 else "", p.pre_op + p.nights + 1]

    records = read(tmp_path, table("Admitted,Op date,Discharged,Length of stay", row)).records
    assert (records.nights.tolist(), records.still_in.any()) == (NIGHTS, False)


def test_dates_and_a_length_of_stay_that_disagree_are_pointed_out(tmp_path):
    rows = table("Op date,Discharged,LOS", lambda p: [*p[2:4], p.nights + 5 * (p.number == 7)])
    assert said(read(tmp_path, rows)) == '"LOS" and the dates disagree in row 8. The dates were used.'
    rows = table("Op date,Discharged,LOS", lambda p: [*p[2:4], 2 * p.nights + 3])
    assert "disagree for 90 of 90 patients" in said(read(tmp_path, rows))


def test_a_discharge_that_was_never_entered_is_pointed_out_by_its_row(tmp_path):
    rows = table("Op date,Discharged", lambda p: [p.operated, p.discharged if p.number != 3 else ""])
    assert "the patients of row 4 would have been in" in said(read(tmp_path, rows))


def test_an_admission_without_an_operation_is_a_patient_of_admissions(tmp_path):
    rows = table(
        "Admitted,Op date,Discharged", lambda p: [p.admitted, p.operated if p.number % 2 else "", p.discharged]
    )
    records = read(tmp_path, rows).records
    assert records.unscheduled.tolist() == [not p.number % 2 for p in PATIENTS]
    assert records.nights.tolist() == [p.nights + p.pre_op * (1 - p.number % 2) for p in PATIENTS]


@pytest.mark.parametrize(
    ("header", "elective", "emergency"),
    [
        ("Admission type", "Elective", "Non-elective"),
        ("admission_type", "SURGICAL SAME DAY ADMISSION", "EW EMER."),
        ("ADMIMETH", "11", "2A"),
        ("Admission type", "Elective transfer", "Unplanned"),
        ("admission_type_id", "3", "1"),
        ("TYPE OF ADMISSION-EMERGENCY/OPD", "O", "E"),
        ("Admission method", "E", "Urgent"),
        ("Emergency", "N", "Y"),
        ("ELECTIVE", "1", "0"),
    ],
)
def test_without_operation_dates_the_admission_type_tells_who_is_elective(tmp_path, header, elective, emergency):
    rows = table(f"Admitted,Discharged,{header}", lambda p: [p[1], p[3], elective if p.number % 3 else emergency])
    found = read(tmp_path, rows)
    assert found.records.unscheduled.tolist() == [not p.number % 3 for p in PATIENTS]
    assert found.records.nights.tolist() == WHOLE
    assert "the admission date stands in" in said(found)


@pytest.mark.parametrize(
    ("header", "alive", "dead"),
    [("DISMETH", 1, 4), ("Outcome", "DAMA", "EXPIRY"), ("Patient Disposition", "Skilled Nursing Home", "Expired"),
     ("inhosp_death_time", "", 8635), ("Died", "Not died", "Died in hospital"), ("death_inhosp", "0.0", "1.0"),
     ("Outcome", "No", "Yes")],
)  # fmt: skip
def test_deaths_are_told_from_each_systems_words(tmp_path, header, alive, dead):
    records = read(tmp_path, table(f"LOS,{header}", lambda p: [p.nights, alive if p.number % 9 else dead])).records
    assert records.died.tolist() == [not p.number % 9 for p in PATIENTS]


def test_an_optional_column_that_holds_something_else_costs_no_patient(tmp_path):
    found = read(tmp_path, table("LOS,Mortality,Admitted", lambda p: [p.nights, p.number / 1000, "Y"]))
    assert (found.records.nights.tolist(), found.fields) == (NIGHTS, (Field.STAY,))
    assert '"Mortality" was not used for Died' in said(found)


def test_critical_care_dates_are_offered_and_then_give_its_nights(tmp_path):
    def row(p):
        return [*p[2:4], *((p.operated, p.day(p.critical_care)) if p.critical_care else ("", ""))]

    rows = table("Op date,Discharged,ICU admission date,ICU discharge date", row)
    assert "choose those columns" in said(read(tmp_path, rows))
    records = read(tmp_path, rows, columns={Field.UNIT_START: 2, Field.UNIT_END: 3}).records
    assert (records.nights.tolist(), records.critical_care.tolist()) == (NIGHTS, CRITICAL_CARE)


def test_national_codes_are_matched_to_the_hospitals_own_names(tmp_path):
    codes = {"101": "Urology", "CB": "Urology", "110": "Ortho", "110 - Trauma and Orthopaedics Service": "Ortho"}
    found = read(tmp_path, [["Specialty", "LOS"], *([code, 1] for code in (*codes, "130"))])
    assert [found.records.specialties[each] for each in found.records.specialty] == list(codes.values())
    assert found.rows_skipped == 1
