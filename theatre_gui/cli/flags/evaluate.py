"""The flags of `evaluate`."""

import argparse

from theatre_gui.cli.flags.shared import add_file, add_sampling


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    add_sampling(verb)
    verb.add_argument("--cancellations", action="store_true", help="also simulate cancellations and outliers")
