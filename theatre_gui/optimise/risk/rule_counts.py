"""The counts behind the quotas, kept up to date as the search moves."""

from collections import Counter

from theatre_gui.optimise.risk.task import Held, Task


class RuleCounts:
    def __init__(self, task: Task, held: Held) -> None:
        book = task.book
        self.needed = bool(book.quotas)
        self._of = book.quotas_of
        self._period = {q: q.period.ravel().tolist() for q in book.quotas}
        self._count = {q: q.count(held[q.holders].sum(axis=0)).tolist() for q in book.quotas}
        self._limits = {q: q.limits(book.need) for q in book.quotas}
        self._pending: Counter = Counter()

    def permit(self, holders: list[int], sources: list[int], targets: list[int], real: list[bool]) -> bool:
        load = self._pending
        load.clear()
        for holder, source, target, counts in zip(holders, sources, targets, real, strict=True):
            for q in self._of[holder] if counts else ():
                load[q, self._period[q][source]] -= 1
                load[q, self._period[q][target]] += 1
        return all(
            p < 0 or self._limits[q][0] <= self._count[q][p] + more <= self._limits[q][1]
            for (q, p), more in load.items()
        )

    def commit(self) -> None:
        for (q, p), more in self._pending.items():
            if p >= 0:
                self._count[q][p] += more
