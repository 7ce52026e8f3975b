"""Offering the work that was left by windows that died."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QWidget

from theatre_gui.files.folders import APPLICATION
from theatre_gui.files.formats import read_project
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.variant import Project
from theatre_gui.ui.messages import ask, show_problems
from theatre_gui.ui.recovery import Recovery


def offer_recovery(window: QWidget, recovery: Recovery, take: Callable[[Project], bool]) -> None:
    """`take` opens a project, or returns False. What is neither taken nor discarded waits for next time."""
    for copy, when in recovery.orphans():
        try:
            project = read_project(copy)
        except InputError as error:
            _set_aside(window, copy, error)
            continue
        answer = ask(window, "Recover unsaved work?", _offer(project, when), ["Recover", "Discard"], "Not now")
        is_taken = answer == "Recover" and take(project)
        if answer == "Discard" or (is_taken and recovery.write()):
            with suppress(OSError):
                copy.unlink()
        if is_taken:
            return


def _offer(project: Project, when: datetime) -> str:
    name = project.variant.hospital.settings.name or "a hospital with no name"
    return f"{APPLICATION} closed unexpectedly. It kept your work on {name} as at {when:%H:%M on %d %B}."


def _set_aside(window: QWidget, copy: Path, error: InputError) -> None:
    if not isinstance(error.__cause__, OSError):  # one that is only locked for now is offered next time
        with suppress(OSError):
            copy = copy.replace(copy.with_suffix(".damaged"))
    show_problems(window, "Unsaved work could not be recovered", [*error.problems, f"It is kept as {copy}."])
