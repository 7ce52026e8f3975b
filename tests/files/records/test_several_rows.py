import random

import pytest

from tests.files.records.made_up import CRITICAL_CARE, NIGHTS, PATIENTS, PRE_OP, read, said, table


def procedures(p):
    """A return to theatre, on the day of discharge, is listed first."""
    return [
        [f"S{p.number}", p.admitted, day, p.discharged, code]
        for day, code in ((p.discharged, "Z"), (p.operated, "A"))[p.number % 3 == 0 or not p.nights :]
    ]


def episodes(p):
    """As in HES: only the last episode has the discharge, and one without an operation has a placeholder."""
    spell = [f"H{p.number % 40}", p.admitted]
    first = [[*spell, 300, p.admitted, p.operated, "1800-01-01", "", 8]] * bool(p.pre_op)
    return [*first, [*spell, 101, p.operated, p.discharged, p.operated, p.discharged, 1]]


def ward_stays(p):
    legs = [("East", p.admitted, p.operated), ("Theatre 4", p.operated, p.operated)]
    legs += [("ITU", p.operated, p.day(p.critical_care))] * bool(p.critical_care)
    return [[p.number, p.operated, *leg] for leg in (*legs, ("West", p.day(p.critical_care), p.discharged))]


SHAPES = {
    "procedures": table("Encounter ID,Admitted,Procedure date,Discharged,Procedure", rows=procedures),
    "no admission's ID": table("MRN,Admitted,Procedure date,Discharged,Procedure", rows=procedures),
    "episodes": table("HESID,ADMIDATE,TRETSPEF,EPISTART,EPIEND,OPDATE_01,DISDATE,DISMETH", rows=episodes),
    "ward stays": table("Spell No,Op date,Ward,From,To", rows=ward_stays),
    "ward stays by procedures": table("Spell No,Op date,Ward,Ward in,Ward out", rows=lambda p: 2 * ward_stays(p)),
    "own dates": table("Visit ID,Op date,Ward,Admission date,Discharge date", rows=ward_stays),
    "numbered episodes": table(
        "Patient ID,Episode no,Admitted,Op date,Discharged", rows=lambda p: [[p.number, at, *p[1:4]] for at in (1, 2)]
    ),
    "numbered for each patient": table(
        "Patient ID,Spell number,Admission date,Op date,Discharge date",
        rows=lambda p: 2 * [[1 + p.number // 2, 1 + p.number % 2, p.admitted, p.operated, p.discharged]],
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_rows_of_an_admission_are_one_patient_in_any_order(tmp_path, shape):
    header, *rows = SHAPES[shape]
    found = read(tmp_path, [header, *random.Random(0).sample(rows, len(rows))])
    records = found.records
    assert (found.rows_used, found.rows_skipped, records.unscheduled.any()) == (len(rows), 0, False)
    stays = zip(*(each.tolist() for each in (records.start_day, records.nights, records.pre_op)), strict=True)
    assert sorted(stays) == [(p.operated.toordinal(), p.nights, p.pre_op) for p in PATIENTS]
    assert {records.specialties[each] for each in records.specialty} == {"Urology"}
    if "Procedure" in header:
        assert {records.procedures[each] for each in records.procedure} == {"A"}
    if "Ward" in header:
        assert records.critical_care[records.start_day.argsort()].tolist() == CRITICAL_CARE
        assert {records.wards[each] for each in records.ward[records.nights > 0]} == {"West"}


def test_nights_are_added_up_if_each_row_has_its_own_and_counted_once_if_they_repeat(tmp_path):
    def parts(p):
        return [[p.number, "Critical Care", p.critical_care], [p.number, "West", p.nights - p.critical_care]]

    records = read(tmp_path, table("Admission ID,Ward,Nights", rows=parts)).records
    assert (records.nights.tolist(), records.critical_care.tolist()) == (NIGHTS, CRITICAL_CARE)
    repeated = table("Admission ID,Nights,ICU nights", rows=lambda p: 3 * [[p.number, p.nights, p.critical_care]])
    records = read(tmp_path, repeated).records
    assert (records.nights.tolist(), records.critical_care.tolist()) == (NIGHTS, CRITICAL_CARE)


def test_a_patient_whose_last_ward_stay_has_not_ended_is_still_in(tmp_path):
    rows = [["Admission ID", "Ward", "Ward start", "Ward end"], [1, "ICU", "2026-03-02", "2026-03-04"]]
    rows += [[1, "West", "2026-03-04", ""], [2, "West", "2026-03-03", "2026-03-09"]]
    records = read(tmp_path, rows).records
    assert [each.tolist() for each in (records.nights, records.critical_care, records.still_in)] == [
        [7, 6], [2, 0], [True, False],
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("header", "spelt", "says"),
    [
        ("Spell ID", lambda number: 1 + number % 30, "comes again after its discharge"),
        ("Spell ID", lambda number: "1.23457E+11", "Excel has rounded 90 IDs"),
        ("Spell ID", lambda number: "Withheld", "too few values"),
        ("Spell ID", lambda number: "NULL", ""),
        ("NHS number", lambda number: 1 + number % 30, ""),
    ],
)
def test_an_id_that_is_not_one_admissions_own_joins_nobody(tmp_path, header, spelt, says):
    found = read(tmp_path, table(f"{header},Admitted,Op date,Discharged", lambda p: [spelt(p.number), *p[1:4]]))
    assert (found.records.nights.tolist(), found.records.pre_op.tolist()) == (NIGHTS, PRE_OP)
    assert says in said(found)


def test_a_last_row_for_the_discharge_itself_is_no_open_ward_stay(tmp_path):
    def transfers(p):
        return [[p.number, "West", p.operated, p.discharged], [p.number, "", p.discharged, ""]]

    assert read(tmp_path, table("hadm_id,careunit,intime,outtime", rows=transfers)).records.nights.tolist() == NIGHTS


def test_rows_that_repeat_with_no_id_are_doubted_but_a_busy_day_is_not(tmp_path):
    repeated = table("Op date,Discharged", rows=lambda p: (1 + p.number % 3) * [p[2:4]])
    assert "the very same dates" in said(read(tmp_path, repeated))
    busy = table("Op date,Discharged", rows=lambda p: [[p.operated, p.day(n)] for n in NIGHTS[p.number % 80 :][:9]])
    assert not said(read(tmp_path, busy))


def test_one_bad_row_skips_its_whole_admission_and_no_id_is_quoted(tmp_path):
    rows = [
        ["Spell ID", "Op date", "Discharge date"],
        *(["Secret1", "2026-03-02", day] for day in ("2026-03-04", "?x")),
    ]
    found = read(tmp_path, [*rows, ["Secret2", "2026-03-02", "2026-03-03"]])
    assert said(found) == "2 rows skipped, as Discharge date is not a date: rows 2 and 3."
