import math
from dataclasses import replace

import numpy as np
import pytest

from tests import brute_force
from tests.made_up import figure_4, random_hospital, simple
from theatre_gui import InputError
from theatre_gui.hospital.model import Specialty
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.published.graph import graph_size
from theatre_gui.optimise.published.plans import count_plans, enumerate_plans

TABLE_3 = [1, 1, 5, 60, 210, 5, 1, 5, 455, 10, 5, 5, 455, 10, 5, 5, 1, 210]


@pytest.mark.parametrize(("whole_days", "first"), [(False, 45), (True, 5)])
def test_figure_4_has_the_papers_plan_counts(whole_days, first):
    assert graph_size(rulebook(figure_4(whole_days))).plans == {"S1": first, "S2": 10, "S3": 1}


def test_the_case_study_has_the_papers_graph(cardiff):
    size = graph_size(rulebook(cardiff[0]))
    assert list(size.plans.values()) == TABLE_3
    assert size[1:] == (1449, 146_940, 77)


def test_table_3_as_printed_has_more_edges(as_printed):
    assert graph_size(rulebook(as_printed)).edges == 147_280


@pytest.mark.parametrize("seed", range(30))
def test_plans_are_those_that_brute_force_finds(seed):
    shape = [{"days": 3}, {"weeks": 2, "days": 2}, {"parts": 3, "days": 2}, {"weeks": 3, "days": 2, "theatres": 1}]
    hospital, _ = random_hospital(seed, **shape[seed % 4])
    book = rulebook(hospital)
    for specialty, plans in zip(hospital.specialties, count_plans(book), strict=True):
        found = [
            frozenset(book.session(*np.unravel_index(c, book.open.shape)) for c in plan) for plan in plans.enumerate()
        ]
        assert plans.count == len(found) == len(set(found))
        assert set(found) == set(map(frozenset, brute_force.plans(hospital, specialty)))


def test_too_many_plans_are_counted_and_refused_without_being_listed():
    hospital = simple([Specialty("S", 20, 1)], theatres=[f"T{number}" for number in range(8)])
    assert graph_size(rulebook(hospital))[1:3] == (math.comb(80, 20), None)
    with pytest.raises(InputError, match=f"limit is 20,000. This hospital has {math.comb(80, 20):,} plans"):
        enumerate_plans(rulebook(hospital))


def test_a_count_too_slow_to_find_is_none():
    hospital = simple([Specialty("S", 500, 1)], theatres=[f"T{number}" for number in range(100)])
    assert graph_size(rulebook(replace(hospital, settings=replace(hospital.settings, weeks=4)))).vertices is None
