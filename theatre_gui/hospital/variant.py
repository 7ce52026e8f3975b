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


@dataclass(frozen=True)
class Variant:
    name: str = "Current"
    hospital: Hospital = field(default_factory=Hospital)
    schedule: Schedule = NO_SCHEDULE
    baseline: Schedule = NO_SCHEDULE
    """The schedule in use today: the 'before' of every comparison, from which changes are counted."""
    locks: Locks = NO_LOCKS

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """Wrong or missing input, then rules that cannot be met, then rules that the schedule breaks."""
        inputs = input_problems(self.hospital)
        if any(problem.fault is Fault.VALUE for problem in inputs):
            return inputs
        book = rulebook(self.hospital)
        # A misspelt name or time would make rules seem to conflict.
        doubtful = any(problem.column in ("Theatre", "Theatres", "When", "Number") for problem in inputs)
        return (*inputs, *(() if doubtful else plain_conflicts(book)), *breaches(book, self.schedule))

    @property
    def usable(self) -> bool:
        """Whether the tables are complete enough to forecast, simulate and optimise."""
        return not input_problems(self.hospital)


@dataclass(frozen=True)
class Project:
    """What a `.theatre` file holds."""

    variants: tuple[Variant, ...] = (Variant(),)
    active: int = 0
    timetable_corrections: TimetableCorrections = field(default_factory=TimetableCorrections)
    record_corrections: RecordCorrections = field(default_factory=RecordCorrections)

    @classmethod
    def of(cls, hospital: Hospital, schedule: Schedule) -> "Project":
        return cls((Variant(hospital=hospital, schedule=schedule, baseline=schedule),))

    @property
    def variant(self) -> Variant:
        return self.variants[self.active]

    def with_variant(self, variant: Variant) -> "Project":
        """With the active variant replaced."""
        return replace(self, variants=(*self.variants[: self.active], variant, *self.variants[self.active + 1 :]))

    def adding(self, variant: Variant) -> "Project":
        """With one more variant, made active, and numbered if its name is taken."""
        taken = {each.name for each in self.variants}
        names = (variant.name, *(f"{variant.name} {number}" for number in range(2, len(taken) + 2)))
        named = replace(variant, name=next(name for name in names if name not in taken))
        return replace(self, variants=(*self.variants, named), active=len(self.variants))
