"""Labels that are numbered, written once for several rows, or spread over several rows and columns."""

from datetime import time

import pytest

from tests.files.timetable.rotas import held, read_rota, said
from theatre_gui.hospital.problems import InputError

DAYS = ("Mon", "Tue")
PLAIN = {"T1 Mon AM": "ENT", "T1 Mon PM": "Gynae", "T1 Tue AM": "ENT", "T2 Mon AM": "Ortho", "T2 Mon PM": "Ortho"}
GRID = "|Mon AM|Mon PM|Tue AM\nT1|ENT|Gynae|ENT\nT2|Ortho|Ortho|"
HOURS = [(time(hour, minute), hour < 13) for hour in range(7, 17) for minute in (0, 30)]
ONE_WEEK = {
    "numbered days": "|Day 1 AM|Day 1 PM|Day 2 AM\nT1|ENT|Gynae|ENT\nT2|Ortho|Ortho|",
    "a part in each theatre's name": "|Mon|Tue\nT1 (am)|ENT|ENT\nT1 (pm)|Gynae|\nT2 AM|Ortho|\nT2 PM|Ortho|",
    "a theatre written with its morning": "|Mon|Tue\nT1 AM|ENT|ENT\nPM|Gynae|\nT2 AM|Ortho|\nPM|Ortho|",
    "a theatre over its parts": "|Mon|Tue\nT1\nAM|ENT|ENT\nPM|Gynae|\nT2\nAM|Ortho|\nPM|Ortho|",
    "a day over its theatres": "Room|Morning|Afternoon\nMONDAY\nT1|ENT|Gynae\nT2|Ortho|Ortho\nTUESDAY\nT1|ENT|",
    "a day over its parts": "|T1|T2\nMonday\nAM|ENT|Ortho\nPM|Gynae|Ortho\nTuesday\nAM|ENT|",
    "a day in each corner": "Mon|AM|PM\nT1|ENT|Gynae\nT2|Ortho|Ortho\n\nTue|AM|PM\nT1|ENT|",
    "theatres under each day": "|Mon||Tue|\n|T1|T2|T1|T2\nAM|ENT|Ortho|ENT|\nPM|Gynae|Ortho||",
    "a grid for the mornings": "Morning lists\n|Mon|Tue\nT1|ENT|ENT\nT2|Ortho|\nAfternoon lists\n|Mon|Tue\nT1|Gynae|\n"
    "T2|Ortho|",
    "a row for each half hour": {
        "Monday": [["", "T1", "T2"], *([at, "ENT" if early else "Gynae", "Ortho"] for at, early in HOURS)],
        "Tuesday": [["", "T1", "T2"], *([at, "ENT" * early, ""] for at, early in HOURS)],
    },
    "tallies": "|Mon AM|Mon PM|Tue AM|Total sessions\nT1|ENT|Gynae|ENT|3\nT2|Ortho|Ortho||2\nIn use|2|2|1|5",
    "ditto marks": "||T1|T2\nMon|AM|ENT|Ortho\n|PM|Gynae|^\nTue|AM|ENT|",
    "AD for all day": "|Mon|Tue\nT1|ENT am / Gynae pm|ENT am\nT2|Ortho (AD)|",
    "a job plan": "Specialty|Mon|Tue\nENT|T1 am, clinic pm|T1 am\nGynae|T1 pm|SPA\nOrtho|T2|Ward round",
    "letters for sessions": "Room|Day|Session|Service\nT1|Mon|A|ENT\nT1|Mon|P|Gynae\nT1|Tue|A|ENT\nT2|Mon|D|Ortho",
    "AD for a session, and a total": "Room|Day|Session|Service\nT1|Day 1|AM|ENT\nT1|Day 1|PM|Gynae\nT1|Day 2|AM|ENT\n"
    "T2|Day 1|AD|Ortho\nTotal|||4",
}
FORTNIGHT = {f"T1 {day} {part}": "ENT / Gynae" if day == "Mon" else "Ortho" for day in DAYS for part in ("AM", "PM")}
ODD, EVEN = (f"|Mon|Tue\nT1|{name}|Ortho" for name in ("ENT", "Gynae"))
TWO_WEEKS = {
    "numbered days": "|Day 1|Day 2|Day 8|Day 9\nT1|ENT|Ortho|Gynae|Ortho",
    "ten working days": "|T1\nDay 1|ENT\nDay 2|Ortho\nDay 6|Gynae\nDay 7|Ortho\nDay 10|",
    "1st Monday": "|T1\n1st Mon|ENT\n2nd Mon|Gynae\n5th Mon|Pain\n1st Tue|Ortho\n2nd Tue|Ortho",
    "a week beside each theatre": "Theatre|Week|Mon|Tue\nT1|1|ENT|Ortho\nT1|2|Gynae|Ortho\nT2|1||\nT2|2||",
    "theatre, part and week": "Theatre|Session|Wk|Mon|Tue\nT1|AM|1|ENT|Ortho\n||2|Gynae|Ortho\n|PM|1|ENT|Ortho\n"
    "||2|Gynae|Ortho",
    "weeks over parts": "||Week 1||Week 2|\nTheatre|Day|AM|PM|AM|PM\nT1|Mon|ENT|ENT|Gynae|Gynae\n"
    "T1|Tue|Ortho|Ortho|Ortho|Ortho",
    "bare numbers under each day": "|Mon||||Tue|||\n|1|2|3|4|1|2|3|4\nT1|ENT|Gynae|ENT|Gynae|Ortho|Ortho|Ortho|Ortho",
    "a sheet for each day": {"Mon": "|Week 1|Week 2\nT1|ENT|Gynae", "Tue": "|Week 1|Week 2\nT1|Ortho|Ortho"},
    "footnotes": "|Mon|Tue\nT1|ENT* / Gynae**|Ortho\n\n* odd weeks\n** even weeks",
    "week A": "|Mon|Tue\nT1|ENT (week A) / Gynae|Ortho",
    "columns 1st and 2nd": "Day|OR|1st|2nd\nMon|T1|ENT|Gynae\nTue|T1|Ortho|Ortho",
    "ticks under 1 and 2": "Day|OR|Service|1|2\nMon|T1|ENT|x|\nMon|T1|Gynae||x\nTue|T1|Ortho|x|x",
    "weeks in comments": "Day|OR|Service|Notes\nMon|T1|ENT|Weeks 1 & 3 only\nMon|T1|Gynae|even\nTue|T1|Ortho|bring kit",
    "captions Rota A and Rota B": f"ROTA A\n{ODD}\n\nROTA B\n{EVEN}",
    "weeks of the month": {
        "Sheet1": f"1st and 3rd week of month\n{ODD}",
        "Sheet2": f"2nd and 4th week of month\n{EVEN}",
    },
    **{
        f"sheets {first}": {first: ODD, second: EVEN}
        for first, second in (
            ("Red week", "Blue week"),
            ("1", "2"),
            ("First week", "Second week"),
            ("w.c. 5 Jan 2026", "w.c. 12 Jan 2026"),
        )
    },
}


