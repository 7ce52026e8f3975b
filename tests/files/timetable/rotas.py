"""Timetables written as text, and what they hold in words."""

from tests.files.spreadsheets import save, save_csv
from theatre_gui.files.formats import read_file
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.problems import Fault


def rows_of(text):
    """Cells are parted by |, and ~ is a line break within one."""
    return [[cell.strip().replace("~", "\n") for cell in line.split("|")] for line in text.strip("\n").splitlines()]


def turned(rows):
    width = max(map(len, rows))
    return [list(column) for column in zip(*(row + [""] * (width - len(row)) for row in rows), strict=True)]


def read_rota(folder, rota, **corrections):
    """`rota` is text or rows for a CSV file, or either by the name of its sheet."""

    def rows(each):
        return rows_of(each) if isinstance(each, str) else each

    if isinstance(rota, dict):
        path = save(folder / "rota.xlsx", {name: rows(each) for name, each in rota.items()})
    else:
        path = save_csv(folder / "rota.csv", rows(rota))
    return read_file(path, corrections=TimetableCorrections(**corrections))


def held(reading):
    """{'T1 Mon AM': 'ENT'}, or where the weeks differ 'ENT / - / ENT / Urology'."""
    variant = reading.project.variant
    calendar, weeks = variant.hospital.calendar, {}
    for session, holders in variant.schedule.holders.items():
        place = f"{session.theatre} {DAYS[session.day % 7]} {calendar.parts[session.part]}"
        weeks.setdefault(place, ["-"] * calendar.weeks)[session.day // 7] = " + ".join(holders)
    return {place: " / ".join(_shortest(names)) for place, names in weeks.items()}


def _shortest(names):
    return next(names[:n] for n in range(1, len(names) + 1) if names[:n] * (len(names) // n) == names)


def weekly(reading):
    hospital = reading.project.variant.hospital
    return {row.name: row.sessions / hospital.calendar.weeks for row in hospital.specialties}


def said(reading):
    return "\n".join((*reading.warnings, *reading.remarks))


def broken_rules(variant):
    return [problem.text for problem in variant.problems if problem.fault is not Fault.INPUT]
