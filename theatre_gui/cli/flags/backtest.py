"""The flags of `backtest`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.fit import add_reading_flags
from theatre_gui.cli.flags.shared import add_file


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    verb.add_argument(
        "activity", metavar="ACTIVITY", type=Path, nargs="?", help="patient records to count (the file's Occupancy)"
    )
    verb.add_argument("--from", dest="first", metavar="DATE", help="the first night to check")
    verb.add_argument("--to", dest="last", metavar="DATE", help="the last night to check")
    add_reading_flags(verb)
