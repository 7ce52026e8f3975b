"""The headline figures, before and after, as the window and the report both show them."""

from typing import Literal, NamedTuple

from theatre_gui.hospital.text.wording import counted
from theatre_gui.ui.plan import figures
from theatre_gui.ui.plan.figures import Measure, Scores
from theatre_gui.ui.plan.outlook import Outlook
from theatre_gui.ui.simulations import Simulated

UNKNOWN = "–"
CHANGES = Measure(
    "Sessions changed",
    "Sessions of the baseline, the schedule in use today, that the same specialty no longer holds.",
    ",",
)
HEADLINE = (figures.SHORTFALL, figures.SHORT_WEEKS, figures.CANCELLATIONS, figures.OCCUPANCY, CHANGES)


class Tile(NamedTuple):
    now: str = UNKNOWN
    before: str = ""
    """Blank where it reads the same as `now`."""
    note: str = ""
    news: Literal["good", "bad", ""] = ""

    @property
    def text(self) -> str:
        return f"{self.before} → {self.now}" if self.before else self.now


def tiles(outlook: Outlook, simulated: Simulated | None, simulated_before: Simulated | None) -> dict[Measure, Tile]:
    now = Scores(outlook.now, simulated)
    before = Scores(outlook.before, simulated_before) if outlook.before else None
    found = {measure: _tile(measure, now, before) for measure in HEADLINE}
    beds = sum(ward.beds or 0 for ward in outlook.hospital.wards)
    found[figures.OCCUPANCY] = found[figures.OCCUPANCY]._replace(note=f"of {counted(beds, 'bed')}", news="")
    found[figures.SHORTFALL] = found[figures.SHORTFALL]._replace(note=_shortfall_note(outlook))
    schedule, baseline = outlook.variant.schedule, outlook.variant.baseline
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
    if measure is figures.CANCELLATIONS:
        note = figures.cancellations_in_words(after, earlier).lower()
    if earlier is None or measure.number(earlier.mean) == measure.number(after.mean):
        return Tile(measure.number(after.mean), note=note)
    tile = Tile(measure.number(after.mean), measure.number(earlier.mean), note)
    may_be_chance = abs(after.mean - earlier.mean) <= after.margin
    return tile if may_be_chance else tile._replace(news="good" if after.mean < earlier.mean else "bad")


def _shortfall_note(outlook: Outlook) -> str:
    now, before = outlook.now, outlook.before
    if outlook.edited_beds:
        return f"{outlook.shortfall_with_first_beds:,.2f} with the earlier beds"
    if now.noon:
        at_noon = dict.fromkeys(f"{each.noon_shortfall:,.2f}" for each in (before, now) if each)
        return f"and {' → '.join(at_noon)} at noon"
    if before and before.expected_shortfall >= 0.005:
        change = now.expected_shortfall / before.expected_shortfall - 1
        if abs(change) >= 0.005:
            return f"{abs(change):.0%} {'fewer' if change < 0 else 'more'}"
    return f"most on {outlook.worst_first[0]}" if now.expected_shortfall >= 0.005 else "the beds are enough"
