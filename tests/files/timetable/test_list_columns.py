"""Which column of a list is which, and correcting it."""

import pytest

from tests.files.spreadsheets import save_csv
from tests.files.timetable.rotas import held, read_rota, rows_of, said
from theatre_gui.cli.main import main
from theatre_gui.files.formats import read_file


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Block Owner|Service Line", "Reid|ENT"),
        ("VMO|Unit", "Reid|ENT"),
        ("Consultant Code|Consultant Name|SURG_SPECIALTY", "C1234567|Reid|ENT"),
        ("Specialty|Surgeon 1|Surgeon 2", "ENT|Reid|Lee"),
    ],
)
def test_the_surgeons_name_is_found(tmp_path, headers, cells):
    assert held(read_rota(tmp_path, f"Room|Day|{headers}\nT1|Mon AM|{cells}")) == {"T1 Mon AM": "ENT (Reid)"}


def test_the_columns_are_told_and_one_that_might_be_the_surgeon_is_offered(tmp_path):
    rota = "Room|Day|Service|Lead|Cases\nT1|Mon AM|ENT|Reid|4"
    reading = read_rota(tmp_path, rota)
    assert '"Room" as the theatre' in said(reading)
    assert [each.switch.name for each in reading.timetable.remarks if each.switch] == ["Lead as Surgeon"]
    assert held(read_rota(tmp_path, rota, switches=(("lead as surgeon", True),))) == {"T1 Mon AM": "ENT (Reid)"}


def test_a_column_can_be_refused_and_another_put_in_the_place_of_one(tmp_path):
    rota = "Room|Day|Specialty|Team|Doctor\nT1|Mon AM|General|Breast|Dr Gas"
    switches = (("Team as Specialty", True), ("Doctor as Surgeon", False))
    assert held(read_rota(tmp_path, rota, switches=switches)) == {"T1 Mon AM": "Breast"}


def test_columns_that_were_named_once_let_next_months_list_straight_in(tmp_path):
    first, second = (
        str(save_csv(tmp_path / f"{day}.csv", rows_of(f"Salle|Quand|Qui\nT1|{day} AM|ENT"))) for day in ("Mon", "Tue")
    )
    document, out = str(tmp_path / "a.theatre"), tmp_path / "b.theatre"
    assert main(["convert", first, "--out", document]) == 2
    flags = [f"--switch={each}" for each in ("Salle as Theatre", "Quand as Day", "Qui as Specialty")]
    assert main(["convert", first, "--out", document, *flags]) == 0
    assert main(["convert", second, "--corrections", document, "--out", str(out)]) == 0
    assert held(read_file(out)) == {"T1 Tue AM": "ENT"}


def test_a_case_logs_columns_are_offered_without_any_patients_details(tmp_path):
    log = "Patient name|Born|Date|Theatre|Specialty|Start\nAnn Lee|1950|2026-03-02|T1|ENT|09:00"
    shown = {each.header: each.examples for each in read_rota(tmp_path, log).timetable.columns}
    assert (shown["Patient name"], shown["Born"], shown["Theatre"]) == ((), (), ("T1",))
