"""The command in a process of its own, with no display."""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import theatre_gui
from tests.files.spreadsheets import SAMPLES
from theatre_gui.files.formats import read_project

POSIX = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and terminals")
LINUX = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


@contextmanager
def started(*words, env=(), **streams):
    kept = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    kept |= {"PYTHONPATH": str(Path(theatre_gui.__file__).parents[1]), **dict(env)}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    with subprocess.Popen([sys.executable, "-m", "theatre_gui", *words], env=kept, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def finished(*words, **options):
    with started(*words, **options) as process:
        out, err = process.communicate(timeout=120)
    return process.returncode, out, err


def test_help_loads_nothing_heavy():
    status, out, imports = finished("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert (status, b"evaluate" in out, b"argparse" in imports) == (0, True, True)
    assert [name for name in (b"numpy", b"PySide6", b"pulp", b"openpyxl") if name in imports] == []


@LINUX
def test_with_no_display_the_sample_is_optimised_in_the_terminal():
    status, out, err = finished()
    assert (status, err) == (0, b"")
    assert out.startswith(b"There is no display")
    assert b"Bed-nights short a week: 1.487" in out


@LINUX
def test_with_no_display_a_file_gets_the_verb_to_use():
    status, _, err = finished("cardiff.xlsx")
    assert (status, b"theatre-planner solve cardiff.xlsx" in err) == (2, True)


def test_the_report_needs_no_display():
    assert finished("convert", "three-theatres.xlsx", "--out", "a.pdf")[0] == 0
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")


def test_a_windows_code_page_gets_an_arrow_that_it_can_show():
    status, out, _ = finished("beds", "cardiff.xlsx", "--move", "0", env={"PYTHONIOENCODING": "cp1252"})
    assert (status, b"3.480 -> 3.480" in out) == (0, True)


def test_redirected_output_keeps_letters_that_the_code_page_lacks():
    status, _, err = finished("check", "Glyndŵr.xlsx", env={"PYTHONIOENCODING": "cp1252"})
    assert (status, err.decode().startswith("Glyndŵr.xlsx does not exist")) == (2, True)


def test_a_reader_that_has_gone_is_no_failure():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        assert finished("check", "three-theatres.xlsx", stdout=pipe) == (0, None, b"")


@POSIX
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_schedule():
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 120))
    source = SAMPLES / "regional-40-theatres.xlsx"
    words = ("solve", str(source), "--runs", "1", "--json", "--out", "a.theatre")
    with os.fdopen(screen, "rb", 0) as shown, started(*words, stderr=terminal, start_new_session=True) as process:
        os.close(terminal)
        seen = b""
        while not re.search(rb"best so far (\d|1[0-4])\.\d+ \(Ctrl\+C keeps it", seen):
            seen += (more := shown.read(4096))
            assert more
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        data = json.loads(process.communicate(timeout=60)[0])
        with pytest.raises(ProcessLookupError):
            os.killpg(process.pid, 0)
    assert (process.returncode, data["status"], data["cut_short"]) == (0, "feasible", True)
    written = read_project("a.theatre").variant
    assert written.problems == ()
    shortfall = theatre_gui.forecast(written.hospital, written.schedule).expected_shortfall
    assert shortfall == pytest.approx(data["expected_shortfall"])
    assert shortfall < 15  # the file's own schedule has 15.3087
