"""Reading a verb's FILE, and refusing it if the verb cannot work with it."""

from pathlib import Path

from theatre_gui.files.formats import Reading, read_file
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.rules.breaches import strays


def usable(path: Path) -> Reading:
    """The problems that are left do not stop the work: conflicting rules, and those that the schedule breaks."""
    reading = read_file(path)
    if blocking := [problem for problem in reading.problems if problem.blocks]:
        raise InputError(blocking)
    return reading


def scheduled(path: Path) -> Reading:
    """With a schedule, all of whose patients can be counted."""
    reading = usable(path)
    variant = reading.project.variant
    if not variant.schedule:
        raise InputError(f"{path.name} has no schedule. Fill in its Schedule sheet, or build one with solve.")
    if unknown := list(strays(variant.hospital, variant.schedule)):
        raise InputError(map(reading.places.locate, unknown))
    return reading
