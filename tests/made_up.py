"""Made-up hospitals for tests."""

import random
from collections import defaultdict
from dataclasses import replace

from hypothesis import strategies as st

from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import (
    Admission,
    Hospital,
    Procedure,
    Route,
    Rule,
    Season,
    Settings,
    Specialty,
    Stay,
    Surgeon,
    Theatre,
    Ward,
)
from theatre_gui.hospital.schedule import Booking, Schedule, Session


def simple(specialties, wards=None, *, theatres=("T1",), rules=(), nights=1, **settings):
    """Every specialty sends its patients to the first ward for a fixed number of nights."""
    wards = tuple(wards or [Ward("W", beds=1)])
    return Hospital(
        Settings(**settings),
        tuple(each if isinstance(each, Theatre) else Theatre(each) for each in theatres),
        wards,
        tuple(specialties),
        tuple(rules),
        routing=tuple(Route(each.name, shares=((wards[0].name, 1.0),)) for each in specialties),
        stays=tuple(Stay(each.name, mean=nights, sd=0) for each in specialties),
    )


def overwhelmed(hospital):
    """With a hundred patients in every session, who stay a year."""
    return replace(
        hospital,
        specialties=tuple(replace(each, patients=100) for each in hospital.specialties),
        stays=tuple(replace(each, mean=365, sd=0, shares=()) for each in hospital.stays if each.stage != "Pre-op"),
    )


def booked(*bookings):
    """A schedule from (specialty, theatre, day, part)."""
    return Schedule.of(Booking(name, Session(*session)) for name, *session in bookings)


def figure_4(whole_days=False):
    """The paper's three-theatre example, with one made-up ward."""
    return simple(
        [
            Specialty("S1", 12, 1, theatres=("Theatre1", "Theatre2"), whole_days=whole_days),
            Specialty("S2", 1, 1, theatres=("Theatre2",)),
            Specialty("S3", 10, 1, theatres=("Theatre3",)),
        ],
        [Ward("W", beds=6)],
        theatres=("Theatre1", "Theatre2", "Theatre3"),
        rules=[Rule(("S1",), "Always", ("Theatre1",))],
    )


def _shares(rng, keys):
    weights = [rng.randint(1, 4) for _ in keys]
    return tuple(sorted((key, weight / sum(weights)) for key, weight in zip(keys, weights, strict=True)))


def _stay(rng, specialty, stage, procedure=""):
    if stage == "Pre-op" or rng.random() < 0.35:
        longest = rng.choice([3, 3, 20])
        return Stay(specialty, stage, shares=_shares(rng, rng.sample(range(longest), 2)), procedure=procedure)
    mean = rng.choice([0, 0.6, 1.5, 2.4, 4, 17] if stage == "Ward" else [0.7, 2.5])
    return Stay(specialty, stage, mean, rng.choice([None, 0, mean / 2]), procedure=procedure)


