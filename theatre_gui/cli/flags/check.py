"""The flags of `check`."""

import argparse

from theatre_gui.cli.flags.shared import add_file, add_timetable_flags


def add_flags(verb: argparse.ArgumentParser) -> None:
    add_file(verb)
    add_timetable_flags(verb)
