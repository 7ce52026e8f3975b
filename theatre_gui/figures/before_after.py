"""A variant's beds now and before, as every page shows them."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from theatre_gui.beds.course.seasons import in_season
from theatre_gui.beds.forecast.exact import Forecast, forecast
from theatre_gui.figures.before import before_of
from theatre_gui.figures.surgery import caution, invalidity, may_be_praised
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.calendar import Calendar
from theatre_gui.hospital.model import Hospital, Ward
from theatre_gui.hospital.schedule import NO_SCHEDULE, Schedule
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Project, Variant


@dataclass
class Earlier:
    """A variant before its edits, for where there is no 'before' to compare it with."""

    wards: dict[str, Ward] = field(default_factory=dict)
    """Each as it first was."""
    schedule: Schedule = NO_SCHEDULE
    """The one before `latest`."""
    latest: Schedule = NO_SCHEDULE


def night_in_words(expected: Forecast, calendar: Calendar, ward: str, night: int) -> str:
    """One ward's patients, beds and risk on one night."""
    demand = expected.wards[ward]
    text = (
        f"{calendar.day_name(night)} night: {demand.mean[night]:.1f} patients on average for {demand.beds[night]} beds,"
        f" and a {demand.overflow_probability[night]:.0%} chance of running out."
    )
    if len(demand.unmovable) and demand.unmovable[night] >= 0.05:
        text += f" Admissions fill {demand.unmovable[night]:.1f} of the beds, whatever the timetable."
    if noon := expected.noon.get(ward):
        text += f" At noon: {noon.mean[night]:.1f} patients, and a {noon.overflow_probability[night]:.0%} chance."
    return text


class BeforeAfter:
    """A variant that can be forecast, beside its `base`: the 'before' of `before_of`."""

    def __init__(self, variant: Variant, base: Variant | None = None, earlier: Earlier | None = None) -> None:
        self.variant, self.base = variant, base
        self.hospital: Hospital = variant.hospital
        self.now = forecast(variant.hospital, variant.schedule)
        self._earlier = earlier or Earlier()
        self.when = ""
        """' (Winter)', where it is for one season alone."""

    @classmethod
    def of(cls, project: Project, earlier: Earlier | None = None) -> "BeforeAfter":
        """For the active variant."""
        return cls(project.variant, before_of(project), earlier)

    @cached_property
    def before(self) -> Forecast | None:
        """None where there is no base, or nothing differs from it. Its wards and weeks may not be those of `now`."""
        base = self.base
        return forecast(base.hospital, base.schedule) if base and not base.same_case(self.variant) else None

    @cached_property
    def caution(self) -> str:
        """What to say before any figure."""
        return caution(self.base, self.variant)

    @cached_property
    def differences(self) -> list[str]:
        """What the variant changes in the base's tables."""
        return input_differences(self.base.hospital, self.hospital) if self.base else []

    @property
    def now_in_words(self) -> str:
        """The variant's name, and in short how its tables differ from the base's."""
        first, *others = self.differences or [""]
        more = f"; and {counted(len(others), 'other difference')}" * bool(others)
        return f"{self.variant.name}. {first}{more}" if first else f"{self.variant.name}, with the same tables"

    def in_season(self, name: str) -> "BeforeAfter":
        """As if it were this season all year. A base that has no such season is left out."""

        def seasonal(variant: Variant | None) -> Variant | None:
            if variant is None or name not in (season.name for season in variant.hospital.seasons):
                return None
            return replace(variant, hospital=in_season(variant.hospital, name))

        own = seasonal(self.variant)
        if own is None:
            return self
        narrowed = BeforeAfter(own, seasonal(self.base))
        narrowed.when = f" ({name})"
        return narrowed

    @cached_property
    def may_be_praised(self) -> bool:
        return may_be_praised(self.base, self.variant) if self.base else not invalidity(self.variant)

    @cached_property
    def worst_first(self) -> list[str]:
        now = self.now
        short = {name: float(demand.shortfall.sum()) for name, demand in now.wards.items()}
        for name, demand in now.noon.items():
            short[name] += float(demand.shortfall.sum())
        return sorted(short, key=lambda name: -round(short[name], 9))

    @cached_property
    def edited_beds(self) -> dict[str, Ward]:
        """The wards whose beds have changed, as they were before."""
        earlier = {ward.name: ward for ward in self.base.hospital.wards} if self.base else self._earlier.wards
        firsts = ((earlier.get(ward.name, ward), ward) for ward in self.hospital.wards)
        return {
            first.name: first for first, ward in firsts if first is not ward and first.weekly_beds != ward.weekly_beds
        }

    def worst_night(self, ward: str) -> int:
        """The night of the cycle on which this ward is most short of beds."""
        return int(np.argmax(self.now.wards[ward].shortfall))

    def night_in_words(self, ward: str, night: int) -> str:
        """One ward's patients, beds and risk on one night."""
        return night_in_words(self.now, self.hospital.calendar, ward, night)

    @cached_property
    def charted_before(self) -> Forecast | None:
        """With nothing to compare with, a chart keeps the line from before the last change."""
        last = self._earlier.schedule
        return forecast(self.hospital, last) if last and not self.base else self.before

    def first_beds(self, ward: str) -> IntArray:
        """An edited ward's beds on each night of the cycle, as they were before."""
        return np.tile(self.edited_beds[ward].weekly_beds, self.now.weeks)