def random_hospital(seed, *, weeks=1, days=3, parts=2, theatres=2, specialties=3, busy=0.8, detail=True):
    """A hospital with a little of everything, and a schedule that meets its rules."""
    rng = random.Random(seed)
    weekdays = sorted(rng.sample(range(7), days))
    names = [f"S{index}" for index in range(specialties)]
    rooms = [f"T{index}" for index in range(theatres)]
    part_names = ("AM", "PM", "Eve")[:parts]
    whole = {name: rng.random() < 0.5 for name in names}

    week = []
    for room in rooms:
        for day in weekdays:
            owner = rng.choice(names)
            for part in range(parts):
                name = owner if whole[owner] else rng.choice([each for each in names if not whole[each]])
                if random.Random(f"{seed}{room}{day}{whole[name] or part}").random() < busy:
                    week.append((name, room, day, part))
    cycle = [(name, room, day + 7 * index, part) for index in range(weeks) for name, room, day, part in week]
    free = [(r, d, p) for r in rooms for d in weekdays for p in range(parts) if (r, d, p) not in {b[1:] for b in week}]
    if free and rng.random() < 0.6:
        cycle.append((rng.choice(names), *free.pop(rng.randrange(len(free)))))
    schedule = booked(*cycle)

    rules = []
    for name in names:
        held = sorted(schedule.sessions_of(name))
        idle = [day for day in weekdays if all(each.day % 7 != day for each in held)]
        if idle and rng.random() < 0.3:
            rules.append(Rule((name,), "Never", when=(DAYS[rng.choice(idle)],)))
        if held and rng.random() < 0.2:
            room, day, part = rng.choice(held)
            rules.append(Rule((name,), "Always", (room,), (f"W{day // 7 + 1} {DAYS[day % 7]} {part_names[part]}",)))
    if rng.random() < 0.4:
        group = tuple(sorted(rng.sample(names, rng.randint(1, 2))))
        slots = [session.slot for name in group for session in schedule.sessions_of(name)]
        rules.append(Rule(group, "At most at once", number=max(map(slots.count, slots), default=1)))
    closed = rng.choice(free) if free and rng.random() < 0.4 else None

    def usable(name):
        held = {session.theatre for session in schedule.sessions_of(name)}
        return tuple(room for room in rooms if room in held or rng.random() < 0.6)

    def noon():
        return rng.choice([None, None, 0.4]) if detail else None

    routing, stays, procedures = [], [], []
    for name in names:
        routing.append(Route(name, "Theatre", _shares(rng, rng.sample(["A", "B", "ICU"], rng.randint(1, 3)))))
        routing.append(Route(name, "Critical care", _shares(rng, rng.sample(["A", "B"], rng.randint(1, 2)))))
        stays += [_stay(rng, name, "Ward"), _stay(rng, name, "Critical care")]
        if rng.random() < 0.3:
            stays.append(_stay(rng, name, "Pre-op"))
        if detail and rng.random() < 0.3:
            procedures += [Procedure(name, "Major", 0.25), Procedure(name, "Minor", 0.75)]
            routing.append(Route(name, "Theatre", (("ICU", 1.0),), "Major"))
            stays.append(_stay(rng, name, "Ward", "Major"))

    size = max(2, len(week) // 3)
    hospital = Hospital(
        Settings("Made up", weeks, tuple(DAYS[day] for day in weekdays), part_names),
        tuple(
            Theatre(room, (f"{DAYS[closed[1]]} {part_names[closed[2]]}",) if closed and closed[0] == room else ())
            for room in rooms
        ),
        (
            Ward("A", beds=size + rng.randint(0, 4), nightly=((5, size - 1), (6, size - 1)), discharged_by_noon=noon()),
            Ward("B", beds=size + rng.randint(0, 4), overflow_to=("A",) if detail else ()),
            Ward("ICU", "Critical care", rng.randint(1, size + 1), discharged_by_noon=noon()),
        ),
        tuple(
            Specialty(
                name,
                len(schedule.sessions_of(name)),
                rng.choice([0.5, 1, 2, 2.4]),
                theatres=usable(name),
                whole_days=whole[name],
                emergency=rng.random() < 0.2,
                mortality=rng.choice([None, 0.2]),
                arrivals=rng.choice(["Fixed", "Fixed", "Random"]) if detail else "Fixed",
            )
            for name in names
        ),
        tuple(rules),
        tuple(procedures),
        tuple(routing),
        tuple(stays),
    )
    return hospital, schedule


def with_every_feature(hospital, schedule, seed):
    """With surgeons, uneven weeks, admissions, weekend discharge and seasons, and a schedule that still is valid."""
    rng, surgeons, rules = random.Random(seed), [], list(hospital.rules)
    bookings, busy = set(schedule.bookings), defaultdict(set)
    for row in hospital.specialties:
        held = sorted(schedule.sessions_of(row.name))
        name, first = rng.choice(["RW", "RW", "JK"]), rng.choice(held or [None])
        theirs = [each for each in held if (each.theatre, each.day % 7) == (first.theatre, first.day % 7)]
        if theirs and rng.random() < 0.7 and busy[name].isdisjoint(each.slot for each in theirs):
            busy[name] |= {each.slot for each in theirs}
            free = rng.choice([(), tuple({DAYS[first.day % 7]: 0, **dict.fromkeys(rng.sample(DAYS, 4))})])
            surgeons.append(Surgeon(name, row.name, len(theirs), free, rng.choice([None, 1.5, 3])))
            bookings -= {Booking(row.name, each) for each in theirs}
            bookings |= {Booking(surgeons[-1].label, each) for each in theirs}
            if rng.random() < 0.2:
                rules.append(Rule((surgeons[-1].label,), "At most at once", (first.theatre,), number=1))
    hospital = replace(
        hospital,
        wards=tuple(replace(row, weekend_discharge=rng.choice([None, 0, 0.5, 2])) for row in hospital.wards),
        specialties=tuple(replace(row, even_weeks=rng.random() < 0.7) for row in hospital.specialties),
        rules=tuple(rules),
        surgeons=tuple(surgeons),
        admissions=(Admission(hospital.specialties[0].name, ((0, 0.6), (5, 0.3))),) * rng.randint(0, 1),
        seasons=(Season("Winter", 13, 0.6, 1.8), Season("Rest", 39, 1.2, 0.9)) * rng.randint(0, 1),
    )
    return hospital, Schedule.of(bookings)


def hospitals():
    """A Hypothesis strategy for (hospital, schedule)."""
    return st.builds(
        random_hospital,
        st.integers(0, 10**6),
        weeks=st.integers(1, 3),
        days=st.integers(1, 7),
        parts=st.integers(1, 3),
        theatres=st.integers(1, 4),
        specialties=st.integers(2, 5),
    )
