from dataclasses import replace

import pytest

from tests.files.spreadsheets import SAMPLES, case_study, refusal, save, save_csv
from tests.made_up import booked
from theatre_gui.files.formats import read, read_file, read_project, sniff
from theatre_gui.files.timetable.adoption import adopted, unknown_names
from theatre_gui.hospital.model import Hospital, Settings, Specialty, Theatre
from theatre_gui.hospital.variant import Variant

HEADER, *ROWS = case_study()["Schedule"]
THEATRES = HEADER[1:]
DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]
TIMES = [(day, part) for day in DAYS for part in ("AM", "PM")]
CELLS = [row[1:] for row in ROWS]
LEGEND = [[], ["Key"], ["ENT", "Ear, nose and throat"], ["CEPOD", "Emergencies"]]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def labelled(corner, label):
    return [[*corner, *THEATRES], *([*label(*time), *cells] for time, cells in zip(TIMES, CELLS, strict=True))]


def by_day(cell):
    return [[day, *(cell(2 * at + part, room) for room in range(14) for part in (0, 1))] for at, day in enumerate(DAYS)]


def words(part):
    return {"AM": "morning", "PM": "afternoon"}[part]


TWO_COLUMNS = labelled(["Day", "Session"], lambda day, part: [day if part == "AM" else None, part])
TWO_TIERS = [
    [None, *(name if part == 0 else None for name in THEATRES for part in (0, 1))],
    ["Day", *["AM", "PM"] * 14],
    *by_day(lambda time, room: CELLS[time][room]),
]
LISTED = [
    [day, part, room, cells[at]]
    for (day, part), cells in zip(TIMES, CELLS, strict=True)
    for at, room in enumerate(THEATRES)
]
LAYOUTS = {
    "figure 1": labelled([None], lambda day, part: [f"{day[:3].upper()}-{part}"]),
    "Monday morning": labelled(["When"], lambda day, part: [f"{day} {words(part)}"]),
    "Mon am": labelled(["Theatre"], lambda day, part: [f"{day[:3]} {part.lower()}"]),
    "with hours": labelled([""], lambda day, part: [f"{day} {'08:30-12:30' if part == 'AM' else 'p.m. (13:30)'}"]),
    "with dates": labelled([""], lambda day, part: [f"{day} {2 + DAYS.index(day)} March {part}"]),
    "theatres down the side": turned([HEADER, *ROWS]),
    "day and part in two columns": TWO_COLUMNS,
    "day and part in two header rows": turned(TWO_COLUMNS),
    "theatre and part in two header rows": TWO_TIERS,
    "theatre and part in two columns": turned(TWO_TIERS),
    "empty rows between days": [HEADER, *(row for at in range(0, 10, 2) for row in ([], *ROWS[at : at + 2]))],
    "empty rows between theatres": [row for each in turned([HEADER, *ROWS]) for row in (each, [])],
    "a column of notes": [[*HEADER, "Notes"], *([*row, "ask first"] for row in ROWS)],
    "days on the right": [[*row[2:], *row[:2]] for row in TWO_COLUMNS],
    "the header again": [HEADER, *ROWS[:4], HEADER, *ROWS[4:]],
    "one row a session": [["Day", "Session", "Theatre", "Specialty"], *LISTED],
    "one row a session, reordered": [
        ["speciality", "Surgeon", "ROOM", "When"],
        *([name, "x", room, f"{day} {words(part)}"] for day, part, room, name in LISTED),
    ],
}


@pytest.mark.parametrize("dressed", [False, True])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_schedule_with_or_without_a_title_and_legend(tmp_path, cardiff, layout, dressed):
    rows = [["Theatre timetable"], ["From Monday"], [], *LAYOUTS[layout], *LEGEND] if dressed else LAYOUTS[layout]
    path = save_csv(tmp_path / "a.csv", rows)
    hospital, schedule = read(path)
    assert schedule == cardiff[1]
    assert list(hospital.theatre_index) == THEATRES
    assert hospital.calendar == cardiff[0].calendar
    assert sniff(path) == "timetable"


@pytest.mark.parametrize("rows", [[HEADER, *ROWS], turned([HEADER, *ROWS])])
def test_a_legend_with_no_heading_and_remarks_below_are_passed_over(tmp_path, cardiff, rows):
    below = [[], ["ENT", "Ear, nose and throat"], ["Wednesday audit", "monthly"], ["Printed on Friday"]]
    assert read(save_csv(tmp_path / "a.csv", [*rows, *below]))[1] == cardiff[1]


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_csv_is_read_in_any_usual_separator_and_encoding(tmp_path, separator, encoding):
    rows = [
        ["Plan, 2026; draft"],
        ["", "Salle é", "T2"],
        ["Mon AM", "Ear, Nose & Throat", "NA"],
        ["Tue PM", "007", "T+O"],
    ]
    _, schedule = read(save_csv(tmp_path / "a.csv", rows, separator, encoding))
    expected = [
        ("Ear, Nose & Throat", "Salle é", 0, 0),
        ("NA", "T2", 0, 0),
        ("007", "Salle é", 1, 1),
        ("T+O", "T2", 1, 1),
    ]
    assert schedule == booked(*expected)


