"""One small rota in many layouts."""

from datetime import date, time

import pytest

from tests.files.timetable.rotas import broken_rules, held, read_rota, rows_of, said, turned

WITH_SURGEONS = {
    "T1 Mon AM": "ENT (Mr Wood)",
    "T1 Mon PM": "ENT (Mr Wood)",
    "T2 Mon AM": "Urology (Ms Shah)",
    "T1 Tue AM": "Ortho (Mr King)",
    "T2 Tue AM": "Urology (Ms Shah)",
    "T2 Tue PM": "ENT (Mr Lee)",
}
SURGEON_GRIDS = {
    "in a row of their own, labelled": """
Day|Session||T1|T2
Mon|AM|Specialty|ENT|Urology
||Surgeon|Mr Wood|Ms Shah
|PM|Specialty|ENT|
||Surgeon|Mr Wood|
Tue|AM|Specialty|Ortho|Urology
||Surgeon|Mr King|Ms Shah
|PM|Specialty||ENT
||Surgeon||Mr Lee""",
    "in a row of their own, with anaesthetists": """
|T1|T2
Mon AM|ENT|Urology
Consultant|Mr Wood|Ms Shah
Anaesthetist|Dr Day|Dr Fox
Mon PM|ENT|
Consultant|Mr Wood|
Anaesthetist|Dr Day|
Tue AM|Ortho|Urology
Consultant|Mr King|Ms Shah
Anaesthetist|Dr Fox|Dr Day
Tue PM||ENT
Consultant||Mr Lee
Anaesthetist||Dr Fox""",
    "in a row of their own, unlabelled": """
||T1|T2
Mon|AM|ENT|Urology
||Mr Wood|Ms Shah
|PM|ENT|
||Mr Wood|
Tue|AM|Ortho|Urology
||Mr King|Ms Shah
|PM||ENT
|||Mr Lee""",
    "in a row above": """
|||T1|T2
Mon|AM|Surgeon|Mr Wood|Ms Shah
||Specialty|ENT|Urology
|PM|Surgeon|Mr Wood|
||Specialty|ENT|
Tue|AM|Surgeon|Mr King|Ms Shah
||Specialty|Ortho|Urology
|PM|Surgeon||Mr Lee
||Specialty||ENT""",
    "in a column beside each theatre": """
When|T1|Surgeon|T2|Surgeon
Mon AM|ENT|Mr Wood|Urology|Ms Shah
Mon PM|"|"||
Tue AM|Ortho|Mr King|Urology|Ms Shah
Tue PM|||ENT|Mr Lee""",
    "in a column under each theatre": """
||T1||T2|
Day|Session|Specialty|Surgeon|Specialty|Surgeon
Mon|AM|ENT|Mr Wood|Urology|Ms Shah
|PM|ENT|Mr. Wood||
Tue|AM|Ortho|Mr King|Urology|Ms Shah
|PM|||ENT|Mr Lee""",
    "in a column for each part": """
Day|Theatre|AM Specialty|AM Surgeon|PM Specialty|PM Surgeon
Mon|T1|ENT|Mr Wood|ENT|Mr Wood
|T2|Urology|Ms Shah||
Tue|T1|Ortho|Mr King||
|T2|Urology|Ms Shah|ENT|Mr Lee""",
    "down the side, with theatres in the cells": """
Specialty|Consultant|Mon|Tue
ENT|Mr Wood|T1|
ENT|Mr Lee||T2 pm
Urology|Ms Shah|T2 (am)|AM: T2
Ortho|Mr King||T1 AM""",
}
SURGEON_LISTS = {
    "alone, with a key": """
|T1|T2
Mon AM|Mr Wood|Ms Shah
Mon PM|Mr Wood|
Tue AM|Mr King|Ms Shah
Tue PM||Mr Lee

Surgeon|Specialty
Mr Wood|ENT
Mr Lee|ENT
Ms Shah|Urology
Mr King|Ortho""",
    "a list": """
Theatre Name|Weekday|AM/PM|Session Specialty|Consultant Name|Anaesthetist
T1|Monday|All day|ENT|Mr Wood|Dr Day
T2|Mon, Tue|AM|Urology|Ms Shah|Dr Fox
T1|Tuesday|AM|Ortho|Mr King|Dr Day
T2|"|PM|ENT|Mr Lee|Dr Fox""",
    "a list under days": """
Day|Room|Time|Service|Surgeon
Monday
|T1|0800-1700|ENT|Mr Wood
|T2|8am - 1pm|Urology|Ms Shah
Tuesday
|T1|07:30 - 12:00|Ortho|Mr King
|T2|08:00-12:30|Urology|Ms Shah
||13:00-17:00|ENT|Mr Lee""",
    "a list with typed dates and times": {
        "Sessions": [
            ["Session Date", "Theatre", "Planned Start", "Planned End", "Specialty", "Surgeon", "Status"],
            [date(2026, 3, 2), "T1", time(8, 30), time(17), "ENT", "Mr Wood", "Active"],
            [date(2026, 3, 2), "T2", time(8, 30), time(13), "Urology", "Ms Shah", "Active"],
            [date(2026, 3, 2), "T2", time(13, 30), time(17), "Urology", "Ms Shah", "Cancelled"],
            [date(2026, 3, 3), "T1", 830, 1230, "Ortho", "Mr King", "Active"],
            [date(2026, 3, 3), "T2", 8.30, 12.30, "Urology", "Ms Shah", "Active"],
            [date(2026, 3, 3), "T2", "1:30", "5:30", "ENT", "Mr Lee", "Active"],
        ]
    },
    "a list with ticks for the parts": """
Theatre|Day|AM|PM|Surgeon|Specialty
T1|Mon|X|X|Mr Wood|ENT
T2|Mon & Tue|X||Ms Shah|Urology
T1|Tue|X||Mr King|Ortho
T2|Tue||X|Mr Lee|ENT""",
    "a grid with start and end": """
Day|Start|End|T1|T2
Mon|08:30|12:30|ENT (Mr Wood)|Urology (Ms Shah)
Mon|13:30|17:30|ENT (Mr Wood)|
Tue|08:30|12:30|Ortho (Mr King)|Urology (Ms Shah)
Tue|13:30|17:30||ENT (Mr Lee)""",
    "a key on another sheet, and a rota of those on call": {
        "On call": "|Reg\nMon|Dr Day\nTue|Dr Fox",
        "Rota": "|M|T|W|T\nT1|Mr Wood|Mr King am\nT2|Ms Shah am|AM: Ms Shah~PM: Mr Lee\nCoordinator|Pat|Sam",
        "Key": "Mr Wood = ENT\nMr Lee - ENT\nMs Shah (Urology)\nOrtho: Mr King",
    },
    "a sheet for each day": {
        "Monday": "Theatre|AM|PM\nT1|ENT (Mr Wood)|ditto\nT2|Urology (Ms Shah)|",
        "Tuesday": "Theatre|AM|PM\nT1|Ortho (Mr King)|\nT2|Urology (Ms Shah)|ENT (Mr Lee)",
    },
    "a sheet for each theatre": {
        "T1": "|AM|PM\nMon|ENT (Mr Wood)|→\nTue|Ortho (Mr King)|",
        "T2": "|AM|PM\nMon|Urology (Ms Shah)|\nTue|Urology (Ms Shah)|ENT (Mr Lee)",
    },
    "a block for each part": """
Morning
Theatre|Mon|Tue
T1|ENT (Mr Wood)|Ortho (Mr King)
T2|Urology (Ms Shah)|"

Afternoon
Theatre|Mon|Tue
T1|ENT (Mr Wood)|
T2||ENT (Mr Lee)""".replace('|"', "|←"),
    "a row for each specialty's theatre": """
Theatre|Specialty|Surgeon|Mon|Tue
T1|ENT|Mr Wood|X|
T1|Ortho|Mr King||AM
T2|Urology|Ms Shah|AM|AM
T2|ENT|Mr Lee||PM""",
}

