from itertools import combinations

import pytest

from tests import brute_force
from tests.made_up import booked, random_hospital, simple
from theatre_gui.hospital.model import Rule, Specialty
from theatre_gui.hospital.rules.breaches import breaches, holder_breaches, quota_breaches
from theatre_gui.hospital.rules.rulebook import rulebook


@pytest.mark.parametrize("seed", range(12))
def test_a_specialty_breaks_no_rule_in_exactly_the_plans_that_brute_force_allows(seed):
    hospital, schedule = random_hospital(seed, weeks=1 + seed % 2, days=2 - seed % 2, parts=2)
    book, sessions = rulebook(hospital), sorted(brute_force.sessions(hospital))
    assert breaches(book, schedule) == []
    for index, row in enumerate(hospital.specialties):
        sound = {
            plan
            for plan in combinations(sessions, row.sessions)
            if not any(holder_breaches(book, index, frozenset(plan)))
            and not any(
                any(quota_breaches(book, q, booked(*((row.name, *s) for s in plan)))) for q in book.quotas_of[index]
            )
        }
        assert sound == set(brute_force.plans(hospital, row))


@pytest.mark.parametrize(
    ("extra", "told"),
    [
        (("B", "T1", 0, 0), "A and B clash on Monday AM T1."),
        (("B", "T2", 0, 0), "A and B may hold at most 1 theatre at once (Rules, row 2), but there are more on Monday"),
        (("B", "T1", 4, 1), "B holds Friday PM T1, but B is never there then (Rules, row 3)."),
        (("B", "T9", 1, 0), '"T9" (Tuesday AM T9) is not in Theatres.'),
        (("B", "T1", 5, 0), '"Saturday AM" (Saturday AM T1) is not in the working week.'),
        (("C", "T1", 1, 0), '"C" (Tuesday AM T1) is not in Specialties.'),
    ],
)
def test_a_breach_says_what_is_broken_and_marks_the_session(extra, told):
    rules = [Rule(("A", "B"), "At most at once", number=1), Rule(("B",), "Never", when=("Fri",))]
    hospital = simple([Specialty("A", 1, 1), Specialty("B", 1, 1)], theatres=("T1", "T2"), rules=rules)
    first = breaches(rulebook(hospital), booked(("A", "T1", 0, 0), extra))[0]
    assert told in first.text
    assert extra[1:] in first.sessions
    assert not first.blocks
