"""Running CBC on a PuLP model, in a process that can be stopped. PuLP's own runner gives no handle on it."""

import logging
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, NamedTuple

import pulp

from theatre_gui.optimise.cbc_program import REINSTALL, cbc_command, start_cbc
from theatre_gui.optimise.child_process import Process
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted, SolverError

Model = Any
Variable = Any
Expression = Any
"""PuLP has no type hints; these say which of its objects is meant."""

_log = logging.getLogger(__name__)
_OVERRUN = 1.0
_TIME_TO_ANSWER = 0.4


class LateSolverError(SolverError):
    """CBC went past the time limit, and the watchdog ended it."""


class Answer(NamedTuple):
    """How good CBC's best answer is, and whether it is the optimum. The model's variables hold its values."""

    proven: bool
    objective: float
    bound: float


def new_model() -> Model:
    """Always one to minimise: CBC can be wrong when it maximises."""
    return pulp.LpProblem("theatre", pulp.LpMinimize)


def binaries(model: Model, prefix: str, count: int) -> list[Variable]:
    """0-1 variables, named by number, since CBC cannot take every name that a user might give."""
    return [model.add_variable(f"{prefix}{index}", 0, 1, pulp.LpInteger) for index in range(count)]


def total(variables: Iterable[Variable]) -> Expression:
    """Their sum. No variable may come twice."""
    return pulp.LpAffineExpression([(variable, 1) for variable in variables])


def weighted(variables: Iterable[Variable], weights: Iterable[float]) -> Expression:
    """Their weighted sum. No variable may come twice."""
    return pulp.LpAffineExpression([pair for pair in zip(variables, weights, strict=True) if pair[1]])


def is_on(variable: Variable) -> bool:
    """Whether a 0-1 variable is 1 in the last answer."""
    return bool(variable.varValue and variable.varValue > 0.5)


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


def _run(arguments: list[str], folder: Path, control: Control) -> None:
    with ExitStack() as running:
        process = start_cbc(cbc_command(), arguments, folder, running)
        while not _ends_within(process, 0.01):
            if control.stop.is_set() or control.remaining < -_OVERRUN:
                if sys.platform != "win32":
                    process.send_signal(signal.SIGINT)  # makes it write its best answer
                    if _ends_within(process, _TIME_TO_ANSWER) and (folder / "answer.txt").exists():
                        return
                control.cut_short = True
                if control.stop.is_set():
                    raise Interrupted
                raise LateSolverError(
                    "The solver, CBC, had not answered by the time limit. Raise the limit and try again."
                )
    if process.returncode or not (folder / "answer.txt").exists():
        _log.error("CBC ended with status %s:\n%s", process.returncode, _text(folder / "log.txt")[-2000:])
        raise SolverError(
            f"The solver, CBC, crashed (status {process.returncode}). Try again, or with another seed. "
            f"If it always does, ask IT whether security software stops {cbc_command()[0]}"
        )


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
        raise SolverError(f'The solver, CBC, gave an answer that makes no sense ("{verdict[:80]}"). {REINSTALL}')
    values = {fields[-3]: float(fields[-2]) for fields in map(str.split, rows.splitlines()) if len(fields) >= 4}
    for variable in variables:
        variable.varValue = values.get(variable.name, 0.0)
    objective = float(verdict.split()[-1]) + constant
    if verdict.startswith("Optimal"):
        return Answer(True, objective, objective)
    control.cut_short |= "time" in verdict
    bound = re.search(r"^Lower bound:\s+(\S+)", _text(folder / "log.txt"), re.MULTILINE)
    return Answer(False, objective, float(bound[1]) + constant if bound else float("-inf"))
