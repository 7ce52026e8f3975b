"""What differs between variants, as rows of a table."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from theatre_gui.beds.course.seasons import in_season
from theatre_gui.beds.forecast.exact import forecast
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.figures import measures
from theatre_gui.figures.cells import Cell, Explained, Figure, News
from theatre_gui.figures.measures import Measure, Scores
from theatre_gui.figures.outcome_tables import difference_in_words, paired_difference
from theatre_gui.figures.surgery import invalidity, may_be_praised
from theatre_gui.figures.tiles import CHANGES, UNKNOWN
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.text.differences import input_differences
from theatre_gui.hospital.text.moves import place_name
from theatre_gui.hospital.variant import Variant

_PAIRED = "The change in cancellations a year. Both meet the same simulated patients, which narrows the margin."
_VALID = "A schedule that breaks a rule cannot be worked as it stands, so none of its figures counts as better."
_BEDS = "On every night, or on the nights with the fewest and the most."


def figure_rows(variants: Sequence[Variant], scores: Sequence[Scores | None]) -> list[list[Cell]]:
    """Each against the first, and the amount of surgery before all else. One that cannot be forecast has no scores."""
    first, others = variants[0], variants[1:]
    fair = [bool(each) and may_be_praised(first, its) for its, each in zip(variants, scores, strict=True)]
    noon = any(each and each.forecast.noon for each in scores)
    overflows = any(ward.overflow_to for each in variants for ward in each.hospital.wards)
    faults = list(map(invalidity, variants))
    validity: list[Cell] = [Explained("Keeps every rule", _VALID)]
    validity += (Figure(fault.capitalize(), news="bad") if fault else Figure("Yes") for fault in faults)
    difference: list[Cell] = [Explained("    the difference", _PAIRED), Figure("")]
    difference += (_paired(scores[0], scores[at], is_fair=fair[at]) for at in range(1, len(scores)))
    return [
        _measured(measures.BOOKED, scores),
        *([validity] if any(faults) else []),
        _measured(measures.SHORTFALL, scores, fair),
        *_seasons(variants, scores, fair),
        *([_measured(measures.NOON_SHORTFALL, scores, fair)] if noon else []),
        _measured(measures.SHORT_WEEKS, scores, fair),
        _measured(measures.CANCELLATIONS, scores, fair),
        *([difference] if others else []),
        *([_measured(measures.OUTLIERS, scores, fair)] if overflows else []),
        _measured(measures.OPERATIONS._replace(title="Operations done a year"), scores),
        _measured(measures.OCCUPANCY, scores),
        [Explained("Beds", _BEDS), *map(_beds, variants)],
        [
            Explained(CHANGES.title, CHANGES.meaning),
            Figure(""),
            *(Figure(f"{each.schedule.changes_from(first.schedule):,}") for each in others),
        ],
    ]


def _measured(measure: Measure, scores: Sequence[Scores | None], fair: Sequence[bool] = ()) -> list[Cell]:
    """With `fair`, which says who may be praised, a figure is coloured where it clearly differs from the first."""
    values = [measure.of(each) for each in scores]
    cells: list[Cell] = [Explained(measure.title, measure.meaning)]
    for at, value in enumerate(values):
        news: News = ""
        if fair and value and values[0] and measure.number(value.mean) != measure.number(values[0].mean):
            news = _news(Estimate(value.mean - values[0].mean, value.margin), is_fair=fair[at])
        cells.append(Figure(measure.in_full(value) if value else UNKNOWN, news=news))
    return cells


def _seasons(
    variants: Sequence[Variant], scores: Sequence[Scores | None], fair: Sequence[bool]
) -> Iterator[list[Cell]]:
    """The shortfall in each season alone."""
    seasons = [[row.name for row in each.hospital.seasons if row.weeks] for each in variants]
    for name in dict.fromkeys(name for its in seasons if len(its) > 1 for name in its):
        alone = [
            Scores(forecast(in_season(each.hospital, name), each.schedule), None, 0) if known and name in its else None
            for each, known, its in zip(variants, scores, seasons, strict=True)
        ]
        yield _measured(measures.SHORTFALL._replace(title=f"    {name} alone"), alone, fair)


def _paired(first: Scores | None, other: Scores | None, *, is_fair: bool) -> Figure:
    if not (first and first.simulated and other and other.simulated):
        return Figure(UNKNOWN)
    gap = paired_difference(other.simulated.outcomes, first.simulated.outcomes)
    return Figure(difference_in_words(gap), news=_news(gap, is_fair=is_fair))


def _news(gap: Estimate, *, is_fair: bool) -> News:
    return "bad" if gap.mean > gap.margin else "good" if is_fair and -gap.mean > gap.margin else ""


def _beds(variant: Variant) -> Figure:
    nightly = [sum(ward.weekly_beds[night] for ward in variant.hospital.wards) for night in range(7)]
    return Figure(" to ".join(dict.fromkeys(f"{beds:,}" for beds in (min(nightly), max(nightly)))))


def session_rows(variants: Sequence[Variant]) -> Iterator[list[str]]:
    """A place, then who holds it in each variant, wherever they do not all agree."""
    longest = max((each.hospital for each in variants), key=lambda hospital: len(hospital.calendar.slots))
    order, first = longest.theatre_index, variants[0].schedule.bookings
    differing = {each.session for other in variants[1:] for each in first ^ other.schedule.bookings}

    def holders(session: Session) -> list[str]:
        return [" + ".join(each.schedule.holders.get(session, (UNKNOWN,))) for each in variants]

    ordered = sorted(differing, key=lambda each: (each.day, order.get(each.theatre, len(order)), each))
    for (_, _, held), run in groupby(ordered, lambda each: (each.day, each.theatre, holders(each))):
        place = tuple(run)
        for each in [place] if len(place) == len(longest.calendar.parts) else [(session,) for session in place]:
            yield [place_name(longest, each), *held]


def input_rows(variants: Sequence[Variant]) -> Iterator[list[str]]:
    """A variant's name, then one thing that it changes in the first one's tables."""
    for other in variants[1:]:
        for difference in input_differences(variants[0].hospital, other.hospital):
            yield [other.name, difference]
