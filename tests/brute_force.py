"""Second methods for tests: slow, plain, and sharing no arithmetic with the product."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, product

from theatre_gui.hospital.schedule import Booking, Schedule, Session


def sessions(hospital, theatres=(), when=()):
    calendar = hospital.calendar
    slots = {slot for time in when for slot in calendar.slots_at(time)} if when else calendar.slots
    return {Session(name, *slot) for name in theatres or hospital.theatre_index for slot in slots}


def within_caps(hospital, holdings):
    for rule in hospital.rules:
        if rule.kind == "At most at once":
            scope = sessions(hospital, rule.theatres, rule.when)
            at_once = Counter(s.slot for name in rule.specialties for s in holdings.get(name, ()) if s in scope)
            if max(at_once.values(), default=0) > rule.number:
                return False
    return True


def plans(hospital, specialty):
    """Every set of sessions of the right size, sieved by the rules as the workbook reference words them."""
    calendar = hospital.calendar
    allowed, always = sessions(hospital, specialty.theatres), set()
    for theatre in hospital.theatres:
        allowed -= sessions(hospital, (theatre.name,), theatre.closed) if theatre.closed else set()
    for rule in hospital.rules:
        if specialty.name in rule.specialties and rule.kind == "Never":
            allowed -= sessions(hospital, rule.theatres, rule.when)
        if specialty.name in rule.specialties and rule.kind == "Always":
            always |= sessions(hospital, rule.theatres, rule.when)
    unit = len(calendar.parts) if specialty.whole_days else 1
    for plan in combinations(sorted(allowed), specialty.sessions):
        part_days = sum(size % unit > 0 for size in Counter(each[:2] for each in plan).values())
        weekly = [sum(each.day // 7 == week for each in plan) for week in range(calendar.weeks)]
        even = max(weekly) - min(weekly) <= unit
        if always <= set(plan) and part_days <= 1 and even and within_caps(hospital, {specialty.name: plan}):
            yield plan


def schedules(hospital, *, clashes=False):
    names = list(hospital.specialty_index)
    for choice in product(*(list(plans(hospital, each)) for each in hospital.specialties)):
        held = [session for plan in choice for session in plan]
        if (clashes or len(set(held)) == len(held)) and within_caps(hospital, dict(zip(names, choice, strict=True))):
            yield Schedule.of(Booking(name, each) for name, plan in zip(names, choice, strict=True) for each in plan)


@cache
def binomial_shortfall(trials, chance, beds):
    return sum(
        (k - beds) * math.comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in range(beds, trials + 1)
    )
