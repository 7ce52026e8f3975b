import random
from dataclasses import replace

import numpy as np
import pytest

from tests.made_up import simple
from theatre_gui.hospital.edits.rule_painting import paint
from theatre_gui.hospital.model import ALWAYS, NEVER, Rule, Specialty
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Session


def hospital(*rules, **settings):
    specialties = [Specialty("A", 2, 1), Specialty("B", 2, 1)]
    return simple(specialties, theatres=("T1", "T2", "T3"), rules=rules, **settings)


def day(theatre, number):
    return [Session(theatre, number, part) for part in (0, 1)]


def test_strokes_join_up_in_one_short_rule():
    painted = hospital()
    for session in [*day("T1", 2), *day("T2", 2)]:
        painted = paint(painted, "A", [session], NEVER)
    assert painted.rules == (Rule(("A",), NEVER, ("T1", "T2"), ("Wed",)),)


def test_clearing_what_was_painted_leaves_no_rule():
    assert paint(paint(hospital(), "A", day("T1", 0), ALWAYS), "A", day("T1", 0), None) == hospital()


def test_rubbing_out_part_of_a_shared_rule_leaves_the_other_specialty_and_an_unseen_day_alone():
    shared = Rule(("A", "B"), NEVER, (), ("Mon", "Tue", "Sat"))
    assert set(paint(hospital(shared), "A", day("T1", 0), None).rules) == {
        replace(shared, specialties=("B",)),
        Rule(("A",), NEVER, (), ("Sat",)),
        Rule(("A",), NEVER, (), ("Tue",)),
        Rule(("A",), NEVER, ("T2", "T3"), ("Mon",)),
    }


@pytest.mark.parametrize("seed", range(6))
def test_after_random_strokes_the_rulebook_holds_just_what_was_painted(seed):
    rng = random.Random(seed)
    cap = Rule(("A", "B"), "At most at once", number=1)
    painted = hospital(Rule(("A", "B"), NEVER, (), ("Fri",)), cap, Rule(("A",), ALWAYS, ("T1",), ("Mon",)), weeks=2)
    book = rulebook(painted)
    never, always = ~book.allowed, book.always.copy()
    for _ in range(12):
        who, mark = rng.randrange(2), rng.choice([NEVER, ALWAYS, None])
        cells = rng.sample(list(np.ndindex(book.open.shape)), rng.randint(1, 25))
        painted = paint(painted, "AB"[who], [book.session(*cell) for cell in cells], mark)
        for cell in cells:
            never[who][cell], always[who][cell] = mark == NEVER, mark == ALWAYS
        assert np.array_equal(~rulebook(painted).allowed, never)
        assert np.array_equal(rulebook(painted).always, always)
    assert cap in painted.rules
