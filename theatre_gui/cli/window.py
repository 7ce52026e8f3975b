"""No verb: open the window, or with no display optimise in the terminal."""

import argparse
import os
import sys

from theatre_gui.cli.answer import Answer
from theatre_gui.cli.arguments import parse
from theatre_gui.hospital.problems import InputError


def run(args: argparse.Namespace) -> Answer:
    """Open the window, and return when it has closed."""
    if sys.platform in ("win32", "darwin") or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        from theatre_gui.ui import app

        return Answer({}, [], app.run(args.file))
    if args.file:
        raise InputError(f"There is no display to open the window on. Try: theatre-planner solve {args.file}")
    from theatre_gui.cli import solve

    print("There is no display to open the window on, so the case study is optimised here instead.", flush=True)
    return solve.run(parse(["solve", "--sample"]))
