"""A timetable as a new hospital, and next month's as the schedule of the same one."""

import random
from dataclasses import replace

from tests.files.spreadsheets import save_csv
from tests.files.timetable.rotas import broken_rules, read_rota, rows_of
from theatre_gui.files.formats import read, read_for_import, write
from theatre_gui.files.timetable.adoption import adopted, known_names, unknown_names
from theatre_gui.hospital.model import Hospital, Specialty, Surgeon, Theatre
from theatre_gui.hospital.variant import Project, Variant


def random_rota(rng):
    def cell(room):
        surgeon = rng.choice(["", f"(A{room})", f"(B{room})"])
        when = rng.choice(["", "", "wk 1", "odd", "am", "alt wks", "pm wk 2,3"])
        return f"{rng.choice(['ENT', 'Eyes'])} {surgeon} {when}"

    return [["", "X", "Y"], *([day, cell("X"), cell("Y")] for day in ("Mon", "Tue", "Wed"))]


def test_no_timetable_breaks_a_rule_that_its_import_made_up(tmp_path):
    rng = random.Random(0)
    for _ in range(25):
        first, second = (read_rota(tmp_path, random_rota(rng)).project.variant for _ in range(2))
        assert broken_rules(first) == []
        assert broken_rules(adopted(first, second, {}, update_specialties=True)) == []


def test_whole_days_and_even_weeks_are_each_surgeons_own_and_survive_a_workbook(tmp_path):
    rota = "|T1\nMon|ENT (AB)\nTue|ENT (CD) am\nWed|ENT (EF) odd\nThu|ENT (EF) odd\nFri|ENT"
    variant = read_rota(tmp_path, rota).project.variant
    assert variant.hospital.specialties == (Specialty("ENT", 14, theatres=("T1",), whole_days=True),)
    assert variant.hospital.surgeons == (
        Surgeon("AB", "ENT", 4),
        Surgeon("CD", "ENT", 2, whole_days=False),
        Surgeon("EF", "ENT", 4, even_weeks=False),
    )
    write(tmp_path / "out.xlsx", variant.hospital, variant.schedule)
    assert read(tmp_path / "out.xlsx") == (variant.hospital, variant.schedule)


def test_surgeons_can_be_kept_to_their_days(tmp_path):
    variant = read_rota(
        tmp_path, "|T1\nMon|ENT (AB) am\nTue|ENT\nWed|Eyes (AB)", switches=(("own-days", True),)
    ).project.variant
    assert [row.available for row in variant.hospital.surgeons] == [("Mon", "Wed")] * 2


def test_next_months_timetable_keeps_the_surgeons_in_step(tmp_path):
    now = read_rota(tmp_path, "|T1\nMon|ENT (Mr Wood)\nTue|ENT (JPS)\nWed|ENT (CD)").project.variant
    rows = [replace(row, available=("Mon-Wed",), patients=3) for row in now.hospital.surgeons]
    now = replace(now, hospital=replace(now.hospital, surgeons=tuple(rows)))
    later = read_rota(
        tmp_path, "|T1\nMon|ENT (Wood)\nTue|ENT (JPB)\nWed|ent (mr wood) am / Eyes (cd) pm"
    ).project.variant
    assert set(unknown_names(now.hospital, later)) == {("Specialty", "Eyes"), ("Surgeon", "JPB")}
    assert known_names(now.hospital)["Surgeon"].guess("JPB") is None
    after = adopted(now, later, {}, update_specialties=True)
    assert {row.label: (row.sessions, row.available, row.patients) for row in after.hospital.surgeons} == {
        "ENT (CD)": (0, ("Mon-Wed",), 3),
        "ENT (JPS)": (0, ("Mon-Wed",), 3),
        "ENT (Mr Wood)": (3, ("Mon-Wed",), 3),
        "ENT (JPB)": (2, (), None),
        "Eyes (CD)": (1, ("Mon-Wed",), None),
    }
    assert broken_rules(after) == []
    unnamed = adopted(now, later, {("Surgeon", "JPB"): None}, update_specialties=True)
    assert len(unnamed.schedule.sessions_of("ENT")) == 2


def test_a_specialty_whose_own_name_looks_like_a_surgeons_stays_a_specialty(tmp_path):
    ours = Variant(hospital=Hospital(theatres=(Theatre("T1"),), specialties=(Specialty("ENT (RW)", 2),)))
    timetable = read_for_import(Project((ours,)), save_csv(tmp_path / "a.csv", rows_of("|T1\nMon|ENT (RW)")))
    after = adopted(ours, timetable.variant, {}, update_specialties=True)
    assert after.hospital == ours.hospital
    write(tmp_path / "out.xlsx", after.hospital, after.schedule)
    assert read(tmp_path / "out.xlsx") == (after.hospital, after.schedule)
