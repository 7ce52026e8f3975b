"""A change of schedule as steps, best first, each with its gain and its reason."""

from dataclasses import dataclass
from itertools import chain

from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.hospital.exchanges import Exchange, exchanges
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.rules.breaches import clashes, rule_breaches, strays
from theatre_gui.hospital.rules.rulebook import rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.moves import Move
from theatre_gui.hospital.text.rotations import rotations
from theatre_gui.optimise.proposal.draft import OVERHEAD, Draft
from theatre_gui.optimise.proposal.reasons import reason
from theatre_gui.optimise.result import TOLERANCE

_STEPS_BETWEEN_REFITS = 25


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
    noon_shortfall: float
    """The part of `shortfall` that is counted at noon."""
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
        new.noon_shortfall,
        valid,
    )


def steps_between(hospital: Hospital, before: Schedule, after: Schedule) -> list[Step]:
    """The difference between two schedules, the most gain for each session changed first."""
    left, draft = exchanges(hospital, before, after), Draft(rulebook(hospital), before, OVERHEAD)
    steps: list[Step] = []
    while left:
        best = next(filter(draft.keeps_rules, draft.ranked(left, TOLERANCE)), None)
        taken = [best] if best else draft.best_bundle(left, draft.keeps_rules)
        taken = taken or [next(chain(filter(draft.keeps_rules, draft.ranked(left)), draft.ranked(left)))]
        left = [each for each in left if each not in taken]
        old, exchange = draft.schedule, Exchange.joining(taken)
        stays_valid = bool(steps) and steps[-1].valid and draft.keeps_rules(exchange)
        draft.make(exchange)
        new = draft.schedule
        broken = chain(clashes(hospital, new), strays(hospital, new), rule_breaches(draft.book, new))
        steps.append(step(hospital, before, old, new, valid=stays_valid or not any(broken)))
        if len(steps) % _STEPS_BETWEEN_REFITS == 0:
            draft.refit()
    return steps
