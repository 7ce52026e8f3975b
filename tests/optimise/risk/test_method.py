from dataclasses import replace
from threading import Event

import pytest

from tests.made_up import booked, simple
from tests.optimise.risk.solved import small
from theatre_gui import InputError, Schedule, read, solve
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.bundled import bundled
from theatre_gui.hospital.model import Rule, Specialty, Theatre, Ward
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Locks, Session
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk.assignment import tidied
from theatre_gui.optimise.risk.task import Task
from theatre_gui.optimise.trade_off import trade_off


@pytest.mark.parametrize("seed", [*range(12), *range(100, 120)])
def test_it_equals_brute_force_and_changes_the_fewest_sessions(seed):
    hospital, start, costs = small(seed)
    most = [None, 2, None][seed % 3]
    costs = {each: cost for each, cost in costs.items() if most is None or each.changes_from(start) <= most}
    best = min(costs.values())
    result = solve(hospital, start=start, max_changes=most, seed=seed)
    assert result.status == "optimal"
    assert costs[result.schedule] == pytest.approx(best, abs=1e-5)
    assert result.bound <= best + 1e-7
    assert result.changes <= min(each.changes_from(start) for each, cost in costs.items() if cost <= best + 8e-6)


@pytest.mark.parametrize(("most", "known"), [(None, 1.48725), (4, 1.87443), (8, 1.71089), (12, 1.57382), (16, 1.48971)])
def test_the_case_study_reaches_the_reference_optima(cardiff, most, known):
    hospital, start = cardiff
    result = solve(hospital, start=start, max_changes=most)
    assert result.status == "optimal"
    assert result.shortfall == pytest.approx(known, abs=5e-6)
    assert result.changes <= (most or 30)
    assert breaches(rulebook(hospital), result.schedule) == []


def test_it_starts_from_nothing_and_repeats_itself(cardiff):
    first, again = solve(cardiff[0], seed=3), solve(cardiff[0], seed=3)
    assert first.shortfall == pytest.approx(1.48725, abs=1e-5)
    assert first.schedule == again.schedule


def test_with_beds_to_spare_nothing_changes(cardiff):
    hospital, start = cardiff
    result = solve(with_beds_moved(hospital, dict.fromkeys(hospital.ward_index, 60)), start=start)
    assert (result.status, result.changes) == ("optimal", 0)


def test_the_weeks_stay_alike_where_nothing_is_gained():
    hospital = simple([Specialty("S", 6, 1), Specialty("R", 4, 1)], theatres=("T1", "T2"), weeks=2)
    bookings = solve(hospital).schedule.bookings
    assert len({(name, each.theatre, each.day % 7, each.part) for name, each in bookings}) == 5


def test_a_schedule_broken_by_an_edit_is_mended_within_the_changes_allowed(cardiff):
    hospital, start = cardiff
    edited = replace(hospital, rules=(*hospital.rules, Rule(("Scoliosis",), "Never", when=("Tue",))))
    result = solve(edited, start=start, max_changes=4)
    assert (result.changes, breaches(rulebook(edited), result.schedule)) == (4, [])
    assert "takes at least 4 changes" in solve(edited, start=start, max_changes=1).problems[0]


def test_locked_sessions_specialties_and_theatres_stay(cardiff):
    hospital, start = cardiff
    locks = Locks(frozenset({Session("OT2", 2, 0)}), frozenset({"Renal"}), frozenset({"OT3"}))
    after = solve(hospital, start=start, locks=locks).schedule
    assert after != start
    assert {each for each in start.bookings if locks.covers(hospital, each.session, [each.specialty])} <= after.bookings


def test_a_locked_empty_session_stays_empty():
    hospital = simple([Specialty("S", 2, 1)], operating_days=("Mon", "Tue"), parts=("Day",), theatres=("T1", "T2"))
    start = booked(("S", "T1", 0, 0), ("S", "T2", 0, 0))
    assert solve(hospital, start=start, locks=Locks(frozenset({Session("T1", 1, 0), Session("T2", 1, 0)}))).changes == 0


def test_the_misprint_gives_the_fewest_clashes_and_says_who_needs_more_room(as_printed):
    result = solve(as_printed)
    assert (result.status, result.schedule.clashes) == ("clashes", 10)
    assert "Thoracic" in result.problems[0] and "remove 10 sessions" in result.problems[0]


def test_a_conflict_that_needs_solving_is_narrowed_to_what_matters():
    # S and R each need T1 for a whole day, but Tuesday's is broken. Q and its rule have no part in it.
    hospital = simple(
        [Specialty(name, 2, 1, theatres=("T1",), whole_days=True) for name in "SR"]
        + [Specialty("Q", 1, 1, theatres=("T2",))],
        theatres=(Theatre("T1", ("Tue PM", "Wed AM")), "T2"),
        rules=[Rule(("Q",), "Never", when=("Mon",))],
        operating_days=("Mon", "Tue", "Wed"),
    )
    result = solve(hospital)
    assert result.schedule.clashes == 2
    assert result.problems[0].startswith("S and R cannot fit into T1, given T1's closed times, S's whole days and R's")
    assert "Q" not in result.problems[0] and "Rules" not in result.problems[0]


