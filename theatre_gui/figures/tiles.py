"""The headline figures, before and after, as the window and the report both show them."""

from typing import NamedTuple

from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures import measures
from theatre_gui.figures.before_after import BeforeAfter
from theatre_gui.figures.cells import News
from theatre_gui.figures.measures import Measure, Scores
from theatre_gui.figures.surgery import invalidity, surgery_change
from theatre_gui.hospital.text.wording import counted

UNKNOWN = "–"
CHANGES = Measure(
    "Sessions changed",
    "Sessions from before that the same specialty, or surgeon, no longer holds. Swapping two sessions changes two.",
    ",",
)
HEADLINE = (measures.SHORTFALL, measures.SHORT_WEEKS, measures.CANCELLATIONS, measures.OPERATIONS, CHANGES)


class Tile(NamedTuple):
    """One headline figure, as text."""

    now: str = UNKNOWN
    before: str = ""
    """Blank where it reads the same as `now`."""
    note: str = ""
    news: News = ""

    @property
    def text(self) -> str:
        return f"{self.before} → {self.now}" if self.before else self.now


def tiles(
    forecasts: BeforeAfter, simulated: Simulated | None, simulated_before: Simulated | None
) -> dict[Measure, Tile]:
    """`simulated_before` is that of `forecasts.base`. Nothing is good news unless `forecasts.may_be_praised`."""
    variant, base = forecasts.variant, forecasts.base
    now = Scores.of(variant, simulated)
    before = Scores.of(base, simulated_before) if base and forecasts.before else None
    found = {measure: _tile(measure, now, before) for measure in HEADLINE}
    found[measures.SHORTFALL] = found[measures.SHORTFALL]._replace(note=_shortfall_note(forecasts))
    if simulated is None or (before and (simulated_before is None or _hides_a_loss(now, before))):
        found[measures.OPERATIONS] = _tile(measures.BOOKED, now, before)._replace(note="booked, before cancellations")
    else:
        found[measures.OPERATIONS] = found[measures.OPERATIONS]._replace(note=f"done, of {now.booked:,} booked")
    found[measures.OPERATIONS] = found[measures.OPERATIONS]._replace(
        news="bad" if before and now.booked < before.booked else ""
    )
    if base:
        held = counted(len(base.schedule.bookings), "session")
        found[CHANGES] = Tile(CHANGES.number(variant.schedule.changes_from(base.schedule)), note=f"of {held}")
    else:
        found[CHANGES] = Tile(note="nothing to count from")
    if forecasts.may_be_praised:
        return found
    return {measure: tile._replace(news="") if tile.news == "good" else tile for measure, tile in found.items()}


def _hides_a_loss(now: Scores, before: Scores) -> bool:
    """Whether fewer operations are booked though no fewer are done. The warning colour would then be on a rise."""
    done, earlier = measures.OPERATIONS.of(now), measures.OPERATIONS.of(before)
    return now.booked < before.booked and done is not None and earlier is not None and done.mean >= earlier.mean


def _tile(measure: Measure, now: Scores, before: Scores | None) -> Tile:
    after, earlier = measure.of(now), measure.of(before)
    if after is None:
        return Tile()
    margin = measure.number(after.margin)
    note = "simulated" if margin == measure.number(0) else f"± {margin}, simulated"
    if earlier is None or measure.number(earlier.mean) == measure.number(after.mean):
        return Tile(measure.number(after.mean), note=note)
    tile = Tile(measure.number(after.mean), measure.number(earlier.mean), note)
    may_be_chance = abs(after.mean - earlier.mean) <= after.margin
    return tile if may_be_chance else tile._replace(news="good" if after.mean < earlier.mean else "bad")


def _shortfall_note(forecasts: BeforeAfter) -> str:
    now, before, base = forecasts.now, forecasts.before, forecasts.base
    if before and base and min((change := surgery_change(base, forecasts.variant)).values(), default=0) < 0:
        return f"with {'less' if change.total() < 0 else 'other'} surgery"
    if before and (invalid := invalidity(forecasts.variant)):
        return f"but the schedule {invalid}"
    if now.noon:
        at_noon = dict.fromkeys(f"{each.noon_shortfall:,.2f}" for each in (before, now) if each)
        return f"and {' → '.join(at_noon)} at noon"
    if before and base and (share := measures.change_in_words(before.expected_shortfall, now.expected_shortfall)):
        return f"{share} than {base.name}"
    return f"most on {forecasts.worst_first[0]}" if now.expected_shortfall >= 0.005 else "the beds are enough"