def test_the_sample_is_figure_1_and_each_specialty_works_as_it_does_now():
    variant = read_project(SAMPLES / "timetable.xlsx").variant
    rows = {row.name: row for row in variant.hospital.specialties}
    assert (len(rows), len(variant.hospital.theatres), len(variant.schedule.bookings)) == (13, 11, 110)
    assert rows["Vascular"] == Specialty(
        "Vascular", 7, theatres=("Theatre 2", "Theatre 3", "Theatre 4"), whole_days=True
    )
    assert rows["Trauma"].sessions == 12
    assert any("no wards yet" in problem.text for problem in variant.problems)


def test_half_days_closures_clashes_and_spellings_are_understood(tmp_path):
    rows = [["", "T1", "T2"], ["Mon AM", "ENT", "Closed"], ["Mon PM", "-", "closed"], ["Tue AM", "ent", "ENT + Eyes"]]
    hospital, schedule = read(save_csv(tmp_path / "a.csv", [*rows, ["Sat AM", "", ""]]))
    assert hospital.theatres == (Theatre("T1"), Theatre("T2", ("Mon",)))
    assert hospital.specialties[0] == Specialty("ENT", 3, theatres=("T1", "T2"), whole_days=False)
    assert hospital.settings.operating_days == ("Mon", "Tue")
    assert schedule.clashes == 1


def test_a_likely_misspelling_and_merged_cells_lost_to_csv_are_pointed_out(tmp_path):
    rows = [HEADER, *([row[0]] if at % 2 else list(row) for at, row in enumerate(ROWS))]
    rows[1][10], rows[3][10] = "Cardaic", "Cardiac."
    reading = read_file(save_csv(tmp_path / "a.csv", rows))
    project, (merges, slip, *_) = reading.project, reading.problems
    assert "Most afternoons are empty" in merges.text
    assert slip.text == '"Cardaic" is taken as a specialty of its own. Did you mean "Cardiac"?'
    assert len(project.variant.schedule.sessions_of("Cardiac")) == 9


def test_utf_8_with_a_damaged_byte_is_refused_rather_than_garbled(tmp_path):
    (tmp_path / "a.csv").write_bytes(",T1\nMon,Pédiatrie\nTue,Pédiatrie".encode() + b"\xff\n")
    assert "text is damaged" in refusal(tmp_path / "a.csv")[0]


def test_days_with_no_parts_and_merged_cells_are_whole_days(tmp_path):
    expected = booked(*((name, "T1", day, part) for day, name in enumerate("AB") for part in (0, 1)))
    assert read(save_csv(tmp_path / "a.csv", [["Theatre", "Mon", "Tue"], ["T1", "A", "B"]]))[1] == expected
    rows = [["Our week"], [None, "Mon", None, "Tue"], [None, "AM", "PM", "AM", "PM"], ["T1", "A", None, "B"]]
    merges = ["A1:E1", "B2:C2", "D2:E2", "B4:C4", "D4:E4"]
    assert read(save(tmp_path / "a.xlsx", {"Plan": rows}, merges))[1] == expected


@pytest.mark.parametrize(
    "sheets",
    [
        {"a": [["", "T1"], ["W1 Mon", "A"], ["W2 Mon", "B"]]},
        {"a": [["Week", "Day", "T1"], [1, "Mon", "A"], [2, "Mon", "B"]]},
        {"a": [["Week A"], ["", "T1"], ["Mon", "A"], [], ["Week B"], ["", "T1"], ["Mon", "B"]]},
        {"a": [["Week", "Day", "Theatre", "Specialty"], [1, "Mon", "T1", "A"], [2, "Mon", "T1", "B"]]},
        {"Week 1": [["", "T1"], ["Mon", "A"]], "Week 2": [["", "T1"], ["Mon", "B"]]},
    ],
)
def test_a_cycle_of_two_weeks_is_found(tmp_path, sheets):
    hospital, schedule = read(save(tmp_path / "a.xlsx", sheets))
    assert hospital.settings.weeks == 2
    assert schedule == booked(*((name, "T1", day, part) for name, day in (("A", 0), ("B", 7)) for part in (0, 1)))


def test_weeks_one_under_another_are_found_with_the_days_across_the_top(tmp_path):
    block = [["Theatre", "Mon", "Tue"], ["T1", "A", ""], ["T2", "", "B"]]
    rows = [["Week 1"], *block, [], ["Week 2"], block[0], ["T1", "B", ""], ["T2", "", "A"]]
    hospital, schedule = read(save_csv(tmp_path / "a.csv", rows))
    assert list(hospital.theatre_index) == ["T1", "T2"]
    held = [("A", "T1", 0), ("B", "T2", 1), ("B", "T1", 7), ("A", "T2", 8)]
    assert schedule == booked(*((*each, part) for each in held for part in (0, 1)))


