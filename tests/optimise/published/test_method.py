from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from tests import brute_force
from tests.made_up import booked, random_hospital, simple
from tests.optimise.risk.solved import small
from theatre_gui import InputError, solve
from theatre_gui.beds.forecast.bed_moves import with_beds_moved
from theatre_gui.hospital.model import Route, Rule, Specialty, Ward
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Locks
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.published.graph import graph_size
from theatre_gui.optimise.published.scenarios import sample_partitions


def published(hospital, **options):
    return solve(hospital, method="published", **options)


def test_the_case_study_gets_a_valid_schedule_that_the_seed_decides(cardiff):
    first, again, other = (published(cardiff[0], seed=seed) for seed in (0, 0, 1))
    assert (first.status, first.colours) == ("optimal", 1)
    assert breaches(rulebook(cardiff[0]), first.schedule) == []
    assert first.schedule == again.schedule != other.schedule


@pytest.mark.parametrize("seed", range(12))
def test_it_finds_the_optimum_of_equation_8_that_brute_force_finds(seed):
    hospital, _ = random_hospital(seed, days=2, detail=False)
    hospital = with_beds_moved(
        replace(hospital, settings=replace(hospital.settings, max_colours=1)), {"A": 3, "B": 3, "ICU": 2}
    )
    book, valid = rulebook(hospital), set(brute_force.schedules(hospital))
    partitions = sample_partitions(book, 2, seed, Control.within(60))
    beds, unused = np.array([ward.weekly_beds for ward in hospital.wards]), []
    for choice in product(*(range(len(each.plans)) for each in partitions)):
        held, demand = np.zeros_like(book.allowed), np.zeros((2, *beds.shape))
        for sessions, partition, plan in zip(held, partitions, choice, strict=True):
            sessions.flat[partition.plans[plan]] = True
            demand[:, partition.wards] += partition.beds[plan]
        if (demand <= beds).all() and book.schedule(held) in valid:
            unused.append((beds - demand).sum() / 2)
    assert published(hospital, seed=seed, scenarios=2).sampled_unused_bed_days == pytest.approx(
        min(unused, default=None)
    )


@pytest.mark.parametrize("alpha", [100_000, 1])
def test_the_misprint_gives_the_fewest_clashes_in_two_colours(as_printed, alpha):
    result = published(replace(as_printed, settings=replace(as_printed.settings, alpha=alpha)))
    assert (result.status, result.colours, result.schedule.clashes) == ("clashes", 2, 10)
    assert "Thoracic" in result.problems[0]


def test_a_colour_limit_of_one_forbids_clashes(as_printed):
    assert published(replace(as_printed, settings=replace(as_printed.settings, max_colours=1))).status == "infeasible"


def test_beds_that_cannot_be_met_are_named_by_ward_and_night():
    hospital = simple([Specialty("S", 1, 3)], rules=[Rule(("S",), "Always", when=("Wed AM",))], nights=2)
    result = published(hospital)
    assert result.status == "infeasible"
    assert result.problems[0].startswith("W has too few beds")
    assert "2 beds short on Wednesday night and 2 beds short on Thursday night" in result.problems[0]


def test_a_transfer_puts_a_wards_patients_in_its_overflow_wards_beds():
    def with_links(*links):
        return simple([Specialty("S", 1, 3)], [Ward("W", beds=1, overflow_to=links), Ward("X", beds=2)])

    assert published(with_links()).status == "infeasible"
    assert published(with_links("X")).status == "optimal"


def test_only_a_wards_own_patients_are_transferred():
    wards = [Ward("W", beds=1, overflow_to=("X",)), Ward("X", beds=0, overflow_to=("Y",)), Ward("Y", beds=9)]
    assert published(simple([Specialty("S", 1, 3)], wards)).status == "infeasible"


def test_transfers_are_used_only_where_needed():
    wards = [Ward("W", beds=2, overflow_to=("X",)), Ward("X", beds=9)]
    result = published(simple([Specialty("S", 5, 2)], wards))
    assert len({session.day for session in result.schedule.sessions_of("S")}) == 5


def test_a_small_alpha_buys_a_clash_for_a_lucky_draw():
    hospital = simple([Specialty(name, 5, 9) for name in "SR"], [Ward("W", beds=99), Ward("X", beds=99)], nights=0.5)
    hospital = replace(hospital, routing=(Route("S", shares=(("W", 1.0),)), Route("R", shares=(("X", 1.0),))))
    usual, cheap = (published(replace(hospital, settings=replace(hospital.settings, alpha=a))) for a in (1e5, 0.1))
    assert (usual.colours, cheap.colours) == (1, 2)
    assert cheap.sampled_unused_bed_days < usual.sampled_unused_bed_days


def test_locks_hold():
    start = booked(("S", "T1", 3, 1))
    assert (
        published(simple([Specialty("S", 1, 1)]), start=start, locks=Locks(specialties=frozenset("S"))).schedule
        == start
    )


def test_it_refuses_a_limit_on_changes(cardiff):
    with pytest.raises(InputError, match="cannot limit changes"):
        published(cardiff[0], max_changes=4)


@pytest.mark.parametrize("seed", range(100, 110))
def test_with_surgeons_its_plans_and_its_schedule_are_among_those_of_brute_force(seed):
    hospital, _, valid = small(seed)
    roomy = with_beds_moved(hospital, dict.fromkeys(hospital.ward_index, 500))
    assert published(roomy, seed=seed).schedule in valid
    book = rulebook(hospital)
    for team in brute_force.teams(hospital):
        assert graph_size(book).plans[team.name] == len(list(brute_force.plans(hospital, team)))
