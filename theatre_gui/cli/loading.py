"""Reading a verb's FILE, and refusing it if the verb cannot work with it."""

from pathlib import Path

from theatre_gui.files.formats import read_with_problems
from theatre_gui.hospital.breaches import require_known
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project


def usable(path: Path) -> tuple[Project, list[str]]:
    """With the problems that do not stop the work: conflicting rules, and those that the schedule breaks."""
    project, problems = read_with_problems(path)
    if blocking := [problem for problem in problems if problem.blocks]:
        raise InputError(blocking)
    return project, list(map(str, problems))


def scheduled(path: Path) -> tuple[Project, list[str]]:
    project, problems = usable(path)
    if not project.variant.schedule:
        raise InputError(f"{path.name} has no schedule. Fill in its Schedule sheet, or build one with solve.")
    require_known(project.variant.hospital, project.variant.schedule)
    return project, problems
