"""A user's work: one or more named variants of a hospital and its schedule."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.corrections.records import RecordCorrections
from theatre_gui.hospital.corrections.timetable import TimetableCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.conflicts import plain_conflicts
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import NO_LOCKS, NO_SCHEDULE, Locks, Schedule

TODAY = "Today"


@dataclass(frozen=True)
class Variant:
    """A hospital and a schedule for it, under a name."""

    name: str = "Current"
    hospital: Hospital = field(default_factory=Hospital)
    schedule: Schedule = NO_SCHEDULE
    baseline: Schedule = NO_SCHEDULE
    """The timetable in use today, from which moves are listed and the optimisers count changes."""
    locks: Locks = NO_LOCKS

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """Wrong or missing input, then rules that cannot be met, then rules that the schedule breaks."""
        inputs = input_problems(self.hospital)
        if any(problem.fault is Fault.VALUE for problem in inputs):
            return inputs
        book = rulebook(self.hospital)
        # A misspelt name or time would make rules seem to conflict.
        doubtful = any(problem.column in ("Theatre", "Theatres", "When", "Number", "Available") for problem in inputs)
        return (*inputs, *(() if doubtful else plain_conflicts(book)), *breaches(book, self.schedule))

    @cached_property
    def usable(self) -> bool:
        """Whether the tables are complete enough to forecast, simulate and optimise."""
        return not input_problems(self.hospital)

    @property
    def can_forecast(self) -> bool:
        """Whether it is usable, and has wards and a schedule."""
        return bool(self.schedule and self.hospital.wards and self.usable)

    def same_case(self, other: "Variant") -> bool:
        """Whether both have the same hospital and schedule, and so the same figures."""
        return (self.schedule, self.hospital) == (other.schedule, other.hospital)


@dataclass(frozen=True)
class Project:
    """What a `.theatre` file holds."""

    variants: tuple[Variant, ...] = (Variant(),)
    active: int = 0
    timetable_corrections: TimetableCorrections = field(default_factory=TimetableCorrections)
    record_corrections: RecordCorrections = field(default_factory=RecordCorrections)
    kept_today: Variant | None = None
    """Today's hospital, once the first variant's has been edited away from it. Read `today`."""
    before_name: str = ""
    """The variant that the user picked to compare with. Blank is today."""
    unticked: tuple[str, ...] = ()
    """The variants that Compare and the report leave out."""

    @classmethod
    def of(cls, hospital: Hospital, schedule: Schedule) -> "Project":
        """With one variant, whose schedule is also today's."""
        return cls((Variant(hospital=hospital, schedule=schedule, baseline=schedule),))

    @property
    def variant(self) -> Variant:
        """The active one."""
        return self.variants[self.active]

    @cached_property
    def today(self) -> Variant | None:
        """The hospital and its timetable as they were first complete, whatever has been tried on them since."""
        return self.kept_today or _as_today(self.variants[0])

    def with_variant(self, variant: Variant) -> "Project":
        """With the active variant replaced. Today stays as it was."""
        renamed = {self.variant.name: variant.name}
        return replace(
            self.with_variants((*self.variants[: self.active], variant, *self.variants[self.active + 1 :])),
            before_name=renamed.get(self.before_name, self.before_name),
            unticked=tuple(renamed.get(name, name) for name in self.unticked),
        )

    def with_facts(self, variant: Variant) -> "Project":
        """As `with_variant`, after an import. What the first variant learns is true of today as well.

        A timetable that is imported into another variant is an alternative to today's.
        """
        old = self.variant.baseline
        if self.active:
            return self.with_variant(replace(variant, baseline=old or variant.baseline))
        others = (
            replace(each, baseline=variant.baseline) if each.baseline == old else each for each in self.variants[1:]
        )
        return replace(self, variants=(variant, *others), kept_today=None)

    def with_active_as_today(self) -> "Project":
        """With the active variant's hospital and schedule as today's, for every variant."""
        variants = tuple(replace(each, baseline=self.variant.schedule) for each in self.variants)
        today = _as_today(variants[self.active])
        return replace(self, kept_today=today, before_name="").with_variants(variants)

    def without_active(self) -> "Project":
        """With the active variant deleted."""
        gone = self.variant.name
        return replace(
            self.with_variants((*self.variants[: self.active], *self.variants[self.active + 1 :])),
            active=max(self.active - 1, 0),
            before_name="" if self.before_name == gone else self.before_name,
            unticked=tuple(name for name in self.unticked if name != gone),
        )

    def adding(self, variant: Variant) -> "Project":
        """With one more variant, made active, and numbered if its name is taken."""
        taken = {TODAY, *(each.name for each in self.variants)}
        names = (variant.name, *(f"{variant.name} {number}" for number in range(2, len(taken) + 2)))
        named = replace(variant, name=next(name for name in names if name not in taken))
        return replace(self, variants=(*self.variants, named), active=len(self.variants))

    def with_variants(self, variants: tuple[Variant, ...]) -> "Project":
        """With these in place of its own, in the same order. Today stays as it was."""
        today = self.today
        return replace(self, variants=variants, kept_today=None if today == _as_today(variants[0]) else today)


def _as_today(variant: Variant) -> Variant | None:
    today = Variant(TODAY, variant.hospital, variant.baseline, variant.baseline)
    return today if today.can_forecast else None
