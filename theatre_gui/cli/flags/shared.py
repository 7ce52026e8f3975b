"""The flags that several verbs take."""

import argparse
from collections.abc import Callable
from pathlib import Path

from theatre_gui.hospital import limits


def within(kind: type[int] | type[float], low: float, high: int) -> Callable[[str], float]:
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
    verb.add_argument("file", metavar="FILE", type=Path, help="a workbook, a timetable or a .theatre document")


def add_sampling(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("--runs", metavar="N", type=within(int, 1, limits.MAX_RUNS), help="simulation runs (1000)")
    verb.add_argument("--seed", metavar="N", type=within(int, 0, limits.MAX_SEED), help="for the random draws (0)")