FORTNIGHT = {
    "T1 Mon AM": "ENT / Urology",
    "T1 Mon PM": "ENT / Urology",
    "T2 Mon AM": "Gynae",
    "T2 Mon PM": "Gynae",
    "T1 Tue AM": "Ortho / -",
    "T1 Tue PM": "Ortho / -",
}
ODD, EVEN = "Theatre|Mon|Tue\nT1|ENT|Ortho\nT2|Gynae|", "Theatre|Mon|Tue\nT1|Urology|\nT2|Gynae|"
ODD_DOWN, EVEN_DOWN = "|T1|T2\nMon|ENT|Gynae\nTue|Ortho|", "|T1|T2\nMon|Urology|Gynae\nTue||"
WEEK_GRIDS = {
    "in the cells": "Theatre|Mon|Tue\nT1|ENT (odd) / Urology (even)|Ortho wks 1 & 3\nT2|Gynae|",
    "in two rows for a theatre": "Theatre|Mon|Tue\nT1|ENT wk 1,3|Ortho wk 1,3\nT1|Urology wk 2,4|\nT2|Gynae|",
    "a column of odd and even": "Week|Day|T1|T2\nOdd|Mon|ENT|Gynae\n|Tue|Ortho|\nEven|Mon|Urology|Gynae",
    "a column of lists of weeks": "Day|Weeks|T1|T2\nMon|1,3|ENT|\nMon|2 & 4|Urology|\nMon|All||Gynae\nTue|odd|Ortho|",
    "a column for each week under each theatre": """
|T1||T2|
|Wk 1|Wk 2|Wk 1|Wk 2
Mon|ENT|Urology|Gynae|Gynae
Tue|Ortho|||""",
    "weeks over the days": "|Week A||Week B|\nTheatre|Mon|Tue|Mon|Tue\nT1|ENT|Ortho|Urology|\nT2|Gynae||Gynae|",
    "weeks after the days": "|T1|T2\nMon (wk 1)|ENT|Gynae\nTue (wk 1)|Ortho|\nMon (wk 2)|Urology|Gynae",
    "dates": "|T1|T2\n02/03/2026|ENT|Gynae\n03/03/2026|Ortho|\n09/03/2026|Urology|Gynae\n10/03/2026||",
    "days beside dates": "Day|Date|T1|T2\nMon|2-Mar-26|ENT|Gynae\nTue|3-Mar-26|Ortho|\nMon|9-Mar-26|Urology|Gynae",
    "days with dates and no year": "|T1|T2\nMon 29 Dec|ENT|Gynae\nTue 30 Dec|Ortho|\nMon 5 Jan|Urology|Gynae",
    "weeks of the year": "Week|Day|T1|T2\n14|Mon|ENT|Gynae\n14|Tue|Ortho|\n15|Mon|Urology|Gynae",
}
WEEK_OTHERS = {
    "odd and even blocks": f"Main theatres\n\nOdd weeks\n{ODD}\n\nEven weeks\n{EVEN}",
    "odd and even blocks, days down": f"ODD WEEKS\n{ODD_DOWN}\n\nEVEN WEEKS\n{EVEN_DOWN}",
    "blocks for lists of weeks": f"Weeks 1 & 3\n{ODD_DOWN}\nWeeks 2 & 4\n{EVEN_DOWN}",
    "captions under one header": "Theatre|Mon|Tue\nWeek 1\nT1|ENT|Ortho\nT2|Gynae|\nWeek 2\nT1|Urology|\nT2|Gynae|",
    "weeks commencing": f"w/c 2 March 2026\n{ODD}\n\nw/c 9 March 2026\n{EVEN}",
    "dates in each header": f"{ODD}\n\n{EVEN}".replace("Mon|Tue", "Mon 2/3|Tue 3/3", 1).replace(
        "Mon|Tue", "Mon 9/3|Tue 10/3"
    ),
    "weeks side by side": """
Week 1||||Week 2
Theatre|Mon|Tue||Theatre|Mon|Tue
T1|ENT|Ortho||T1|Urology
T2|Gynae|||T2|Gynae""",
    "a list of lettered weeks": "Week|Day|Room|Block\nA|Mon|T1|ENT\nB|Mon|T1|Urology\nA&B|Mon|T2|Gynae\nA|Tue|T1|Ortho",
    "a list by week commencing": """
Week commencing|Day|Theatre|Specialty
46083|Mon|T1|ENT
46083|Mon|T2|Gynae
46083|Tue|T1|Ortho
46090|Mon|T1|Urology
46090|Mon|T2|Gynae""",
    "a list with sessions that have ended": """
Day|Theatre|Specialty|Frequency|Effective from|End date
Mon|T1|Eyes|Weekly|2025-01-06|2025-12-29
Mon|T1|ENT|Fortnightly|2026-03-02|
Mon|T1|Urology|Alternate (even)|2026-03-09|
Mon|T2|Gynae|1/52|2025-01-06|2027-01-01
Tue|T1|Ortho|Twice monthly|2026-03-16|""",
    "theatres on the right": "Tue|Mon|Theatre\nOrtho odd|ENT odd / Urology even|T1\n|Gynae|T2",
    "sheets Even and Odd": {"Even": EVEN, "Odd": ODD},
    "sheets for lists of weeks": {"Wks 1 & 3": ODD, "Wks 2 & 4": EVEN_DOWN},
    "sheets A and B": {"Rota week A": ODD, "Rota week B": EVEN},
    "sheets told by their titles": {
        "Sheet1": f"Theatre rota - week 1\n{ODD}",
        "Sheet2": f"Theatre rota - week 2\n{EVEN}",
    },
    "sheets for dates": {"wc 02.03.26": ODD, "wc 09.03.26": EVEN, "wc 16.03.26": ODD, "wc 23.03.26": EVEN},
    "a list with a column for each week": """
Day|Theatre|Week 1|Week 2
Mon|T1|ENT|Urology
Mon|T2|Gynae|Gynae
Tue|T1|Ortho|""",
    "a list with ticks": """
Day|Theatre|Specialty|Wk1|Wk2|Wk3|Wk4
Mon|T1|ENT|Y|N|Y|N
Mon|T1|Urology||x||x
Mon|T2|Gynae|1|1|1|1
Tue|T1|Ortho|✓||✓|""",
    "a list of alternate weeks": """
Day|Theatre|Specialty|How often
Mon|T1|ENT|Alternate weeks
Mon|T1|Urology|Fortnightly
Mon|T2|Gynae|Weekly
Tue|T1|Ortho|1 in 2""",
    "a list with weeks of the month": """
Day of Week|OR|Service|Week of Month
Monday|T1|ENT|1st, 3rd
Monday|T1|Urology|2nd & 4th
Monday|T2|Gynae|1,2,3,4
Tuesday|T1|Ortho|1;3""",
    "a list with weeks in its days": """
Day|Room|Service
1st & 3rd Monday|T1|ENT
Mon wk 2,4|T1|Urology
Mon|T2|Gynae
Tue (odd)|T1|Ortho""",
    "a list with first dates": """
Date|Theatre|Specialty|Repeats every
2026-03-02|T1|ENT|2 weeks
2026-03-09|T1|Urology|2 weeks
2026-03-02|T2|Gynae|1 week
2026-03-03|T1|Ortho|2 weeks""",
    "a list by day of the cycle": "Day|Room|Specialty\n1|T1|ENT\n8|T1|Urology\n1|T2|Gynae\n8|T2|Gynae\n2|T1|Ortho",
    "a list with American dates": """
Date|OR|Service
3/2/2026|T1|ENT
3/2/2026|T2|Gynae
3/3/2026|T1|Ortho
3/9/2026|T1|Urology
3/9/2026|T2|Gynae""",
    "specialties down the side": "|Mon|Tue\nENT|T1 (wk 1,3)|\nUrology|T1 even weeks|\nGynae|T2|\nOrtho||T1 odd",
}