@pytest.mark.parametrize("layout", ONE_WEEK)
def test_each_way_of_labelling_one_week_gives_the_same_sessions(tmp_path, layout):
    assert held(read_rota(tmp_path, ONE_WEEK[layout])) == PLAIN


@pytest.mark.parametrize("layout", TWO_WEEKS)
def test_each_way_of_labelling_a_fortnight_gives_the_same_sessions(tmp_path, layout):
    assert held(read_rota(tmp_path, TWO_WEEKS[layout])) == FORTNIGHT


def test_numbered_days_are_a_guess_that_can_be_changed_and_beside_named_days_they_are_theatres(tmp_path):
    rota = "|Day 2|Day 3\nT1|ENT|Gynae"
    assert "Day 1 is taken as Monday" in said(read_rota(tmp_path, rota))
    assert held(read_rota(tmp_path, rota, switches=(("sunday-first", True),)))["T1 Mon AM"] == "ENT"
    assert held(read_rota(tmp_path, "|Day 1|Day 2\nMon|ENT|Gynae\nTue|ENT|"))["Day 2 Mon AM"] == "Gynae"


def test_each_theatres_own_rows_of_surgeons_weeks_and_hours_stay_with_it(tmp_path):
    rota = """
||Mon|Tue
T1|Specialty|ENT|
|Surgeon|Day|
|Weeks|odd|
|Times|08:30-12:30|
T2|Specialty||Ortho
|Surgeon||Fox
|Weeks||All
|Times||13:30-17:00"""
    assert held(read_rota(tmp_path, rota)) == {"T1 Mon AM": "ENT (Day) / -", "T2 Tue PM": "Ortho (Fox)"}


def test_a_part_may_follow_the_word_surgeon_and_a_theatre_may_be_called_1_am(tmp_path):
    rows = "Theatre||Mon|Tue\nT1|Specialty AM|ENT|\n|Surgeon AM|Reid|\n|Specialty PM||Gynae\n|Surgeon PM||Cole"
    assert held(read_rota(tmp_path, rows)) == {"T1 Mon AM": "ENT (Reid)", "T1 Tue PM": "Gynae (Cole)"}
    numbers = "Theatre|Mon|Tue\n1 AM|ENT|\n1 PM||Gynae"
    assert held(read_rota(tmp_path, numbers)) == {"Theatre 1 Mon AM": "ENT", "Theatre 1 Tue PM": "Gynae"}


def test_down_the_side_a_specialty_serves_all_its_surgeons_and_a_cell_may_hold_a_run_of_theatres(tmp_path):
    reading = read_rota(tmp_path, "Specialty|Consultant|Mon AM|Tue AM\nENT|Ms Reid|OR 1-2|Clinic\n|Mr Lee|Admin|OR 1")
    assert held(reading) == {
        "OR 1 Mon AM": "ENT (Ms Reid)",
        "OR 2 Mon AM": "ENT (Ms Reid)",
        "OR 1 Tue AM": "ENT (Mr Lee)",
    }
    assert 'work outside the theatres: "Admin" and "Clinic"' in said(reading)


def test_a_name_unlike_the_others_and_an_unusual_session_are_doubted(tmp_path):
    assert '"Parked" is taken as a specialty, though' in said(read_rota(tmp_path, GRID.replace("Gynae", "Parked")))
    assert '"Early" and "Late"' in said(read_rota(tmp_path, "|T1\nMon Early|ENT\nMon Late|Gynae"))
    assert said(read_rota(tmp_path, GRID)) == ""


@pytest.mark.parametrize("wards", ["Ward 1|Ward 2", "Paeds|Vascular"])
def test_midnight_bed_counts_are_no_timetable(tmp_path, wards):
    with pytest.raises(InputError, match="paste them into the Occupancy table"):
        read_rota(tmp_path, f"Date|{wards}\n" + "\n".join(f"2026-03-{day}|{day}|8" for day in range(10, 20)))


def test_a_second_row_of_surgeons_is_listed_as_not_used(tmp_path):
    reading = read_rota(tmp_path, "|T1|T2\nMon AM|ENT|Ortho\nSurgeon|Reid|Fox\nSurgeon|Lee|\nTue AM|ENT|")
    assert held(reading)["T1 Mon AM"] == "ENT (Reid)"
    assert '"Lee" (B4)' in said(reading)
