"""A cycle that only repeats a shorter one has the same figures, though they are worked out another way."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tests.made_up import booked, simple
from theatre_gui import Booking, Schedule, Season, Settings, Specialty, Stay, forecast, read
from theatre_gui.beds.forecast import census
from theatre_gui.bundled import bundled


def repeated(hospital, schedule, times):
    longer = replace(
        hospital,
        settings=replace(hospital.settings, weeks=times * hospital.settings.weeks),
        specialties=tuple(replace(row, sessions=times * row.sessions) for row in hospital.specialties),
    )
    return longer, Schedule.of(
        Booking(name, session._replace(day=session.day + turn * hospital.calendar.nights))
        for name, session in schedule.bookings
        for turn in range(times)
    )


def test_the_regional_hospital_is_forecast_over_twelve_weeks_with_weekends_and_seasons(monkeypatch):
    monkeypatch.setattr(census, "_VALUES_AT_ONCE", 100_000)
    hospital, schedule = read(bundled("sample_instances") / "regional-40-theatres.xlsx")
    hospital = replace(
        hospital,
        wards=tuple(replace(ward, weekend_discharge=0.5) for ward in hospital.wards),
        seasons=(Season("Winter", 12, 0.8), Season("Usual", 30), Season("Busy", 10, 1.15)),
    )
    short, long = forecast(hospital, schedule), forecast(*repeated(hospital, schedule, 6))
    assert long.expected_shortfall == pytest.approx(short.expected_shortfall, abs=1e-8)
    for name, demand in short.wards.items():
        assert long.wards[name].overflow_probability[-14:] == pytest.approx(demand.overflow_probability, abs=1e-10)


def test_a_large_ward_is_binomial_though_most_of_its_transform_is_left_out():
    """Each week's 100 patients stay 8 weeks or not at all, so 800 may be there on any night."""
    hospital = replace(
        simple([Specialty("S", 12, 100)]), settings=Settings(weeks=12), stays=(Stay("S", shares=((0, 0.3), (56, 0.7))),)
    )
    found = forecast(hospital, booked(*(("S", "T1", 7 * week, 0) for week in range(12)))).wards["W"].distribution
    assert abs(found - stats.binom.pmf(np.arange(found.shape[1]), 800, 0.7)).max() < 1e-13
