"""What differs between variants, as rows of a table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from theatre_gui.figures import measures
from theatre_gui.figures.cells import Cell, Explained, Figure, News
from theatre_gui.figures.measures import Measure, Scores
from theatre_gui.figures.outcome_tables import difference_in_words, paired_difference
from theatre_gui.figures.tiles import UNKNOWN
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.text.moves import place_name
from theatre_gui.hospital.variant import Project, Variant

_PAIRED = "The change in cancellations a year. Both meet the same simulated patients, which narrows the margin."
_CHANGED = "Sessions of the first column that the same specialty does not hold here."


def rivals(project: Project) -> list[Variant]:
    """The variants or, where there is only one, its baseline and its schedule."""
    only = project.variant
    if len(project.variants) > 1 or not only.baseline or only.baseline == only.schedule:
        return list(project.variants)
    return [replace(only, name="Before", schedule=only.baseline), replace(only, name="Now")]


def figure_rows(variants: Sequence[Variant], scores: Sequence[Scores | None]) -> list[list[Cell]]:
    """Each against the first. A variant that cannot be forecast has no scores."""

    def measured(measure: Measure, coloured: bool = True) -> list[Cell]:
        values = [measure.of(each) for each in scores]
        cells: list[Cell] = [Explained(measure.title, measure.meaning)]
        for value in values:
            gap = value.mean - values[0].mean if value and values[0] and coloured else 0.0
            clear = value and abs(gap) > value.margin and measure.number(abs(gap)) != measure.number(0)
            news: News = ("good" if gap < 0 else "bad") if clear else ""
            cells.append(Figure(measure.in_full(value) if value else UNKNOWN, news=news))
        return cells

    def paired(each: Scores | None) -> Figure:
        if not (each and each.simulated and scores[0] and scores[0].simulated):
            return Figure(UNKNOWN)
        gap = paired_difference(each.simulated.outcomes, scores[0].simulated.outcomes)
        news: News = ("good" if gap.mean < 0 else "bad") if abs(gap.mean) > gap.margin else ""
        return Figure(difference_in_words(gap), news=news)

    first, others = variants[0], variants[1:]
    noon = any(each and each.forecast.noon for each in scores)
    return [
        measured(measures.SHORTFALL),
        *([measured(measures.NOON_SHORTFALL)] if noon else []),
        measured(measures.SHORT_WEEKS),
        measured(measures.CANCELLATIONS),
        [Explained("    the difference", _PAIRED), Figure(""), *map(paired, scores[1:])],
        measured(measures.OUTLIERS),
        measured(measures.OPERATIONS, coloured=False),
        measured(measures.OCCUPANCY, coloured=False),
        ["Beds", *(Figure(f"{sum(ward.beds or 0 for ward in each.hospital.wards):,}") for each in variants)],
        ["Clashes", *(Figure(str(each.schedule.clashes)) for each in variants)],
        [
            Explained(f"Sessions changed from {first.name}", _CHANGED),
            Figure(""),
            *(Figure(f"{each.schedule.changes_from(first.schedule):,}") for each in others),
        ],
    ]


def differing(variants: Sequence[Variant]) -> set[Session]:
    first = variants[0].schedule.bookings
    return {each.session for other in variants[1:] for each in first ^ other.schedule.bookings}


def session_rows(variants: Sequence[Variant]) -> Iterator[list[str]]:
    """A place, then who holds it in each variant, wherever they do not all agree."""
    longest = max((each.hospital for each in variants), key=lambda hospital: len(hospital.calendar.slots))
    order = longest.theatre_index

    def holders(session: Session) -> list[str]:
        return [" + ".join(each.schedule.holders.get(session, (UNKNOWN,))) for each in variants]

    ordered = sorted(differing(variants), key=lambda each: (each.day, order.get(each.theatre, len(order)), each))
    for (_, _, held), run in groupby(ordered, lambda each: (each.day, each.theatre, holders(each))):
        place = tuple(run)
        for each in [place] if len(place) == len(longest.calendar.parts) else [(session,) for session in place]:
            yield [place_name(longest, each), *held]


def input_rows(variants: Sequence[Variant]) -> Iterator[list[str]]:
    for other in variants[1:]:
        for difference in input_differences(variants[0].hospital, other.hospital):
            yield [other.name, difference]
