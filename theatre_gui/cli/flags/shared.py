"""The flags that several verbs take."""

import argparse
from collections.abc import Callable
from pathlib import Path

from theatre_gui.hospital import limits


def within(kind: type[int] | type[float], low: float, high: int) -> Callable[[str], float]:
    """An argparse type for a number in a range."""

    def read(text: str) -> float:
        try:
            if low <= kind(text) <= high:
                return kind(text)
        except ValueError:
            pass
        what = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f'"{text}" must be {what} from {low:g} to the limit of {high:,}')

    return read


def add_file(verb: argparse.ArgumentParser) -> None:
    """The argument FILE."""
    verb.add_argument("file", metavar="FILE", type=Path, help="a workbook, a timetable or a .theatre document")


def add_timetable_flags(verb: argparse.ArgumentParser) -> None:
    """Corrections to the reading of a bare timetable. `cli.loading.loaded` applies them."""
    group = verb.add_argument_group("correcting how a timetable is read")
    group.add_argument(
        "--cell", metavar="TEXT=MEANING", action="append", default=[], help='as in "Mr Shah=ENT (Shah) wk 1,3"'
    )
    group.add_argument(
        "--switch", metavar="NAME=on|off", action="append", default=[], help="overrule a guess, as its message says"
    )
    group.add_argument("--cycle", metavar="WEEKS", type=within(int, 1, limits.MAX_WEEKS), help="after which it repeats")
    group.add_argument("--corrections", metavar="DOCUMENT", type=Path, help="use those kept in a .theatre document")


def add_sampling(verb: argparse.ArgumentParser) -> None:
    """The flags --runs and --seed."""
    verb.add_argument("--runs", metavar="N", type=within(int, 1, limits.MAX_RUNS), help="simulation runs (1000)")
    verb.add_argument("--seed", metavar="N", type=within(int, 0, limits.MAX_SEED), help="for the random draws (0)")
