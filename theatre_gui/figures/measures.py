"""The figures by which a schedule is judged, for the headline, the comparison and the report."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import Forecast, forecast
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.beds.simulation.results import Simulated
from theatre_gui.figures.surgery import operations_booked
from theatre_gui.hospital.variant import Variant


class Scores(NamedTuple):
    """What is known of one schedule."""

    forecast: Forecast
    simulated: Simulated | None
    booked: int
    """Operations a year, before cancellations."""

    @classmethod
    def of(cls, variant: Variant, simulated: Simulated | None) -> "Scores":
        return cls(forecast(variant.hospital, variant.schedule), simulated, operations_booked(variant))


class Measure(NamedTuple):
    """A figure's name and meaning, and how it is worked out: exactly, or else from the simulation."""

    title: str
    meaning: str
    spec: str
    """How its numbers are written."""
    exact: Callable[[Scores], float] | None = None
    sampled: Callable[[Simulated, int], Estimate] | None = None
    """It is given the operations booked too."""

    def of(self, scores: Scores | None) -> Estimate | None:
        """An exact figure has no margin. None is not known yet."""
        if scores and self.exact:
            return Estimate(self.exact(scores), 0.0)
        return self.sampled(scores.simulated, scores.booked) if scores and scores.simulated and self.sampled else None

    def number(self, value: float) -> str:
        """The value as this measure is written, without its unit."""
        return format(value, self.spec)

    def in_full(self, estimate: Estimate) -> str:
        """'3.48', or '64% ± 3%'."""
        return with_margin(estimate, self.spec) if self.sampled else self.number(estimate.mean)


def with_margin(estimate: Estimate, spec: str) -> str:
    """A figure that never varied, such as no outliers at all, has none. Nor has one whose margin rounds to nothing."""
    margin = format(estimate.margin, spec)
    return format(estimate.mean, spec) + f" ± {margin}" * (margin != format(0, spec))


def signed(value: float, spec: str = ".2f") -> str:
    """With a true minus, and no sign on what rounds to nothing."""
    size = format(abs(value), spec)
    return size if size == format(0, spec) else f"{'+' if value > 0 else '−'}{size}"


def change_in_words(before: float, after: float) -> str:
    """'57% fewer', from two shortfalls as they are printed. Nothing where that would be 0%, or of nothing."""
    before, after = round(before, 2), round(after, 2)
    percent = round(100 * abs(after / before - 1)) if before else 0
    return f"{min(percent, 99) if 0 < after < before else percent:,}% {'fewer' if after < before else 'more'}" * bool(
        percent
    )


def apportioned(amounts: Mapping[str, float], total: int) -> dict[str, int]:
    """Whole numbers in proportion to these, which add up to `total`: the method of largest remainders."""
    if not (amount := sum(amounts.values())):
        return dict.fromkeys(amounts, 0)
    exact = {name: total * each / amount for name, each in amounts.items()}
    whole = {name: int(each) for name, each in exact.items()}
    for name in sorted(exact, key=lambda name: whole[name] - exact[name])[: total - sum(whole.values())]:
        whole[name] += 1
    return whole


@lru_cache(maxsize=32)
def ward_shortfalls(expected: Forecast) -> Mapping[str, float]:
    """Each ward's, to two decimals that add up to the total's."""
    exact = {ward: expected.ward_shortfall(ward) for ward in expected.wards}
    hundredths = apportioned(exact, round(100 * round(expected.total_shortfall, 2)))
    return {ward: share / 100 for ward, share in hundredths.items()}


def _operations_done(simulated: Simulated, booked: int) -> Estimate:
    cancelled = simulated.outcomes.cancellations.total.yearly
    return Estimate(max(booked - round(cancelled.mean), 0), cancelled.margin)


SHORTFALL = Measure(
    "Bed-nights short a week",
    "Patients beyond a ward's beds at midnight, added up over all wards and nights, in an average week. Exact.",
    ",.2f",
    exact=lambda scores: scores.forecast.expected_shortfall,
)
NOON_SHORTFALL = Measure(
    "Beds short at noon a week",
    "The same at noon, on the wards that are counted then. Exact.",
    ",.2f",
    exact=lambda scores: scores.forecast.noon_shortfall,
)
SHORT_WEEKS = Measure(
    "Weeks with a shortage",
    "The share of weeks in which some ward runs out of beds on some night. Simulated, with its 95% margin of error.",
    ".0%",
    sampled=lambda simulated, _: simulated.demand.violation_rate,
)
CANCELLATIONS = Measure(
    "Cancellations a year",
    "Planned operations called off for want of a bed. Simulated, with its 95% margin of error.",
    ",.0f",
    sampled=lambda simulated, _: simulated.outcomes.cancellations.total.yearly,
)
OUTLIERS = Measure(
    "Outliers a year",
    "Patients put on another ward because their own was full. Simulated, with its 95% margin of error.",
    ",.0f",
    sampled=lambda simulated, _: simulated.outcomes.outliers.total.yearly,
)
BOOKED = Measure(
    "Operations booked a year",
    "The patients of every session in the schedule, before any is cancelled. Exact.",
    ",.0f",
    exact=lambda scores: scores.booked,
)
OPERATIONS = Measure(
    "Operations a year",
    "Operations done: those booked, less the simulated cancellations.",
    ",.0f",
    sampled=_operations_done,
)
OCCUPANCY = Measure(
    "Occupancy",
    "Average demand as a share of all beds. Moving sessions does not change it: the same patients stay as long.",
    ".0%",
    exact=lambda scores: scores.forecast.occupancy,
)


def cancellations_in_words(now: Estimate, before: Estimate | None, unit: str = "a year") -> str:
    """'About 120 a year (± 9), down from 180', from yearly figures."""
    text = f"About {now.mean:,.0f} {unit}" + f" (± {now.margin:,.0f})" * bool(round(now.margin))
    if before is None:
        return text
    if round(now.mean) == round(before.mean):
        return f"{text}, as before"
    return f"{text}, {'down' if now.mean < before.mean else 'up'} from {before.mean:,.0f}"
