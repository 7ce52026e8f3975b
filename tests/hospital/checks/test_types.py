from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from tests.made_up import booked, simple
from theatre_gui import InputError, forecast, read, write
from theatre_gui.hospital.model import Admission, Occupancy, Route, Season, Settings, Specialty, Stay, Theatre, Ward

SOUND, SCHEDULE = simple([Specialty("ENT", 1, 3)], [Ward("W", beds=2)]), booked(("ENT", "T1", 0, 0))


@pytest.mark.parametrize("suffix", [".xlsx", ".theatre"])
def test_rows_made_from_pandas_forecast_and_write_as_plain_ones(tmp_path, suffix):
    figures = pd.DataFrame({"beds": [2], "sessions": [1.0], "patients": np.float32([3]), "whole": [False]})
    beds, sessions, patients, whole = (figures[name][0] for name in figures)
    stays = pd.Series([2, 2, 2, 1]).value_counts(normalize=True)
    hospital = replace(
        SOUND,
        wards=(Ward("W", beds=beds),),
        specialties=(Specialty("ENT", sessions, patients, whole_days=whole),),
        stays=(Stay("ENT", shares=tuple(zip(stays.index.values, stays.values, strict=True))),),
    )
    schedule = booked(("ENT", "T1", np.int64(0), np.int8(0)))
    write(tmp_path / f"a{suffix}", hospital, schedule)
    # One patient too many on the first night, and on the second if all three stay.
    for case in ((hospital, schedule), read(tmp_path / f"a{suffix}")):
        assert forecast(*case).expected_shortfall == pytest.approx(1 + 0.75**3)


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"wards": (Ward("W", beds=30.5),)}, "Wards, row 2 (W): Beds is 30.5, which is not a whole number"),
        ({"wards": (Ward("W", beds=np.nan),)}, "Beds is nan"),
        ({"wards": (Ward("W", beds="30"),)}, "Beds is '30'"),
        ({"wards": (Ward("W", beds=pd.NA),)}, "Beds is <NA>"),
        ({"wards": (Ward("W", beds=2, nightly=((7, 1),)),)}, "weekday from 0 to 6"),
        ({"wards": (Ward(7, beds=2),)}, "Ward is 7, which is not text"),
        ({"wards": (Theatre("W"),)}, "Make it a Ward"),
        ({"theatres": (Theatre("T1", "Mon"),)}, "Closed is 'Mon', which is not a tuple"),
        ({"specialties": (Specialty("ENT", 1, 3, whole_days="No"),)}, "not True or False"),
        ({"specialties": (Specialty("ENT", 1, float("inf")),)}, "Patients per session is inf"),
        ({"routing": (Route("ENT", shares={"W": 1}),)}, "Give a tuple of (ward, number) pairs"),
        ({"settings": Settings(weeks=None)}, "Weeks in cycle is None"),
        ({"admissions": (Admission("ENT", ((0, np.nan),)),)}, "Mon is nan"),
        ({"seasons": (Season("Winter", 8, None),)}, "Surgery is None"),
        ({"occupancy": (Occupancy(pd.Timestamp("2026-04-03")),)}, "Date is Timestamp"),
    ],
)
def test_a_value_of_the_wrong_type_is_named_and_never_written(tmp_path, changes, told):
    hospital = replace(SOUND, **changes)
    for attempt in (
        forecast,
        *(lambda *case, name=name: write(tmp_path / name, *case) for name in ("a.xlsx", "a.theatre")),
    ):
        with pytest.raises(InputError) as caught:
            attempt(hospital, SCHEDULE)
        assert told in str(caught.value)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("booking", [("ENT", "T1", 0.5, 0), ("ENT", 1, 0, 0), (None, "T1", 0, 0), ("ENT", "T1", -1, 0)])
def test_a_booking_that_could_not_be_read_back_is_not_written(tmp_path, booking):
    with pytest.raises(InputError, match="a session's"):
        write(tmp_path / "a.theatre", SOUND, booked(booking))
