"""Small hospitals whose every figure is known, and records drawn from them by code that is not the program's."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.made_up_patients import FIRST_MONDAY, draw_patients, write_extract
from theatre_gui import (
    Admission,
    Booking,
    Hospital,
    Route,
    Schedule,
    Season,
    Session,
    Settings,
    Specialty,
    Stay,
    Surgeon,
    Theatre,
    Ward,
)
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.reading import read_records

DAY_0 = FIRST_MONDAY.toordinal()


def timetable(**days):
    """Each holder has a theatre of its own on these days."""
    return Schedule.of(Booking(name, Session(name[:3], day, 0)) for name, its in days.items() for day in its)


PLAIN = Hospital(
    Settings(parts=("Day",)),
    (Theatre("Hip"), Theatre("Gut")),
    (Ward("North", beds=40), Ward("South", beds=40)),
    (Specialty("Hips", 3, 8), Specialty("Guts", 3, 7.5)),
    routing=(Route("Hips", shares=(("North", 1.0),)), Route("Guts", shares=(("North", 0.2), ("South", 0.8)))),
    stays=(Stay("Hips", mean=5, sd=3), Stay("Guts", mean=6, sd=4)),
)
WEEK = timetable(Hips=(0, 1, 3), Guts=(1, 2, 4))
LIFELIKE = replace(
    PLAIN,
    wards=(
        Ward("North", beds=45, weekend_discharge=0.4),
        Ward("South", beds=45, weekend_discharge=0.8),
        Ward("ICU", "Critical care", 12),
    ),
    specialties=(
        Specialty("Hips", 3, 8, arrivals="Random"),
        Specialty("Guts", 3, 7.5, mortality=0.1),
        Specialty("Medicine", 0),
    ),
    routing=(
        PLAIN.routing[0],
        Route("Guts", shares=(("ICU", 0.6), ("North", 0.1), ("South", 0.3))),
        Route("Guts", "Critical care", (("South", 1.0),)),
        Route("Medicine", shares=(("North", 0.5), ("South", 0.5))),
    ),
    stays=(
        *PLAIN.stays,
        Stay("Guts", "Pre-op", shares=((0, 0.6), (1, 0.4))),
        Stay("Guts", "Critical care", 4, 1.5),
        Stay("Medicine", mean=4, sd=4),
    ),
    admissions=(Admission("Medicine", tuple(enumerate((5, 4, 4, 4, 4, 2, 2)))), Admission("Guts", ((5, 2), (6, 2)))),
    seasons=(Season("Summer", 10, 0.75, 0.9), Season("Usual", 32), Season("Winter", 10, 1.0, 1.4)),
)
FORTNIGHT = (
    replace(
        PLAIN,
        settings=Settings(weeks=2, parts=("Day",)),
        wards=(Ward("North", beds=40, weekend_discharge=0), Ward("South", beds=40, weekend_discharge=1.4)),
        specialties=(Specialty("Hips", 6, 8), Specialty("Guts", 6, 7.5, arrivals="Random")),
        surgeons=(Surgeon("RW", "Hips", 2, patients=14),),
    ),
    timetable(Hips=(0, 3, 8, 9), Guts=(1, 2, 4, 7, 10, 11), **{"Hips (RW)": (1, 11)}),
)
ONE_DAY = (
    replace(
        PLAIN,
        wards=(Ward("North", beds=40, weekend_discharge=0.5),),
        specialties=(Specialty("Hips", 1, 30),),
        routing=PLAIN.routing[:1],
        stays=(Stay("Hips", mean=7, sd=4),),
    ),
    timetable(Hips=(2,)),
)


def untaught(hospital):
    """Without anything that `fit` should learn."""
    return replace(
        hospital,
        wards=tuple(replace(ward, weekend_discharge=None) for ward in hospital.wards),
        specialties=tuple(replace(row, arrivals="Fixed", mortality=None) for row in hospital.specialties),
        **dict.fromkeys(("routing", "stays", "admissions", "seasons"), ()),
    )


def as_records(hospital, patients, as_of=None):
    """Through a real file."""
    with TemporaryDirectory() as folder:
        layout = find_layout(path := write_extract(Path(folder, "stays.csv"), patients, as_of))
        return read_records(read_extract(path, layout, layout.guessed), hospital, Choices()).records


def drawn(hospital, schedule, weeks, seed=0):
    return as_records(hospital, draw_patients(hospital, schedule, range(7 * weeks), seed), 7 * weeks - 1)
