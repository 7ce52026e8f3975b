"""Cancellations, outliers and operations done, as rows for the window and the report."""

from collections.abc import Callable, Mapping
from itertools import chain

from theatre_gui.beds.simulation.cancellations import Outcomes, Tally
from theatre_gui.beds.simulation.estimate import Estimate
from theatre_gui.figures.cells import Figure
from theatre_gui.figures.measures import apportioned, cancellations_in_words, signed, with_margin

BREAKDOWNS: Mapping[str, Callable[[Tally], Mapping[str, Estimate]]] = {
    "Specialty": lambda tally: tally.by_specialty,
    "Ward": lambda tally: tally.by_ward,
    "Weekday": lambda tally: tally.by_weekday,
}


def tally_table(
    by: str, now: Outcomes, before: Outcomes | None, booked: int | None = None
) -> tuple[list[str], dict[str, list[Figure]]]:
    """The headers, and each name's yearly figures. Most cancellations come first, but weekdays keep their order.

    Each column adds up to its total as that is printed. Operations done add up to those `booked` less those cancelled.
    """
    done = None if booked is None else max(booked - round(now.cancellations.total.yearly.mean), 0)
    columns = {"Cancelled before": whole_yearly(before.cancellations, by)} if before else {}
    cancelled = columns["Cancelled"] = whole_yearly(now.cancellations, by)
    if now.outliers.total.mean:
        columns["Outliers"] = whole_yearly(now.outliers, by)
    columns["Operations done"] = whole_yearly(now.operations, by, done)
    rows = {
        name: [column.get(name, Estimate(0, 0)) for column in columns.values()]
        for name in dict.fromkeys([*cancelled, *chain(*columns.values())])
    }
    if by == "Weekday":
        names = [day for day, its in rows.items() if any(each.mean for each in its)]
    else:
        names = sorted(rows, key=lambda name: -cancelled.get(name, Estimate(0, 0)).mean)
    return [by, *columns], {name: list(map(_figure, rows[name])) for name in names}


def whole_yearly(tally: Tally, by: str, total: int | None = None) -> dict[str, Estimate]:
    """Whole patients a year, which add up to `total`, or else to the tally's own."""
    yearly = {name: each.yearly for name, each in BREAKDOWNS[by](tally).items()}
    means = {name: each.mean for name, each in yearly.items()}
    whole = apportioned(means, round(tally.total.yearly.mean) if total is None else total)
    return {name: each._replace(mean=whole[name]) for name, each in yearly.items()}


def paired_difference(now: Outcomes, other: Outcomes) -> Estimate:
    """In cancellations a year, between the two figures as they are printed.

    Both met the same patients, so its margin is less than theirs.
    """
    printed = round(now.cancellations.total.yearly.mean) - round(other.cancellations.total.yearly.mean)
    return Estimate(printed, now.cancellations.difference(other.cancellations).yearly.margin)


def difference_in_words(difference: Estimate) -> str:
    """'−60 ± 7', with no margin where it would read as 0."""
    return signed(difference.mean, ",.0f") + f" ± {difference.margin:,.0f}" * bool(round(difference.margin))


def verdict_on_cancellations(now: Outcomes, before: Outcomes | None) -> str:
    """The yearly figure, and whether its change may be chance."""
    total = now.cancellations.total.yearly
    text = cancellations_in_words(total, before.cancellations.total.yearly if before else None, "cancellations a year")
    if before is None or not (difference := paired_difference(now, before)).mean:
        return f"{text}."
    doubt = ", which may be chance" if abs(difference.mean) <= difference.margin else ""
    return f"{text}. With the same patients in both, the difference is {difference_in_words(difference)}{doubt}."


def _figure(yearly: Estimate) -> Figure:
    return Figure(with_margin(yearly, ",.0f") if yearly.mean else "0", yearly.mean)
