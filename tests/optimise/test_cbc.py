"""CBC's failures, played by Python scripts so that they run on every system."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from threading import Event, Thread

import pulp
import pytest

from tests.files.faults import windows_error
from theatre_gui import SolverError, solve
from theatre_gui.files.log import start_log
from theatre_gui.optimise import cbc, cbc_program
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.errors import Interrupted

HANG = "import signal, time; signal.signal(signal.SIGINT, signal.SIG_IGN); open('up', 'w').close(); time.sleep(60)"


def answering(verdict, after=0):
    rows = "0 x0 1 0\n"
    return f"import time; time.sleep({after}); print({verdict!r}, {rows!r}, sep='\\n', file=open('answer.txt', 'w'))"


@pytest.fixture
def stand_in(monkeypatch):
    """Installs a script as CBC, and gives a list that gains each process started, with its folder."""
    started = []

    def start_cbc(command, arguments, folder, running):
        started.append((cbc_program.start_cbc(command, arguments, folder, running), folder))
        return started[-1][0]

    def install(script):
        monkeypatch.setattr(cbc, "cbc_command", lambda: [sys.executable, "-S", "-c", script])
        monkeypatch.setattr(cbc, "start_cbc", start_cbc)
        return started

    yield install
    assert started and all(process.poll() is not None for process, _ in started), "CBC never ran, or still does"


def minimise(control):
    """The least of x0 + x1, of which one must be on."""
    model = cbc.new_model()
    either = cbc.total(cbc.binaries(model, "x", 2))
    model += either
    model += either >= 1
    return cbc.minimise(model, control)


def test_a_missing_cbc_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("THEATRE_PLANNER_CBC", str(tmp_path / "absent"))
    with pytest.raises(SolverError, match=r"missing.*absent"):
        minimise(Control.within(20))


@pytest.mark.parametrize("code", [5, 1260, 4551])
def test_a_cbc_that_policy_blocks_is_named_for_it_to_allow(monkeypatch, code):
    def popen(command, real=subprocess.Popen, **options):
        if "cbc" in Path(command[0]).name:
            raise windows_error(code)
        return real(command, **options)

    log = start_log()
    monkeypatch.setattr(subprocess, "Popen", popen)
    with pytest.raises(SolverError) as refusal:
        minimise(Control.within(20))
    assert cbc_program.bundled_cbc().is_file()
    for told in (str(refusal.value), log.read_text(encoding="utf-8")):
        assert f"Ask IT to allow this file: {cbc_program.bundled_cbc()}" in told


def test_windows_on_arm_gets_the_x64_program(monkeypatch):
    programs = Path(pulp.__file__).parent / "solverdir" / "cbc"
    monkeypatch.setattr(pulp.PULP_CBC_CMD, "pulp_cbc_path", str(programs / "win" / "arm64" / "cbc.exe"))
    assert cbc_program.cbc_command() == [str(programs / "win" / "i64" / "cbc.exe")]
    assert cbc_program.bundled_cbc().is_file()


def test_a_cbc_on_the_path_stands_in_for_a_bundled_one_that_cannot_start(monkeypatch, tmp_path):
    shutil.copy(cbc_program.bundled_cbc(), tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setattr(cbc_program, "bundled_cbc", lambda: tmp_path / "absent")
    assert minimise(Control.within(20)) == (True, 1, 1)


def test_a_crash_in_the_proof_keeps_the_searchs_best(cardiff, stand_in):
    stand_in("import os; os.abort()")
    result = solve(cardiff[0], start=cardiff[1], time_limit=20)
    assert result.status == "feasible" and result.shortfall < 1.5
    assert "crashed" in result.problems[0]


def test_a_cbc_that_hangs_is_ended_by_the_watchdog(stand_in):
    stand_in(HANG)
    with pytest.raises(SolverError, match="had not answered"):
        minimise(Control.within(1))


def test_stop_ends_a_cbc_that_ignores_it(cardiff, stand_in):
    started, stop = stand_in(HANG), Event()

    def stop_once_started():
        while not (started and (started[0][1] / "up").exists()):
            time.sleep(0.02)
        stop.set()

    Thread(target=stop_once_started, daemon=True).start()
    assert "stopped" in solve(cardiff[0], stop=stop).problems[0]


def test_an_answer_that_breaks_the_rules_is_not_believed(cardiff, stand_in):
    stand_in(answering("Optimal - objective value 0"))
    with pytest.raises(SolverError, match="breaks a rule"):
        solve(cardiff[0])


def test_an_answer_cut_short_by_the_clock_is_not_proven(stand_in):
    stand_in("print('Lower bound:   0.25');" + answering("Stopped on time - objective value 1.0"))
    control = Control.within(20)
    assert minimise(control) == cbc.Answer(proven=False, objective=1, bound=0.25)
    assert control.cut_short


def test_infeasible_is_believed_only_if_it_comes_in_time(stand_in, monkeypatch):
    monkeypatch.setattr(cbc, "_OVERRUN", 30)
    started = stand_in(answering("Infeasible - objective value 0"))
    assert minimise(Control.within(20)) is None
    stand_in(answering("Infeasible - objective value 0", after=1))
    with pytest.raises(Interrupted):
        minimise(Control.within(1))
    assert [process.returncode for process, _ in started] == [0, 0]
