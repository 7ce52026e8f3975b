from dataclasses import replace

import numpy as np
import pytest

from tests.known_hospital import LIFELIKE, WEEK, timetable
from theatre_gui import forecast
from theatre_gui.beds.course.stays import stay_shares
from theatre_gui.figures.certainty import certainty, stays_caveat

BUNCHED = timetable(Hips=(2, 3, 4), Guts=(2, 3, 4))


def fitted_to(patients):
    return replace(LIFELIKE, stays=tuple(replace(row, patients=patients) for row in LIFELIKE.stays))


def test_the_ranges_agree_with_a_whole_forecast_for_every_draw():
    hospital, rng = replace(fitted_to(200), seasons=()), np.random.default_rng(1)

    def redrawn(row):
        shares = enumerate((rng.multinomial(200, stay_shares(row)) / 200).tolist())
        return replace(row, mean=None, sd=None, shares=tuple(each for each in shares if each[1]))

    hospitals = [replace(hospital, stays=tuple(map(redrawn, hospital.stays))) for _ in range(150)]
    after, before = np.array([[forecast(each, s).expected_shortfall for each in hospitals] for s in (WEEK, BUNCHED)])
    found = certainty(hospital, WEEK, BUNCHED)
    assert found.shortfall == pytest.approx(np.quantile(after, (0.05, 0.95)), rel=0.08)
    assert found.gain == pytest.approx(np.quantile(before - after, (0.05, 0.95)), rel=0.08)
    assert found.wins == (before > after).mean() == 1


def test_a_hundred_times_the_patients_give_a_tenth_of_the_range_round_the_forecast():
    few, many = (certainty(fitted_to(patients), WEEK).shortfall for patients in (400, 40_000))
    assert (many.high - many.low) / (few.high - few.low) == pytest.approx(0.1, rel=0.15)
    assert many.low < forecast(LIFELIKE, WEEK).expected_shortfall < many.high


def test_a_worse_schedule_has_a_negative_gain_and_loses():
    found = certainty(fitted_to(400), BUNCHED, WEEK)
    assert (found.gain.high < 0, found.wins, "under 1%" in found.sentence) == (True, 0, True)


def test_assumed_stays_have_no_range_and_are_said_to_be_assumed():
    partly = replace(LIFELIKE, stays=(LIFELIKE.stays[0], *fitted_to(400).stays[1:]))
    assert certainty(LIFELIKE, WEEK) is None
    assert stays_caveat(LIFELIKE).startswith("Stays are assumed, not fitted")
    assert stays_caveat(partly).startswith("Stays are assumed for Hips,")
    assert stays_caveat(fitted_to(400)) == ""
