"""Made-up hospitals of other shapes than the samples, so that the search is not tuned to those three."""

import random
from dataclasses import replace

from theatre_gui import Hospital, Schedule, forecast
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.model import Route, Rule, Settings, Specialty, Stay, Theatre, Ward
from theatre_gui.hospital.schedule import Booking, Session


def made_up(
    theatres: int, *, weeks: int = 1, whole_days: float = 1.0, any_theatre: bool = False, detail: bool = False
) -> tuple[Hospital, Schedule]:
    """A random schedule first, and then rules that it meets and beds that it nearly fills."""
    rng = random.Random(theatres)
    rooms, teams = [f"T{n + 1}" for n in range(theatres)], [f"Team {n + 1}" for n in range(theatres * 5 // 4)]
    wards, units = [f"Ward {n + 1}" for n in range(theatres // 2)], [f"ICU {n + 1}" for n in range(1 + theatres // 25)]
    whole = {team: rng.random() < whole_days for team in teams}
    bookings = []
    for index, room in enumerate(rooms):
        near = [teams[(index * 5 // 4 + step) % len(teams)] for step in range(-1, 3)]
        for day in range(5):
            owner = rng.choice(near)
            for part in range(2) if rng.random() < 0.95 else ():
                team = owner if whole[owner] else rng.choice([each for each in near if not whole[each]])
                bookings += [Booking(team, Session(room, day + 7 * week, part)) for week in range(weeks)]
    schedule = Schedule.of(bookings)

    specialties, rules, routing, stays = [], [], [], []
    for team in teams:
        held = sorted(schedule.sessions_of(team))
        usable = () if any_theatre else tuple(sorted({each.theatre for each in held} | {rng.choice(rooms)}))
        arrivals = "Random" if detail and rng.random() < 0.2 else "Fixed"
        patients = rng.choice([1, 1.5, 2, 3, 4])
        specialties.append(Specialty(team, len(held), patients, None, usable, whole[team], arrivals=arrivals))
        if idle := [day for day in range(5) if all(each.day != day for each in held)]:
            rules += [Rule((team,), "Never", when=(DAYS[rng.choice(idle)],))] * (rng.random() < 0.4)
        slots = [each.slot for each in held]
        if detail and slots:
            rules.append(Rule((team,), "At most at once", number=max(map(slots.count, slots))))
        main, other = rng.sample(wards, 2)
        critical = rng.choice([0.02, 0.1, 0.3])
        shares = {main: 0.85 - critical, other: 0.15, rng.choice(units): critical}
        routing += [Route(team, shares=tuple(sorted(shares.items()))), Route(team, "Critical care", ((main, 1.0),))]
        stays += [Stay(team, mean=rng.uniform(1, 8)), Stay(team, "Critical care", 2.5)]

    hospital = Hospital(
        Settings(f"Made up, {theatres} theatres", weeks),
        tuple(map(Theatre, rooms)),
        tuple(Ward(name, "Critical care" if name in units else "Ward", 0) for name in wards + units),
        tuple(specialties),
        tuple(rules),
        routing=tuple(routing),
        stays=tuple(stays),
    )
    means = {name: float(demand.mean.mean()) for name, demand in forecast(hospital, schedule).wards.items()}
    sized = [
        replace(
            ward,
            beds=round(means[ward.name] + rng.uniform(1.2, 2.4) * means[ward.name] ** 0.5) + 1,
            discharged_by_noon=0.5 if detail and rng.random() < 0.3 else None,
        )
        for ward in hospital.wards
    ]
    return replace(hospital, wards=tuple(sized)), schedule


def shapes() -> dict[str, tuple[Hospital, Schedule]]:
    return {
        "8 theatres, half days": made_up(8, whole_days=0),
        "20 theatres, mixed days, caps, noon counts": made_up(20, whole_days=0.5, detail=True),
        "24 theatres, four weeks": made_up(24, weeks=4, whole_days=0.8),
        "60 theatres, any specialty anywhere": made_up(60, whole_days=0.7, any_theatre=True),
    }
