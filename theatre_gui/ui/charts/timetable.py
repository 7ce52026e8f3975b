"""A schedule as blocks with their marks, apart from how they are drawn."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from theatre_gui.figures.palette import specialty_colours
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import Place, place_name
from theatre_gui.hospital.variant import TODAY, Variant


class Mark(Enum):
    """What a block can be marked as, by its word in the key."""

    CHANGED = "Changed"
    LOCKED = "Locked"
    BROKEN = "Breaks a rule"
    CLASH = "Clash"
    CLOSED = "Closed"


class Block(NamedTuple):
    """Sessions in a row, in one theatre's day, that look alike."""

    sessions: Place
    holders: tuple[str, ...]
    marks: tuple[Mark, ...]
    fill: str | None


class Timetable:
    """One variant's grid, for the window and for paper. Changes are marked from `before`, or else from today."""

    def __init__(self, variant: Variant, before: Variant | None = None) -> None:
        self.variant, self.before = variant, before
        self._earlier = before.schedule if before else variant.baseline
        self.calendar = variant.hospital.calendar
        self.theatres = list(filter(None, variant.hospital.theatre_index))
        self._colours = specialty_colours(variant.hospital)
        self._book = rulebook(variant.hospital)
        self._broken: dict[Session, list[str]] = defaultdict(list)
        for problem in variant.problems:
            for session in problem.sessions:
                self._broken[session].append(problem.text)

    def day(self, theatre: str, day: int) -> Place:
        """Every session of one theatre's day."""
        return tuple(Session(theatre, day, part) for part in range(len(self.calendar.parts)))

    def holders(self, place: Place) -> list[str]:
        """Each specialty or surgeon in these sessions, once."""
        held = self.variant.schedule.holders
        return list(dict.fromkeys(name for session in place for name in held.get(session, ())))

    def is_locked(self, place: Place) -> bool:
        """Whether any of these sessions is locked."""
        return any(Mark.LOCKED in block.marks for block in self.blocks(place))

    def blocks(self, place: Place) -> Iterator[Block]:
        """The sessions, joined into runs with the same holders and marks."""
        held = self.variant.schedule.holders
        for (holders, marks), run in groupby(place, lambda session: (held.get(session, ()), self._marks(session))):
            yield Block(tuple(run), holders, marks, self._colours.get(holders[0]) if len(holders) == 1 else None)

    def describe(self, place: Place) -> str:
        """Its holders, marks and problems, for a tooltip or a screen reader."""
        lines = []
        for block in self.blocks(place):
            holders = " + ".join(block.holders) or ("closed" if Mark.CLOSED in block.marks else "empty")
            where = [block.sessions] if len(block.sessions) == len(place) else [(each,) for each in block.sessions]
            lines += [f"{place_name(self.variant.hospital, each)}: {holders}" for each in where]
            if Mark.CHANGED in block.marks:
                held = " + ".join(self._earlier.holders.get(block.sessions[0], ("empty",)))
                lines.append(f"{self.before.name if self.before else TODAY}: {held}")
            if Mark.LOCKED in block.marks:
                lines.append("Locked: optimising leaves it as it is.")
        return "\n".join([*lines, *dict.fromkeys(text for each in place for text in self._broken.get(each, ()))])

    def _marks(self, session: Session) -> tuple[Mark, ...]:
        variant, cell = self.variant, self._book.cell(session)
        holders = variant.schedule.holders.get(session, ())
        applies = (
            self._earlier and variant.schedule and holders != self._earlier.holders.get(session, ()),
            variant.locks.covers(variant.hospital, session, holders),
            session in self._broken,
            len(holders) > 1,
            cell and not self._book.open[cell],
        )
        return tuple(mark for mark, so in zip(_MARKS, applies, strict=True) if so)


_MARKS = tuple(Mark)
