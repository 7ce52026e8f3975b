"""Figures for the case study come from the paper and from an independent program."""

from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.files.spreadsheets import SAMPLES, case_study, load, save
from tests.made_up import booked, simple
from theatre_gui import read, write
from theatre_gui.files.formats import read_project, write_project
from theatre_gui.hospital.model import Rule, Specialty
from theatre_gui.hospital.schedule import NO_SCHEDULE, Locks
from theatre_gui.hospital.variant import Project, Variant

FIGURES = {"unused_bed_days", "expected_shortfall", "noon_shortfall", "violation_rate", "wards"}
SOLVED = {"status", "colours", "clashes", "changes", "bound", "seconds", "sampled_unused_bed_days", "problems"}


def near(figure):
    return pytest.approx(figure, abs=1e-5)


def test_check_gives_the_size_of_the_papers_graph(answered):
    status, data = answered("check cardiff.xlsx")
    assert (status, data["problems"]) == (0, [])
    assert (data["vertices"], data["edges"], data["bed_constraints"]) == (1449, 146_940, 77)
    assert answered("check three-theatres.xlsx")[1]["plans"] == {"S1": 45, "S2": 10, "S3": 1}


def test_check_lists_what_a_bare_timetable_lacks_as_bad_news(said):
    status, out, _ = said("check", str(SAMPLES / "timetable.xlsx"))
    assert status == 1
    assert "there are no wards yet" in out


def test_evaluate_gives_the_reference_figures(answered):
    status, data = answered("evaluate cardiff.xlsx")
    assert (status, data["expected_shortfall"], data["noon_shortfall"]) == (0, near(3.47981), 0)
    assert data["unused_bed_days"] == pytest.approx(1243.63, abs=0.005)
    assert data["violation_rate"] == pytest.approx(0.64, abs=0.05)
    paeds = data["wards"]["Paeds"]
    assert (paeds["mean"][2], paeds["overflow_probability"][2]) == pytest.approx((28.523, 0.492), abs=0.001)
    assert "cancellations" not in data


def test_the_seed_is_0_unless_given(answered):
    default, zero, one = (answered(f"evaluate three-theatres.xlsx {seed}") for seed in ("", "--seed 0", "--seed 1"))
    assert default == zero != one


def test_two_patients_for_one_bed_is_one_cancellation_a_week(answered):
    write("a.theatre", simple([Specialty("S", 1, 2)]), booked(("S", "T1", 0, 0)))
    _, data = answered("evaluate a.theatre --cancellations --runs 40")
    assert (data["cancellations"], data["outliers"], data["operations"], data["violation_rate"]) == (1, 0, 1, 1)


def test_propose_has_most_of_the_case_studys_gain_in_few_changes(answered):
    status, data = answered("propose cardiff.xlsx --time-limit 600 --steps 5 --out five.xlsx")
    first, *_, last = data["steps"]
    assert (status, len(data["steps"]), data["suggested"]) == (0, 5, 1)
    assert (first["changes"], first["expected_shortfall"]) == (4, near(1.87443))
    assert first["moves"] == ["Scoliosis: Wednesday OT2 → Friday OT2", "Vascular: Friday OT2 → Wednesday OT2"]
    assert "Paeds on Wednesday night" in first["reason"]
    within_20 = min(step["expected_shortfall"] for step in data["steps"] if step["changes"] <= 20)
    assert (3.47981 - within_20) / (3.47981 - 1.48725) > 0.95
    _, written = answered("evaluate five.xlsx --runs 1")
    assert (written["expected_shortfall"], written["problems"]) == (near(last["expected_shortfall"]), [])


def test_sessions_that_do_not_fit_are_bad_news_until_they_are_dropped(answered):
    hospital = simple([Specialty("A", 6, 2), Specialty("B", 5, 1)])
    write("a.theatre", hospital, booked(("A", "T1", 0, 0)))
    status, data = answered("propose a.theatre --out b.theatre")
    assert (status, data["steps"], Path("b.theatre").exists()) == (1, [], False)
    assert "need 11 sessions" in data["problems"][0]
    status, data = answered("solve a.theatre --drop-sessions --runs 1 --out b.theatre")
    assert (status, data["dropped"], data["clashes"], data["problems"]) == (0, {"B": 1}, 0, [])
    assert [row.sessions for row in read("b.theatre")[0].specialties] == [6, 4]


def test_solve_proves_the_optimum_and_evaluate_reads_it_back(answered):
    status, data = answered("solve --sample --runs 50 --out best.xlsx")
    assert set(data) >= SOLVED | FIGURES
    assert (status, data["status"], data["clashes"], data["colours"]) == (0, "optimal", 0, 1)
    assert (data["expected_shortfall"], data["bound"]) == (near(1.48725), pytest.approx(1.48725, abs=2e-5))
    (hospital, before), (written, after) = read("cardiff.xlsx"), read("best.xlsx")
    assert (written, data["changes"]) == (hospital, len(before.bookings - after.bookings))
    status, again = answered("evaluate best.xlsx --runs 50")
    assert (status, [again[key] for key in FIGURES]) == (0, [data[key] for key in FIGURES])


def test_a_proof_says_within_which_limit_it_holds(said):
    status, out, err = said("solve cardiff.xlsx --max-changes 4 --runs 10")
    assert (status, err) == (0, "")
    assert out.startswith("With at most 4 changes, this schedule is proven to be the best.")
    assert "Bed-nights short a week: 1.874" in out
    assert "Scoliosis: Wednesday OT2 → Friday OT2" in out


