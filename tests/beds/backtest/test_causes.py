"""Each ward's nights are drawn from a hospital that differs from the forecast's in one known way."""

from dataclasses import replace

import numpy as np
import pytest

from scripts.made_up_patients import draw_patients
from tests.known_hospital import DAY_0, PLAIN, WEEK, timetable
from theatre_gui import Admission, Season, Ward
from theatre_gui.beds.backtest.causes import Cause, diagnose
from theatre_gui.beds.backtest.comparison import backtest
from theatre_gui.beds.backtest.observed import Nights
from theatre_gui.figures.ward_verdicts import verdict_on

MOVED = timetable(Hips=(2, 3, 4), Guts=(1, 2, 4))
SEASONAL = replace(PLAIN, seasons=(Season("Low", 26, 0.7), Season("High", 26, 1.3)))
TIGHT = replace(PLAIN, wards=(Ward("North", beds=22), PLAIN.wards[1]))


def north(hospital=PLAIN, schedule=WEEK, seed=0, without=""):
    counts = np.zeros(1000, dtype=int)
    for each in draw_patients(hospital, schedule, range(420), seed):
        counts[each.admitted : each.discharged] += each.ward == "North" and each.specialty != without
    return counts[56:420]


def checked(counts, hospital=PLAIN):
    return backtest(hospital, WEEK, {"North": Nights(DAY_0 + np.arange(len(counts)), counts)}).wards["North"]


@pytest.mark.parametrize("seed", range(5))
def test_a_ward_that_follows_its_forecast_is_never_said_to_differ(seed):
    counts = north(seed=seed)
    verdicts = [verdict_on(checked(counts[:nights], TIGHT)) for nights in (28, 91, 364)]
    assert (any(each.differs for each in verdicts), verdicts[-1].title) == (False, "Agrees")


@pytest.mark.parametrize(
    ("counts", "hospital", "cause", "words"),
    [
        (lambda: north()[:27], PLAIN, Cause.TOO_FEW_NIGHTS, "27 nights"),
        (lambda: north()[:28] + 4, PLAIN, Cause.UNCLEAR, "may still be chance"),
        (lambda: np.minimum(north(), 22), TIGHT, Cause.CAPPED, "capped by its beds"),
        (lambda: north(without="Guts"), PLAIN, Cause.FEWER_PATIENTS, "missing from the extract"),
        (
            lambda: north(replace(PLAIN, admissions=(Admission("Hips", tuple(enumerate([1] * 7))),))),
            PLAIN,
            Cause.MORE_PATIENTS,
            "emergency or medical",
        ),
        (lambda: north(schedule=MOVED), PLAIN, Cause.OTHER_SHAPE, "emptiest on Tuesday"),
        (lambda: np.r_[north(schedule=MOVED)[:182], north()[182:]], PLAIN, Cause.CHANGED_MIDWAY, "1 July 2024"),
        (
            lambda: north(replace(PLAIN, wards=(Ward("North", weekend_discharge=0.3), PLAIN.wards[1]))),
            PLAIN,
            Cause.WEEKENDS,
            "Sunday night",
        ),
        (lambda: north(SEASONAL), PLAIN, Cause.MORE_VARIED, "too low"),
        (north, SEASONAL, Cause.STEADIER, "too high"),
    ],
)
def test_the_cause_of_a_difference_is_named(counts, hospital, cause, words):
    ward = checked(counts(), hospital)
    assert diagnose(ward).causes == (cause,)
    assert words in verdict_on(ward).cause


@pytest.mark.parametrize("counted", [slice(None, None, 7), np.arange(364) % 7 < 5, slice(None, None, 3)])
def test_counts_with_gaps_are_judged_too(counted):
    nights = Nights((DAY_0 + np.arange(364))[counted], north()[counted])
    assert verdict_on(backtest(PLAIN, WEEK, {"North": nights}).wards["North"]).title == "Agrees"
