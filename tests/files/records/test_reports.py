"""Extracts as reporting tools and theatre systems lay them out."""

import pytest

from tests.files.records.made_up import NIGHTS, PATIENTS, WHOLE, read, read_file, said, table
from tests.files.spreadsheets import save_csv
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.layout import find_layout
from theatre_gui.hospital.problems import InputError


@pytest.mark.parametrize("excel", [False, True])
@pytest.mark.parametrize(
    ("header", "done", "off"), [("Case status", "Done", "Cancelled - no bed"), ("Cancelled?", "N", "Y")]
)
def test_a_cancelled_operation_is_no_patient_and_does_not_start_the_stay(tmp_path, header, done, off, excel):
    def rows(p):
        return [[p.number, p.day(-1), p.discharged, off]] * (p.number < 3) + [[p.number, *p[2:4], done]]

    found = read(tmp_path, table(f"Spell ID,Op date,Discharged,{header}", rows=rows), excel=excel)
    assert found.records.nights.tolist() == NIGHTS
    assert said(found) == f'2 rows skipped, as "{header}" says that the operation was cancelled: rows 2 and 4.'


def test_a_specialty_that_is_written_once_holds_for_the_rows_below(tmp_path):
    found = read(tmp_path, table("Specialty,LOS", lambda p: [{1: "Urology", 61: "Ortho"}.get(p.number, ""), p.nights]))
    assert found.records.specialty.tolist() == [0] * 60 + [1] * 30
    assert "each name only once" in said(found)


def test_a_header_in_two_rows_is_joined(tmp_path):
    rows = table("Specialty,Date,Time,Date,Time", lambda p: ["Urology", p.operated, "09:00", p.discharged, "17:00"])
    assert read(tmp_path, [["", "Operation", "", "Discharge", ""], *rows]).records.nights.tolist() == NIGHTS


def test_dates_that_are_shielded_from_excel_are_read(tmp_path):
    rows = table("Op date,Discharged", lambda p: [f'="{p.operated} 09:00"', f"'{p.discharged}"])
    assert read(tmp_path, rows).records.nights.tolist() == NIGHTS


def test_dates_the_wrong_way_round_are_refused_rather_than_leaving_only_the_day_cases(tmp_path):
    with pytest.raises(InputError, match="wrong way round"):
        read(tmp_path, table("Discharged,Op date", lambda p: p[2:4]))


def test_days_before_surgery_that_stay_in_the_length_of_stay_are_pointed_out(tmp_path):
    found = read(tmp_path, table("LOS,PRDAY1", lambda p: [p.nights + p.pre_op, p.pre_op]))
    assert found.records.nights.tolist() == WHOLE
    assert '"PRDAY1" was not used, so any nights before surgery' in said(found)


def test_stays_that_repeat_with_no_id_or_date_are_doubted_but_a_sorted_file_is_not(tmp_path):
    twice = table("LOS,Procedure", rows=lambda p: [[p.nights, "Main"], [p.nights, "Second"]])
    assert "the same stay as the row above" in said(read(tmp_path, twice))
    stays = [[each.nights, ("Hip", "Knee")[each.number % 2]] for each in PATIENTS * 3]
    assert not said(read(tmp_path, [twice[0], *sorted(stays, key=lambda row: row[0])]))
    assert not said(read(tmp_path, [twice[0], *stays]))


def test_a_nul_left_in_a_cell_loses_nothing_and_a_column_with_no_header_is_listed(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(",Specialty,LOS\n1,Urology\0,3\n2,Urology,5\n")
    assert read_file(path).records.nights.tolist() == [3, 5]
    layout = find_layout(path)
    assert layout.not_used(layout.guessed) == ["column A"]


def test_the_status_column_counts_as_used_and_another_can_be_chosen(tmp_path):
    rows = table("LOS,Status,Stand", lambda p: [p.nights, "Cancelled" * (p.number < 3), "Cancelled" * (p.number == 9)])
    layout = find_layout(path := save_csv(tmp_path / "stays.csv", rows))
    assert layout.not_used(layout.guessed) == ["Stand"]
    assert Field.STATUS in read_file(path).fields
    assert said(read_file(path, {Field.STATUS: 2})).startswith('1 row skipped, as "Stand" says')
