"""Small made-up files, each of a kind that hospitals keep. `sessions` are each specialty's in a week."""

import json
import re
from pathlib import Path

import pytest

from tests.files.spreadsheets import refusal
from tests.files.timetable.rotas import broken_rules, held, said, weekly
from theatre_gui.files.formats import read_file, sniff

INTAKE = Path(__file__).parent / "fixtures"
EXPECTED = json.loads((INTAKE / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_each_kind_of_timetable_is_read_right_or_refused_with_the_reason(name):
    expected = EXPECTED[name]
    assert sniff(INTAKE / name) == "timetable"
    if "sessions" not in expected:
        assert re.search(expected["says"], refusal(INTAKE / name)[0])
        return
    reading = read_file(INTAKE / name)
    assert weekly(reading) == expected["sessions"]
    assert re.search(expected.get("says", ""), said(reading))
    assert [text for text in broken_rules(reading.project.variant) if "two theatres at once" not in text] == []


def test_a_surgeon_in_two_theatres_at_once_is_imported_as_it_stands_and_is_a_problem():
    reading = read_file(INTAKE / "surgeon-in-cell.xlsx")
    assert (held(reading)["Theatre 1 Mon AM"], held(reading)["Theatre 2 Mon AM"]) == ("Urology (Mr A)", "ENT (Mr A)")
    assert any("Mr A is in two theatres at once" in str(problem) for problem in reading.problems)


def test_a_consultants_rota_gives_its_surgeons_weeks_and_closures():
    reading = read_file(INTAKE / "consultant-rota.xlsx")
    sessions, hospital = held(reading), reading.project.variant.hospital
    assert sessions["Theatre 6 Mon PM"] == "ENT (RW) / Plastics (HG)"
    assert sessions["Theatre 1 Wed AM"] == sessions["Theatre 1 Wed PM"] == "Urology (JPS) / Gynae (LT)"
    assert sessions["Theatre 2 Tue AM"] == "Orthopaedics (SN)"
    assert {row.name: row.sessions for row in hospital.surgeons if row.specialty == "Urology"} == {
        "DM": 16,
        "JPS": 12,
        "Mr A": 4,
    }
    assert {row.name: row.closed for row in hospital.theatres if row.closed} == {
        "Theatre 1": ("Fri PM",),
        "Theatre 6": ("Wed PM",),
    }


def test_the_hip_and_knee_rota_goes_straight_in(shared_data):
    reading = read_file(shared_data / "hip-and-knee-rota.xlsx")
    assert weekly(reading) == {"Orthopaedics": 16}
    assert held(reading)["Theatre 2 Thu PM"] == "Orthopaedics (EF) / Orthopaedics (JK)"
    assert broken_rules(reading.project.variant) == []
