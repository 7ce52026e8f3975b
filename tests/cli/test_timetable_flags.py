"""Correcting a timetable's reading from the command line, and taking next month's into the same hospital."""

from pathlib import Path

import pytest

from tests.files.spreadsheets import SAMPLES, save_csv
from tests.files.timetable.rotas import broken_rules, rows_of, weekly
from theatre_gui.files.formats import read, read_file


@pytest.fixture(autouse=True)
def rotas(folder):
    save_csv(folder / "march.csv", rows_of("Day|T1|Notes\nMon|Mr Shah|ask Pat\nTue|Eyes (AB) wk 1,3|"))
    save_csv(folder / "april.csv", rows_of("Day|Room 1\nMon|Eyes (CD)\nTue|Mr Shah\nWed|Lasers"))


def test_each_text_is_shown_with_its_meaning_and_what_is_not_used_is_listed(said, answered):
    status, out, err = said("convert march.csv --out a.xlsx")
    assert (status, "→ Eyes (AB) wk 1, 3" in out, '"ask Pat" (C2)' in err) == (0, True, True)
    _, data = answered("convert march.csv --out a.xlsx")
    assert [(cell["text"], cell["meanings"][0]["surgeon"]) for cell in data["cells"]] == [
        ("Eyes (AB) wk 1,3", "AB"),
        ("Mr Shah", ""),
    ]
    assert "ask Pat" in data["not_used"][0]


def test_corrections_are_kept_in_the_document_for_next_months_file(said):
    assert said("convert march.csv --out a.theatre", "--cell", "mr shah=ENT (Shah) am")[0] == 0
    assert said("convert april.csv --out b.xlsx --corrections a.theatre")[0] == 0
    assert len(read("b.xlsx")[1].sessions_of("ENT (Shah)")) == 1
    _, _, err = said("convert april.csv --into a.theatre --out c.theatre --match Lasers=", "--match", "Room 1=t1")
    assert 'Not used: the specialty "Lasers"' in err
    assert said("convert april.csv --into c.theatre --out d.theatre")[0] == 0
    later = read_file(Path("d.theatre"))
    assert (weekly(later), list(later.project.variant.hospital.theatre_index)) == ({"ENT": 1, "Eyes": 2}, ["T1"])


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (["--cell", "Mr Sha=ENT"], 'Did you mean "Mr Shah"?'),
        (["--cell", "Eyes"], "needs an equals sign"),
        (["--cell", "Eyes=Mr Lee"], "names no specialty"),
        (["--switch", "hidden=on"], 'no guess called "hidden"'),
        (["--switch", "own-days=maybe"], "=on or =off"),
        (["--match", "Eyes=ENT"], "goes with --into"),
    ],
)
def test_a_flag_that_corrects_nothing_is_refused(said, flags, told):
    status, _, err = said("convert march.csv --out a.xlsx", *flags)
    assert (status, told in err, Path("a.xlsx").exists()) == (2, True, False)


def test_a_likely_match_is_offered_and_a_known_theatres_closing_is_listed(said, folder):
    save_csv(folder / "may.csv", rows_of("|OT1\nMon|Gen Surg\nTue|Closed"))
    _, _, err = said("convert may.csv --into cardiff.xlsx --out a.theatre")
    assert 'give --match "Gen Surg=General"' in err
    assert "Not used: the closing of OT1 on Tue." in err


def test_the_sample_rota_has_the_sessions_that_the_sample_records_were_drawn_for():
    rota, plain = (read_file(SAMPLES / name) for name in ("rota-with-surgeons.xlsx", "timetable.xlsx"))
    assert weekly(rota) == {name.replace("Gen Surg", "General Surgery"): n for name, n in weekly(plain).items()}
    assert broken_rules(rota.project.variant) == []
