"""The usual what-ifs. Each takes a variant, and gives another that is named for the change."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.hospital.calendar import ALL_WEEK, Slot, nights_in_words
from theatre_gui.hospital.edits.lists import add_list, drop_list
from theatre_gui.hospital.edits.stay_scaling import mean_nights, with_mean
from theatre_gui.hospital.model import ALWAYS, WARD, Admission, Hospital, Rule, Stay
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.moves import places
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant


class Change(NamedTuple):
    """A rise, or if negative a fall: by an amount, or by so many per cent."""

    by: float
    percent: bool = False

    def of(self, value: float) -> float:
        """The value once changed, and never below 0."""
        return round(max(value * (1 + self.by / 100) if self.percent else value + self.by, 0.0), 9)

    def in_words(self, unit: str, less: str, more: str) -> str:
        """'10% higher', '0.5 days shorter'."""
        size = abs(self.by)
        return f"{size:g}{'%' if self.percent else f' {unit}' + 's' * (size != 1)} {less if self.by < 0 else more}"


def with_theatre_closed(variant: Variant, theatre: str, slots: Collection[Slot]) -> Variant:
    """Close a theatre, and drop its locks and Always rules left empty. Its sessions stay in the grid, to be moved."""
    hospital = variant.hospital
    whole = set(slots) == set(hospital.calendar.slots)
    times = (ALL_WEEK,) if whole else hospital.calendar.times_for(set(slots))
    theatres = tuple(
        replace(row, closed=times if whole else tuple(dict.fromkeys((*row.closed, *times))))
        if row.name == theatre
        else row
        for row in hospital.theatres
    )
    closed_hospital = replace(hospital, theatres=theatres)
    rules = (rule for rule in hospital.rules if _binds(closed_hospital, rule) or not _binds(hospital, rule))
    hospital = replace(closed_hospital, rules=tuple(rules))
    closed = {Session(theatre, *slot) for slot in slots}
    moving = [name for session in closed for name in variant.schedule.holders.get(session, ())]
    locks = replace(
        variant.locks,
        sessions=variant.locks.sessions - closed,
        specialties=variant.locks.specialties.difference(moving, map(hospital.specialty_of, moving)),
        theatres=variant.locks.theatres - {theatre},
    )
    name = f"{theatre} closed" + f" {listed(times, 3)}" * (not whole)
    return replace(variant, name=name, hospital=hospital, locks=locks)


def with_list_added(variant: Variant, holder: str, sessions: Collection[Session]) -> Variant:
    """`add_list`, named 'ENT gains Friday OT2'."""
    return replace(add_list(variant, holder, sessions), name=f"{holder} gains {places(variant.hospital, sessions)}")


def with_list_dropped(variant: Variant, sessions: Collection[Session]) -> Variant:
    """`drop_list`, named 'ENT loses Friday OT2'."""
    holders = sorted({name for each in sessions for name in variant.schedule.holders.get(each, ())})
    name = f"{listed(holders)} {'lose' if holders[1:] else 'loses'} {places(variant.hospital, sessions)}"
    return replace(drop_list(variant, sessions), name=name)


def with_beds_closed(variant: Variant, ward: str, beds: int, weekdays: Collection[int]) -> Variant:
    """Close so many beds on these nights of the week, or all where the ward has no more."""
    wards = list(variant.hospital.wards)
    row = wards[at := variant.hospital.ward_index[ward]]
    usual = max((row.beds or 0) - beds, 0) if len(weekdays) == 7 else row.beds
    weekly = [max(had - beds, 0) if night in weekdays else had for night, had in enumerate(row.weekly_beds)]
    wards[at] = replace(row, beds=usual, nightly=tuple(each for each in enumerate(weekly) if each[1] != usual))
    name = f"{counted(beds, f'{ward} bed')} closed" + f" {nights_in_words(weekdays, short=True)}" * (len(weekdays) < 7)
    return replace(variant, name=name, hospital=replace(variant.hospital, wards=tuple(wards)))


def with_stays_changed(variant: Variant, specialties: Collection[str], change: Change, stage: str = WARD) -> Variant:
    """Each mean stay of one stage is changed, and its curve keeps its shape."""

    def changed(stay: Stay) -> Stay:
        mean = mean_nights(stay)
        is_meant = stay.specialty in specialties and stay.stage == stage and change.of(mean) != mean
        return with_mean(stay, change.of(mean)) if is_meant else stay

    hospital = replace(variant.hospital, stays=tuple(map(changed, variant.hospital.stays)))
    what = "stays" if stage == WARD else f"{stage.lower()} stays"
    name = f"{_whose(hospital, specialties, what)} {change.in_words('day', 'shorter', 'longer')}"
    return replace(variant, name=name, hospital=hospital)


def with_demand_changed(
    variant: Variant, specialties: Collection[str], change: Change, *, lists: bool = True, admissions: bool = True
) -> Variant:
    """Change the patients of each session, its surgeons' included, and the Admissions of each day."""
    hospital = variant.hospital

    def daily(row: Admission) -> Admission:
        means = dict.fromkeys(() if change.percent else range(7), 0.0) | dict(row.daily)
        return replace(row, daily=tuple((day, change.of(mean)) for day, mean in sorted(means.items())))

    if lists:
        rows = (
            replace(row, patients=change.of(patients))
            if row.name in specialties and (patients := hospital.patients_per_session(row)) is not None
            else row
            for row in hospital.specialties
        )
        surgeons = (
            replace(row, patients=change.of(row.patients))
            if row.specialty in specialties and row.patients is not None
            else row
            for row in hospital.surgeons
        )
        hospital = replace(hospital, specialties=tuple(rows), surgeons=tuple(surgeons))
    if admissions:
        arriving = (daily(row) if row.specialty in specialties else row for row in hospital.admissions)
        hospital = replace(hospital, admissions=tuple(arriving))
    what = "demand" if lists and admissions else "lists" if lists else "admissions"
    less, more = ("smaller", "larger") if what == "lists" else ("lower", "higher")
    name = f"{_whose(hospital, specialties, what)} {change.in_words('patient', less, more)}"
    return replace(variant, name=name, hospital=hospital)


def _whose(hospital: Hospital, specialties: Collection[str], what: str) -> str:
    names = [name for name in hospital.specialty_index if name in specialties]
    if len(names) == len(hospital.specialty_index):
        return what.capitalize()
    return f"{listed(names)} {what}" if len(names) <= 2 else f"{len(names)} specialties' {what}"


def _binds(hospital: Hospital, rule: Rule) -> bool:
    """False for an Always rule that covers no open session."""
    return rule.kind != ALWAYS or bool(rulebook(replace(hospital, rules=(rule,))).always.any())
