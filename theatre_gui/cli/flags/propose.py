"""The flags of `propose`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_file, within
from theatre_gui.hospital import limits


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    verb.add_argument("--steps", metavar="N", type=within(int, 0, 1_000_000), help="take only the first N steps")
    verb.add_argument(
        "--time-limit", metavar="SECONDS", type=within(float, 0.01, limits.MAX_SECONDS), help="for the search (20)"
    )
    verb.add_argument("--seed", metavar="N", type=within(int, 0, limits.MAX_SEED), help="for the search (0)")
    verb.add_argument("--out", metavar="FILE", type=Path, help="write the hospital with the steps taken")
