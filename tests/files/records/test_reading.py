from datetime import date, datetime, timedelta

import pytest

from tests.files.spreadsheets import save, save_csv
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.days import DateOrderError
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.known_headers import guess_columns
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.matching import unmatched
from theatre_gui.files.records.reading import read_records
from theatre_gui.hospital.model import Hospital, Specialty, Ward
from theatre_gui.hospital.problems import InputError

HOSPITAL = Hospital(wards=(Ward("West"), Ward("ICU", "Critical care")), specialties=(Specialty("ENT"), Specialty("NA")))
HEADER = ["Specialty", "Operation date", "Discharge date"]
STAYS = [(date(2026, 3, 2), 0), (date(2026, 3, 4), 3), (date(2026, 3, 12), 25)]


def extract(path):
    layout = find_layout(path)
    return read_extract(path, layout, layout.guessed)


def reading(path, **choices):
    return read_records(extract(path), HOSPITAL, Choices(**choices))


def rows_with(spell):
    return [
        HEADER,
        *(["ent", spell(day), spell(day + timedelta(nights))] for day, nights in (*STAYS, (date(2026, 3, 20), 1))),
    ]


@pytest.mark.parametrize(
    "spelling",
    ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%y", "%d %B %Y", "%B %d, %Y", "%a %d %b %Y", "%Y%m%d",
     "%Y/%m/%d", "%Y-%m-%dT23:10:00Z", "%d/%m/%Y 08:15", "%m/%d/%Y 1:05 PM", "%d%b%Y", "%d%b%Y:08:15:00",
     "%a %d/%m/%Y"],
)  # fmt: skip
def test_the_usual_date_spellings_give_the_same_nights(tmp_path, spelling):
    path = save_csv(tmp_path / "a.csv", rows_with(lambda day: day.strftime(spelling)))
    assert reading(path).records.nights.tolist() == [0, 3, 25, 1]


@pytest.mark.parametrize(
    "spell", [lambda day: day, lambda day: datetime(*day.timetuple()[:3], 14), lambda day: day.toordinal() - 693594]
)
def test_excel_dates_and_their_serial_numbers_give_the_same_nights(tmp_path, spell):
    path = save(tmp_path / "a.xlsx", {"About": [["An extract"]], "Data": [["Stays"], [], *rows_with(spell)]})
    assert reading(path).records.nights.tolist() == [0, 3, 25, 1]


def test_dates_that_nothing_settles_are_asked_about(tmp_path):
    path = save_csv(tmp_path / "a.csv", [HEADER, ["ENT", "03/04/2026", "04/04/2026"]])
    with pytest.raises(DateOrderError, match="ambiguous"):
        reading(path)
    assert reading(path, date_order="day-first").records.nights.tolist() == [1]
    assert reading(path, date_order="month-first").records.nights.tolist() == [31]


def test_a_two_digit_year_in_front_is_never_taken_for_the_day(tmp_path):
    with pytest.raises(InputError, match="begin with a year of two digits"):
        reading(save_csv(tmp_path / "a.csv", rows_with(lambda day: day.strftime("%y-%m-%d"))))


def test_the_year_9999_is_no_date_but_a_serial_number_with_those_digits_is(tmp_path):
    records = reading(
        save_csv(tmp_path / "a.csv", [HEADER, ["ENT", 39997, 39999], ["ENT", 39998, "31/12/9999"]])
    ).records
    assert (records.nights.tolist(), records.still_in.tolist()) == ([2, 1], [False, True])


def test_brackets_that_change_a_headers_meaning_are_heeded():
    headers = ["LOS (hours)", "Discharge date (ICU)", "Ward (at booking)", "Ward", "Critical care nights (ICU/HDU)"]
    assert guess_columns(headers) == {Field.STAY: 0, Field.WARD: 3, Field.CRITICAL_CARE: 4}


def test_records_on_another_sheet_or_in_a_twin_column_are_pointed_out(tmp_path):
    rows = [["Specialty", "LOS", "los"], ["ENT", 1, 2]]
    twin, sheet = reading(save(tmp_path / "a.xlsx", {"About": [["Ours"]], "Jan": rows, "Feb": rows})).warnings
    assert "Only column B was used" in twin
    assert 'The sheet "Feb" has records too' in sheet


def test_a_row_of_totals_is_no_patient(tmp_path):
    path = save_csv(tmp_path / "a.csv", [["Number", "LOS"], [1, 3], [2, 4], ["Total", 7]])
    assert reading(path, specialty="ENT").records.nights.tolist() == [3, 4]


def test_those_still_in_are_censored_at_the_latest_date_or_the_one_given(tmp_path):
    rows = [HEADER, ["ENT", "2026-03-02", ""], ["ENT", "2026-03-04", "2026-03-12"], ["ENT", "2026-03-09", "NULL"]]
    records = reading(save_csv(tmp_path / "a.csv", rows)).records
    assert (records.nights.tolist(), records.still_in.tolist()) == ([10, 8, 3], [True, False, True])
    records = reading(tmp_path / "a.csv", as_of=date(2026, 3, 8)).records
    assert (records.nights.tolist(), records.still_in.tolist()) == ([6, 4], [True, True])


def test_bad_rows_are_skipped_by_true_number_and_reason_and_never_quoted(tmp_path):
    good = ["Ann Secret", "NA", "2026-03-02", "2026-03-05", "west", "1", "n"]
    faults = {
        "the specialty is blank": (1, ""),
        "the specialty is not one of the hospital's": (1, "Secret"),
        "Operation date is not a date": (2, "March 2026"),
        "the discharge is before the operation": (3, "2026-03-01"),
        "the ward is not one of the hospital's": (4, "Secret"),
        "the critical care nights are more than the whole stay": (5, "4"),
        "Died is neither Yes nor No": (6, "Secret"),
        "it has more cells than the header": (7, "Secret"),
    }
    header = ["Name", *HEADER, "Ward", "Critical care nights", "Died"]
    bad = [[*good[:at], value, *good[at + 1 :]] for at, value in faults.values()]
    found = reading(save_csv(tmp_path / "a.csv", [["Extract"], header, good, [], *bad, header, good], ";", "utf-16"))
    assert {reason: rows.tolist() for reason, rows in found.skipped.items()} == {
        reason: [number] for number, reason in enumerate(faults, 5)
    }
    assert len(found.records) == 2
    assert "Secret" not in " ".join(found.skipped_in_words())


def test_a_quotation_mark_never_closed_does_not_swallow_rows_in_silence(tmp_path):
    (tmp_path / "a.csv").write_text("Specialty,LOS\n" + "ENT,1\n" * 60 + '"ENT,2\n' + "ENT,1\n" * 9)
    found = reading(tmp_path / "a.csv")
    assert (len(found.records), found.warnings) == (70, ("A stray quotation mark was passed over in row 62.",))


def test_a_column_of_patients_own_names_is_not_listed_back(tmp_path):
    path = save_csv(tmp_path / "a.csv", [["Ward", "LOS"], *([f"Secret {number}", 1] for number in range(40))])
    with pytest.raises(InputError, match="one value a patient") as caught:
        unmatched(extract(path), HOSPITAL)
    assert "Secret" not in str(caught.value)


def test_columns_are_guessed_from_the_usual_headers_and_no_others():
    headers = ["Date of birth", "SPECIALITY", "op_date", "Discharged", "Ward nights", "ICU days", "LoS (days)", "admit"]
    expected = {Field.SPECIALTY: 1, Field.OPERATION: 2, Field.DISCHARGE: 3, Field.CRITICAL_CARE: 5, Field.STAY: 6}
    assert guess_columns(headers) == expected
