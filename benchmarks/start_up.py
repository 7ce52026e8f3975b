"""From the start of the process to the case study's charts on the screen, and to the answer to --help."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

REPEATS = 7

# The program's own command, with a watch that ends it at the first pause after a ward's chart is painted.
_WINDOW = """
import os
from PySide6.QtCore import QTimer
from theatre_gui.cli.main import main
import pyqtgraph as pg

paint = pg.GraphicsView.paintEvent

def paint_and_leave(view, event):
    paint(view, event)
    QTimer.singleShot(0, lambda: os._exit(0))

pg.GraphicsView.paintEvent = paint_and_leave
main([])
raise SystemExit("no chart was painted")
"""

_CASES = (
    ("The window, with the case study's charts painted", ["-c", _WINDOW], "2"),
    ("`--help`", ["-m", "theatre_gui", "--help"], "0.2"),
    ("Python alone", ["-c", "pass"], ""),
)


def seconds(arguments: list[str], environment: dict[str, str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    print("| start-up | median, s | slowest, s | target, s |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as home:
        environment = {**os.environ, "THEATRE_PLANNER_HOME": home}
        if sys.platform == "linux" and not environment.get("DISPLAY"):
            environment.setdefault("QT_QPA_PLATFORM", "offscreen")
        for name, arguments, target in _CASES:
            times = [seconds(arguments, environment) for _ in range(REPEATS)]
            print(f"| {name} | {statistics.median(times):.2f} | {max(times):.2f} | {target} |")


if __name__ == "__main__":
    main()
