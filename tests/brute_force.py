"""Second methods for tests: slow, plain, and sharing no arithmetic with the product."""

import math
from collections import Counter
from functools import cache
from itertools import combinations
from typing import NamedTuple

from theatre_gui.hospital.schedule import Booking, Schedule, Session


def sessions(hospital, theatres=(), when=()):
    calendar = hospital.calendar
    slots = {slot for time in when for slot in calendar.slots_at(time)} if when else calendar.slots
    return {Session(name, *slot) for name in theatres or hospital.theatre_index for slot in slots}


class Team(NamedTuple):
    """A surgeon in a specialty, or a specialty's sessions with no surgeon."""

    name: str
    specialty: object
    surgeon: str
    sessions: int
    available: tuple
    whole_days: bool
    even_weeks: bool


def teams(hospital):
    for row in hospital.specialties:
        own = [each for each in hospital.surgeons if each.specialty == row.name]
        yield Team(
            row.name, row, "", row.sessions - sum(each.sessions for each in own), (), row.whole_days, row.even_weeks
        )
        for each in own:
            whole = row.whole_days if each.whole_days is None else each.whole_days
            even = row.even_weeks if each.even_weeks is None else each.even_weeks
            yield Team(f"{row.name} ({each.name})", row, each.name, each.sessions, each.available, whole, even)


def held_by(hospital, holdings, names):
    covered = [team.name for team in teams(hospital) if {team.name, team.specialty.name} & set(names)]
    return [session for name in covered for session in holdings.get(name, ())]


def within_caps(hospital, holdings):
    for rule in hospital.rules:
        if rule.kind == "At most at once":
            scope = sessions(hospital, rule.theatres, rule.when)
            at_once = Counter(s.slot for s in held_by(hospital, holdings, rule.specialties) if s in scope)
            if max(at_once.values(), default=0) > rule.number:
                return False
    busy = [(team.surgeon, s.slot) for team in teams(hospital) if team.surgeon for s in holdings.get(team.name, ())]
    return len(set(busy)) == len(busy)


def owed(hospital, name):
    rules = [rule for rule in hospital.rules if rule.kind == "Always" and name in rule.specialties]
    return {session for rule in rules for session in sessions(hospital, rule.theatres, rule.when)}


def plans(hospital, row):
    """Every set of sessions of the right size, sieved by the rules as the workbook reference words them."""
    calendar, team = hospital.calendar, next(each for each in teams(hospital) if each.name == row.name)
    allowed = sessions(hospital, team.specialty.theatres, team.available)
    for theatre in hospital.theatres:
        allowed -= sessions(hospital, (theatre.name,), theatre.closed) if theatre.closed else set()
    for rule in hospital.rules:
        if {team.name, team.specialty.name} & set(rule.specialties) and rule.kind == "Never":
            allowed -= sessions(hospital, rule.theatres, rule.when)
    always = owed(hospital, team.name) if team.surgeon else set()
    always |= owed(hospital, team.specialty.name) if team.sessions == team.specialty.sessions else set()
    unit = len(calendar.parts) if team.whole_days else 1
    for plan in combinations(sorted(allowed), team.sessions):
        part_days = sum(size % unit > 0 for size in Counter(each[:2] for each in plan).values())
        weekly = [sum(each.day // 7 == week for each in plan) for week in range(calendar.weeks)]
        even = max(weekly) - min(weekly) <= unit or not team.even_weeks
        if always <= set(plan) and part_days <= 1 and even and within_caps(hospital, {team.name: plan}):
            yield plan


def schedules(hospital, *, clashes=False):
    every = list(teams(hospital))
    options = [list(plans(hospital, team)) for team in every]

    def extended(holdings, taken):
        if len(holdings) == len(every):
            yield holdings
            return
        for plan in options[len(holdings)]:
            if clashes or taken.isdisjoint(plan):
                yield from extended({**holdings, every[len(holdings)].name: plan}, taken.union(plan))

    duties = {name: owed(hospital, name) for name in hospital.specialty_index}
    for holdings in extended({}, frozenset()):
        if within_caps(hospital, holdings) and all(
            not its or its <= set(held_by(hospital, holdings, [name])) for name, its in duties.items()
        ):
            yield Schedule.of(Booking(name, each) for name, plan in holdings.items() for each in plan)


@cache
def binomial_shortfall(trials, chance, beds):
    return sum(
        (k - beds) * math.comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in range(beds, trials + 1)
    )
