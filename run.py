"""Set up a private environment in .venv, then run Theatre Planner.

python run.py [ARGUMENTS]   the window, or the command theatre-planner with these arguments
python run.py test          the tests
python run.py lint          ruff, mypy and import-linter
python run.py build         the folder to double-click, in dist/
"""

import ctypes
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = str(HOME / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python"))
TASKS = {
    "test": [["-m", "pytest", "-n", "auto", "--maxprocesses", "4"]],
    "lint": [
        ["-m", "ruff", "check", ".", "build.spec"],
        ["-m", "ruff", "format", "--check", "."],
        ["-m", "mypy"],
        ["-m", "mypy", "--platform", "win32"],
        ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"],
    ],
    "build": [["-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", "build.spec"]],
}
QT_NEEDS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
}


def set_up(*command: str) -> None:
    """Its output goes to standard error, which leaves standard output to --json."""
    if subprocess.call(command, stdout=sys.stderr, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"}):
        sys.exit(f"Setting up failed at: {' '.join(command)}\nIt needs the network once. Check that, and try again.")


def install(extra: str) -> None:
    """What the program needs, and again only if pyproject.toml has changed or the checkout has moved.

    The checkout itself is found through PYTHONPATH. An editable install would name it in a .pth file, which Python 3.11
    reads in the PC's code page, and so misreads under a folder such as Siân.
    """
    import tomllib

    settings = (ROOT / "pyproject.toml").read_bytes()
    stamp, wanted = HOME / f"installed-{extra}", settings + bytes(ROOT)
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up. This takes a minute, the first time only.", file=sys.stderr)
    project = tomllib.loads(settings.decode())["project"]
    needs = [*project["dependencies"], *project["optional-dependencies"].get(extra, ())]
    set_up(sys.executable, "-m", "venv", str(HOME))
    set_up(PYTHON, "-m", "pip", "install", "--quiet", *needs)
    stamp.write_bytes(wanted)


def install_qt_libraries() -> None:
    """As root on Debian or Ubuntu. Otherwise it only says what is missing."""
    missing = [] if any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")) else ["fonts-dejavu-core"]
    for library, package in QT_NEEDS.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    if missing and sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get"):
        set_up("apt-get", "update", "-qq")
        set_up("apt-get", "install", "-y", "-qq", *missing)
    elif missing:
        command = f"sudo apt-get install {' '.join(missing)}"
        print(f"The window needs some system libraries. On Debian or Ubuntu, run:\n  {command}", file=sys.stderr)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python runs
        sys.exit("Theatre Planner needs Python 3.11 or later.")
    task = arguments[0] if arguments and arguments[0] in TASKS else ""
    if sys.platform == "linux":
        install_qt_libraries()
    install(task)
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, (str(ROOT), os.environ.get("PYTHONPATH"))))
    if task:
        return max(subprocess.call([PYTHON, *step, *arguments[1:]], cwd=ROOT) for step in TASKS[task])
    command = [PYTHON, "-m", "theatre_gui", *arguments]
    if sys.platform != "win32":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the program, which keeps its best schedule
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
