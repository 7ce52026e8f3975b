from datetime import date, datetime, timedelta

import pytest

from tests.files.records.made_up import NIGHTS, PATIENTS, PRE_OP, WHOLE, read, said, table
from theatre_gui.files.records.days import DateOrderError

DATED = "Admission date,Operation date,Discharge date"
STARTS = [each.operated.toordinal() for each in PATIENTS]


def opened_in_excel(day, text="%d/%m/%Y", made=lambda day: day):
    """What Excel makes of a date in the other country's order."""
    return made(datetime(day.year, day.day, day.month)) if day.day <= 12 else day.strftime(text)


@pytest.mark.parametrize(
    ("spell", "excel"),
    [
        (opened_in_excel, True),
        (lambda day: opened_in_excel(day, "%m/%d/%Y 09:30"), True),
        (lambda day: opened_in_excel(day, made=lambda day: f"{day:%d/%m/%Y}"), False),
        (lambda day: opened_in_excel(day, made=lambda day: f"{day:%d-%b-%y}"), False),
        (lambda day: opened_in_excel(day, made=lambda day: day.toordinal() - 693594), False),
        (lambda day: f"{day:%Y-%d-%m}" if day.day <= 12 else day, False),
    ],
)
def test_dates_that_excel_has_half_swapped_are_put_right(tmp_path, spell, excel):
    found = read(tmp_path, table(DATED, lambda p: list(map(spell, p[1:4]))), excel=excel)
    assert (found.records.start_day.tolist(), found.records.nights.tolist()) == (STARTS, NIGHTS)
    assert "swapped back" in said(found)


def test_only_the_column_that_was_swapped_is_swapped_back(tmp_path):
    found = read(tmp_path, table(DATED, lambda p: [p.admitted, p.operated, opened_in_excel(p.discharged)]))
    assert (found.records.start_day.tolist(), found.records.nights.tolist()) == (STARTS, NIGHTS)


def test_long_stays_and_a_mix_of_spellings_are_not_taken_for_a_swap(tmp_path):
    def row(p):
        return [f"{day:%d/%m/%Y}" if day.day > 12 else day for day in (p.operated, p.day(p.nights + 20))]

    found = read(tmp_path, table("Op date,Discharge date", row))
    assert (found.records.nights - 20).tolist() == NIGHTS
    assert "swapped" not in said(found)


def test_dates_in_both_orders_are_settled_row_by_row_by_the_length_of_stay(tmp_path):
    def row(p):
        order = "%d/%m/%Y" if p.number % 3 else "%m/%d/%Y"
        return [p.operated.strftime(order), p.discharged.strftime(order), p.nights + 1]

    rows = table("D.O.A,D.O.D,DURATION OF STAY", row)
    found = read(tmp_path, rows)
    assert (found.records.start_day.tolist(), found.records.nights.tolist()) == (STARTS, NIGHTS)
    assert "both the first day and the last" in said(found)
    with pytest.raises(DateOrderError):
        read(tmp_path, [each[:2] for each in rows])


@pytest.mark.parametrize(
    "placeholder",
    ["9999-12-31", "31/12/2999", "4712-12-31 00:00:00", "2099-12-31", "01-JAN-2100", "1900-01-01", "30/12/1899", "0",
     "0001-01-01T00:00:00", "1753-01-01", "1970-01-01", "0000-00-00", "99991231", "2958465", "31/12/99", "Still in",
     "2050-01-01", "09/09/9999", "2222-02-22"],
)  # fmt: skip
def test_a_placeholder_for_a_discharge_is_a_patient_still_in(tmp_path, placeholder):
    last = max(each.discharged for each in PATIENTS)
    rows = [*table(DATED, lambda p: p[1:4]), *2 * [[last - timedelta(2), last - timedelta(2), placeholder]]]
    found = read(tmp_path, rows)
    assert (found.records.nights.tolist(), found.records.still_in.sum(), found.as_of) == ([*NIGHTS, 2, 2], 2, last)
    assert "2 placeholders" in said(found)


@pytest.mark.parametrize(
    ("column", "year"), [(2, 2026), (2, 2052), (2, 2205), (1, 2052), (1, 2015), (0, 1925), (2, 205)]
)
def test_a_mistyped_year_skips_its_row_and_does_not_move_the_as_of_date(tmp_path, column, year):
    last = max(each.discharged for each in PATIENTS)
    rows = [*table(DATED, lambda p: list(p[1:4])), [last, last, ""]]
    rows[9][column] = rows[9][column].replace(year=year)
    found = read(tmp_path, rows)
    assert ([each.tolist() for each in found.skipped.values()], found.as_of) == ([[10]], last)


@pytest.mark.parametrize(
    "spell",
    [
        lambda day: f"{day:%d%m%Y}".lstrip("0"),
        lambda day: f"{day:%Y%m%d}0830",
        lambda day: 86_400 * (day - date(1970, 1, 1)).days + 40_000,
        lambda day: f"{day.month}/{day.day}/{day:%y} 0:00",
        lambda day: f"{day.toordinal() - 693594}.625",
        lambda day: f"{day} 23:59:00.000 +0100",
    ],
)
def test_systems_own_spellings_of_dates_give_the_same_days(tmp_path, spell):
    records = read(tmp_path, table(DATED, lambda p: list(map(spell, p[1:4])))).records
    assert (records.start_day.tolist(), records.nights.tolist()) == (STARTS, NIGHTS)


def in_seconds_from_surgery(p):
    hour = 3600 * (8 + p.number % 11)
    return [p.number, 1 + p.number % 7, 1500, -86_400 * p.pre_op - hour, 86_400 * p.nights - hour]


def in_minutes_from_a_first_admission(p):
    start = 1440 * 30 * (p.number % 3)
    return [p.number, start + 1440 * p.pre_op, start, start + 1440 * (p.pre_op + p.nights) + 1435]


@pytest.mark.parametrize(
    ("rows", "nights", "says"),
    [
        (table("caseid,subjectid,opstart,adm,dis", in_seconds_from_surgery), NIGHTS, "seconds"),
        (table("hadm_id,opdate,admission_time,discharge_time", in_minutes_from_a_first_admission), NIGHTS, "minutes"),
        (
            table(
                "hospitaladmitoffset,hospitaldischargeoffset",
                lambda p: [-1440 * p.pre_op - 97, 1440 * p.nights + p.number],
            ),
            WHOLE,
            "minutes",
        ),
        (table(DATED, lambda p: [day + timedelta(365 * (100 + p.number)) for day in p[1:4]]), NIGHTS, "moved"),
    ],
    ids=["VitalDB", "INSPIRE", "eICU", "MIMIC"],
)
def test_times_that_are_not_real_dates_give_stays_and_no_weekdays(tmp_path, rows, nights, says):
    found = read(tmp_path, rows)
    assert (found.records.nights.tolist(), set(found.records.start_day)) == (nights, {-1})
    assert nights is WHOLE or found.records.pre_op.tolist() == PRE_OP
    assert says in said(found)
