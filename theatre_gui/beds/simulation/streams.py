"""Who sends patients in each season: each holder's sessions, and each weekday's Admissions."""

from typing import NamedTuple

from theatre_gui.beds.course.flows import Flow, admission_flows, flows
from theatre_gui.beds.course.seasons import SeasonShare, season_shares
from theatre_gui.hospital.calendar import Slot
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule


class Stream(NamedTuple):
    """The patients of `flow`, once for each of `slots` in every cycle."""

    name: str
    """Its own, and the same under every schedule."""
    specialty: int
    flow: Flow
    slots: list[Slot]
    from_theatre: bool
    """False for Admissions, who have no operation."""

    @property
    def patients(self) -> float:
        """The mean number in a cycle."""
        return len(self.slots) * self.flow.patients


class SeasonStreams(NamedTuple):
    """One season's share of the year, and who sends patients in it."""

    share: float
    streams: list[Stream]


def seasonal_streams(hospital: Hospital, schedule: Schedule) -> list[SeasonStreams]:
    """Who sends patients in each season, or all year. Raises InputError if the tables have problems."""
    require_usable(hospital)
    return [SeasonStreams(each.share, _streams(hospital, schedule, each)) for each in season_shares(hospital)]


def _streams(hospital: Hospital, schedule: Schedule, season: SeasonShare) -> list[Stream]:
    """Those that have patients. A specialty's holders stand together, and Admissions come last."""
    found, nights = [], hospital.calendar.nights
    for holder, flow in zip(hospital.holders, flows(hospital), strict=True):
        slots = sorted(each.slot for each in schedule.sessions_of(holder.name) if each.day < nights)
        specialty = hospital.specialty_index[holder.specialty.name]
        found.append(Stream(holder.name, specialty, flow.times(season.surgery), slots, True))
    found.sort(key=lambda each: each.specialty)
    for specialty, flow, daily in admission_flows(hospital):
        for weekday, mean in enumerate(daily):
            name = f"{hospital.specialties[specialty].name}\n{weekday}"
            slots = [Slot(day, 0) for day in range(weekday, nights, 7)]
            found.append(Stream(name, specialty, flow.times(mean * season.admissions), slots, False))
    return [each for each in found if each.patients and each.flow.courses]