def test_rules_that_not_even_clashes_can_meet_give_no_schedule():
    rules = [Rule(("S",), "Always", when=("Mon AM",)), Rule(("S",), "Never", when=("Mon",))]
    result = solve(simple([Specialty("S", 1, 1)], [Ward("W", beds=1)], rules=rules))
    assert (result.status, result.schedule) == ("infeasible", Schedule())
    assert "Change the Always or the Never" in result.problems[0]


def test_stop_keeps_the_best_that_was_reported():
    hospital, start = read(bundled("sample_instances") / "regional-40-theatres.xlsx")
    stop, seen = Event(), []

    def watch(progress):
        seen.append(progress.shortfall)
        if progress.shortfall < 10:
            stop.set()

    result = solve(hospital, start=start, on_progress=watch, stop=stop)
    assert (result.status, result.cut_short) == ("feasible", True)
    assert result.bound <= result.shortfall <= min(seen) + 1e-3
    assert breaches(rulebook(hospital), result.schedule) == []


def test_the_curve_is_the_frontier_that_brute_force_finds():
    hospital, start, costs = small(11)
    curve = trade_off(hospital, start=start)
    assert len(curve.points) > 2
    for most in range(len(start.bookings) + 1):
        best = min(cost for each, cost in costs.items() if each.changes_from(start) <= most)
        assert min(p.shortfall for p in curve.points if p.changes <= most) == pytest.approx(best, abs=2e-5)


@pytest.mark.parametrize(("name", "best_known"), [("surgeons", 4.7797), ("lifelike", 1.91225), ("half-days", 1.41625)])
def test_the_case_studys_variants_are_proven_at_their_best_known(shared_data, name, best_known):
    hospital, start = read(shared_data / f"cardiff-{name}.xlsx")
    result = solve(hospital, start=start)
    assert result.status == "optimal"
    assert result.shortfall <= best_known
    assert breaches(rulebook(hospital), result.schedule) == []


def test_two_like_weeks_do_no_worse_than_the_best_week_repeated(shared_data):
    hospital, start = read(shared_data / "cardiff-two-weeks.xlsx")
    result = solve(hospital, start=start)
    assert 0.97 * result.shortfall <= result.bound <= result.shortfall <= 1.48725 + 1e-5


def test_running_out_of_time_is_not_taken_for_rules_that_conflict(cardiff):
    late = solve(cardiff[0], time_limit=1e-6)
    assert (late.status, late.gave_up) == ("infeasible", True)
    assert "may exist" in late.verdict
    assert not solve(simple([Specialty("S", 1, 1)], rules=[Rule(("S",), "Never")])).gave_up


def test_the_changes_needed_to_mend_a_schedule_are_counted_over_every_theatre():
    # Any theatre will do and all are full, so one change suffices only in the far theatre that is spare.
    theatres = [f"T{number}" for number in range(36)]
    hospital = simple([Specialty(f"S{n}", 10 - (n == 20), 0) for n in range(36)], theatres=theatres)
    cells = [(f"S{n}", f"T{n}", day, part) for n in range(36) for day in range(5) for part in range(2)]
    start = booked(*(cell for cell in cells if cell != ("S20", "T20", 4, 1)))
    hospital = replace(hospital, theatres=(Theatre("T0", ("Mon AM",)), *hospital.theatres[1:]))
    assert "takes at least 1 change," in solve(hospital, start=start, max_changes=0).problems[0]
    assert solve(hospital, start=start, max_changes=1).changes == 1


@pytest.mark.parametrize("wrong", [{"seed": -1}, {"max_changes": -1}, {"max_changes": 1.5}, {"time_limit": "long"}])
def test_a_wrong_argument_is_named(cardiff, wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        solve(cardiff[0], **wrong)


def test_tidying_undoes_changes_of_theatre_and_changes_that_no_bed_needs():
    hospital = simple([Specialty("S", 2, 2), Specialty("Day cases", 1, 0)], theatres=("T1", "T2"))
    start = booked(("S", "T1", 0, 0), ("S", "T1", 0, 1), ("Day cases", "T2", 4, 0))
    task = Task(rulebook(hospital), start)
    untidy = task.book.held(booked(("S", "T2", 0, 0), ("S", "T2", 1, 0), ("Day cases", "T1", 2, 0)))
    tidy = tidied(task, untidy, Control.within(60))
    assert (task.changes(untidy), task.changes(tidy)) == (3, 1)
    assert task.shortfall(tidy) == pytest.approx(2)
