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
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import count, islice
from pathlib import Path

from benchmarks.measuring import header, row
from theatre_gui.bundled import CASE_STUDY
from theatre_gui.files.formats import read
from theatre_gui.hospital.problems import InputError

ROWS = 1_000_000
HEADER = ("Patient", "Specialty", "Admission date", "Operation date", "Discharge date", "Ward",
          "Critical care nights", "Died", "Procedure")  # fmt: skip
WARD_STAYS = ("Spell ID", *HEADER[:6], "Ward start", "Ward end", "Died", "Procedure")
DAYS = [f"{date(2016, 1, 1) + timedelta(each):%d/%m/%Y}" for each in range(3650)]
# The command reports its own CPU time and peak, in kB on Linux and in bytes on macOS.
MEASURED = """
import resource, sys, time
from theatre_gui.cli.main import main
main(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(time.process_time(), peak / (1e6 if sys.platform == "darwin" else 1e3))
"""


def extract(*, times: bool, ward_stays: bool) -> Iterator[Sequence[object]]:
    """Made up: ten years of the case study's specialties and wards, with a row a patient or a row a ward stay."""
    hospital, dice = read(CASE_STUDY)[0], random.Random(0)

    def spelt(*days: int) -> list[str]:
        hours = (f" {dice.randrange(24):02}:{dice.randrange(60):02}" * times for _ in days)
        return [DAYS[day] + hour if day < len(DAYS) else "" for day, hour in zip(days, hours, strict=True)]

    yield WARD_STAYS if ward_stays else HEADER
    for number in count():
        day, critical = dice.randrange(1, len(DAYS)), 2 * (dice.random() < 0.1)
        comes, leaves = day - (dice.random() < 0.2), day + critical + int(dice.lognormvariate(1.2, 0.8))
        patient = [f"P{number:09}", dice.choice(hospital.specialties).name, *spelt(comes, day, leaves)]
        ward, rest = dice.choice(hospital.wards[:-1]).name, ["N", dice.choice(("Major", "Intermediate", "Minor"))]
        if not ward_stays:
            yield [*patient, ward, critical, *rest]
            continue
        in_unit = [(hospital.wards[-1].name, day, day + critical)] * bool(critical)
        for place, start, end in ((ward, comes, day), *in_unit, (ward, day + critical, leaves)):
            if start < len(DAYS):
                yield [f"S{number:09}", *patient, place, *spelt(start, end), *rest]


def fit_row(folder: Path, what: str, rows: Iterable[Sequence[object]]) -> None:
    path = folder / "stays.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(islice(rows, ROWS + 1))
    arguments = ["fit", str(path), "--into", str(CASE_STUDY), "--out", str(folder / "out.xlsx"), "--json"]
    start = time.perf_counter()
    printed = subprocess.run([sys.executable, "-c", MEASURED, *arguments], check=True, capture_output=True).stdout
    seconds = time.perf_counter() - start
    answer, _, last = printed.strip().rpartition(b"\n")
    (cpu, peak), found = map(float, last.split()), json.loads(answer or "{}")
    used = f"{found['rows_used']:,} rows of {found['patients']:,} patients" if "patients" in found else "refusing"
    case = f"`fit`, {used}, {what} ({path.stat().st_size / 1e6:.0f} MB)"
    row(case, f"{seconds:.1f}", f"{cpu:.1f}", f"{peak:.0f}", "10 s, 1,000 MB")


def refusal_row(folder: Path, rows: int) -> None:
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
        row(f"refusing a sheet of {rows:,} theatres", f"{time.perf_counter() - start:.2f}", "", "", "2 s")
    else:
        raise AssertionError("the file was not refused")


def main() -> None:
    header("case", "seconds", "CPU seconds", "peak MB", "target")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        fit_row(folder, "with dates", extract(times=False, ward_stays=False))
        fit_row(folder, "with dates and times", extract(times=True, ward_stays=False))
        fit_row(folder, "a row for each ward stay, with times", extract(times=True, ward_stays=True))
        fit_row(folder, "two million columns", [["Specialty", "LOS", *range(2_000_000)], ["ENT", 1]])
        for rows in (20_000, 1_000_000):
            refusal_row(folder, rows)


if __name__ == "__main__":
    main()