def test_the_published_method_repeats_itself_for_a_seed(answered):
    write("a.theatre", simple([Specialty("S", 2, 1), Specialty("T", 3, 1)], nights=0.4), NO_SCHEDULE)
    line = "solve a.theatre --method published --scenarios 2 --seed 3 --runs 10"
    (status, first), (_, second) = answered(line), answered(line)
    assert (status, first["status"], first["bound"]) == (0, "optimal", None)
    assert 0 <= first["sampled_unused_bed_days"] <= 7
    assert first | {"seconds": 0} == second | {"seconds": 0}


def test_a_document_gives_its_active_variant_with_its_locks_and_keeps_the_rest(said):
    hospital = simple([Specialty("S", 1, 1), Specialty("T", 1, 1)])
    monday = booked(("S", "T1", 0, 0), ("T", "T1", 0, 1))
    for locked in ("S", "T"):
        active = Variant("Second", hospital, monday, monday, Locks(specialties=frozenset({locked})))
        write_project("a.theatre", Project((Variant("Empty"), active), 1))
        status, out, _ = said("solve a.theatre --runs 10 --out b.theatre")
        assert (status, out[:20]) == (0, "With the locks kept,")
        empty, solved = read_project("b.theatre").variants
        assert (empty, solved) == (Variant("Empty"), replace(active, schedule=solved.schedule))
        assert solved.schedule.bookings & monday.bookings == monday.only([locked]).bookings


def test_clashes_are_bad_news_but_are_written(answered):
    write("a.xlsx", simple([Specialty("S", 6, 1), Specialty("T", 6, 1)]), NO_SCHEDULE)
    status, data = answered("solve a.xlsx --runs 10 --out b.xlsx")
    assert (status, data["status"], data["clashes"], read("b.xlsx")[1].clashes) == (1, "clashes", 2, 2)
    assert "need 12 sessions in T1, which has 10" in data["problems"][0]
    assert answered("evaluate b.xlsx --runs 10")[0] == 1


def test_no_schedule_is_bad_news_with_every_key_and_no_file(answered):
    rules = [Rule(("S",), "Never")]
    write("a.theatre", simple([Specialty("S", 1, 1)], rules=rules), NO_SCHEDULE)
    status, data = answered("solve a.theatre --out b.xlsx")
    assert set(data) >= SOLVED | FIGURES
    assert (status, data["status"], data["expected_shortfall"]) == (1, "infeasible", None)
    assert not Path("b.xlsx").exists()


def test_solve_and_check_cite_a_rule_by_its_row_in_the_file(answered):
    sheets = case_study()
    header, always = sheets["Rules"][:2]
    sheets["Rules"] = [["Our rules"], [], header, always, [], ["Trauma", "Never", "OT1", "Mon"]]
    save("a.xlsx", sheets)
    for verb in ("check", "solve"):
        first = answered(f"{verb} a.xlsx")[1]["problems"][0]
        assert first.startswith("Rules, row 4 (Trauma)")
        assert "(Rules, row 6)" in first


def test_beds_moves_are_written_and_a_kept_ward_is_left_alone(answered):
    status, data = answered("beds cardiff.xlsx --move 3 --keep paeds --out b.xlsx")
    before, after = ({ward.name: ward.beds for ward in read(name)[0].wards} for name in ("cardiff.xlsx", "b.xlsx"))
    assert (status, data["moves"]) == (0, {n: after[n] - before[n] for n in before if after[n] != before[n]})
    assert (sum(data["moves"].values()), sum(map(abs, data["moves"].values()))) == (0, 6)
    assert not {"Paeds", "Critical Care"} & set(data["moves"])
    assert answered("evaluate b.xlsx --runs 1")[1]["expected_shortfall"] == near(data["expected_shortfall"])
    assert data["expected_shortfall"] < 3.47981


def test_beds_warns_of_a_schedule_that_breaks_a_rule(said):
    write("a.theatre", simple([Specialty("S", 2, 1)]), booked(("S", "T1", 0, 0)))
    status, out, err = said("beds a.theatre --move 1")
    assert (status, out.splitlines()[0]) == (0, "No move of beds helps.")
    assert "S holds 1 session and should hold 2" in err


def test_converting_there_and_back_changes_nothing(said):
    assert said("convert three-theatres.xlsx --out a.theatre") == (0, "Written to a.theatre\n", "")
    assert said("convert a.theatre --out b.XLSX") == (0, "Written to b.XLSX\n", "")
    assert read("b.XLSX") == read("three-theatres.xlsx")


def test_converting_says_what_a_workbook_cannot_hold(said):
    write_project("a.theatre", read_project("three-theatres.xlsx").adding(Variant("Idea")))
    assert 'one variant, here "Idea"' in said("convert a.theatre --out b.xlsx")[2]


@pytest.mark.usefixtures("qapp")
def test_converting_to_pdf_makes_the_report(answered):
    assert answered("convert three-theatres.xlsx --out a.pdf") == (0, {"out": "a.pdf"})
    assert "Theatre3" in PdfReader("a.pdf").pages[1].extract_text()


def test_solve_says_that_an_always_rule_in_a_closed_theatre_binds_nothing(answered):
    sheets = load("three-theatres.xlsx")
    sheets["Theatres"].append(["Shut", "Mon-Fri"])
    sheets["Rules"].append(["S1", "Always", "Shut"])
    save("a.xlsx", sheets)
    (problem,) = answered("solve a.xlsx --runs 1")[1]["problems"]
    assert "Always covers no session" in problem


def test_converting_a_timetable_says_what_it_made_of_each_sheet(said):
    save("a.xlsx", {"Main": [["", "T1"], ["Mon", "A"]], "Day unit": [["", "D1"], ["Mon", "B"]]})
    assert '"Day unit" is taken as part of the timetable' in said("convert a.xlsx --out b.xlsx")[2]
