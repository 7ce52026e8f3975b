"""What a cell's text is taken to mean, and correcting it."""

import pytest

from tests.files.timetable.rotas import held, read_rota, said, weekly
from theatre_gui.files.timetable.text.cell import in_words, read_cell
from theatre_gui.files.timetable.text.names import Known
from theatre_gui.hospital.corrections.timetable import Meaning

TEXTS = {
    "ENT (RW)": "ENT - RW|ENT: RW|ENT/RW|ENT RW|RW ENT|RW (ENT)|ENT [RW]|ENT(RW)*|ENT~RW|ENT (RW & KL)",
    "Urology (Mr Shah)": "Mr Shah (Urology)|Mr Shah Urology|Urology Mr Shah|Urology, Mr Shah|Urology~Mr Shah~Dr Gas",
    "Urology (SMITH)": "Urology SMITH",
    "Urology (A/Prof Lee)": "A/Prof Lee (Urology)|Urology - A/Prof Lee",
    '"CEPOD/Trauma"': "CEPOD/Trauma",
    "ENT AM": "ENT until noon|ENT till 1pm|ENT 7:30a-11:30a|ENT 0800hrs-1300hrs",
    "ENT PM": "ENT 1p-5p|ENT from midday|ENT noon-5pm",
    "ENT all day + ENT Eve": "ENT (3 session day)",
    "ENT wk 1 + Urology wk 2": "1. ENT~2. Urology|1) ENT 2) Urology",
    "Urology (Shah)": "Shah-Urology|Urology - Shah|Shah - Urology|Shah~Urology",
    "Breast (Prof Dame Ann Lee)": "Prof Dame Ann Lee – Breast",
    "Trauma & Orthopaedics (AK)": "Trauma &~Orthopaedics (AK)|Trauma & Orthopaedics AK",
    "ENT (S21)": "ENT - S21|ENT / S21|ENT~S21|S21 (ENT)",
    "ENT (Surgeon 3)": "ENT - Surgeon 3|ENT Surgeon 3",
    "General Surgery": "General~Surgery",
    "Upper GI": "Upper GI",
    '"Obs/Gynae"': "Obs/Gynae",
    '"Ear, Nose & Throat"': "Ear, Nose & Throat",
    '"Orthopaedics (Spinal)" (AK)': "Orthopaedics (Spinal) (AK)",
    "ENT": "ENT (TBC)|ENT TBC|ENT?|ENT (Locum)|ENT (from March)|ENT (robotic)",
    "nobody": "OPEN|Open block|TBC|-|x|N/A|No list|Bank Holiday|ENT - cancelled|Vacant - offered to ENT"
    "|T.B.C.|DARK|Open/Unblocked|No elective lists|Theatre not running|Surgeon TBC",
    "closed": "*** CLOSED ***|Out of commission|Closed|MAINTENANCE|Audit half day"
    "|CLOSED - deep clean|Closed for refurbishment",
    "ENT + Urology": "ENT+Urology",
    "ENT wk 1, 3": "ENT wks 1&3|Weeks 1 and 3: ENT|ENT W1,3|ENT (1,3)|ENT wk 1/3|ENT wk1+3|ENT (week 1 & week 3 only)"
    "|ENT (weeks one and three)",
    "ENT wk 1, 3 of 4": "ENT 1st & 3rd|ENT (first and third Monday of the month)",
    "ENT wk 1, 2, 3": "ENT wks 1-3",
    "ENT alternate": "ENT alt wks|ENT fortnightly|ENT 1:2|ENT every other week|ENT (2-weekly)|ENT EOW|ENT 2/52"
    "|ENT f/n|ENT x2 per month",
    "ENT 1 in 4": "ENT 1 x month|ENT monthly|ENT every 4 weeks|ENT (1 week in 4)",
    "ENT (Mr A) wk 1, 3": "ENT~Mr A~wk 1,3|wk 1,3 Mr A ENT",
    "ENT alternate + Urology alternate": "ENT / Urology alt weeks|Alt: ENT/Urology|ENT alternating with Urology",
    "ENT odd + Urology even": "A: ENT~B: Urology|Odd: ENT~Even: Urology|ENT (odd weeks) / Urology",
    "ENT wk 1, 3 + Urology wk 2, 4": "ENT wk 1,3, Urology wk 2,4|ENT (1,3) Urology (2,4)|Wk 1&3 ENT / Wk 2&4 Urology",
    "ENT not wk 4 + Urology wk 4": "ENT / Urology wk 4",
    "ENT (RW) wk 1, 3 + ENT (KL) wk 2, 4": "ENT (RW wk 1,3 / KL wk 2,4)|ENT (Wk 1,3: RW; Wk 2,4: KL)",
    "ENT AM + Urology PM": "ENT am / Urology pm|AM ENT PM Urology|ENT~PM: Urology|ENT 8am-1pm; Urology 1pm-5pm",
    "ENT (RW) AM + ENT (KL) PM": "ENT~AM: RW~PM: KL",
    "ENT all day": "All day ENT|ENT AM & PM|0800-1700 ENT|ENT (full day)",
    "ENT odd AM + Urology even AM + Ortho PM": "AM: ENT odd / Urology even~PM: Ortho",
}


