"""The flags of `solve`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_sampling, within
from theatre_gui.hospital import limits


def add_flags(verb: argparse.ArgumentParser) -> None:
    source = verb.add_mutually_exclusive_group(required=True)
    source.add_argument("file", metavar="FILE", type=Path, nargs="?", help="a workbook or a .theatre document")
    source.add_argument("--sample", action="store_true", help="take the bundled case study")
    verb.add_argument("--method", choices=("risk", "published"), default="risk", help="(risk)")
    verb.add_argument(
        "--max-changes", metavar="N", type=within(int, 0, 1_000_000), help="change at most N of the file's sessions"
    )
    verb.add_argument(
        "--time-limit", metavar="SECONDS", type=within(float, 0.01, limits.MAX_SECONDS), help="for the search (120)"
    )
    verb.add_argument(
        "--scenarios", metavar="N", type=within(int, 1, limits.MAX_SCENARIOS), help="for the published method (1)"
    )
    verb.add_argument(
        "--drop-sessions", action="store_true", help="where they do not all fit, leave out the fewest rather than clash"
    )
    add_sampling(verb)
    verb.add_argument("--out", metavar="FILE", type=Path, help="write the hospital with its new schedule")
