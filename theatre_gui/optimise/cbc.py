"""Running CBC on a PuLP model, in a process that can be stopped. PuLP's own runner gives no handle on it."""

import logging
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, NamedTuple

import pulp

from theatre_gui.optimise.child_process import Process, child_process
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted, SolverError

Model = Any
Variable = Any
Expression = Any
"""PuLP has no type hints; these say which of its objects is meant."""

_log = logging.getLogger(__name__)
_OVERRUN = 1.0
_TIME_TO_ANSWER = 0.4
_REINSTALL = "Reinstall Theatre Planner, or put a cbc program on PATH."


class Answer(NamedTuple):
    """The variables hold the values."""

    proven: bool
    objective: float
    bound: float


def new_model() -> Model:
    return pulp.LpProblem("theatre", pulp.LpMinimize)


def binaries(model: Model, prefix: str, count: int) -> list[Variable]:
    return [model.add_variable(f"{prefix}{index}", 0, 1, pulp.LpInteger) for index in range(count)]


def total(variables: Iterable[Variable]) -> Expression:
    return pulp.LpAffineExpression([(variable, 1) for variable in variables])


def weighted(variables: Iterable[Variable], weights: Iterable[float]) -> Expression:
    return pulp.LpAffineExpression([pair for pair in zip(variables, weights, strict=True) if pair[1]])


def is_on(variable: Variable) -> bool:
    return bool(variable.varValue and variable.varValue > 0.5)


def cbc_command() -> list[str]:
    """The CBC named in THEATRE_PLANNER_CBC, or else the one that PuLP bundles."""
    return [str(Path(os.environ.get("THEATRE_PLANNER_CBC") or pulp.PULP_CBC_CMD.pulp_cbc_path).resolve())]


def minimise(model: Model, control: Control, options: Sequence[str] = ()) -> Answer | None:
    """None if the model is infeasible. Raises Interrupted if CBC stopped with nothing, or SolverError."""
    control.check()
    try:
        with tempfile.TemporaryDirectory(prefix="theatre-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            variables = control.wait_for(lambda: model.writeMPS(str(folder / "model.mps")))
            limit = ["timeMode", "elapsed", "seconds", f"{max(control.remaining, 0.01):.2f}"]
            # Relative names, since CBC trips on spaces and accents in a path.
            _run(["model.mps", *limit, *options, "solve", "solution", "answer.txt"], folder, control)
            return _read(folder, variables, _constant(model), control)
    except OSError as error:
        raise SolverError(f"The solver's temporary files could not be written: {error}. Free some space.") from error


def _constant(model: Model) -> float:
    return float(model.objective.constant) if model.objective is not None else 0.0


def _start(arguments: list[str], folder: Path, running: ExitStack) -> Process:
    commands = [cbc_command()]
    if "THEATRE_PLANNER_CBC" not in os.environ and (on_path := shutil.which("cbc")):
        commands.append([on_path])  # the bundled one needs Rosetta on Apple silicon
    failure = None
    with (folder / "log.txt").open("wb") as log:
        for command in commands:
            try:
                streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": subprocess.STDOUT}
                return running.enter_context(child_process([*command, *arguments], cwd=folder, **streams))
            except OSError as error:
                failure = error
    raise SolverError(f"The solver, CBC, is missing or cannot start ({failure}). {_REINSTALL}") from failure


def _run(arguments: list[str], folder: Path, control: Control) -> None:
    with ExitStack() as running:
        process = _start(arguments, folder, running)
        while not _ends_within(process, 0.01):
            if control.stop.is_set() or control.remaining < -_OVERRUN:
                if sys.platform != "win32":
                    process.send_signal(signal.SIGINT)  # makes it write its best answer
                    if _ends_within(process, _TIME_TO_ANSWER) and (folder / "answer.txt").exists():
                        return
                control.cut_short = True
                if control.stop.is_set():
                    raise Interrupted
                raise SolverError("The solver, CBC, had not answered by the time limit. Raise the limit and try again.")
    if process.returncode or not (folder / "answer.txt").exists():
        _log.error("CBC ended with status %s:\n%s", process.returncode, _text(folder / "log.txt")[-2000:])
        raise SolverError(f"The solver, CBC, crashed (status {process.returncode}). Try again, or with another seed.")


def _ends_within(process: Process, seconds: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None


def _text(path: Path) -> str:
    return path.read_text(encoding="ascii", errors="replace")


def _read(folder: Path, variables: list[Variable], constant: float, control: Control) -> Answer | None:
    verdict, _, rows = _text(folder / "answer.txt").partition("\n")
    late = control.expired()
    # Running out of time in preprocessing is also reported as infeasible.
    if "infeasible" in verdict.lower() and not late:
        return None
    if "infeasible" in verdict.lower() or "no integer solution" in verdict:
        control.cut_short |= "time" in verdict
        raise Interrupted
    if not verdict.startswith(("Optimal", "Stopped")):
        raise SolverError(f'The solver, CBC, gave an answer that makes no sense ("{verdict[:80]}"). {_REINSTALL}')
    values = {fields[-3]: float(fields[-2]) for fields in map(str.split, rows.splitlines()) if len(fields) >= 4}
    for variable in variables:
        variable.varValue = values.get(variable.name, 0.0)
    objective = float(verdict.split()[-1]) + constant
    if verdict.startswith("Optimal"):
        return Answer(True, objective, objective)
    control.cut_short |= "time" in verdict
    bound = re.search(r"^Lower bound:\s+(\S+)", _text(folder / "log.txt"), re.MULTILINE)
    return Answer(False, objective, float(bound[1]) + constant if bound else float("-inf"))
