"""The headline figures, before and after, as the window and the report both show them."""

from typing import Literal, NamedTuple

from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures import measures
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.measures import Measure, Scores
from theatre_gui.hospital.text.wording import counted

UNKNOWN = "–"
CHANGES = Measure(
    "Sessions changed",
    "Sessions of the baseline, the schedule in use today, that the same specialty no longer holds.",
    ",",
)
HEADLINE = (measures.SHORTFALL, measures.SHORT_WEEKS, measures.CANCELLATIONS, measures.OCCUPANCY, CHANGES)


class Tile(NamedTuple):
    now: str = UNKNOWN
    before: str = ""
    """Blank where it reads the same as `now`."""
    note: str = ""
    news: Literal["good", "bad", ""] = ""

    @property
    def text(self) -> str:
        return f"{self.before} → {self.now}" if self.before else self.now


def tiles(
    forecasts: BeforeAfter, simulated: Simulated | None, simulated_before: Simulated | None
) -> dict[Measure, Tile]:
    now = Scores(forecasts.now, simulated)
    before = Scores(forecasts.before, simulated_before) if forecasts.before else None
    found = {measure: _tile(measure, now, before) for measure in HEADLINE}
    beds = sum(ward.beds or 0 for ward in forecasts.hospital.wards)
    found[measures.OCCUPANCY] = found[measures.OCCUPANCY]._replace(note=f"of {counted(beds, 'bed')}", news="")
    found[measures.SHORTFALL] = found[measures.SHORTFALL]._replace(note=_shortfall_note(forecasts))
    schedule, baseline = forecasts.variant.schedule, forecasts.variant.baseline
    found[CHANGES] = (
        Tile(CHANGES.number(schedule.changes_from(baseline)), note=f"of {counted(len(baseline.bookings), 'session')}")
        if baseline
        else Tile(note="no baseline")
    )
    return found


def _tile(measure: Measure, now: Scores, before: Scores | None) -> Tile:
    after, earlier = measure.of(now), measure.of(before)
    if after is None:
        return Tile()
    note = f"± {measure.number(after.margin)}, simulated"
    if measure is measures.CANCELLATIONS:
        note = measures.cancellations_in_words(after, earlier).lower()
    if earlier is None or measure.number(earlier.mean) == measure.number(after.mean):
        return Tile(measure.number(after.mean), note=note)
    tile = Tile(measure.number(after.mean), measure.number(earlier.mean), note)
    may_be_chance = abs(after.mean - earlier.mean) <= after.margin
    return tile if may_be_chance else tile._replace(news="good" if after.mean < earlier.mean else "bad")


def _shortfall_note(forecasts: BeforeAfter) -> str:
    now, before = forecasts.now, forecasts.before
    if forecasts.edited_beds:
        return f"{forecasts.shortfall_with_first_beds:,.2f} with the earlier beds"
    if now.noon:
        at_noon = dict.fromkeys(f"{each.noon_shortfall:,.2f}" for each in (before, now) if each)
        return f"and {' → '.join(at_noon)} at noon"
    if before and before.expected_shortfall >= 0.005:
        change = now.expected_shortfall / before.expected_shortfall - 1
        if abs(change) >= 0.005:
            return f"{abs(change):.0%} {'fewer' if change < 0 else 'more'}"
    return f"most on {forecasts.worst_first[0]}" if now.expected_shortfall >= 0.005 else "the beds are enough"
