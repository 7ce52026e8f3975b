"""A second opinion on the bed arithmetic: one long run of nights, in which every patient is drawn and followed.

It reads only the plain fields of the tables, and imports nothing from the product.
"""

from collections import defaultdict

import numpy as np
from scipy import stats

LONGEST = 365
SETTLING_DAYS = 420


def nightly_counts(hospital, schedule, cycles, seed=0):
    """For each season, its share of the year and {(ward, "midnight" or "noon"): [cycle, night]}."""
    seasons = [(each.weeks, each.surgery, each.admissions) for each in hospital.seasons] or [(1, 1, 1)]
    rng, year = np.random.default_rng(seed), sum(weeks for weeks, _, _ in seasons)
    return [(weeks / year, _Run(hospital, cycles, rng).counts(schedule, *factors)) for weeks, *factors in seasons]


def _shares(stay):
    """The share who stay 0, 1, 2 … nights."""
    if stay is None:
        return np.ones(1)
    shares = np.zeros(LONGEST + 1)
    if stay.shares:
        for nights, share in stay.shares:
            shares[min(nights, LONGEST)] += share
        return shares / shares.sum()
    sd = stay.mean if stay.sd is None else stay.sd
    times = np.arange(LONGEST)[:, None] + (np.arange(20) + 0.5) / 20
    if sd and stay.mean:
        spread = 1 + (sd / stay.mean) ** 2
        longer = stats.lognorm.sf(times, np.sqrt(np.log(spread)), scale=stay.mean / np.sqrt(spread)).mean(axis=1)
    else:
        longer = np.clip(stay.mean - np.arange(LONGEST), 0, 1)
    return np.maximum(np.append(1, longer) - np.append(longer, 0), 0)


class _Run:
    def __init__(self, hospital, cycles, rng):
        self.hospital, self.rng, self.cycles = hospital, rng, cycles
        self.nights = 7 * hospital.settings.weeks
        self.first = self.nights * -(-SETTLING_DAYS // self.nights)
        self.days = 2 * self.first + cycles * self.nights
        self.wards = {ward.name: ward for ward in hospital.wards}
        self.spells = defaultdict(list)
        """By ward: first night, day of leaving, and whether they are there by noon of the first day."""

    def counts(self, schedule, surgery, admissions):
        for specialty in self.hospital.specialties:
            self.follow(specialty, *self.operated(specialty, schedule, surgery), planned=True)
            for row in self.hospital.admissions:
                if row.specialty == specialty.name:
                    means = [dict(row.daily).get(day % 7, 0) * admissions for day in range(self.days)]
                    day = np.repeat(np.arange(self.days), self.rng.poisson(means))
                    self.follow(specialty, day, np.zeros(len(day), bool), planned=False)
        return {(name, time): count for name, ward in self.wards.items() for time, count in self.count(ward)}

    def operated(self, specialty, schedule, surgery):
        """Each patient's day, and whether they are in its first session."""
        usual = specialty.patients
        if usual is None and specialty.operation_minutes:
            usual = self.hospital.settings.session_minutes / specialty.operation_minutes
        lists = {specialty.name: usual} | {
            f"{row.specialty} ({row.name})": usual if row.patients is None else row.patients
            for row in self.hospital.surgeons
            if row.specialty == specialty.name
        }
        days, first = [], []
        for name, (_, day, part) in sorted(schedule.bookings):
            if name in lists:
                dates, mean = np.arange(day, self.days, self.nights), lists[name] * surgery
                if specialty.arrivals == "Random":
                    sizes = self.rng.poisson(mean, len(dates))
                else:
                    sizes = np.floor(mean + self.rng.random(len(dates))).astype(int)
                days += np.repeat(dates, sizes).tolist()
                first += [part == 0] * sizes.sum()
        return np.array(days, int), np.array(first, bool)

    def pick(self, shares, count):
        keys, chances = zip(*shares, strict=True)
        return self.rng.choice(keys, count, p=np.divide(chances, sum(chances)))

    def follow(self, specialty, day, first_session, planned):
        mix = [(row.name, row.share) for row in self.hospital.procedures if row.specialty == specialty.name]
        procedure = self.pick(mix or [("", 1)], len(day))
        for name in sorted(set(procedure)):
            self.follow_procedure(specialty, name, day[procedure == name], first_session[procedure == name], planned)

    def follow_procedure(self, specialty, procedure, day, first_session, planned):
        def row(table, field, value):
            rows = {each.procedure: each for each in table if (each.specialty, getattr(each, field)) == value}
            return rows.get(procedure, rows.get(""))

        def route(source):
            return row(self.hospital.routing, "source", (specialty.name, source)).shares

        def stay(stage):
            return _shares(row(self.hospital.stays, "stage", (specialty.name, stage)))

        destination = self.pick(route("Theatre"), len(day)).astype(object)
        critical = np.isin(destination, [name for name, ward in self.wards.items() if ward.type == "Critical care"])
        ward = destination.copy()
        if critical.any():
            ward[critical] = self.pick(route("Critical care"), critical.sum())
        pre_op = self.pick(enumerate(stay("Pre-op")), len(day)) * planned
        step_down = day + self.pick(enumerate(stay("Critical care")), len(day)) * critical
        died = critical & (self.rng.random(len(day)) < (specialty.mortality or 0))
        for name, its in self.wards.items():
            here = critical & (destination == name)
            self.spells[name].append((day[here], step_down[here], first_session[here]))
            here = ward == name
            home = step_down[here].copy()
            home[~died[here]] = self.go_home(home[~died[here]], stay("Ward"), its.weekend_discharge)
            # Pre-op nights that run straight into the ward stay are one spell: nobody leaves between them.
            away, early = step_down[here] > day[here], day[here] - pre_op[here]
            new = first_session[here] & (early == day[here]) & ~away
            self.spells[name].append((early, np.where(away, day[here], home), new))
            self.spells[name].append((step_down[here][away], home[away], new[away]))

    def go_home(self, start, shares, weekend):
        """The day of leaving, by asking each morning whether they go."""
        weekend = 1 if weekend is None else weekend
        day = start.copy()
        staying, slept = np.flatnonzero(self.rng.random(len(day)) >= shares[0]), 0
        while len(staying):
            day[staying] += 1
            slept += 1
            at_least = shares[slept:].sum()
            usual = shares[slept] / at_least if at_least else 1
            factor = 7 / (5 + 2 * weekend) * np.where(day[staying] % 7 >= 5, weekend, 1)
            staying = staying[self.rng.random(len(staying)) >= usual * factor]
        return day

    def count(self, ward):
        spells = self.spells[ward.name] or [(np.zeros(0, int), np.zeros(0, int), np.zeros(0, bool))]
        start, end, by_noon = map(np.concatenate, zip(*spells, strict=True))
        start, end, by_noon = start[end > start], end[end > start], by_noon[end > start]
        yield "midnight", self.present(start, end)
        if ward.discharged_by_noon is not None:
            lingers = self.rng.random(len(end)) >= ward.discharged_by_noon
            yield "noon", self.present(start + ~by_noon, end + lingers)

    def present(self, start, end):
        come, gone = (np.bincount(np.clip(each, 0, self.days), minlength=self.days + 1) for each in (start, end))
        return np.cumsum(come - gone)[self.first : self.days - self.first].reshape(self.cycles, self.nights)
