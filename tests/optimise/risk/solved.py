"""Hospitals small enough that every schedule can be listed and costed."""

from tests import brute_force
from tests.made_up import random_hospital
from theatre_gui import forecast

SHAPES = [
    {"days": 2},
    {"days": 4, "theatres": 1},
    {"weeks": 2, "days": 2, "theatres": 1},
    {"parts": 3, "days": 3, "theatres": 1, "specialties": 2},
    {"parts": 1, "days": 3},
]


def small(seed):
    hospital, start = random_hospital(seed, **SHAPES[seed % len(SHAPES)])
    return hospital, start, {each: forecast(hospital, each).total_shortfall for each in brute_force.schedules(hospital)}
