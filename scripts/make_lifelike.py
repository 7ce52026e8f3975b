"""Make the lifelike case study's records and Occupancy again: `python -m scripts.make_lifelike`."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta

from scripts.made_up_patients import FIRST_MONDAY, draw_patients, write_extract
from theatre_gui import Note, Occupancy, read, write
from theatre_gui.bundled import bundled

WORKBOOK = bundled("sample_instances") / "cardiff-lifelike.xlsx"
RECORDS = bundled("sample_instances") / "cardiff-lifelike-stays.csv"
NOTE = Note(
    f"Made up: Occupancy and the patients in {RECORDS.name}. They were drawn from this workbook's own tables, so "
    "their agreement with its forecast says nothing about the real hospital."
)
_YEAR, _WARM_UP = 364, 182


def main() -> None:
    hospital, schedule = read(WORKBOOK)
    patients = list(draw_patients(hospital, schedule, range(-_WARM_UP, _YEAR + 7), seed=0))
    filled = Counter[tuple[int, str]]()
    for each in patients:
        in_unit = range(each.start, each.start + each.critical_care)
        filled.update(
            (day, each.unit if day in in_unit else each.ward) for day in range(each.admitted, each.discharged)
        )
    wards = sorted(hospital.ward_index)
    nights = tuple(
        Occupancy(str(FIRST_MONDAY + timedelta(day)), tuple((ward, filled[day, ward]) for ward in wards))
        for day in range(_YEAR)
    )
    notes = tuple(dict.fromkeys((*hospital.notes, NOTE)))
    write(WORKBOOK, replace(hospital, occupancy=nights, notes=notes), schedule)
    write_extract(RECORDS, (each for each in patients if 0 <= each.start < _YEAR), as_of=_YEAR - 1)


if __name__ == "__main__":
    main()
