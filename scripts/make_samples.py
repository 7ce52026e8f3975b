"""Make the small samples again: `python -m scripts.make_samples`."""

import csv
import math
import random
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

from theatre_gui.bundled import bundled
from theatre_gui.files.excel.pages import area, writing
from theatre_gui.files.excel.style import ASIDE, CELL, HEADING, PLAIN, TITLE
from theatre_gui.files.formats import write
from theatre_gui.hospital.calendar import DAY_NAMES
from theatre_gui.hospital.model import Hospital, Note, Route, Rule, Settings, Specialty, Stay, Theatre, Ward
from theatre_gui.hospital.schedule import NO_SCHEDULE, Booking, Schedule, Session

# Figure 1 of Kheiri et al. (2021): each theatre from Monday to Friday. A slash parts morning from afternoon.
FIGURE_1 = (
    ["Trauma"] * 5,
    ["OMFS", "OMFS", "Vascular", "Trauma", "OMFS"],
    ["ENT", "Vascular", "ENT", "OMFS", "Vascular/ENT"],
    ["Renal", "Thoracic", "Gen Surg", "Vascular", "Renal"],
    ["Urology"] * 5,
    ["CEPOD"] * 5,
    ["Colorectal"] * 5,
    ["Thoracic", "Cardiac", "Thoracic", "Thoracic", "Thoracic"],
    ["Cardiac"] * 5,
    ["Neuro"] * 5,
    ["Gynae"] * 5,
)
LEGEND = (("CEPOD", "Emergency list"), ("ENT", "Ear, nose and throat"), ("OMFS", "Oral and maxillofacial surgery"))

# All made up: patients a session, wards, mean ward nights, the share to critical care, the share in the night before.
PATIENTS = {
    "Trauma": (2, ["Orthopaedic and Neuro"], 6.0, 0.07, 0.2),
    "OMFS": (2, ["Head and Neck"], 2.2, 0.05, 0),
    "ENT": (4, ["Head and Neck", "Surgical"], 1.2, 0, 0),
    "Vascular": (3, ["Surgical"], 2.0, 0.25, 0.1),
    "Renal": (2, ["Urology and Gynae"], 3.0, 0.1, 0.1),
    "General Surgery": (5, ["Surgical"], 2.0, 0.25, 0),
    "Urology": (2, ["Urology and Gynae"], 2.0, 0, 0),
    "CEPOD": (1, ["Surgical", "Urology and Gynae", "Orthopaedic and Neuro"], 3.0, 0.15, 0.3),
    "Colorectal": (1, ["Surgical"], 5.0, 0.15, 0.3),
    "Thoracic": (1, ["Cardiothoracic"], 4.0, 0.2, 0.1),
    "Cardiac": (1, ["Cardiothoracic"], 5.0, 0.9, 0.6),
    "Neuro": (1, ["Orthopaedic and Neuro"], 5.5, 0.2, 0.2),
    "Gynae": (1, ["Urology and Gynae"], 1.8, 0, 0),
}
FIRST_MONDAY, WEEKS = date(2025, 1, 6), 26


def write_timetable(path: Path) -> None:
    """As people keep it: a title, days and parts in two columns, whole days merged, and a legend."""
    cell = CELL.but(align="center")
    with writing(path, "Main theatres") as pages:
        page = pages.add("Theatre timetable")
        page.widths([12] * 13)
        page.line(["Main theatres: weekly timetable"], TITLE)
        page.line(["The example in Figure 1 of Kheiri, Lewis, Thompson and Harper (2021), Health Systems 10(4)"], ASIDE)
        page.row += 1
        page.header(["Day", "Session", *(f"Theatre {number}" for number in range(1, 12))])
        for day, name in enumerate(DAY_NAMES[:5]):
            for column, text in enumerate([name, "Morning/Afternoon", *(week[day] for week in FIGURE_1)]):
                morning, _, afternoon = text.partition("/")
                page.put(page.row, column, morning, cell)
                page.put(page.row + 1, column, afternoon, cell)
                if not afternoon:
                    page.sheet.merge_cells(area(page.row, column, page.row + 1, column))
            page.row += 2
        page.row += 1
        page.line(["Key"], HEADING)
        for entry in LEGEND:
            page.line(entry, PLAIN)


