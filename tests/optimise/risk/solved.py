"""Hospitals small enough that every schedule can be listed and costed."""

from functools import cache

from tests import brute_force
from tests.made_up import random_hospital, with_every_feature
from theatre_gui import forecast

SHAPES = [
    {"days": 2},
    {"days": 4, "theatres": 1},
    {"weeks": 2, "days": 2, "theatres": 1},
    {"parts": 3, "days": 3, "theatres": 1, "specialties": 2},
    {"parts": 1, "days": 3},
]


@cache
def small(seed):
    """From seed 100, with every feature."""
    hospital, start = random_hospital(seed, **SHAPES[seed % len(SHAPES)])
    if seed >= 100:
        hospital, start = with_every_feature(hospital, start, seed)
    return hospital, start, {each: forecast(hospital, each).total_shortfall for each in brute_force.schedules(hospital)}
