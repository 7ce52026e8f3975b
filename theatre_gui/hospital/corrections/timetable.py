"""The user's corrections to the reading of a timetable."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from theatre_gui.hospital.text.wording import fold

ALL_DAY = "All day"


@dataclass(frozen=True)
class Meaning:
    """One operating list that a cell's text stands for. With no specialty it is nobody's, or `closed`."""

    specialty: str = ""
    surgeon: str = ""
    weeks: str = ""
    """Such as 'odd' or 'wk 1, 3'. Blank is those of the cell's place in the timetable."""
    part: str = ""
    """'AM', 'PM', 'Eve' or ALL_DAY. Blank is that of the cell's place."""
    closed: bool = False


@dataclass(frozen=True)
class TimetableCorrections:
    """The user's answers about a timetable, kept so that next month's file is read the same way."""

    cells: tuple[tuple[str, tuple[Meaning, ...]], ...] = ()
    """(a cell's text, what it means)."""
    switches: tuple[tuple[str, bool], ...] = ()
    """The answers to the reader's questions, such as ('hidden', True) to use hidden rows."""
    weeks: int | None = None
    """The length of the cycle, where the one that was worked out is wrong."""
    names: tuple[tuple[str, str, str | None], ...] = ()
    """(kind, a name in the timetable, the hospital's name for it or None to leave it out)."""

    def with_cell(self, text: str, meanings: tuple[Meaning, ...] | None) -> "TimetableCorrections":
        """The corrections with a text's meanings set. None goes back to the reader's own guess."""
        others = tuple(each for each in self.cells if fold(each[0]) != fold(text))
        return replace(self, cells=others if meanings is None else (*others, (text, meanings)))

    def with_switch(self, name: str, on: bool) -> "TimetableCorrections":
        """The corrections with one guess turned on or off."""
        return replace(self, switches=tuple((dict(self.switches) | {name: on}).items()))

    @property
    def matches(self) -> dict[tuple[str, str], str | None]:
        """`names`, by kind and name."""
        return {(kind, theirs): ours for kind, theirs, ours in self.names}

    def with_matches(self, matches: Mapping[tuple[str, str], str | None]) -> "TimetableCorrections":
        """The corrections with these names matched. A name that was added as it is needs no remembering."""
        merged = self.matches | dict(matches)
        return replace(self, names=tuple((*name, ours) for name, ours in merged.items() if ours != name[1]))


NO_CORRECTIONS = TimetableCorrections()