@pytest.mark.parametrize(
    ("row", "label", "said"),
    [
        (1, "Mnday AM", 'row 2, column A: "Mnday AM" is not a day and session. Did you mean "Monday"?'),
        (1, "Start", 'row 2, column A: "Start" is not a day'),
        (10, "FIR-PM", 'Did you mean "Fri"?'),
        (5, "", "row 6, column A: these sessions have no day"),
        (5, "WED-XM", '"XM" is not a session of any other day'),
        (5, "TUE-AM", "duplicate"),
        (5, "W40 WED-AM", "limit"),
    ],
)
def test_a_mislabelled_row_is_reported_and_never_dropped(tmp_path, row, label, said):
    rows = [list(each) for each in (HEADER, *ROWS)]
    rows[row][0] = label
    assert said in refusal(save_csv(tmp_path / "a.csv", rows))[0]


GRID = [["", "T1", "T2", "T3"], ["Mon AM", "A", "", ""], ["Mon PM", "", "", "B"]]
LISTED = ["Day", "Theatre", "Specialty"]


@pytest.mark.parametrize(
    "rows",
    [
        [*GRID, [], ["Mon PM", "audit meeting"]],
        [*GRID, [], ["Monday", 1, 0, 1]],
        [[*LISTED, "Half"], ["Mon", "T1", "A", "am"], ["Mon", "T3", "B", "pm"]],
        [[*LISTED, "Start", "End"], ["Mon", "T1", "A", "08:30", "12:30"], ["Mon", "T3", "B", "13:30", "17:30"]],
    ],
)
def test_remarks_are_no_sessions_and_parts_are_found_under_any_header(tmp_path, rows):
    assert read(save_csv(tmp_path / "a.csv", rows))[1] == booked(("A", "T1", 0, 0), ("B", "T3", 0, 1))


def test_hours_that_span_lunch_are_a_whole_day_and_codes_after_a_gap_are_specialties(tmp_path):
    rows = [["", "T1"], ["Mon 08:00-17:00", "100"], [], ["Tue 08:00-12:30", "110"]]
    held = ("100", "T1", 0, 0), ("100", "T1", 0, 1), ("110", "T1", 1, 0)
    assert read(save_csv(tmp_path / "a.csv", rows))[1] == booked(*held)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([*GRID, ["", "A"], ["Tue PM", "B"]], "row 4, column A: these sessions have no day"),
        ([["", "T1", "", "T3"], *GRID[1:], ["Tue AM", "", "C"]], 'column C: "C" has no theatre'),
        ([["Mon", "Tue", "Wed"], ["ENT", "Eyes", "ENT"], ["Eyes", "ENT", ""]], "no names of theatres"),
        ([["Case", "Date", "Service"], [1, "2026-03-02", "ENT"], [2, "2026-03-03", "ENT"]], "lacks a column"),
        ([["Week", *LISTED], ["some", "Mon", "T1", "A"]], '"some" does not say which weeks'),
        ([[*LISTED, "Session"], ["Mon am, Wed pm", "T1", "A", ""]], '"Mon am, Wed pm" is not one week or day'),
    ],
)
def test_a_session_whose_time_or_theatre_is_in_doubt_is_reported(tmp_path, rows, said):
    (problem,) = refusal(save(tmp_path / "a.xlsx", {"Plan": rows}))
    assert said in problem


def test_a_timetable_of_too_many_theatres_names_the_limit(tmp_path):
    rows = [["", *(f"T{number}" for number in range(501))], ["Mon", *["A"] * 501]]
    assert "501 theatres, past the limit of 500" in refusal(save_csv(tmp_path / "a.csv", rows))[0]


def test_a_timetable_becomes_the_schedule_of_a_hospital_with_its_names_matched(tmp_path):
    ours = Hospital(
        Settings(weeks=2, parts=("Morning", "Afternoon")),
        (Theatre("OT1"),),
        specialties=(Specialty("General", 9, 3, theatres=("OT1",), whole_days=True),),
    )
    rows = [["", "ot1", "Annexe"], ["Mon AM", "Gen Surg", "Eyes"], ["Sat PM", "Lasers", "general"]]
    timetable = read_project(save_csv(tmp_path / "a.csv", rows)).variant
    assert {name for _, name in unknown_names(ours, timetable)} == {"Annexe", "Gen Surg", "Eyes", "Lasers"}

    matches = {("Specialty", "Gen Surg"): "General", ("Specialty", "Lasers"): None}
    after = adopted(Variant(hospital=ours), timetable, matches, update_specialties=True)
    week = [("General", "OT1", 0, 0), ("Eyes", "Annexe", 0, 0), ("General", "Annexe", 5, 1)]
    assert (
        after.schedule == after.baseline == booked(*((s, t, day + 7 * w, p) for s, t, day, p in week for w in (0, 1)))
    )
    assert after.hospital.specialties == (
        Specialty("General", 4, 3, theatres=("OT1", "Annexe")),
        Specialty("Eyes", 2, theatres=("Annexe",)),
    )
    assert after.hospital.settings == replace(ours.settings, operating_days=("Mon", "Tue", "Wed", "Thu", "Fri", "Sat"))
    kept = adopted(Variant(hospital=ours), timetable, matches, update_specialties=False)
    assert kept.hospital.specialties[0] == ours.specialties[0]
