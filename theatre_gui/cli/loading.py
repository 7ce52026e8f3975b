"""Reading a verb's FILE, and refusing it if the verb cannot work with it."""

import argparse
from pathlib import Path

from theatre_gui.cli.answer import Answer
from theatre_gui.cli.timetable import corrected, given_corrections, has_corrections
from theatre_gui.files.formats import Reading, read_file
from theatre_gui.hospital.checks.workload import require_optimisable
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.rules.breaches import strays
from theatre_gui.hospital.variant import Project


def loaded(path: Path, args: argparse.Namespace | None = None, into: Project | None = None) -> Reading:
    """Read a file, and say on standard error what in it is not used.

    `args` has the flags of `add_timetable_flags`, and `into` is the project that a timetable is meant for.
    """
    hospital = into.variant.hospital if into else None
    reading = read_file(path, corrections=given_corrections(args, into), hospital=hospital)
    if reading.timetable and args:
        reading = corrected(reading.timetable, args, hospital)
    elif args and has_corrections(args):
        raise InputError(f"{path.name} is a whole hospital. --cell, --switch and --cycle are for a bare timetable.")
    Answer({}, (), warnings=reading.remarks).print(as_json=False)
    return reading


def usable(path: Path) -> Reading:
    """Read a file whose tables can be forecast. Its rules may still conflict, or be broken by its schedule."""
    reading = loaded(path)
    if blocking := [problem for problem in reading.problems if problem.blocks]:
        raise InputError(blocking)
    return reading


def optimisable(path: Path) -> Reading:
    """As `usable`, for a hospital that must be small enough to search."""
    reading = usable(path)
    require_optimisable(reading.project.variant.hospital)
    return reading


def scheduled(path: Path) -> Reading:
    """As `usable`, for a file that must have a schedule, all of whose patients can be counted."""
    reading = usable(path)
    variant = reading.project.variant
    only_admissions = variant.hospital.admissions and not any(row.sessions for row in variant.hospital.specialties)
    if not (variant.schedule or only_admissions):
        raise InputError(f"{path.name} has no schedule. Fill in its Schedule sheet, or build one with solve.")
    if unknown := list(strays(variant.hospital, variant.schedule)):
        raise InputError(map(reading.places.locate, unknown))
    return reading
