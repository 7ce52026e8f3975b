"""The rules as an integer program over sessions and whole days. It needs no list of plans."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.rules.breaches import rule_breaches
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.optimise.cbc import Expression, Variable, is_on, new_model, total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import SolverError


class Block(NamedTuple):
    """What a specialty takes at one go: a session, a whole day, or its one part day."""

    theatre: int
    day: int
    parts: tuple[int, ...]
    taken: Variable


class BlockModel:
    """Every rule but that against clashes, which the caller adds with `forbid_clashes` or `clashes`."""

    def __init__(self, book: Rulebook, control: Control) -> None:
        self.book, self.model = book, new_model()
        self.blocks: list[list[Block]] = []
        self._holding: dict[tuple[int, int, int], dict[int, list[Variable]]] = defaultdict(lambda: defaultdict(list))
        for specialty in range(len(book.need)):
            control.check()
            self.blocks.append(list(self._blocks_of(specialty)))
            for block in self.blocks[-1]:
                for part in block.parts:
                    self._holding[block.theatre, block.day, part][specialty].append(block.taken)
            self._add_totals(specialty)
            self._add_even_weeks(specialty)
        self._add_always()
        self._add_caps()

    def forbid_clashes(self) -> None:
        for holders in self._contested():
            self.model += holders <= 1

    def clashes(self) -> Expression:
        extra = []
        for index, holders in enumerate(self._contested()):
            extra.append(self.model.add_variable(f"c{index}", 0))
            self.model += holders <= 1 + extra[-1]
        return total(extra)

    def limit_clashes(self, most: int) -> None:
        if most:
            self.model += self.clashes() <= most
        else:
            self.forbid_clashes()

    def changes(self, baseline: Schedule) -> Expression:
        held = self.book.held(baseline)
        blocks = [(specialty, block) for specialty, its in enumerate(self.blocks) for block in its]
        kept = (sum(held[s, block.theatre, block.day, part] for part in block.parts) for s, block in blocks)
        return len(baseline.bookings) - weighted((block.taken for _, block in blocks), map(int, kept))

    def unlike_weeks(self) -> Expression:
        """The sessions held in one week and not in the next."""
        calendar = self.book.hospital.calendar
        lost: list[tuple[Variable, int]] = []
        for its in self.blocks if calendar.weeks > 1 else ():
            by_place = {block[:3]: block.taken for block in its}
            for theatre, day, parts, taken in its:
                next_week = by_place.get((theatre, (day + len(calendar.weekdays)) % len(calendar.days), parts), 0)
                lost.append((self.model.add_variable(f"u{len(lost)}", 0), len(parts)))
                self.model += lost[-1][0] >= taken - next_week
        return weighted((each for each, _ in lost), (size for _, size in lost))

    def daily(self, specialty: int, by_part: bool) -> dict[tuple[int, int], Expression]:
        """Its sessions for each (kind, day). Kind 0 is all, or if `by_part` the day's first and 1 the rest."""
        counts: dict[tuple[int, int], dict[Variable, int]] = defaultdict(lambda: defaultdict(int))
        for block in self.blocks[specialty]:
            for part in block.parts:
                counts[int(by_part and part > 0), block.day][block.taken] += 1
        return {key: weighted(sizes, sizes.values()) for key, sizes in counts.items()}

    def held(self) -> BoolArray:
        """The answer, checked against the rules."""
        held = np.zeros_like(self.book.allowed)
        for specialty, its in enumerate(self.blocks):
            for block in its:
                held[specialty, block.theatre, block.day, block.parts] |= is_on(block.taken)
        require_valid(self.book, self.book.schedule(held))
        return held

    def _blocks_of(self, specialty: int) -> Iterator[Block]:
        book, allowed = self.book, self.book.allowed[specialty]
        unit, need = int(book.unit[specialty]), int(book.need[specialty])
        sizes = [size for size in (unit if need >= unit else 0, need % unit) if size]
        for theatre, day in np.argwhere(allowed.any(axis=2)).tolist():
            free = np.flatnonzero(allowed[theatre, day]).tolist()
            for index, parts in enumerate(each for size in sizes for each in combinations(free, size)):
                name = f"b{specialty}_{theatre}_{day}_{index}"
                yield Block(theatre, day, parts, self.model.add_variable(name, 0, 1, "Integer"))

    def _add_totals(self, specialty: int) -> None:
        """So many full blocks, and one part day, elsewhere, if there is a remainder."""
        unit, its = int(self.book.unit[specialty]), self.blocks[specialty]
        full, remainder = divmod(int(self.book.need[specialty]), unit)
        self.model += total(block.taken for block in its if len(block.parts) == unit) == full
        if remainder:
            self.model += total(block.taken for block in its if len(block.parts) < unit) == 1
            by_day = defaultdict(list)
            for block in its if full else ():
                by_day[block.theatre, block.day].append(block.taken)
            for rivals in by_day.values():
                self.model += total(rivals) <= 1

    def _add_even_weeks(self, specialty: int) -> None:
        calendar, unit = self.book.hospital.calendar, int(self.book.unit[specialty])
        if calendar.weeks > 1:
            least = self.model.add_variable(f"w{specialty}", 0, cat="Integer")
            for week in range(calendar.weeks):
                sessions = _sessions(b for b in self.blocks[specialty] if calendar.days[b.day] // 7 == week)
                self.model += sessions >= least
                self.model += sessions <= least + unit

    def _add_always(self) -> None:
        for specialty, theatre, day, part in np.argwhere(self.book.always).tolist():
            self.model += total(self._holding[theatre, day, part][specialty]) == 1

    def _add_caps(self) -> None:
        for cap in self.book.caps:
            at_once: dict[tuple[int, int], list[Variable]] = defaultdict(list)
            for theatre, day, part in np.argwhere(cap.sessions).tolist():
                holders = self._holding.get((theatre, day, part), {})
                at_once[day, part] += [taken for specialty in cap.specialties for taken in holders.get(specialty, ())]
            for holding in at_once.values():
                if len(holding) > cap.most:
                    self.model += total(holding) <= cap.most

    def _contested(self) -> Iterator[Expression]:
        """The holders of each session that several specialties may hold."""
        for holders in self._holding.values():
            if len(holders) > 1:
                yield total(taken for its in holders.values() for taken in its)


def _sessions(blocks: Iterable[Block]) -> Expression:
    chosen = list(blocks)
    return weighted((block.taken for block in chosen), (len(block.parts) for block in chosen))


def require_valid(book: Rulebook, schedule: Schedule) -> None:
    """CBC's preprocessing has been known to give wrong answers, so none is taken on trust. Clashes may stand."""
    if broken := next(rule_breaches(book, schedule), None):
        raise SolverError(f"The solver, CBC, gave a schedule that breaks a rule ({broken.text}) Try another seed.")
