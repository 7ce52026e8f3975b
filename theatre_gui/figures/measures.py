"""The figures by which a schedule is judged, for the headline, the comparison and the report."""

from collections.abc import Callable
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import Forecast
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.beds.simulation.results import Simulated


class Scores(NamedTuple):
    """What is known of one schedule."""

    forecast: Forecast
    simulated: Simulated | None


class Measure(NamedTuple):
    title: str
    meaning: str
    spec: str
    """How its numbers are written."""
    exact: Callable[[Forecast], float] | None = None
    sampled: Callable[[Simulated], Estimate] | None = None

    def of(self, scores: Scores | None) -> Estimate | None:
        """An exact figure has no margin. None is not known yet."""
        if scores and self.exact:
            return Estimate(self.exact(scores.forecast), 0.0)
        return self.sampled(scores.simulated) if scores and scores.simulated and self.sampled else None

    def number(self, value: float) -> str:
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


SHORTFALL = Measure(
    "Bed-nights short a week",
    "Patients beyond a ward's beds at midnight, added up over all wards and nights, in an average week. Exact.",
    ",.2f",
    exact=lambda expected: expected.expected_shortfall,
)
NOON_SHORTFALL = Measure(
    "Beds short at noon a week",
    "The same at noon, on the wards that are counted then. Exact.",
    ",.2f",
    exact=lambda expected: expected.noon_shortfall,
)
SHORT_WEEKS = Measure(
    "Weeks with a shortage",
    "The share of weeks in which some ward runs out of beds on some night. Simulated, with its 95% margin of error.",
    ".0%",
    sampled=lambda simulated: simulated.demand.violation_rate,
)
CANCELLATIONS = Measure(
    "Cancellations a year",
    "Planned operations called off for want of a bed. Simulated, with its 95% margin of error.",
    ",.0f",
    sampled=lambda simulated: simulated.outcomes.cancellations.total.yearly,
)
OUTLIERS = Measure(
    "Outliers a year",
    "Patients put on another ward because their own was full. Simulated, with its 95% margin of error.",
    ",.0f",
    sampled=lambda simulated: simulated.outcomes.outliers.total.yearly,
)
OPERATIONS = Measure(
    "Operations a year",
    "Operations done. Simulated, with its 95% margin of error.",
    ",.0f",
    sampled=lambda simulated: simulated.outcomes.operations.total.yearly,
)
OCCUPANCY = Measure(
    "Occupancy",
    "Average demand as a share of all beds. Moving sessions does not change it: the same patients stay as long.",
    ".0%",
    exact=lambda expected: expected.occupancy,
)


def cancellations_in_words(now: Estimate, before: Estimate | None, unit: str = "a year") -> str:
    """'About 120 a year (± 9), down from 180', from yearly figures."""
    text = f"About {now.mean:,.0f} {unit} (± {now.margin:,.0f})"
    if before is None:
        return text
    if round(now.mean) == round(before.mean):
        return f"{text}, as before"
    return f"{text}, {'down' if now.mean < before.mean else 'up'} from {before.mean:,.0f}"
