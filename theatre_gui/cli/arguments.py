"""The verbs, and parsing a command line. Nothing heavy is imported here, so that --help answers at once."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from theatre_gui import __version__
from theatre_gui.bundled import CASE_STUDY

VERBS = {
    "check": "read and check a hospital and its schedule",
    "solve": "build a schedule",
    "propose": "list the swaps that are worth making, best first",
    "evaluate": "score the schedule in a file",
    "beds": "find the best way to move beds between wards",
    "fit": "estimate Stays and Routing from patient records",
    "backtest": "set the forecast beside the nights that the wards really had",
    "convert": "convert between .xlsx and .theatre, or make the report as .pdf",
}


class UsageError(Exception):
    """A command line that cannot be read, with the usage line of its verb."""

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
    """Read a command line. `verb` is None for the window. Raises UsageError."""
    parser = _Parser(
        prog="theatre-planner",
        usage="%(prog)s [FILE]\n       %(prog)s VERB ...",
        description="Builds the master surgery schedule that leaves wards short of beds least. "
        "With no verb it opens the window.",
        epilog="Exit status: 0 done; 1 bad news (problems, clashes, no schedule); 2 bad input or usage.",
    )
    parser.add_argument("--version", action="version", version=f"Theatre Planner {__version__}")
    verbs = parser.add_subparsers(dest="verb", title="verbs", metavar="VERB", prog=parser.prog)
    for name, purpose in VERBS.items():
        verb = verbs.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        import_module(f"theatre_gui.cli.flags.{name}").add_flags(verb)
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
