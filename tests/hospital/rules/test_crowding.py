from itertools import combinations

import numpy as np
import pytest

from theatre_gui.hospital.rules.crowding import crowded_groups


@pytest.mark.parametrize("seed", range(4))
def test_groups_are_found_just_where_some_subset_breaks_halls_condition(seed):
    rng, verdicts = np.random.default_rng(seed), set()
    for _ in range(100):
        allowed = np.repeat(rng.random((5, 6)) < 0.4, rng.integers(1, 4, 6), axis=1)
        need = rng.integers(0, 4, 5)
        subsets = [list(each) for size in range(1, 6) for each in combinations(range(5), size)]
        crowded = [each for each in subsets if need[each].sum() > allowed[each].any(axis=0).sum()]
        groups = crowded_groups(allowed, need.tolist())
        assert bool(groups) == bool(crowded) and all(group in crowded for group in groups)
        verdicts.add(bool(groups))
    assert verdicts == {False, True}
