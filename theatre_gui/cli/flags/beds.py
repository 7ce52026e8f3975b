"""The flags of `beds`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_file, within
from theatre_gui.hospital import limits


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    verb.add_argument(
        "--move", metavar="N", type=within(int, 0, limits.MAX_BEDS), required=True, help="move at most N beds"
    )
    verb.add_argument("--keep", metavar="WARD", action="append", default=[], help="leave a ward out; may be repeated")
    verb.add_argument("--out", metavar="FILE", type=Path, help="write the hospital with the beds moved")
