"""Made-up hospitals with surgeons, Admissions, weekend discharge, seasons and noon counts, all at once."""

import random
from dataclasses import replace

from tests.made_up import random_hospital
from theatre_gui.hospital.model import Admission, Route, Season, Specialty, Stay, Surgeon
from theatre_gui.hospital.schedule import Booking, Schedule


def lifelike(seed):
    """A hospital and a schedule to forecast. The schedule may break the surgeons' rules."""
    rng = random.Random(seed)
    hospital, schedule = random_hospital(seed, weeks=1 + seed % 2, days=rng.randint(3, 7))
    busiest = max(hospital.specialties, key=lambda each: each.sessions)
    theirs = {Booking(busiest.name, each) for each in sorted(schedule.sessions_of(busiest.name))[::2]}
    surgeon = Surgeon("RW", busiest.name, len(theirs), patients=rng.choice([3.3, 0.7]))
    weekends = rng.sample([0, 0.5, 3], 2)
    hospital = replace(
        hospital,
        wards=tuple(
            replace(ward, weekend_discharge=weekend, discharged_by_noon=noon)
            for ward, weekend, noon in zip(hospital.wards, (*weekends, None), (0.3, None, 0.6), strict=True)
        ),
        specialties=(*hospital.specialties, Specialty("Medicine", 0, mortality=0.3)),
        surgeons=(surgeon,),
        routing=(
            *hospital.routing,
            Route("Medicine", "Theatre", (("A", 0.5), ("B", 0.2), ("ICU", 0.3))),
            Route("Medicine", "Critical care", (("A", 0.4), ("B", 0.6))),
        ),
        stays=(
            *hospital.stays,
            Stay("Medicine", "Pre-op", 2, 0),
            Stay("Medicine", "Critical care", 1.5, 1),
            Stay("Medicine", "Ward", shares=((0, 0.2), (1, 0.3), (4, 0.5))),
        ),
        admissions=(Admission("Medicine", ((0, 2.0), (4, 1.5), (6, 0.5))), Admission(busiest.name, ((2, 0.8),))),
        seasons=(Season("Winter", 13, 0.6, 1.8), Season("Rest", 39, 1.2, 0.9)) if seed % 3 else (),
    )
    named = (Booking(surgeon.label, each.session) for each in theirs)
    return hospital, Schedule.of([*(schedule.bookings - theirs), *named])