SITES = {
    f"{place} {part}": name
    for place, name in {
        "North T1 Mon": "ENT",
        "North T2 Tue": "Gynae",
        "South T1 Mon": "Ortho",
        "South T1 Tue": "ENT",
    }.items()
    for part in ("AM", "PM")
}
NORTH, SOUTH = "Theatre|Mon|Tue\nT1|ENT|\nT2||Gynae", "Theatre|Mon|Tue\nT1|Ortho|ENT"
SITE_GRIDS = {
    "a column of sites": "Site|Theatre|Mon|Tue\nNorth|T1|ENT|\n|T2||Gynae\nSouth|T1|Ortho|ENT",
    "a row of sites with no header": "|North||South\n|T1|T2|T1\nMon|ENT||Ortho\nTue||Gynae|ENT",
}
SITE_OTHERS = {
    "a sheet for each": {"North": NORTH, "South": SOUTH},
    "a block for each": f"Theatre rota\n\nNorth\n{NORTH}\n\nSouth\n{SOUTH}",
    "a block for each, days down": "North\n|T1|T2\nMon|ENT|\nTue||Gynae\n\nSouth\n|T1\nMon|Ortho\nTue|ENT",
    "captions under one header": "Theatre|Mon|Tue\nNorth\nT1|ENT|\nT2||Gynae\nSouth\nT1|Ortho|ENT",
    "a sheet for each site's week": {
        "North wk 1": NORTH,
        "North wk 2": NORTH,
        "South wk 1": SOUTH,
        "South wk 2": SOUTH,
    },
    "a list with locations": """
Location|Theatre|Day|Specialty
North|T1|Mon|ENT
North|T2|Tue|Gynae
South|T1|Mon|Ortho
South|T1|Tue|ENT""",
}


