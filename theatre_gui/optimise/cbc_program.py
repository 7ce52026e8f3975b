"""Finding the CBC program and starting it, or saying exactly why it will not start."""

import logging
import os
import shutil
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pulp

from theatre_gui.optimise.child_process import Process, child_process
from theatre_gui.optimise.errors import SolverError

REINSTALL = "Reinstall Theatre Planner, or put a cbc program on PATH."
_BLOCKED = {225, 226, 577, 740, 786, 1260, *range(4550, 4560)}
"""Windows's errors for a virus scanner's veto, a missing signature, elevation, group policy and App Control."""
_log = logging.getLogger(__name__)


def bundled_cbc() -> Path:
    """The one that comes with PuLP. For Windows on ARM it names one that it lacks, and the x64 one runs there."""
    path = Path(os.path.normpath(pulp.PULP_CBC_CMD.pulp_cbc_path))
    return path.parents[1] / "i64" / "cbc.exe" if path.parts[-3:-1] == ("win", "arm64") else path


def cbc_command() -> list[str]:
    """The CBC named in THEATRE_PLANNER_CBC, or else the bundled one."""
    return [str(Path(os.environ.get("THEATRE_PLANNER_CBC") or bundled_cbc()).absolute())]


def start_cbc(first_choice: list[str], arguments: list[str], folder: Path, running: ExitStack) -> Process:
    """It works in `folder`, writes log.txt there, and is killed when `running` closes. Raises SolverError."""
    commands = [first_choice]
    if "THEATRE_PLANNER_CBC" not in os.environ and (on_path := shutil.which("cbc")):
        commands.append([on_path])  # the bundled one needs Rosetta on Apple silicon
    failures = []
    with (folder / "log.txt").open("wb") as log:
        streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": subprocess.STDOUT}
        for command in commands:
            try:
                return running.enter_context(child_process([*command, *arguments], cwd=folder, **streams))
            except OSError as error:
                failures.append(error)
    _log.error("%s", message := _why_not(commands[0][0], failures[0]))
    raise SolverError(message) from failures[0]


def _why_not(program: str, error: OSError) -> str:
    code = getattr(error, "winerror", None)
    reason = f"{error.strerror or error}".rstrip(".") + (f", Windows error {code}" if code else "")
    if code in _BLOCKED or isinstance(error, PermissionError):
        return f"This computer does not let the solver, CBC, run ({reason}). Ask IT to allow this file: {program}"
    return f"The solver, CBC, is missing or cannot start ({reason}). It should be at {program}. {REINSTALL}"
