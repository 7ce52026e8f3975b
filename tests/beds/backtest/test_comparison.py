from dataclasses import replace
from datetime import date
from math import exp, factorial

import numpy as np
import pytest

from tests.known_hospital import DAY_0, timetable
from theatre_gui import Hospital, Occupancy, Route, Settings, Specialty, Stay, Theatre, Ward
from theatre_gui.beds.backtest.comparison import backtest
from theatre_gui.beds.backtest.observed import from_occupancy

MONDAYS = Hospital(
    Settings(parts=("Day",)),
    (Theatre("Hip"),),
    (Ward("North", beds=5), Ward("Uncounted", beds=1)),
    (Specialty("Hips", 1, 4, arrivals="Random", even_weeks=False),),
    routing=(Route("Hips", shares=(("North", 1.0),)),),
    stays=(Stay("Hips", shares=((1, 1.0),), patients=50, period="2024-01-01 to 2024-01-10"),),
)


def counted(**patients):
    days = ((date.fromordinal(DAY_0 + int(day[1:])), each) for day, each in patients.items())
    return from_occupancy(tuple(Occupancy(str(day), (("North", each),)) for day, each in days))


def test_the_figures_match_a_sum_done_on_paper():
    """Monday night is Poisson with mean 4, whose band is 1 to 8. The other nights are empty."""
    check = backtest(MONDAYS, timetable(Hips=[0]), counted(d0=1, d7=8, d14=9, d21=2, d1=0, d8=0))
    ward = check.wards["North"]
    assert (list(check.wards), len(check.days), check.fitted_nights, check.coverage) == (["North"], 6, 4, 5 / 6)
    assert ward.observed_mean == pytest.approx([5, 0, *[np.nan] * 5], nan_ok=True)
    assert (ward.observed_overflow, ward.shape_error) == pytest.approx((2 / 6, 0.5))
    assert ward.forecast_overflow == pytest.approx(4 / 6 * (1 - sum(exp(-4) * 4**n / factorial(n) for n in range(6))))
    assert ward.sd_ratio == pytest.approx((4 * 4 / 6 / (50 / 4)) ** 0.5)


def test_both_ends_are_included_and_no_nights_is_no_check():
    nights, schedule = counted(d0=1, d1=0, d2=0, d3=0), timetable(Hips=[0])
    assert backtest(MONDAYS, schedule, nights, DAY_0 + 1, DAY_0 + 2).days.tolist() == [DAY_0 + 1, DAY_0 + 2]
    assert backtest(MONDAYS, schedule, nights, DAY_0 + 4) is None


def test_a_longer_cycle_pools_each_weekday():
    hospital = replace(MONDAYS, settings=Settings(weeks=2, parts=("Day",)), specialties=(Specialty("Hips", 1, 6),))
    ward = backtest(hospital, timetable(Hips=[7]), counted(d0=6, d7=0)).wards["North"]
    assert (ward.demand.low[0], ward.demand.high[0], ward.coverage) == (0, 6, 1)
    assert (ward.demand.mean[0], ward.forecast_overflow) == pytest.approx((3, 0.5))
