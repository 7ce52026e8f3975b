"""The verbs and their flags. Nothing heavy is imported here, so that --help answers at once."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from theatre_gui import __version__
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.hospital import limits

VERBS = {
    "check": "read and check a hospital and its schedule",
    "solve": "build a schedule",
    "evaluate": "score the schedule in a file",
    "beds": "find the best way to move beds between wards",
    "fit": "estimate Stays and Routing from patient records",
    "convert": "convert between .xlsx and .theatre, or make the report as .pdf",
}


class UsageError(Exception):
    def __init__(self, message: str, usage: str) -> None:
        super().__init__(message)
        self.usage = usage


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        """Flags are spelt in full, so that adding one can never break a script that shortened another."""
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        """Raise rather than exit, so that --json still prints its object."""
        raise UsageError(f"{self.prog}: {message}", self.format_usage().rstrip())


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """`verb` is None for the window. Raises UsageError."""
    parser = _Parser(
        prog="theatre-planner",
        usage="%(prog)s [FILE]\n       %(prog)s VERB ...",
        description="Builds the master surgery schedule that leaves wards short of beds least. "
        "With no verb it opens the window.",
        epilog="Exit status: 0 done; 1 bad news (problems, clashes, no schedule); 2 bad input or usage.",
    )
    parser.add_argument("--version", action="version", version=f"Theatre Planner {__version__}")
    verbs = parser.add_subparsers(dest="verb", title="verbs", metavar="VERB", prog=parser.prog)
    flags = (_check, _solve, _evaluate, _beds, _fit, _convert)
    for (name, purpose), add_flags in zip(VERBS.items(), flags, strict=True):
        verb = verbs.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        add_flags(verb)
        verb.add_argument("--json", action="store_true", help="print one JSON object and nothing else")
    if len(argv) == 1 and _is_file_name(argv[0]):
        return argparse.Namespace(verb=None, file=Path(argv[0]), json=False)
    args = parser.parse_args(argv, argparse.Namespace(file=None, json=False, sample=False))
    if args.sample:
        args.file = CASE_STUDY
    return args


def _is_file_name(word: str) -> bool:
    """Anything else is taken for a misspelt verb."""
    try:
        return word not in VERBS and not word.startswith("-") and bool(Path(word).suffix or Path(word).is_file())
    except OSError:
        return False


def _within(kind: type[int] | type[float], low: float, high: int) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            if low <= kind(text) <= high:
                return kind(text)
        except ValueError:
            pass
        what = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f'"{text}" must be {what} from {low:g} to the limit of {high:,}')

    return read


def _check(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("file", metavar="FILE", type=Path, help="a workbook, a timetable or a .theatre document")


def _sampling(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("--runs", metavar="N", type=_within(int, 1, limits.MAX_RUNS), help="simulation runs (1000)")
    verb.add_argument("--seed", metavar="N", type=_within(int, 0, limits.MAX_SEED), help="for the random draws (0)")


def _solve(verb: argparse.ArgumentParser) -> None:
    source = verb.add_mutually_exclusive_group(required=True)
    source.add_argument("file", metavar="FILE", type=Path, nargs="?", help="a workbook or a .theatre document")
    source.add_argument("--sample", action="store_true", help="take the bundled case study")
    verb.add_argument("--method", choices=("risk", "published"), default="risk", help="(risk)")
    verb.add_argument(
        "--max-changes", metavar="N", type=_within(int, 0, 1_000_000), help="change at most N of the file's sessions"
    )
    verb.add_argument(
        "--time-limit", metavar="SECONDS", type=_within(float, 0.01, limits.MAX_SECONDS), help="for the search (120)"
    )
    verb.add_argument(
        "--scenarios", metavar="N", type=_within(int, 1, limits.MAX_SCENARIOS), help="for the published method (1)"
    )
    _sampling(verb)
    verb.add_argument("--out", metavar="FILE", type=Path, help="write the hospital with its new schedule")


def _evaluate(verb: argparse.ArgumentParser) -> None:
    _check(verb)
    _sampling(verb)
    verb.add_argument("--cancellations", action="store_true", help="also simulate cancellations and outliers")


def _beds(verb: argparse.ArgumentParser) -> None:
    _check(verb)
    verb.add_argument(
        "--move", metavar="N", type=_within(int, 0, limits.MAX_BEDS), required=True, help="move at most N beds"
    )
    verb.add_argument("--keep", metavar="WARD", action="append", default=[], help="leave a ward out; may be repeated")
    verb.add_argument("--out", metavar="FILE", type=Path, help="write the hospital with the beds moved")


def _fit(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("activity", metavar="ACTIVITY", type=Path, help="a CSV file or workbook, one row a patient")
    verb.add_argument("--into", metavar="FILE", type=Path, required=True, help="the hospital that they belong to")
    verb.add_argument("--out", metavar="FILE", type=Path, required=True, help="write it with the new tables")
    verb.add_argument("--as-of", metavar="DATE", help="when the extract was taken (its latest date)")
    verb.add_argument("--column", metavar="FIELD=HEADER", action="append", default=[], help="name a column")
    verb.add_argument("--specialty", metavar="NAME", help="stands in for a missing Specialty column")
    verb.add_argument("--match", metavar="THEIRS=OURS", action="append", default=[], help="match a name")
    verb.add_argument("--date-order", choices=("day-first", "month-first"), help="settles dates such as 03/04/2026")


def _convert(verb: argparse.ArgumentParser) -> None:
    _check(verb)
    verb.add_argument("--out", metavar="FILE", type=Path, required=True, help="ending in .xlsx, .theatre or .pdf")
