"""Try the program as it is shipped, away from the checkout.

python scripts/smoke_test.py folder             the built folder in dist/, with no Python on PATH
python scripts/smoke_test.py wheel [PYTHON]     installed from a wheel built here
python scripts/smoke_test.py git [PYTHON]       installed from this repository's URL

It works the window by real key presses, except on macOS. On Linux run it under xvfb-run, with xdotool installed.
Under Wine run it with the Windows Python that built the folder.
"""

import ctypes
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from keyboards import WindowsKeyboard, X11Keyboard

ROOT = Path(__file__).resolve().parents[1]
EXE = ".exe" if sys.platform == "win32" else ""
PATIENCE = 60


def copied_folder(place: Path) -> tuple[Path, Path]:
    folder = shutil.copytree(ROOT / "dist" / "Theatre Planner", place / "Theatre Planner", symlinks=True)
    size = sum(each.lstat().st_size for each in folder.rglob("*") if not each.is_dir())
    print(f"The folder is {size / 1e6:.0f} MB.")
    for name in ("THIRD-PARTY-LICENCES.txt", "Samples/cardiff.xlsx", "_internal/theatre_gui/docs/tutorial.md"):
        require((folder / name).is_file(), f"{name} is missing")
    programs = folder / f"theatre-planner{EXE}", folder / f"Theatre Planner{EXE}"
    if sys.platform == "win32":
        for program in programs:
            has_version = ctypes.WinDLL("version").GetFileVersionInfoSizeW(str(program), None)
            require(has_version, f"{program.name} has no version information")
        if hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):  # Wine's own C runtime lacks what numpy calls
            shutil.copy(Path(sys.base_prefix, "ucrtbase.dll"), folder)
    return programs


def installed(place: Path, source: str, python: str) -> tuple[Path, Path]:
    subprocess.run([python, "-m", "venv", place / "env"], check=True)
    programs = place / "env" / ("Scripts" if EXE else "bin")
    pip = [str(programs / "python"), "-m", "pip", "--quiet"]
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", str(place), str(ROOT)], check=True)
        package = str(next(place.glob("*.whl")))
    subprocess.run([*pip, "install", package], check=True)
    return programs / f"theatre-planner{EXE}", programs / f"theatre-planner{EXE}"


def try_command(command: Path, place: Path, environment: dict[str, str]) -> None:
    def run(*arguments: str) -> dict[str, Any]:
        done = subprocess.run([command, *arguments, "--json"], cwd=place, env=environment, stdout=subprocess.PIPE)
        require(done.returncode == 0, f"{arguments[0]} failed: {done.stdout!r}")
        return dict(json.loads(done.stdout))

    solved = run("solve", "--sample", "--out", "résultat.xlsx")
    require(abs(solved["bound"] - 1.48725) < 1e-4, "CBC did not prove the case study's optimum")
    require(abs(run("evaluate", "résultat.xlsx")["expected_shortfall"] - 1.48725) < 1e-4, "the export reads back wrong")
    run("convert", "résultat.xlsx", "--out", "rapport.pdf")
    require((place / "rapport.pdf").read_bytes().startswith(b"%PDF"), "the report is no PDF")
    (place / "séjours.csv").write_text("Specialty;Length of stay\n" + "Urology;3\n" * 50, encoding="cp1252")
    require(
        run("fit", "séjours.csv", "--into", "résultat.xlsx", "--out", "fit.theatre")["rows_used"] == 50, "fit failed"
    )
    samples = ROOT / "sample_instances"
    steps = run("propose", str(samples / "cardiff.xlsx"), "--steps", "2", "--time-limit", "20")["steps"]
    require(steps[1]["expected_shortfall"] < steps[0]["expected_shortfall"] < 3.48, "the proposal gains nothing")
    checked = run("backtest", str(samples / "cardiff-lifelike.xlsx"), str(samples / "cardiff-lifelike-stays.csv"))
    require(checked["nights"] > 100 and checked["coverage"] > 0.8, "the forecast misses the sample's own nights")
    require_nothing_logged(place)
    print("The command solves, exports, prints, fits, proposes and checks the forecast.")


def try_workers(program: Path, place: Path, environment: dict[str, str]) -> None:
    """A hospital of this size is searched by worker processes, and one that fails is logged."""
    solve = [program, "solve", ROOT / "sample_instances" / "regional-40-theatres.xlsx", "--time-limit", "20", "--json"]
    is_built = (program.parent / "_internal").is_dir()
    for command in ([program, "--search-worker"], solve) if is_built else (solve,):
        done = subprocess.run(command, cwd=place, env=environment, input=b"", capture_output=True, timeout=5 * PATIENCE)
        require(done.returncode == 0, f"{program.name} {command[1]} failed: {done.stderr!r}")
    require(json.loads(done.stdout)["expected_shortfall"] < 10, "the search gains next to nothing")  # from 15.3
    require_nothing_logged(place)
    print(f"{program.name} searches with worker processes.")


def try_window(program: Path, place: Path, environment: dict[str, str]) -> None:
    keyboard = {"linux": X11Keyboard, "win32": WindowsKeyboard}.get(sys.platform)
    window = subprocess.Popen([program], cwd=place, env=environment)
    try:
        if keyboard:
            work_window(keyboard(), place.parent)
        else:
            time.sleep(10)
        require(window.poll() is None, "the window has closed")
    finally:
        window.kill()
        window.wait()
        require_nothing_logged(place)
    print("The window opens" + (", solves, exports, prints and saves." if keyboard else "."))


def work_window(keyboard: X11Keyboard | WindowsKeyboard, folder: Path) -> None:
    def focus(title: str) -> None:
        wait_until(lambda: keyboard.focus(title), f"a window called {title}")
        time.sleep(1)

    focus("Theatre Planner$")
    keyboard.press("F5")
    focus(r"\*.*Theatre Planner$")  # the modified mark: the new schedule is in
    for keys, title, name in (
        ("ctrl+e", "Export", "window.xlsx"),
        ("ctrl+shift+p", "report", "window.pdf"),
        ("ctrl+s", "Save as", "window.theatre"),
    ):
        keyboard.press(keys)
        focus(title)
        keyboard.press("ctrl+a")
        keyboard.type(str(folder / name))
        keyboard.press("Return")
        wait_until((folder / name).exists, name)
        focus("Theatre Planner$")


def require_nothing_logged(place: Path) -> None:
    logs = [each.read_text(encoding="utf-8") for each in (place / "home").rglob("*.log")]
    require(not any(logs), f"the program logged a failure: {logs}")


def wait_until(happened: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not happened():
        require(time.monotonic() < deadline, f"{what} did not appear")
        time.sleep(0.2)


def require(condition: bool, failure: str) -> None:
    if not condition:
        sys.exit(f"Smoke test failed: {failure}.")


def main(source: str = "folder", python: str = sys.executable) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        place = Path(name) / "Hôpital général"
        place.mkdir()
        command, window = copied_folder(place) if source == "folder" else installed(place, source, python)
        environment = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "QT_"))}
        environment |= {"PATH": str(place), "THEATRE_PLANNER_HOME": str(place / "home")}
        environment |= dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(place))
        try_command(command, place, environment)
        for program in dict.fromkeys((command, window)):
            try_workers(program, place, environment)
        try_window(window, place, environment)


if __name__ == "__main__":
    main(*sys.argv[1:])