@pytest.mark.parametrize("meaning", TEXTS)
def test_each_way_of_writing_it_has_the_same_meaning(meaning):
    known = Known(["ENT", "Urology"])
    for text in (meaning, *TEXTS[meaning].replace("~", "\n").split("|")):
        assert in_words(read_cell(text, known).meanings) == meaning, text


def test_am_in_brackets_is_a_surgeon_where_the_rows_give_the_part_and_others_have_initials(tmp_path):
    reading = read_rota(tmp_path, "|T1\nMon AM|ENT (RW)\nMon PM|ENT (AM)")
    assert held(reading) == {"T1 Mon AM": "ENT (RW)", "T1 Mon PM": "ENT (AM)"}


def test_any_two_capitals_in_a_surgeons_place_are_initials(tmp_path):
    initials = ["AM", "PM", "OB", "GI", "BH", "NO", "LA", "MR"]
    reading = read_rota(tmp_path, [["", *range(8)], ["Mon", *(f"ENT ({each})" for each in initials)]])
    assert [row.name for row in reading.project.variant.hospital.surgeons] == sorted(initials)


def test_a_slash_alone_parts_a_day_or_else_the_weeks_and_the_guess_is_said(tmp_path):
    days, parts = (read_rota(tmp_path, f"|T1\n{label}|ENT/Urology") for label in ("Mon", "Mon AM"))
    assert held(days) == {"T1 Mon AM": "ENT", "T1 Mon PM": "Urology"}
    assert held(parts) == {"T1 Mon AM": "ENT / Urology"}
    assert "the morning's list" in said(days)
    assert "in turn" in said(parts)


def test_a_short_form_is_its_long_one_unless_that_is_another_specialty_or_the_user_says_not(tmp_path):
    rota = "|T1|T2\nMon AM|Gen Surg|General Surgery\nTue AM|Ortho|Orthodontics"
    assert weekly(read_rota(tmp_path, rota)) == {"General Surgery": 2, "Ortho": 1, "Orthodontics": 1}
    assert len(weekly(read_rota(tmp_path, rota, cells=(("Gen Surg", (Meaning("Gen Surg"),)),)))) == 4


def test_a_correction_holds_for_every_such_cell_and_a_names_for_every_cell_that_has_it(tmp_path):
    rota = "|T1|T2\nMon AM|Mr Shah|Eyes (AB)\nTue AM|mr  shah|Eyes (CD) odd"
    assert '"Mr Shah": A surgeon seems to be named' in said(read_rota(tmp_path, rota))
    cells = ("Mr Shah", (Meaning("ENT", "Shah", "even", "PM"),)), ("Eyes", (Meaning("Ophthalmology"),))
    assert held(read_rota(tmp_path, rota, cells=cells)) == {
        "T1 Mon PM": "- / ENT (Shah)",
        "T1 Tue PM": "- / ENT (Shah)",
        "T2 Mon AM": "Ophthalmology (AB)",
        "T2 Tue AM": "Ophthalmology (CD) / -",
    }


def test_weeks_one_and_three_imply_a_fourth_unless_the_cycle_is_given(tmp_path):
    assert held(read_rota(tmp_path, "|T1\nMon AM|ENT wk 1,3")) == {"T1 Mon AM": "ENT / -"}
    assert held(read_rota(tmp_path, "|T1\nMon AM|ENT wk 1,3", weeks=3)) == {"T1 Mon AM": "ENT / - / ENT"}


@pytest.mark.parametrize(("first", "second"), [("Jones/Urology", "O'Neill/ENT"), ("Urology / Jones", "ENT / O'Neill")])
def test_a_rota_that_parts_surname_and_specialty_by_a_slash_has_surgeons(tmp_path, first, second):
    found = held(read_rota(tmp_path, f"|T1\nMon|{first}\nTue|{second}\nWed|ENT/Urology"))
    assert (found["T1 Mon PM"], found["T1 Tue AM"], found["T1 Wed PM"]) == (
        "Urology (Jones)",
        "ENT (O'Neill)",
        "Urology",
    )


def test_one_odd_name_beside_a_slash_is_still_a_list_of_its_own(tmp_path):
    assert held(read_rota(tmp_path, "|T1\nMon|Lumps/Urology\nTue|ENT"))["T1 Mon AM"] == "Lumps"
