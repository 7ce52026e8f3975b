"""What the reader guessed and what it left out, with the switches by which the user can overrule it."""

from collections.abc import Iterable
from typing import NamedTuple

from theatre_gui.hospital.text.wording import fold, listed

_MOST_RUNS = 12


class Switch(NamedTuple):
    """A guess that the user can turn on or off."""

    name: str
    """As the command line and the corrections know it."""
    offer: str
    """What turning it on does, for a check box."""
    on: bool


class Remark(NamedTuple):
    """A sentence for the user."""

    text: str
    unused: bool = False
    """Whether it lists part of the file as not used. Otherwise it tells of a guess."""
    switch: Switch | None = None
    minor: bool = False
    """Whether it is only for information, as that a title is not used. Otherwise it counts as a problem."""
    noted: bool = False
    """Whether it goes into a new hospital's Notes, since the schedule is not simply the file's."""


class Remarks:
    """Gathers the remarks of one reading. `answers` are the user's, by the name of the switch."""

    def __init__(self, answers: Iterable[tuple[str, bool]] = ()) -> None:
        self._answers = {fold(name): on for name, on in answers}
        self.made: list[Remark] = []

    def answer(self, name: str) -> bool | None:
        """What the user has said of a switch, if anything."""
        return self._answers.get(fold(name)) if self._answers else None

    def switch(self, name: str, offer: str, *, default: bool) -> Switch:
        """A switch, set as the user has answered or else to `default`."""
        return Switch(name, offer, self._answers.get(fold(name), default))

    def guess(self, text: str, switch: Switch | None = None, *, minor: bool = False, noted: bool = False) -> None:
        """Tell of a guess."""
        self.add([Remark(text, False, switch, minor, noted)])

    def unused(self, text: str, switch: Switch | None = None, *, minor: bool = False) -> None:
        """List part of the file as not used."""
        self.add([Remark(f"Not used: {text}", True, switch, minor)])

    def add(self, remarks: Iterable[Remark]) -> None:
        """Add remarks, keeping each only once."""
        self.made = list(dict.fromkeys([*self.made, *remarks]))

    def apart(self) -> "Remarks":
        """An empty collection with the same answers, for a sheet whose remarks may not be wanted."""
        return Remarks(self._answers.items())


def rows_in_words(rows: Iterable[int]) -> str:
    """'rows 3 to 5 and 9', for rows that count from 0."""
    runs: list[list[int]] = []
    for row in (numbers := sorted({row + 1 for row in rows})):
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    words = (str(first) if first == last else f"{first} to {last}" for first, last in runs)
    return f"row{'s' * (len(numbers) > 1)} {listed(words, _MOST_RUNS)}"


def quoted(text: str, most: int = 60) -> str:
    """A text in quotes, on one line, and cut short if it is long."""
    line = " ".join(text.split())
    return f'"{line if len(line) <= most else line[: most - 3] + "..."}"'
