"""The rules as an integer program over sessions and whole days. It needs no list of plans."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.rules.breaches import rule_breaches
from theatre_gui.hospital.rules.constraints import Quota
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.optimise.cbc import Expression, Variable, is_on, new_model, total, weighted
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import SolverError


class Block(NamedTuple):
    """What a holder takes at one go: a session, a whole day, or its one part day."""

    theatre: int
    day: int
    parts: tuple[int, ...]
    taken: Variable


class BlockModel:
    """An integer program that places blocks under every rule but that against clashes, which the caller adds."""

    def __init__(self, book: Rulebook, control: Control) -> None:
        self.book, self.model = book, new_model()
        self.blocks: list[list[Block]] = []
        self._holding: dict[tuple[int, int, int], dict[int, list[Variable]]] = defaultdict(lambda: defaultdict(list))
        for holder in range(len(book.need)):
            control.check()
            self.blocks.append(list(self._blocks_of(holder)))
            for block in self.blocks[-1]:
                for part in block.parts:
                    self._holding[block.theatre, block.day, part][holder].append(block.taken)
            self._add_totals(holder)
        self._add_always()
        for index, quota in enumerate(book.quotas):
            self._add_quota(quota, f"q{index}")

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
        blocks = [(holder, block) for holder, its in enumerate(self.blocks) for block in its]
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

    def daily(self, holder: int, by_part: bool) -> dict[tuple[int, int], Expression]:
        """Its sessions for each (kind, day). Kind 0 is all, or if `by_part` the day's first and 1 the rest."""
        counts: dict[tuple[int, int], dict[Variable, int]] = defaultdict(lambda: defaultdict(int))
        for block in self.blocks[holder]:
            for part in block.parts:
                counts[int(by_part and part > 0), block.day][block.taken] += 1
        return {key: weighted(sizes, sizes.values()) for key, sizes in counts.items()}

    def held(self) -> BoolArray:
        """The answer, checked against the rules."""
        held = np.zeros_like(self.book.allowed)
        for holder, its in enumerate(self.blocks):
            for block in its:
                held[holder, block.theatre, block.day, block.parts] |= is_on(block.taken)
        require_valid(self.book, self.book.schedule(held))
        return held

    def _sizes(self, holder: int) -> list[int]:
        unit, need = int(self.book.unit[holder]), int(self.book.need[holder])
        return [size for size in (unit if need >= unit else 0, need % unit) if size]

    def _blocks_of(self, holder: int) -> Iterator[Block]:
        allowed, sizes = self.book.allowed[holder], self._sizes(holder)
        for theatre, day in np.argwhere(allowed.any(axis=2)).tolist():
            free = np.flatnonzero(allowed[theatre, day]).tolist()
            for index, parts in enumerate(each for size in sizes for each in combinations(free, size)):
                name = f"b{holder}_{theatre}_{day}_{index}"
                yield Block(theatre, day, parts, self.model.add_variable(name, 0, 1, "Integer"))

    def _add_totals(self, holder: int) -> None:
        """So many full blocks, and one part day, elsewhere, if there is a remainder."""
        unit, its = int(self.book.unit[holder]), self.blocks[holder]
        full, remainder = divmod(int(self.book.need[holder]), unit)
        self.model += total(block.taken for block in its if len(block.parts) == unit) == full
        if remainder:
            self.model += total(block.taken for block in its if len(block.parts) < unit) == 1
            by_day = defaultdict(list)
            for block in its if full else ():
                by_day[block.theatre, block.day].append(block.taken)
            for rivals in by_day.values():
                self.model += total(rivals) <= 1

    def _add_always(self) -> None:
        for holder, theatre, day, part in np.argwhere(self.book.always).tolist():
            self.model += total(self._holding[theatre, day, part][holder]) == 1

    def _add_quota(self, quota: Quota, name: str) -> None:
        counts: list[Counter[Variable]] = [Counter() for _ in range(quota.periods)]
        for holder in quota.holders:
            for theatre, day, parts, taken in self.blocks[holder]:
                for part in parts:
                    if (period := quota.period.item(theatre, day, part)) >= 0:
                        counts[period][taken] += 1
        fewest = None if quota.spread is None else self.model.add_variable(name, 0, cat="Integer")
        for count in counts:
            sessions = weighted(count, count.values())
            if quota.least:
                self.model += sessions >= quota.least
            if count.total() > quota.most:
                self.model += sessions <= quota.most
            if fewest is not None:
                self.model += sessions >= fewest
                self.model += sessions <= fewest + quota.spread

    def _contested(self) -> Iterator[Expression]:
        """The holders of each session that several may hold."""
        for holders in self._holding.values():
            if len(holders) > 1:
                yield total(taken for its in holders.values() for taken in its)


def require_valid(book: Rulebook, schedule: Schedule) -> None:
    """CBC's preprocessing has been known to give wrong answers, so none is taken on trust. Clashes may stand."""
    if broken := next(rule_breaches(book, schedule), None):
        raise SolverError(f"The solver gave a schedule that breaks a rule ({broken.text}) Try another seed.")
