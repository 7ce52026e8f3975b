import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from theatre_gui import read
from theatre_gui.bundled import bundled
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.risk import workers
from theatre_gui.optimise.risk.lns import improvement
from theatre_gui.optimise.risk.task import Task


@pytest.fixture(scope="module")
def regional():
    hospital, start = read(bundled("sample_instances") / "regional-40-theatres.xlsx")
    return Task(rulebook(hospital), start)


def searched(task, monkeypatch, cores):
    started, start = [], workers.child_process

    def counted(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(workers, "usable_cores", lambda: cores)
    monkeypatch.setattr(workers, "child_process", counted)
    monkeypatch.setattr(improvement, "_MOST_PASSES", 0.8)
    monkeypatch.setattr(improvement, "_STEPS", (1, 2))
    search = improvement.Improvement(task, task.baseline_held, np.random.default_rng(0))
    with workers.Workers() as pool:
        search.run(pool, Control.within(600), lambda *_: True, patience=1)
        processes = list(pool._idle)
    assert all(each.poll() is not None for each in processes)
    assert breaches(task.book, task.book.schedule(search.best)) == []
    return task.book.schedule(search.best), len(started)


def test_workers_give_the_schedule_that_one_core_gives_and_are_gone_afterwards(regional, monkeypatch, caplog):
    alone, none = searched(regional, monkeypatch, 1)
    together, two = searched(regional, monkeypatch, 2)
    assert (none, two, caplog.text) == (0, 2, "")
    assert together == alone != regional.baseline

    monkeypatch.setattr(sys, "executable", str(Path(sys.executable).with_name("blocked-by-policy")))
    assert searched(regional, monkeypatch, 2)[0] == alone
    assert "goes on without workers" in caplog.text


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    (tmp_path / "script.py").write_text(
        "import logging; logging.basicConfig(); print('started')\n"
        "from theatre_gui import read, solve; from theatre_gui.bundled import CASE_STUDY\n"
        "from theatre_gui.optimise.risk.lns import improvement; improvement._MOST_PASSES = 1\n"
        "hospital, start = read(CASE_STUDY); print(solve(hospital, start=start, prove=False).shortfall < 1.6)\n"
    )
    environment = {**os.environ, "PYTHONPATH": str(Path(workers.__file__).parents[3])}
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["started", "True"], "")
