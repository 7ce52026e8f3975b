"""The patterns over time that dated records show, each fitted if the records are long enough and it is wanted."""

from collections.abc import Callable, Collection

import numpy as np

from theatre_gui.beds.fitting.admissions import learn_admissions
from theatre_gui.beds.fitting.arrivals import learn_arrivals, list_variation
from theatre_gui.beds.fitting.coverage import MOST, coverage
from theatre_gui.beds.fitting.occupancy import learn_occupancy
from theatre_gui.beds.fitting.parts import LEFT, Finding, Learnt, Part
from theatre_gui.beds.fitting.period import period, settled
from theatre_gui.beds.fitting.records import Records
from theatre_gui.beds.fitting.routing import on_their_only_ward
from theatre_gui.beds.fitting.seasons import learn_seasons
from theatre_gui.beds.fitting.weekends import learn_weekends
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import counted

LEAST_WEEKS, LEAST_WEEKS_FOR_SEASONS = 8, 48


def learn_patterns(hospital: Hospital, records: Records, curve: IntArray, declined: Collection[Part]) -> Learnt:
    """Fit the patterns of the week and year that are not declined.

    `hospital` has the fitted routing, and `curve` numbers each patient's curve of stay.
    """
    days, nights = period(records), settled(records)
    weeks = round(len(days) / 7)
    findings: list[Finding] = []

    def leave(part: Part, why: str) -> None:
        findings.append(Finding(part, f"{part}{LEFT}{why}.", False))

    def too_short(least: int) -> str:
        if not days:
            return "since the records have no dates"
        return f"since the records are too short to tell: they cover {counted(weeks, 'week')}, and it takes {least}"

    if weeks < LEAST_WEEKS:
        for part in Part:
            leave(part, too_short(LEAST_WEEKS_FOR_SEASONS if part is Part.SEASONS else LEAST_WEEKS))
        return hospital, findings

    def learn(part: Part, learner: Callable[[], Learnt], obstacle: str = "") -> Hospital:
        if part in declined or obstacle:
            leave(part, "as you asked" if part in declined else obstacle)
            return hospital
        changed, found = learner()
        findings.extend(found)
        return changed

    records = on_their_only_ward(hospital, records)
    lists = list_variation(hospital, records, days)
    hospital = learn(Part.ARRIVALS, lambda: learn_arrivals(hospital, lists))
    hospital = learn(Part.ADMISSIONS, lambda: learn_admissions(hospital, records, days))
    covered = coverage(hospital, records, days)
    groups = (records.where(curve == each) for each in np.unique(curve))
    hospital = learn(Part.WEEKEND, lambda: learn_weekends(hospital, groups, covered))
    obstacle = too_short(LEAST_WEEKS_FOR_SEASONS) if weeks < LEAST_WEEKS_FOR_SEASONS else ""
    if covered.hospital <= MOST:
        obstacle = f"since the records hold only {covered.hospital:.0%} of the hospital's patients"
    year = range(days.start, nights.stop)
    hospital = learn(Part.SEASONS, lambda: learn_seasons(hospital, records, year, lists), obstacle)
    obstacle = "" if nights else "since the records are too short for stays as long as these"
    hospital = learn(Part.OCCUPANCY, lambda: learn_occupancy(hospital, records, nights, covered), obstacle)
    return hospital, findings
