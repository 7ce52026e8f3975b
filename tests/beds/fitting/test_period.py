from dataclasses import replace

import numpy as np
import pytest

from scripts.made_up_patients import draw_patients
from tests.known_hospital import DAY_0, PLAIN, WEEK, as_records
from theatre_gui.beds.fitting.period import as_text, from_text, period, settled

TWENTY_WEEKS = range(DAY_0, DAY_0 + 138)  # the last list is on a Friday


@pytest.fixture(scope="module")
def patients():
    return list(draw_patients(PLAIN, WEEK, range(140), 0))


def test_mistyped_years_and_an_earlier_scrap_do_not_stretch_the_period(patients):
    records = as_records(PLAIN, patients)
    days = records.start_day.copy()
    days[50], days[60], days[100:200] = DAY_0 - 36500, DAY_0 + 3650, days[100:200] - 300
    assert period(records) == period(replace(records, start_day=days)) == TWENTY_WEEKS


def test_admissions_from_a_shorter_extract_are_not_spread_over_the_longer_one(patients):
    medical = [each._replace(operated=False) for each in patients if each.start >= 70]
    assert period(as_records(PLAIN, [*patients, *medical])) == TWENTY_WEEKS[70:]


def test_an_extract_of_discharges_loses_its_last_nights_too(patients):
    whole = settled(as_records(PLAIN, patients))
    discharged = settled(as_records(PLAIN, [each for each in patients if each.discharged < 138]))
    longest_usual = np.quantile([each.discharged - each.start for each in patients], 0.9)
    assert whole.stop == TWENTY_WEEKS.stop
    assert min(whole.start - DAY_0, whole.stop - discharged.stop) > longest_usual


def test_a_period_is_read_back_and_any_other_text_is_none():
    assert from_text(as_text(TWENTY_WEEKS)) == TWENTY_WEEKS
    assert not any(map(from_text, ("", "last year", "2024-01-01 to October")))
