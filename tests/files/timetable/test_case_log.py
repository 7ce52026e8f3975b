"""Case logs that are drawn from a known timetable, with sessions lost and lent at random."""

import random
from datetime import date, datetime, timedelta

import pytest

from tests.files.spreadsheets import SAMPLES, refusal
from tests.files.timetable.rotas import held, read_rota, said
from theatre_gui.files.formats import sniff

NAMES = ("ENT", "Urology", "Ortho", "Gynae", "Plastics")
DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")
WEEKLY = {
    f"OR{room} {day} {part}": f"{NAMES[(room + at) % 5]} (Dr {'ABCDE'[(room + at) % 5]})"
    for room in range(4)
    for at, day in enumerate(DAYS)
    for part in ("AM", "PM")
    if (room, at, part) != (0, 4, "PM")
}
FORTNIGHTLY = WEEKLY | {"OR1 Mon AM": "Breast (Dr F) / Pain (Dr G)", "OR2 Tue PM": "- / Breast (Dr F)"}
STYLES = {
    "American, with wheels in and out": (
        ["Encounter ID", "Date", "OR Suite", "Service", "Surgeon", "Wheels In", "Wheels Out"],
        lambda a, b, *rest: ["SECRET", f"{a:%m/%d/%y}", *rest, f"{a:%m/%d/%y %I:%M %p}", f"{b:%m/%d/%y %I:%M %p}"],
    ),
    "British, with minutes": (
        ["Hospital No", "Operation Date", "Theatre", "Specialty", "Consultant", "Start Time", "Duration (mins)"],
        lambda a, b, *rest: [f"SECRET{a.hour}", f"{a:%d/%m/%Y}", *rest, f"{a:%H:%M}", (b - a).seconds // 60],
    ),
    "with timestamps alone": (
        ["case_id", "room", "specialty", "surgeon_id", "in_room_time", "out_room_time"],
        lambda a, b, *rest: ["SECRET", *rest, a.isoformat(), b.isoformat()],
    ),
}


def log(timetable, weeks, noise, style="British, with minutes", seed=0):
    rng, (header, row_of) = random.Random(seed), STYLES[style]
    rows = [header]
    for week in range(weeks):
        for place, turns in timetable.items():
            room, day, part = place.split()
            holder = turns.split(" / ")[week % len(turns.split(" / "))]
            if rng.random() < noise:
                holder = rng.choice(["-", f"{rng.choice(NAMES)} (Dr Z)"])
            start = datetime(2026, 1, 5, 8 if part == "AM" else 13, 15) + timedelta(7 * week + DAYS.index(day))
            for _ in range(0 if holder == "-" or start.date() == date(2026, 2, 16) else rng.randint(2, 3)):
                end = start + timedelta(minutes=rng.randint(60, 85))
                rows.append(row_of(start, end, room, *holder.rstrip(")").split(" (")))
                start = end + timedelta(minutes=10)
    return rows


@pytest.mark.parametrize("style", STYLES)
def test_the_usual_timetable_is_found_and_no_patient_is_quoted(tmp_path, style):
    reading = read_rota(tmp_path, log(WEEKLY, 10, 0.1, style))
    assert held(reading) == WEEKLY
    assert "It is regular: 9" in said(reading)
    assert "SECRET" not in said(reading) + repr(reading.project) + repr(reading.timetable.cells)
    assert sniff(tmp_path / "rota.csv") == "timetable"


@pytest.mark.parametrize(("weeks", "noise"), [(4, 0), (20, 0.1)])
def test_lists_that_alternate_are_found(tmp_path, weeks, noise):
    assert held(read_rota(tmp_path, log(FORTNIGHTLY, weeks, noise))) == FORTNIGHTLY


def test_patient_records_are_refused_as_such():
    assert refusal(SAMPLES / "patient-stays.csv")[0].startswith("patient-stays.csv holds patient records")


def test_a_log_with_no_pattern_is_called_not_regular(tmp_path):
    assert "It is not regular" in said(read_rota(tmp_path, log(WEEKLY, 8, 0.9)))


def test_nights_weekends_and_faulty_rows_make_no_sessions_and_are_listed(tmp_path):
    rows = log(WEEKLY, 4, 0)
    extra = [
        ("10/01/2026", "OR1", "Trauma", "10:00"),
        ("06/01/2026", "OR1", "ENT", "23:10"),
        ("soon", "OR1", "ENT", ""),
    ]
    rows.append(["SECRET", "06/01/2062", "OR1", "ENT", "Dr Z", "09:00", 60])
    rows[1:1] = [["SECRET", day, room, name, "Dr Z", start, 60] for day, room, name, start in extra]
    reading = read_rota(tmp_path, rows)
    assert held(reading) == WEEKLY
    assert all(
        each in said(reading) for each in ("Trauma (1 session)", "row 3, as the operation began", "row 4, whose")
    )


def test_a_calendar_months_dated_list_repeats_weekly_though_it_starts_on_a_wednesday(tmp_path):
    days = [day for at in range(30) if (day := date(2026, 4, 1) + timedelta(at)).weekday() < 5]
    rows = [["Date", "Session", "Theatre", "Specialty"], *([day, "AM", "T1", NAMES[day.weekday()]] for day in days)]
    assert held(read_rota(tmp_path, rows)) == {f"T1 {day} AM": name for day, name in zip(DAYS, NAMES, strict=True)}


def test_a_long_dated_list_that_repeats_exactly_keeps_its_one_monthly_list(tmp_path):
    days = [date(2026, 3, 2) + timedelta(7 * week) for week in range(8)]
    rows = [["Date", "Theatre", "Specialty"], *([day, f"T{room}", "ENT"] for day in days for room in range(60))]
    rows += [[day, "Annexe", "Eyes"] for day in days[1::4]]
    assert held(read_rota(tmp_path, rows))["Annexe Mon AM"] == "- / Eyes / - / -"


def test_a_date_that_reads_two_ways_is_said_and_can_be_switched(tmp_path):
    rota = "Date|Session|Theatre|Specialty\n02/03/2026|AM|T1|ENT"
    assert "taken as 2 March 2026" in said(read_rota(tmp_path, rota))
    assert held(read_rota(tmp_path, rota, switches=(("month-first", True),))) == {"T1 Tue AM": "ENT"}
