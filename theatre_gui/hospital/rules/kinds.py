"""Each kind of rule, stated once. To add a kind, write a function that yields its constraints and list it in KINDS.

Names and times that are wrong are passed over: the checks on the tables report them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, partial

import numpy as np

from theatre_gui.hospital.arrays import BoolArray
from theatre_gui.hospital.model import ALWAYS, AT_MOST, NEVER, Holder, Hospital, Rule
from theatre_gui.hospital.problems import FIRST_ROW
from theatre_gui.hospital.rules.constraints import Bar, Constraint, Duty, Period, Quota, Source
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, listed


class Grid:
    """A hospital's names and times as positions in [holder, theatre, operating day, part]."""

    def __init__(self, hospital: Hospital) -> None:
        self.hospital, self.calendar = hospital, hospital.calendar
        self.shape = (len(hospital.theatres), len(self.calendar.days), len(self.calendar.parts))
        self.everywhere = np.ones(self.shape, dtype=bool)
        self._holders: dict[str, set[int]] = defaultdict(set)
        for index, holder in enumerate(hospital.holders):
            self._holders[holder.name].add(index)
            self._holders[holder.specialty.name].add(index)

    @cached_property
    def open(self) -> BoolArray:
        """[theatre, day, part]: the sessions that are not closed."""
        closed = [self.times(row.closed) & bool(row.closed) for row in self.hospital.theatres]
        return ~np.array(closed, dtype=bool).reshape(self.shape)

    def holders(self, names: Iterable[str]) -> list[int]:
        """A specialty's name covers its surgeons."""
        return sorted({index for name in names for index in self._holders.get(name, ())})

    def theatres(self, names: tuple[str, ...]) -> list[int]:
        """No names is all."""
        index = self.hospital.theatre_index
        return sorted({index[name] for name in names if name in index}) if names else list(range(self.shape[0]))

    def times(self, texts: tuple[str, ...]) -> BoolArray:
        """No times is all."""
        covered = np.full(self.shape[1:], not texts)
        for text in texts:
            with suppress(ValueError):
                for day, part in self.calendar.slots_at(text):
                    covered[self.calendar.days.index(day), part] = True
        return covered

    def sessions(self, theatres: tuple[str, ...], times: tuple[str, ...]) -> BoolArray:
        """[theatre, day, part]: these theatres at these times."""
        covered = np.zeros(self.shape, dtype=bool)
        covered[self.theatres(theatres)] = self.times(times)
        return covered

    def rules(self, kind: str) -> Iterator[tuple[Rule, Source, str]]:
        """The rows of Rules of one kind, each with its source and its place in words."""
        for row, rule in enumerate(self.hospital.rules):
            if rule.kind == kind:
                place = f"Rules, row {row + FIRST_ROW}"
                yield rule, Source("Rules", row, f"{kind} in {place}", f"relax {place}"), place

    def when(self, sessions: list[Session]) -> str:
        """The times of these sessions, in words."""
        return listed(map(self.calendar.slot_name, sorted({each.slot for each in sessions})), 4)


def own_theatres(grid: Grid) -> Iterator[Constraint]:
    """A specialty uses only the theatres that it lists."""

    def reason(specialty: str, _holder: str, theatre: str) -> str:
        return f"{theatre} is not one of {specialty}'s theatres"

    for row in grid.hospital.specialties:
        if others := sorted(set(grid.theatres(())) - set(grid.theatres(row.theatres))):
            yield Bar(None, grid.holders([row.name]), others, grid.times(()), partial(reason, row.name))


def closed_theatres(grid: Grid) -> Iterator[Constraint]:
    """Nobody holds a closed session."""
    everyone = list(range(len(grid.hospital.holders)))
    for index, row in enumerate(grid.hospital.theatres):
        if row.closed:
            source = Source("Theatres", index, f"{row.name}'s closed times", f"open {row.name} more")
            yield Bar(source, everyone, [index], ~grid.open[index], lambda _, theatre: f"{theatre} is closed then")


def never(grid: Grid) -> Iterator[Constraint]:
    """The Never rules."""

    def reason(place: str, holder: str, _theatre: str) -> str:
        return f"{holder} is never there then ({place})"

    for rule, source, place in grid.rules(NEVER):
        holders, theatres = grid.holders(rule.specialties), grid.theatres(rule.theatres)
        yield Bar(source, holders, theatres, grid.times(rule.when), partial(reason, place))


