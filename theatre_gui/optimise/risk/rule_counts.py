"""The rules for which a move depends on other sessions: even weeks, and At most at once."""

from collections import Counter

from theatre_gui.optimise.risk.task import Held, Task


class RuleCounts:
    def __init__(self, task: Task, held: Held) -> None:
        book, calendar = task.book, task.book.hospital.calendar
        self.needed = bool(book.caps) or calendar.weeks > 1
        self._slots, self._slots_a_week = book.open[0].size, book.open[0].size // calendar.weeks
        self._unit = book.unit.tolist()
        self._weekly = held.sum(axis=1).reshape(len(held), calendar.weeks, -1).sum(axis=2).tolist()
        self._covers = [cap.sessions.ravel().tolist() for cap in book.caps]
        self._room = [
            (cap.most - (held[cap.specialties] & cap.sessions).sum(axis=(0, 1))).ravel().tolist() for cap in book.caps
        ]
        self._caps_of = [[i for i, cap in enumerate(book.caps) if s in cap.specialties] for s in range(len(held))]
        self._pending: tuple[dict[int, list[int]], Counter[tuple[int, int]]] = ({}, Counter())

    def permit(self, holders: list[int], sources: list[int], targets: list[int], real: list[bool]) -> bool:
        """Whether a move keeps to these rules. `commit` then counts it."""
        weekly, load = self._pending
        weekly.clear()
        load.clear()
        for specialty, source, target, counts in zip(holders, sources, targets, real, strict=True):
            if not counts:
                continue
            before, after = source % self._slots, target % self._slots
            if before // self._slots_a_week != after // self._slots_a_week:
                weeks = weekly.setdefault(specialty, self._weekly[specialty].copy())
                weeks[before // self._slots_a_week] -= 1
                weeks[after // self._slots_a_week] += 1
            for cap in self._caps_of[specialty]:
                load[cap, before] -= self._covers[cap][source]
                load[cap, after] += self._covers[cap][target]
        return all(max(weeks) - min(weeks) <= self._unit[each] for each, weeks in weekly.items()) and all(
            more <= self._room[cap][slot] for (cap, slot), more in load.items()
        )

    def commit(self) -> None:
        weekly, load = self._pending
        for specialty, weeks in weekly.items():
            self._weekly[specialty] = weeks
        for (cap, slot), more in load.items():
            self._room[cap][slot] -= more
