"""The flags of `fit`."""

import argparse
from pathlib import Path

from theatre_gui.cli.flags.shared import add_timetable_flags

_PARTS = "arrivals, weekend-discharge, admissions, seasons or occupancy"


def add_flags(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("activity", metavar="ACTIVITY", type=Path, help="a CSV file or workbook of patient records")
    verb.add_argument("--into", metavar="FILE", type=Path, required=True, help="the hospital that they belong to")
    verb.add_argument("--out", metavar="FILE", type=Path, required=True, help="write it with the new tables")
    verb.add_argument("--suggest", action="store_true", help="fill in blank beds and patients a session")
    verb.add_argument("--decline", metavar="PART", action="append", default=[], help=f"do not fit {_PARTS}")
    add_reading_flags(verb)
    add_timetable_flags(verb)


def add_reading_flags(verb: argparse.ArgumentParser) -> None:
    """How ACTIVITY is to be read, for every verb that takes patient records."""
    verb.add_argument("--as-of", metavar="DATE", help="when the extract was taken (its latest date)")
    verb.add_argument("--column", metavar="FIELD=HEADER", action="append", default=[], help="name a column")
    verb.add_argument("--specialty", metavar="NAME", help="stands in for a missing Specialty column")
    verb.add_argument("--match", metavar="THEIRS=OURS", action="append", default=[], help="match a name")
    verb.add_argument("--date-order", choices=("day-first", "month-first"), help="settles dates such as 03/04/2026")
    units = ("nights", "hours", "minutes", "seconds", "weeks")
    verb.add_argument("--stay-unit", choices=units, help="what Length of stay is in")
    verb.add_argument("--stay-from", choices=("surgery", "admission"), help="where Length of stay counts from")
    verb.add_argument("--hidden-rows", action="store_true", help="read hidden and filtered rows too")
