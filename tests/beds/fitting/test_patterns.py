from dataclasses import replace

import numpy as np
import pytest

from benchmarks.forecast_check import checked, read_stays
from scripts.made_up_patients import draw_patients
from tests.known_hospital import DAY_0, FORTNIGHT, LIFELIKE, ONE_DAY, PLAIN, WEEK, as_records, drawn, untaught
from theatre_gui import Admission, Occupancy, Season, Stay, Ward, forecast
from theatre_gui.beds.fitting.fit import fit
from theatre_gui.beds.fitting.parts import Part, in_words
from theatre_gui.beds.fitting.records import UNKNOWN

FIXED_STAYS = replace(
    PLAIN,
    wards=(Ward("North", beds=40, weekend_discharge=1.6), Ward("South", beds=40, weekend_discharge=0.4)),
    stays=(Stay("Hips", mean=6, sd=0), Stay("Guts", mean=4.4, sd=0)),
)
KNOWN = {
    "plain": (PLAIN, WEEK),
    "lifelike": (LIFELIKE, WEEK),
    "a fortnight with a surgeon": FORTNIGHT,
    "all surgery on one weekday": ONE_DAY,
    "fixed stays": (FIXED_STAYS, WEEK),
}
GIVEN = replace(
    LIFELIKE,
    wards=tuple(replace(ward, weekend_discharge=2 if ward.type == "Ward" else None) for ward in LIFELIKE.wards),
    specialties=untaught(LIFELIKE).specialties,
    admissions=(Admission("Medicine", ((0, 24),)),),
    seasons=(Season("Old", 52),),
    occupancy=(Occupancy("2020-01-01", (("North", 1), ("South", 2))),),
)


@pytest.fixture(scope="module")
def year():
    return drawn(LIFELIKE, WEEK, 52)


def parts(hospital):
    return {
        Part.ARRIVALS: [row.arrivals for row in hospital.specialties],
        Part.WEEKEND: [ward.weekend_discharge for ward in hospital.wards],
        Part.ADMISSIONS: hospital.admissions,
        Part.SEASONS: hospital.seasons,
        Part.OCCUPANCY: hospital.occupancy,
    }


def changed(before, after):
    return {part for part, values in parts(before).items() if parts(after)[part] != values}


def spread(demand):
    return np.sqrt(demand.distribution @ np.arange(demand.distribution.shape[1]) ** 2 - demand.mean**2).mean()


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", KNOWN)
def test_three_years_recover_a_known_hospital(name, seed):
    known, schedule = KNOWN[name]
    found = fit(untaught(known), drawn(known, schedule, 156, seed)).hospital
    for truth, ward in zip(known.wards, found.wards, strict=True):
        real, fitted = (forecast(each, schedule).wards[ward.name] for each in (known, found))
        assert fitted.mean == pytest.approx(real.mean, rel=0.07)
        assert spread(fitted) == pytest.approx(spread(real), rel=0.1)
        if ward.type == "Ward":
            weekend = 1 if truth.weekend_discharge is None else truth.weekend_discharge
            assert ward.weekend_discharge == pytest.approx(weekend, abs=0.15)
    assert parts(found)[Part.ARRIVALS] == parts(known)[Part.ARRIVALS]
    assert bool(found.seasons) == bool(known.seasons)
    admitted = {row.specialty: dict(row.daily) for row in found.admissions}
    assert admitted.keys() == {row.specialty for row in known.admissions}
    for row in known.admissions:  # the seasons' mean is 55 / 52
        assert admitted[row.specialty] == pytest.approx(
            {day: dict(row.daily).get(day, 0) * 55 / 52 for day in range(7)}, abs=0.5
        )


def test_with_weekends_on_top_the_written_curve_gives_the_patients_own_stay():
    hospital, schedule = ONE_DAY
    patients = list(draw_patients(hospital, schedule, range(140), 0))
    own = np.mean([each.discharged - each.start for each in patients])
    fitted = fit(hospital, as_records(hospital, patients), [Part.WEEKEND])
    assert fitted.stays[-1].curve.mean == pytest.approx(own)
    assert forecast(fitted.hospital, schedule).wards["North"].mean.sum() == pytest.approx(30 * own, rel=1e-3)
    assert (fitted.hospital.stays[-1].patients, fitted.hospital.stays[-1].period) == (600, "2024-01-03 to 2024-05-15")