def cases(grids, others, expected):
    yield from (pytest.param(rota, expected, id=name) for name, rota in (grids | others).items())
    yield from (pytest.param(turned(rows_of(rota)), expected, id=f"{name}, turned") for name, rota in grids.items())


@pytest.mark.parametrize(
    ("rota", "expected"),
    [
        *cases(SURGEON_GRIDS, SURGEON_LISTS, WITH_SURGEONS),
        *cases(WEEK_GRIDS, WEEK_OTHERS, FORTNIGHT),
        *cases(SITE_GRIDS, SITE_OTHERS, SITES),
    ],
)
def test_every_layout_gives_the_same_sessions_and_breaks_no_rule(tmp_path, rota, expected):
    reading = read_rota(tmp_path, rota)
    assert held(reading) == expected
    assert broken_rules(reading.project.variant) == []


def test_what_is_not_used_is_listed_and_what_is_used_is_not(tmp_path):
    rota = {
        "Rota": "Main theatres\n|T1|Notes\nMon|ENT (robot)|ask Pat\nTue|Gynae|\n\nPrinted by Sam",
        "Old rota": "|T1\nMon|Urology\nTue|Gynae",
        "Phones": "Pat|123",
    }
    reading = read_rota(tmp_path, rota)
    unused = " ".join(remark.text for remark in reading.timetable.remarks if remark.unused)
    assert all(text in unused for text in ("Main theatres", '"ask Pat" (C3)', "Sam", '"Old rota"', '"Phones"', "robot"))
    assert "Gynae" not in unused
    assert "T1" not in unused
    both = read_rota(tmp_path, rota, switches=(("sheet old rota", True),))
    assert held(both)["Old T1 Mon AM"] == "Urology"


