"""The time and peak memory of `fit` on a million rows of CSV, and the time to refuse files past a limit."""

import csv
import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path

from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.formats import read
from theatre_gui.hospital.problems import InputError

ROWS = 1_000_000
HEADER = ("Patient", "Specialty", "Admission date", "Operation date", "Discharge date", "Ward",
          "Critical care nights", "Died", "Procedure")  # fmt: skip
SPELLINGS: dict[str, Callable[[str, random.Random], str]] = {
    "dates": lambda day, _: day,
    "dates and times": lambda day, dice: f"{day} {dice.randrange(24):02}:{dice.randrange(60):02}",
}
# The command reports its own peak, in kB on Linux and in bytes on macOS.
MEASURED = """
import resource, sys
from theatre_gui.cli.main import main
main(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
"""


def patients(spell: Callable[[str, random.Random], str]) -> Iterator[list[object]]:
    """Made up: ten years of the case study's specialties and wards."""
    hospital, dice = read(CASE_STUDY)[0], random.Random(0)
    days = [f"{date(2016, 1, 1) + timedelta(each):%d/%m/%Y}" for each in range(3650)]
    for number in range(ROWS):
        day, critical = dice.randrange(1, len(days)), 2 * (dice.random() < 0.1)
        leaves = day + critical + int(dice.lognormvariate(1.2, 0.8))
        dates = (day - (dice.random() < 0.2), day, leaves)
        yield [
            f"P{number:09}",
            dice.choice(hospital.specialties).name,
            *(spell(days[each], dice) if each < len(days) else "" for each in dates),
            dice.choice(hospital.wards[:-1]).name,
            critical,
            "N",
            dice.choice(("Major", "Intermediate", "Minor")),
        ]


def fit_row(folder: Path, spelling: str) -> str:
    path = folder / "stays.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(HEADER)
        writer.writerows(patients(SPELLINGS[spelling]))
    arguments = ["fit", str(path), "--into", str(CASE_STUDY), "--out", str(folder / "out.xlsx"), "--json"]
    start = time.perf_counter()
    printed = subprocess.run([sys.executable, "-c", MEASURED, *arguments], check=True, capture_output=True).stdout
    seconds = time.perf_counter() - start
    answer, _, peak = printed.strip().rpartition(b"\n")
    what = f"`fit`, {json.loads(answer)['rows_used']:,} rows with {spelling} ({path.stat().st_size / 1e6:.0f} MB)"
    return f"| {what} | {seconds:.1f} | {float(peak):.0f} | 10 s, 1,000 MB |"


def refusal_row(folder: Path, rows: int) -> str:
    """The case study with its sheet of theatres swollen."""
    path = shutil.copyfile(CASE_STUDY, folder / "swollen.xlsx")
    cells = "".join(f'<row r="{row}"><c r="A{row}"><v>{row}</v></c></row>' for row in range(100, rows + 1))
    with zipfile.ZipFile(CASE_STUDY) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as swollen:
        for name in source.namelist():
            more = cells if name.endswith("/sheet2.xml") else ""
            swollen.writestr(name, source.read(name).replace(b"</sheetData>", f"{more}</sheetData>".encode()))
    start = time.perf_counter()
    try:
        read(path)
    except InputError:
        return f"| refusing a sheet of {rows:,} theatres | {time.perf_counter() - start:.2f} | | 2 s |"
    raise AssertionError("the file was not refused")


def main() -> None:
    print("| case | seconds | peak MB | target |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for spelling in SPELLINGS:
            print(fit_row(Path(folder), spelling), flush=True)
        for rows in (20_000, 1_000_000):
            print(refusal_row(Path(folder), rows))


if __name__ == "__main__":
    main()
