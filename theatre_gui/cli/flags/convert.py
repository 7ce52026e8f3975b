"""The flags of `convert`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_file


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    verb.add_argument("--out", metavar="FILE", type=Path, required=True, help="ending in .xlsx, .theatre or .pdf")
