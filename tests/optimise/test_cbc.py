import os
import sys
from threading import Event, Timer

import pytest

from theatre_gui import SolverError, solve
from theatre_gui.optimise import cbc

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins for CBC are shell scripts")


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    def install(script):
        path = tmp_path / "cbc"
        path.write_text(f"#!/bin/sh\necho $$ > '{tmp_path}/pid'\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setenv("THEATRE_PLANNER_CBC", str(path))
        return tmp_path / "pid"

    return install


def assert_gone(pid_file):
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid_file.read_text()), 0)


def test_a_missing_cbc_is_named(cardiff, monkeypatch, tmp_path):
    monkeypatch.setenv("THEATRE_PLANNER_CBC", str(tmp_path / "absent"))
    with pytest.raises(SolverError, match="missing"):
        solve(cardiff[0])


def test_a_cbc_on_the_path_stands_in_for_a_bundled_one_that_cannot_start(cardiff, monkeypatch, tmp_path):
    (tmp_path / "cbc").symlink_to(cbc.cbc_command()[0])
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(cbc, "cbc_command", lambda: [str(tmp_path / "absent")])
    assert solve(cardiff[0], method="published").status == "optimal"


def test_a_crash_in_the_proof_keeps_the_searchs_best(cardiff, stand_in):
    stand_in("kill -SEGV $$")
    result = solve(cardiff[0], start=cardiff[1], time_limit=20)
    assert result.status == "feasible" and result.shortfall < 1.5
    assert "crashed" in result.problems[0]


def test_a_cbc_that_hangs_is_ended_by_the_watchdog(cardiff, stand_in):
    pid = stand_in("trap '' INT; exec sleep 600")
    with pytest.raises(SolverError, match="had not answered"):
        solve(cardiff[0], time_limit=1)
    assert_gone(pid)


def test_stop_ends_a_cbc_that_ignores_it(cardiff, stand_in):
    pid, stop = stand_in("trap '' INT; exec sleep 600"), Event()

    def stop_once_started():
        stop.set() if pid.exists() and pid.read_text() else Timer(0.02, stop_once_started).start()

    stop_once_started()
    assert "stopped" in solve(cardiff[0], stop=stop).problems[0]
    assert_gone(pid)


def test_an_answer_that_breaks_the_rules_is_not_believed(cardiff, stand_in):
    stand_in("echo 'Optimal - objective value 0' > answer.txt")
    with pytest.raises(SolverError, match="breaks a rule"):
        solve(cardiff[0])