def test_occupancy_is_the_count_of_patients_in_beds_with_none_missed_at_the_ends():
    patients = list(draw_patients(LIFELIKE, WEEK, range(-70, 140), 0))
    records = as_records(LIFELIKE, (each for each in patients if 0 <= each.start < 84), as_of=83)
    rows = fit(LIFELIKE, records).hospital.occupancy
    assert len(rows) > 60
    missed = []
    for row in rows:
        day = (np.datetime64(row.date) - np.datetime64("2024-01-01")).astype(int)
        there = [each for each in patients if each.admitted <= day < each.discharged]
        places = [p.unit if p.start <= day < p.start + p.critical_care else p.ward for p in there if 0 <= p.start < 84]
        assert dict(row.counts) == {ward: places.count(ward) for ward in ("ICU", "North", "South")}
        missed.append(1 - len(places) / len(there))
    assert max(missed) < 0.08


def test_every_part_replaces_what_was_given_and_says_so(year):
    fitted = fit(GIVEN, year)
    assert changed(GIVEN, fitted.hospital) == set(Part) == {each.part for each in fitted.findings if each.written}
    said = " ".join(in_words(fitted.findings))
    for replaced in (
        "in place of Fixed",
        "replaces North 2 and South 2",
        "for Medicine",
        "replaces Old",
        "counts given",
    ):
        assert replaced in said
    assert [ward.beds for ward in fitted.hospital.wards] == [45, 45, 12]
    assert [row.patients for row in fitted.hospital.specialties] == [8, 7.5, None]


@pytest.mark.parametrize("part", Part)
def test_each_part_can_be_declined(year, part):
    fitted = fit(GIVEN, year, [part])
    assert changed(GIVEN, fitted.hospital) == set(Part) - {part}
    assert f"{part} is left as it was, as you asked." in in_words(fitted.findings)


@pytest.mark.parametrize(("weeks", "left"), [(4, set(Part)), (26, {Part.SEASONS})])
def test_short_records_leave_what_they_cannot_tell(year, weeks, left):
    fitted = fit(GIVEN, year.where(year.start_day < DAY_0 + 7 * weeks))
    assert changed(GIVEN, fitted.hospital) == set(Part) - left
    assert {
        each.part for each in fitted.findings if f"too short to tell: they cover {weeks} weeks" in each.text
    } == left


def test_undated_records_leave_every_part_in_one_sentence(year):
    fitted = fit(GIVEN, replace(year, start_day=np.full(len(year), UNKNOWN)))
    assert not changed(GIVEN, fitted.hospital)
    assert in_words(fitted.findings) == [
        "Arrivals, Weekend discharge, Admissions, Seasons and Occupancy are left as they were, "
        "since the records have no dates."
    ]


def test_one_specialty_speaks_only_for_the_ward_that_it_mostly_fills(year):
    hospital = fit(GIVEN, year.where(year.specialty == year.specialties.index("Hips"))).hospital
    assert [ward.weekend_discharge for ward in hospital.wards] == [pytest.approx(0.4, abs=0.15), 2, None]
    assert (hospital.seasons, hospital.admissions) == (GIVEN.seasons, GIVEN.admissions)
    assert hospital.occupancy[0] == Occupancy("2020-01-01", (("South", 2),))
    assert {ward for row in hospital.occupancy[1:] for ward, _ in row.counts} == {"North"}


def test_a_sample_of_the_patients_does_not_pass_for_the_wards_counts(year):
    hospital = fit(GIVEN, year.where(np.arange(len(year)) % 5 == 0), [Part.ADMISSIONS]).hospital
    assert changed(GIVEN, hospital) <= {Part.ARRIVALS}


def test_holidays_do_not_make_fixed_lists_random():
    hospital = replace(ONE_DAY[0], wards=(Ward("North", beds=40),))
    patients = (each for each in draw_patients(hospital, ONE_DAY[1], range(364), 0) if each.start // 7 % 9 != 4)
    assert fit(hospital, as_records(hospital, patients)).hospital.specialties[0].arrivals == "Fixed"


def test_a_new_specialty_with_no_operations_gets_no_sessions(year):
    hospital = fit(replace(untaught(LIFELIKE), specialties=()), year).hospital
    assert {row.name: row.sessions for row in hospital.specialties} == {"Guts": None, "Hips": None, "Medicine": 0}


def test_a_year_of_real_hip_and_knee_patients_forecasts_the_next(shared_data):
    records, monday = read_stays(shared_data / "hip-and-knee-stays.csv")
    ward = checked(records, range(monday, monday + 364), range(monday + 364, monday + 728))
    assert (len(ward.errors), 0.85 <= ward.coverage <= 0.95, ward.shape_error <= 0.55) == (364, True, True)
