import json
from dataclasses import replace

import pytest

from tests.made_up import booked, simple
from theatre_gui import simulate, write
from theatre_gui.cli import runs
from theatre_gui.cli.main import main
from theatre_gui.hospital.model import Settings, Specialty

HOSPITAL = simple([Specialty("S", 2, 3)])
SCHEDULE = booked(("S", "T1", 0, 0))


def evaluate(capsys, path, hospital, *flags):
    write(path / "a.theatre", hospital, SCHEDULE)
    return main(["evaluate", str(path / "a.theatre"), *flags]), *capsys.readouterr()


def test_a_broken_rule_comes_first_the_figures_add_up_and_none_is_there_that_cannot_occur(capsys, tmp_path):
    status, out, _ = evaluate(capsys, tmp_path, HOSPITAL, "--cancellations")
    assert status == 1 and "cannot be worked" in out.splitlines()[0]
    for text in ("Operations booked a year: 156", "Cancellations a year: about 104 (", "Operations a year: about 52 ("):
        assert text in out
    assert "Outliers" not in out and "± 0" not in out


@pytest.fixture
def little_time(monkeypatch):
    monkeypatch.setattr(runs, "_USUAL_WORK", 1e7)


@pytest.mark.usefixtures("little_time")
@pytest.mark.parametrize("verb", ["evaluate", "solve"])
def test_runs_from_settings_are_cut_to_the_time_and_that_is_said(said, verb):
    write("a.theatre", replace(HOSPITAL, settings=Settings(runs=100_000)), SCHEDULE)
    _, out, err = said(f"{verb} a.theatre --json")
    made = json.loads(out)["runs"]
    assert made < 100_000 and f"{made:,} runs were simulated, since 100,000 would take too long" in err


@pytest.mark.usefixtures("little_time", "qapp")
@pytest.mark.parametrize(("most", "told"), [(1e9, "since 100,000 would take too long"), (1, "at most 20 runs")])
def test_the_report_is_cut_in_the_same_way_but_never_refused(said, monkeypatch, most, told):
    monkeypatch.setattr(runs, "_MOST_WORK", most)
    write("a.theatre", replace(HOSPITAL, settings=Settings(runs=100_000)), SCHEDULE)
    status, _, err = said("convert a.theatre --out a.pdf")
    assert status == 0 and told in err


@pytest.mark.usefixtures("little_time")
def test_runs_that_the_flag_asks_for_are_all_made(capsys, tmp_path):
    hospital = simple([Specialty("S", 1, 1.5)])
    _, out, err = evaluate(capsys, tmp_path, hospital, "--runs", "100000", "--json")
    rate = simulate(hospital, SCHEDULE, runs=100_000).violation_rate
    assert (json.loads(out)["runs"], json.loads(out)["violation_rate_margin"], err) == (100_000, rate.margin, "")


def test_runs_that_would_take_far_too_long_are_refused_at_once(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(runs, "_MOST_WORK_ASKED_FOR", 1e7)
    status, _, err = evaluate(capsys, tmp_path, HOSPITAL, "--runs", "100000")
    assert status == 2 and "Ask for at most" in err


def test_where_even_a_few_runs_are_too_many_evaluate_refuses_and_solve_keeps_its_exact_figures(answered, monkeypatch):
    monkeypatch.setattr(runs, "_MOST_WORK", 1)
    write("a.theatre", HOSPITAL, SCHEDULE)
    assert answered("evaluate a.theatre")[0] == 2
    status, data = answered("solve a.theatre")
    assert (status, data["runs"], data["violation_rate"], data["expected_shortfall"]) == (0, 0, None, pytest.approx(4))


@pytest.mark.parametrize("verb", ["solve", "propose"])
def test_a_hundred_patients_a_session_who_stay_a_year_are_too_many_to_optimise(said, verb):
    write("a.theatre", simple([Specialty("S", 84, 100)], nights=365), SCHEDULE)
    status, _, err = said(f"{verb} a.theatre")
    assert status == 2 and "Patients for 438,000 beds are past the limit" in err  # 84 × 100 × 365 / 7


@pytest.mark.parametrize(("allowed", "made"), [(5010, 5000), (1289, 1200), (57, 47), (15, 5), (3, 0)])
def test_runs_are_cut_to_a_round_number(allowed, made):
    assert runs.affordable_runs(5000, lambda count: 10 + count, allowed) == made