def test_a_lists_other_columns_and_its_cancelled_rows_are_listed(tmp_path):
    assert '"Anaesthetist"' in said(read_rota(tmp_path, SURGEON_LISTS["a list"]))
    assert "row 4, marked as cancelled" in said(read_rota(tmp_path, SURGEON_LISTS["a list with typed dates and times"]))


def test_alternate_weeks_are_chosen_so_that_no_surgeon_is_in_two_theatres(tmp_path):
    rota = "|T1|T2|T3\nMon|ENT (AB) / ENT (CD) alt wks|ENT (EF) / ENT (CD) alt wks|ENT (AB) wk 1,3"
    reading = read_rota(tmp_path, rota)
    assert [held(reading)[f"{room} Mon PM"] for room in ("T1", "T2")] == ["ENT (CD) / ENT (AB)", "ENT (EF) / ENT (CD)"]
    assert "the weeks are assumed" in said(reading)


def test_lists_that_follow_each_other_in_one_session_do_not_clash_and_a_whole_day_ends_before_the_evening(tmp_path):
    rota = "Day|Room|Service|Start|End\nMon|A|ENT|8:00|9:30\nMon|A|Eyes|9:30|17:00\nMon|A|Pain|17:30|20:30\nTue|A|ENT||"
    reading = read_rota(tmp_path, rota)
    assert held(reading) == {
        "A Mon AM": "Eyes",
        "A Mon PM": "Eyes",
        "A Mon Eve": "Pain",
        "A Tue AM": "ENT",
        "A Tue PM": "ENT",
    }
    assert "row 2, as a longer list" in said(reading)
