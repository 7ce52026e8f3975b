"""Steepest descent over swaps and rotations, either freely or by path relinking towards a better schedule."""

from collections.abc import Iterator
from typing import NamedTuple

from theatre_gui.hospital.exchanges import Exchange, exchanges
from theatre_gui.hospital.rules.rulebook import Rulebook
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.optimise.control import Control
from theatre_gui.optimise.proposal.draft import Draft
from theatre_gui.optimise.proposal.rotation_search import helpful_rotations
from theatre_gui.optimise.result import TOLERANCE

_NEXT_TO_NOTHING = 1e-4
"""A step must gain this share of all that has been gained so far."""
_MOST_LISTS = 10
"""That one step may move. A meeting could not follow more."""


class Point(NamedTuple):
    """A schedule on the way, with its changes from the first."""

    schedule: Schedule
    changes: int
    shortfall: float


Route = list[Point]
"""From the schedule in use. Each point meets the rules, is better than the last, and has no fewer changes."""


def descend(
    book: Rulebook,
    route: Route,
    control: Control,
    *,
    overhead: float = 0,
    towards: Schedule | None = None,
    direct: bool = False,
) -> Iterator[Point]:
    """The points that follow `route`, until no step helps or the time is up. A first step is sought in any case.

    If `direct`, each session goes straight to its place in `towards`.
    """
    draft, first, taken = Draft(book, route[-1].schedule, overhead), route[0], len(route) - 1

    def permitted(exchange: Exchange) -> bool:
        in_use = first.schedule.bookings
        goes_back = len(exchange.gained & in_use) > len(exchange.lost & in_use)
        if goes_back or len({(name, session[:2]) for name, session in exchange.lost}) > _MOST_LISTS:
            return False
        return draft.keeps_rules(exchange) and draft.exact_gain(exchange) > TOLERANCE

    while not (taken and control.expired()):
        remaining = exchanges(book.hospital, draft.schedule, towards) if towards else []
        options, searched_at = remaining if direct else [*helpful_rotations(draft, towards), *remaining], taken
        # The first steps matter most, so the search is repeated after each of those, and ever less often later.
        while taken - searched_at < max(1, searched_at // 3):
            least = max(_NEXT_TO_NOTHING * (first.shortfall - draft.shortfall), TOLERANCE)
            best = next(filter(permitted, draft.ranked(options, least)), None)
            if best is None and taken == searched_at and (bundle := draft.best_bundle(remaining, permitted, least)):
                best = Exchange.joining(bundle)
            if best is None:
                break
            draft.make(best)
            taken += 1
            yield Point(draft.schedule, draft.schedule.changes_from(first.schedule), draft.shortfall)
            touched = {each.session for each in best.lost | best.gained}
            options = [each for each in options if touched.isdisjoint(at for side in each for _, at in side)]
        if taken == searched_at:
            return
        draft.refit()
