"""The forecast against real nights: fit 52 weeks of hip and knee patients, and test on 52 others.

Give the path of hip-and-knee-stays.csv, which is not in the project, if it is not in ../shared/data.
"""

import sys
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.measuring import header, row
from theatre_gui import Booking, Hospital, Route, Schedule, Session, Settings, Specialty, Surgeon, Theatre, Ward
from theatre_gui.beds.backtest.comparison import WardCheck, backtest
from theatre_gui.beds.backtest.observed import from_records
from theatre_gui.beds.fitting.fit import fit
from theatre_gui.beds.fitting.parts import Part
from theatre_gui.beds.fitting.period import daily_patients, weekday
from theatre_gui.beds.fitting.records import Records
from theatre_gui.files.records.choices import Choices
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.reading import read_records
from theatre_gui.hospital.calendar import DAYS

STAYS = Path(__file__).resolve().parents[2] / "shared" / "data" / "hip-and-knee-stays.csv"
NAME = "Orthopaedics"
UNIT = Hospital(
    Settings(operating_days=DAYS, parts=("Day",)),
    (Theatre("Theatre"),),
    (Ward("Ward", beds=40),),
    (Specialty(NAME, 7),),
    routing=(Route(NAME, shares=(("Ward", 1.0),)),),
)
MODELS = {
    "fixed lists, stays blind to the weekday": (Part.ARRIVALS, Part.WEEKEND, Part.SEASONS),
    "random lists and weekend discharge": (Part.SEASONS,),
    "all that `fit` learns": (),
}


def read_stays(path: Path) -> tuple[Records, int]:
    """The records, and their first Monday."""
    layout = find_layout(path)
    records = read_records(read_extract(path, layout, layout.guessed), UNIT, Choices(NAME)).records
    return records, int(records.start_day[weekday(records.start_day) == 0].min())


def checked(records: Records, fitted: range, tested: range, declined: Collection[Part] = ()) -> WardCheck:
    """Both ranges begin on a Monday. The tested weeks give only their mean patients on each weekday, as seven lists."""
    hospital = fit(UNIT, records.where(np.isin(records.start_day, fitted)), declined).hospital
    means = daily_patients(records, tested).reshape(-1, 7).mean(axis=0).tolist()
    lists = tuple(Surgeon(day, NAME, 1, patients=mean) for day, mean in zip(DAYS, means, strict=True))
    hospital = replace(hospital, surgeons=lists, specialties=(replace(hospital.specialties[0], patients=1),))
    schedule = Schedule.of(Booking(each.label, Session("Theatre", day, 0)) for day, each in enumerate(lists))
    check = backtest(hospital, schedule, from_records(hospital, records, tested[0], tested[-1])[0])
    assert check is not None
    return check.wards["Ward"]


def main() -> None:
    records, monday = read_stays(Path(sys.argv[1]) if sys.argv[1:] else STAYS)
    figures = (
        "nights in the band (target 85 to 95%)",
        "forecast SD ÷ real SD",
        "error in the week's shape (target 0.55)",
    )

    def weeks(first: int, count: int = 52) -> range:
        return range(monday + 7 * (first - 1), monday + 7 * (first - 1 + count))

    def report(title: str, ward: WardCheck) -> None:
        row(title, f"{ward.coverage:.1%}", f"{ward.sd_ratio:.2f}", f"{ward.shape_error:.2f}")

    header("weeks 1–52 fitted, 53–104 tested", *figures)
    for title, declined in MODELS.items():
        report(title, checked(records, weeks(1), weeks(53), declined))
    header("other weeks fitted, and tested", *figures)
    # The file begins with an empty ward, so weeks 1 and 2 count too few.
    for fitted, first, count in ((53, 1, 52), (53, 3, 50), (14, 66, 38), (27, 79, 25), (27, 3, 24), (40, 3, 37)):
        title = f"{fitted}–{fitted + 51}, and {first}–{first + count - 1}"
        report(title, checked(records, weeks(fitted), weeks(first, count)))


if __name__ == "__main__":
    main()
