"""How much surgery a schedule books, and what must be said before its gain is believed."""

from collections import Counter
from functools import lru_cache

from theatre_gui.beds.course.seasons import season_shares
from theatre_gui.beds.simulation.estimate import WEEKS_A_YEAR
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant


def operations_by_specialty(hospital: Hospital, schedule: Schedule) -> Counter[str]:
    """Operations booked in a year, before any is cancelled. Each is rounded, so that they add up."""
    return _operations(hospital, schedule).copy()


@lru_cache(maxsize=32)
def _operations(hospital: Hospital, schedule: Schedule) -> Counter[str]:
    busy = sum(season.share * season.surgery for season in season_shares(hospital))
    calendar, found = hospital.calendar, dict.fromkeys(hospital.specialty_index, 0.0)
    for holder in hospital.holders:
        sessions = sum(session.day < calendar.nights for session in schedule.sessions_of(holder.name))
        found[holder.specialty.name] += sessions * (holder.patients or 0) * busy * WEEKS_A_YEAR / calendar.weeks
    return Counter({name: round(operations) for name, operations in found.items()})


def operations_booked(variant: Variant) -> int:
    """In a year."""
    return operations_by_specialty(variant.hospital, variant.schedule).total()


def surgery_change(before: Variant, variant: Variant) -> Counter[str]:
    """The change in each specialty's operations a year, where there is one."""
    change = operations_by_specialty(variant.hospital, variant.schedule)
    change.subtract(operations_by_specialty(before.hospital, before.schedule))
    return Counter({name: by for name, by in change.items() if by})


def more_or_fewer(change: int) -> str:
    """'237 fewer operations a year', for a change in their total."""
    if not change:
        return "other operations"
    return f"{counted(abs(change), 'more operation' if change > 0 else 'fewer operation')} a year"


def unequal_surgery(before: Variant, variant: Variant) -> str:
    """'237 fewer operations a year than Today (Scoliosis)', or nothing where both book the same surgery."""
    change = surgery_change(before, variant)
    if not change:
        return ""
    names = sorted(change, key=lambda name: -abs(change[name]))
    if min(change.values()) < 0 < max(change.values()):
        whose = listed((f"{name} {change[name]:+,}".replace(" -", " −") for name in names), 3)
    else:
        whose = listed(names, 3) if len(names) <= 3 else counted(len(names), "specialty", "specialties")
    return f"{more_or_fewer(change.total())} than {before.name} ({whose})"


def invalidity(variant: Variant) -> str:
    """'has 8 clashes' or 'breaks 2 rules'. Nothing where the schedule could be worked as it stands."""
    if clashes := variant.schedule.clashes:
        return f"has {counted(clashes, 'clash', 'clashes')}"
    broken = sum(problem.fault is Fault.SCHEDULE for problem in variant.problems)
    return f"breaks {counted(broken, 'rule')}" if broken else ""


def may_be_praised(before: Variant, variant: Variant) -> bool:
    """Fewer shortages are no credit to a schedule that cannot be worked, or in which a specialty books less."""
    return not invalidity(variant) and min(surgery_change(before, variant).values(), default=0) >= 0


def caution(before: Variant | None, variant: Variant) -> str:
    """The sentences that come before any figure: unequal surgery, and then broken rules. Often none."""
    unequal, invalid = unequal_surgery(before, variant) if before else "", invalidity(variant)
    if unequal:
        return f"This books {unequal}, so it is not like for like." + f" It also {invalid}." * bool(invalid)
    return f"This schedule {invalid}, so it cannot be worked as it stands." * bool(invalid)
