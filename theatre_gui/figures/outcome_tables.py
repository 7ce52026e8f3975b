"""Cancellations, outliers and operations done, as rows for the window and the report."""

from collections.abc import Callable, Mapping

from theatre_gui.beds.simulation.cancellations import Outcomes, Tally
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.figures.cells import Figure
from theatre_gui.figures.measures import cancellations_in_words, signed, with_margin

BREAKDOWNS: Mapping[str, Callable[[Tally], Mapping[str, Estimate]]] = {
    "Specialty": lambda tally: tally.by_specialty,
    "Ward": lambda tally: tally.by_ward,
    "Weekday": lambda tally: tally.by_weekday,
}


def tally_table(by: str, now: Outcomes, before: Outcomes | None) -> tuple[list[str], dict[str, list[Figure]]]:
    """The headers, and each name's yearly figures. Most cancellations come first, but weekdays keep their order."""
    tallies = {"Cancelled before": before.cancellations} if before else {}
    tallies |= {"Cancelled": now.cancellations, "Outliers": now.outliers, "Operations done": now.operations}
    columns = [BREAKDOWNS[by](tally) for tally in tallies.values()]
    cancelled = BREAKDOWNS[by](now.cancellations)
    if by == "Weekday":
        names = [day for day in cancelled if any(each[day].mean for each in columns)]
    else:
        names = sorted(cancelled, key=lambda name: -cancelled[name].mean)
    return [by, *tallies], {name: [_yearly(each[name]) for each in columns] for name in names}


def paired_difference(now: Outcomes, other: Outcomes) -> Estimate:
    """In cancellations a year. Both met the same patients, so its margin is less than theirs."""
    return now.cancellations.difference(other.cancellations).yearly


def difference_in_words(difference: Estimate) -> str:
    return f"{signed(difference.mean, ',.0f')} ± {difference.margin:,.0f}"


def verdict_on_cancellations(now: Outcomes, before: Outcomes | None) -> str:
    total = now.cancellations.total.yearly
    text = cancellations_in_words(total, before.cancellations.total.yearly if before else None, "cancellations a year")
    if before is None:
        return f"{text}."
    difference = paired_difference(now, before)
    doubt = ", which may be chance" if abs(difference.mean) <= difference.margin else ""
    return f"{text}. With the same patients in both, the difference is {difference_in_words(difference)}{doubt}."


def _yearly(weekly: Estimate) -> Figure:
    yearly = weekly.yearly
    if not yearly.mean:
        return Figure("0")
    return Figure(with_margin(yearly, ",.0f" if yearly.mean >= 10 else ".1f"), yearly.mean)
