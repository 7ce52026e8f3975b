"""Groups of holders that need more sessions than they may use between them, found by maximum flow."""

from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np

from theatre_gui.hospital.arrays import BoolArray


def crowded_groups(allowed: BoolArray, need: list[int]) -> list[list[int]]:
    """The groups that break Hall's condition, given the sessions `allowed` as [holder, session]."""
    matching, groups = _Matching(allowed), list[set[int]]()
    for holder in np.argsort(np.count_nonzero(allowed, axis=1), kind="stable").tolist():
        if stuck := matching.give(holder, need[holder]):
            joined = stuck.union(*(group for group in groups if group & stuck))
            groups = [*(group for group in groups if not group & stuck), joined]
    return [sorted(group) for group in groups]


class _Matching:
    """Sessions given to holders by augmenting paths. Sessions that the same holders may use are pooled."""

    def __init__(self, allowed: BoolArray) -> None:
        signatures = list(map(bytes, np.ascontiguousarray(np.packbits(allowed, axis=0).T)))
        examples = {signature: session for session, signature in enumerate(signatures)}
        sizes = Counter(signatures)
        self._free = np.array([sizes[signature] for signature in examples], dtype=int)  # [pool]
        self._allowed = allowed[:, list(examples.values())]  # [holder, pool]
        self._taken: dict[int, Counter[int]] = defaultdict(Counter)  # by pool, and then by holder

    def give(self, root: int, sessions: int) -> set[int] | None:
        """None if there is room for them all, and otherwise the holders that are in each other's way."""
        while sessions:
            reached: dict[int, tuple[int, int] | None] = {root: None}
            if not (step := self._search(reached)):
                return set(reached)
            path = [step]
            while earlier := reached[path[-1][0]]:
                path.append(earlier)
            handed_on = [(holder, pool) for (holder, _), (_, pool) in pairwise(path)]
            moved = min(sessions, int(self._free[step[1]]), *(self._taken[pool][each] for each, pool in handed_on))
            for holder, pool in path:
                self._taken[pool][holder] += moved
            for holder, pool in handed_on:
                self._taken[pool] -= Counter({holder: moved})
            self._free[step[1]] -= moved
            sessions -= moved
        return None

    def _search(self, reached: dict[int, tuple[int, int] | None]) -> tuple[int, int] | None:
        """Breadth first, for a holder and a pool with room. `reached` notes who wants each holder's pool."""
        queue, unseen = list(reached), np.ones(len(self._free), dtype=bool)
        for holder in queue:
            pools = np.flatnonzero(self._allowed[holder] & unseen)
            if len(with_room := pools[self._free[pools] > 0]):
                return holder, int(with_room[0])
            unseen[pools] = False
            for pool in pools.tolist():
                for other in self._taken[pool]:
                    if other not in reached:
                        reached[other] = (holder, pool)
                        queue.append(other)
        return None
