"""The shortfall as it might have been forecast from other patients' records: a bootstrap of the fitted stays.

A forecast for every draw would take minutes. So each draw is turned into the change that it makes in each ward's mean
on each night, to first order, and the exact distribution is moved that far by exponential tilting.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from theatre_gui.beds.course.stays import stay_shares
from theatre_gui.beds.fitting.routing import destinations
from theatre_gui.beds.forecast.exact import Demand, forecast
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.model import CRITICAL_CARE, PRE_OP, Hospital, Stay
from theatre_gui.hospital.pathways import pathways
from theatre_gui.hospital.schedule import Schedule

DRAWS = 1000
_TILTS = np.linspace(-6, 6, 97)
"""In standard deviations."""


def resampled_shortfalls(hospital: Hospital, schedules: Sequence[Schedule], draws: int = DRAWS) -> FloatArray:
    """Each schedule's shortfall under bootstrap draws of the stays.

    [schedule, draw], in bed-nights a week. Every schedule meets the same draws. Assumed stays are held fixed.
    """
    rng, nights = np.random.default_rng(hospital.settings.seed), hospital.calendar.nights
    forecasts = [forecast(hospital, schedule) for schedule in schedules]
    operated, admitted = np.array([_operated(hospital, each) for each in schedules]), _admitted(hospital)
    days = (np.arange(nights) - np.arange(nights)[:, None]) % nights  # [lag, night]: the day of surgery
    more = defaultdict[str, FloatArray](lambda: np.zeros((len(schedules), draws, nights)))
    for stay, wards in _fitted_stays(hospital).items():
        at = hospital.specialty_index[stay.specialty]
        patients = operated[:, at] + (0 if stay.stage == PRE_OP else admitted[at])  # [schedule, day]
        change = _resampled_presence(stay, nights, draws, rng) @ patients[:, days]
        for ward, share in wards.items():
            more[ward] += share * change
    totals = np.array([np.full(draws, each.expected_shortfall) for each in forecasts])
    for ward, changes in more.items():
        for total, expected, change in zip(totals, forecasts, changes, strict=True):
            demand = expected.wards[ward]
            total += (_tilted_shortfall(demand, change) - demand.shortfall.sum()) / expected.weeks
    return np.asarray(np.maximum(totals, 0))


def _fitted_stays(hospital: Hospital) -> dict[Stay, dict[str, float]]:
    """For each, the share of its specialty's patients who spend it on each ward."""
    units = {ward.name for ward in hospital.wards if ward.type == CRITICAL_CARE}
    found: dict[Stay, dict[str, float]] = {}
    for pathway in (each for mix in pathways(hospital) for each in mix):
        reached = destinations(hospital, [pathway])
        for stay in (pathway.pre_op, pathway.critical_care, pathway.ward):
            if stay and stay.patients:
                wards = found.setdefault(stay, {})
                for ward in (each for each in reached if (each in units) == (stay.stage == CRITICAL_CARE)):
                    wards[ward] = wards.get(ward, 0.0) + reached[ward]
    return found


def _operated(hospital: Hospital, schedule: Schedule) -> FloatArray:  # [specialty, day]
    patients = np.zeros((len(hospital.specialties), hospital.calendar.nights))
    for name, session in schedule.bookings:
        if name in hospital.holder_index and session.day < hospital.calendar.nights:
            holder = hospital.holders[hospital.holder_index[name]]
            patients[hospital.specialty_index[holder.specialty.name], session.day] += holder.patients or 0.0
    return patients * _over_the_year(hospital, [row.surgery for row in hospital.seasons])


def _admitted(hospital: Hospital) -> FloatArray:  # [specialty, day]
    patients = np.zeros((len(hospital.specialties), hospital.calendar.nights))
    for row in hospital.admissions:
        for weekday, mean in row.daily:
            patients[hospital.specialty_index[row.specialty], weekday::7] = mean
    return patients * _over_the_year(hospital, [row.admissions for row in hospital.seasons])


def _over_the_year(hospital: Hospital, multipliers: list[float]) -> float:
    return float(np.average(multipliers, weights=[row.weeks or 0 for row in hospital.seasons])) if multipliers else 1.0


def _resampled_presence(stay: Stay, nights: int, draws: int, rng: np.random.Generator) -> FloatArray:
    """[draw, lag]: the change in the chance of being in a bed, so many nights after surgery round the cycle."""
    assert stay.patients
    shares = stay_shares(stay)
    lengths = np.flatnonzero(shares)
    change = rng.multinomial(stay.patients, shares[lengths], draws) / stay.patients - shares[lengths]
    first = nights - 1 - np.arange(nights) if stay.stage == PRE_OP else np.arange(nights)
    filled = (lengths[:, None] - first + nights - 1) // nights  # [length, lag]
    return np.asarray(change @ filled)


def _tilted_shortfall(demand: Demand, change: FloatArray) -> FloatArray:
    """[draw]: summed over nights, with each night's mean moved by `change` [draw, night]."""
    total, patients = np.zeros(len(change)), np.arange(demand.distribution.shape[1])
    for chances, mean, beds, moved in zip(demand.distribution, demand.mean, demand.beds, change.T, strict=True):
        possible = patients[chances > 0]
        spread = max(float(chances @ (patients - mean) ** 2), 1.0) ** 0.5
        weights = chances[possible] * np.exp(np.clip(_TILTS[:, None] / spread * (possible - mean), -300, 300))
        weights /= weights.sum(axis=1, keepdims=True)
        means, shortfalls = weights @ possible, weights @ np.maximum(possible - beds, 0)
        # Further than tilting reaches, the ward is so full or so empty that its mean tells the shortfall.
        total += np.maximum(np.interp(mean + moved, means, shortfalls, left=0), mean + moved - beds)
    return total