def patient_rows(rng: random.Random) -> Iterator[list[object]]:
    last = FIRST_MONDAY + timedelta(7 * WEEKS - 3)

    def nights(mean: float) -> int:
        return int(rng.lognormvariate(math.log(mean) - 0.18, 0.6) + rng.random())

    for day in (FIRST_MONDAY + timedelta(each) for each in range(7 * WEEKS) if each % 7 < 5):
        for name in (each for week in FIGURE_1 for each in (week[day.weekday()].split("/") * 2)[:2]):
            specialty = "General Surgery" if name == "Gen Surg" else name
            patients, wards, mean, to_critical_care, early = PATIENTS[specialty]
            for _ in range(patients):
                critical = 1 + nights(1.5) if rng.random() < to_critical_care else 0
                died = bool(critical) and rng.random() < 0.05
                leaves = day + timedelta(critical + (0 if died else nights(mean)))
                dates = day - timedelta(rng.random() < early), day, leaves
                yield [
                    specialty,
                    *(f"{each:%d/%m/%Y}" if each <= last else "" for each in dates),
                    rng.choice(wards),
                    "ICU" if critical else "",
                    min(critical, (last - day).days),
                    "Y" if died and leaves <= last else "N",
                ]


def write_patients(path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["Made-up patient", "Specialty", "Admitted", "Date of surgery", "Discharged", "Ward",
                         "Critical care unit", "Critical care nights", "Died"])  # fmt: skip
        writer.writerows([number, *row] for number, row in enumerate(patient_rows(random.Random(0)), 1))


def three_theatres() -> tuple[Hospital, Schedule]:
    hospital = Hospital(
        Settings("Three theatres"),
        tuple(Theatre(f"Theatre{number}") for number in (1, 2, 3)),
        (Ward("W1", beds=36), Ward("W2", beds=8), Ward("CCU1", "Critical care", 2)),
        (
            Specialty("S1", 12, 3, theatres=("Theatre1", "Theatre2"), mortality=0.1),
            Specialty("S2", 1, 4, theatres=("Theatre2",)),
            Specialty("S3", 10, 2, theatres=("Theatre3",), mortality=0.1),
        ),
        (Rule(("S1",), "Always", ("Theatre1",)),),
        routing=(
            Route("S1", "Theatre", (("CCU1", 0.03), ("W1", 0.8), ("W2", 0.17))),
            Route("S1", "Critical care", (("W1", 0.95), ("W2", 0.05))),
            Route("S2", "Theatre", (("W2", 1.0),)),
            Route("S3", "Theatre", (("CCU1", 0.02), ("W1", 0.98))),
            Route("S3", "Critical care", (("W1", 1.0),)),
        ),
        stays=(
            *(Stay("S1", "Ward", 4, 3), Stay("S1", "Critical care", 2, 2), Stay("S2", "Ward", 2, 1)),
            *(Stay("S3", "Ward", 3, 2), Stay("S3", "Critical care", 2, 2)),
        ),
        notes=(
            Note("Source: Kheiri, Lewis, Thompson and Harper (2021), Health Systems 10(4), Figure 4 and Table 2."),
            Note("Made up: the beds, the patients a session, the stays, the mortality and the schedule."),
        ),
    )
    week = [(day, part) for day in range(5) for part in range(2)]
    held = [("S1", "Theatre1", week), ("S3", "Theatre3", week), ("S1", "Theatre2", week[6:8])]
    held.append(("S2", "Theatre2", week[8:9]))
    return hospital, Schedule.of(Booking(name, Session(room, *slot)) for name, room, slots in held for slot in slots)


if __name__ == "__main__":
    folder = bundled("sample_instances")
    write_timetable(folder / "timetable.xlsx")
    write_patients(folder / "patient-stays.csv")
    write(folder / "three-theatres.xlsx", *three_theatres())
    write(folder / "template.xlsx", Hospital(), NO_SCHEDULE)