def always(grid: Grid) -> Iterator[Constraint]:
    """The Always rules. They skip closed sessions, and a blank Theatre is all that the specialty may use."""
    hospital = grid.hospital

    def breach(name: str, place: str, owed: list[Session], _counts: list[int]) -> str:
        return f"{name} must always hold {places(hospital, owed)} ({place}). Put it back."

    for rule, source, place in grid.rules(ALWAYS):
        for name in dict.fromkeys(filter(hospital.holder_index.__contains__, rule.specialties)):
            index = hospital.holder_index[name]
            owed = grid.sessions(rule.theatres or hospital.holders[index].specialty.theatres, rule.when) & grid.open
            able = [each for each in grid.holders([name]) if hospital.holders[each].sessions] or [index]
            if len(able) == 1:
                yield Duty(source, able[0], owed)
            else:
                yield Quota(source, able, grid.calendar, owed, Period.SESSION, partial(breach, name, place), least=1)


def at_most_at_once(grid: Grid) -> Iterator[Constraint]:
    """The At most at once rules."""

    def breach(rule: Rule, place: str, over: list[Session], _counts: list[int]) -> str:
        names = listed(filter(grid.hospital.holder_index.__contains__, dict.fromkeys(rule.specialties)))
        text = f"{names} may hold at most {counted(rule.number or 0, 'theatre')} at once ({place})"
        return f"{text}, but there are more on {grid.when(over)}. Move one."

    for rule, source, place in grid.rules(AT_MOST):
        holders, sessions = grid.holders(rule.specialties), grid.sessions(rule.theatres, rule.when)
        words = partial(breach, rule, place)
        yield Quota(source, holders, grid.calendar, sessions, Period.SLOT, words, most=rule.number or 0)


def surgeon_available(grid: Grid) -> Iterator[Constraint]:
    """A surgeon operates only at the times under Available."""

    def reason(surgeon: str, _holder: str, _theatre: str) -> str:
        return f"{surgeon} is not available then"

    for index, row in enumerate(grid.hospital.surgeons):
        if row.available and row.label not in grid.hospital.specialty_index:
            source = Source("Surgeons", index, f"{row.name}'s available times", f"free {row.name} on more days")
            away = ~grid.times(row.available)
            yield Bar(source, grid.holders([row.label]), grid.theatres(()), away, partial(reason, row.name))


def surgeon_in_one_theatre(grid: Grid) -> Iterator[Constraint]:
    """A surgeon is never in two theatres at once, even under two specialties."""

    def breach(surgeon: str, over: list[Session], _counts: list[int]) -> str:
        return f"{surgeon} is in two theatres at once on {grid.when(over)}. Move one of the sessions."

    rows, holders = {row.name: index for index, row in enumerate(grid.hospital.surgeons)}, defaultdict(list)
    for index, holder in enumerate(grid.hospital.holders):
        if holder.surgeon:
            holders[holder.surgeon.name].append(index)
    for name, its in holders.items():
        source = Source(
            "Surgeons", rows[name], f"that {name} is in one theatre at a time", f"give {name} fewer sessions"
        )
        yield Quota(source, its, grid.calendar, grid.everywhere, Period.SLOT, partial(breach, name), most=1)


def even_weeks(grid: Grid) -> Iterator[Constraint]:
    """A holder's weekly totals differ by at most one session, or one day with Whole days."""

    def breach(holder: Holder, _sessions: list[Session], weekly: list[int]) -> str:
        text = f"{holder.name}'s weeks have {listed(map(str, weekly), 12)} sessions. Even them out"
        return f"{text} to within one {'day' if holder.whole_days else 'session'}, or set Even weeks to No."

    for index, holder in enumerate(grid.hospital.holders if grid.calendar.weeks > 1 else ()):
        if holder.even_weeks:
            cause, remedy = f"{holder.name}'s even weeks", f"set Even weeks to No for {holder.name}"
            source = Source("Specialties", grid.hospital.specialty_index[holder.specialty.name], cause, remedy)
            spread = len(grid.calendar.parts) if holder.whole_days else 1
            words = partial(breach, holder)
            yield Quota(source, [index], grid.calendar, grid.everywhere, Period.WEEK, words, spread=spread)


KINDS = (
    own_theatres,
    closed_theatres,
    never,
    always,
    at_most_at_once,
    surgeon_available,
    surgeon_in_one_theatre,
    even_weeks,
)
