"""A change of schedule as steps, best first, each with its gain and its reason."""

from dataclasses import dataclass

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.exchanges import exchanges
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import breaches
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import Move
from theatre_gui.hospital.text.rotations import rotations
from theatre_gui.optimise.proposal.reasons import reason


@dataclass(frozen=True)
class Step:
    """A whole swap or rotation. The fields from `schedule` on hold once it and the steps before it are taken."""

    title: str
    moves: tuple[Move, ...]
    reason: str
    gain: float
    """Bed-nights short a week that it saves, noon counts included."""
    schedule: Schedule
    changes: int
    shortfall: float
    valid: bool
    """Whether `schedule` meets every rule."""


def step(hospital: Hospital, baseline: Schedule, before: Schedule, after: Schedule, *, valid: bool = True) -> Step:
    """The step from `before` to `after`, with changes counted from `baseline`."""
    old, new = forecast(hospital, before), forecast(hospital, after)
    parts = rotations(hospital, before, after)
    titles = [parts[0].title, *(part.title[0].lower() + part.title[1:] for part in parts[1:])]
    return Step(
        "; ".join(titles),
        tuple(move for part in parts for move in part.moves),
        reason(hospital.calendar, old, new),
        old.total_shortfall - new.total_shortfall,
        after,
        after.changes_from(baseline),
        new.total_shortfall,
        valid,
    )


def steps_between(hospital: Hospital, before: Schedule, after: Schedule) -> list[Step]:
    """The difference between two schedules, the most gain for each session changed first."""
    steps, now, left = [], before, exchanges(hospital, before, after)
    while left:
        best = min(left, key=lambda each: forecast(hospital, each.made_in(now)).total_shortfall)
        left.remove(best)
        then = best.made_in(now)
        steps.append(step(hospital, before, now, then, valid=not breaches(rulebook(hospital), then)))
        now = then
    return steps
