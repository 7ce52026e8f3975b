"""The flags of `convert`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_file, add_timetable_flags


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    verb.add_argument("--out", metavar="FILE", type=Path, required=True, help="ending in .xlsx, .theatre or .pdf")
    verb.add_argument("--into", metavar="FILE", type=Path, help="make it the schedule of the hospital in this file")
    verb.add_argument(
        "--match", metavar="THEIRS=OURS", action="append", default=[], help="with --into, match a name, or leave it out"
    )
    verb.add_argument("--staff", action="store_true", help="with a .pdf, write the timetable and its changes alone")
    add_timetable_flags(verb)
