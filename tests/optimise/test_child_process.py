"""A child holds its end of a pipe for as long as it lives, so the end of its output shows its death."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import pytest

from theatre_gui.optimise.child_process import child_process

SLEEPER = [sys.executable, "-c", "import time; print('up', flush=True); time.sleep(30); print('survived')"]
PARENT = """
import sys
from theatre_gui.optimise.child_process import child_process
with child_process(sys.argv[1:], stdout=sys.stdout) as child:
    print("started", flush=True)
    child.wait()
"""


def test_a_child_dies_when_the_program_is_killed():
    checkout = Path(__file__).parents[2]
    with subprocess.Popen([sys.executable, "-c", PARENT, *SLEEPER], stdout=subprocess.PIPE, cwd=checkout) as parent:
        said = b""
        while b"up" not in said or b"started" not in said:
            said += parent.stdout.readline() or pytest.fail("the program ended early")
        parent.kill()
        assert b"survived" not in parent.stdout.read()


def test_a_child_outlives_the_thread_that_started_it_but_not_its_block():
    echo = [sys.executable, "-c", "import time; print(input(), flush=True); time.sleep(30)"]
    with ExitStack() as block:
        with ThreadPoolExecutor(1) as thread:
            starting = child_process(
                echo, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, bufsize=0
            )
            child = thread.submit(block.enter_context, starting).result()
        child.stdin.write(b"still here\n")
        assert child.stdout.readline().strip() == b"still here"
    assert child.returncode not in (None, 0)


def test_a_program_that_cannot_start_raises(tmp_path):
    with pytest.raises(FileNotFoundError), child_process([str(tmp_path / "absent")]):
        pass
