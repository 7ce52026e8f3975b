"""A column of dates, from a sheet or the clipboard, where each helps to tell the others' day from their month."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from theatre_gui.files.records import dates
from theatre_gui.files.sheet import Unreadable
from theatre_gui.hospital.schema.cells import cell_text, iso_date
from theatre_gui.hospital.text.wording import written_date

_SHORTEST_RUN = 3


class DateColumn(NamedTuple):
    """A column's cells, once its dates are read."""

    cells: list[object]
    """Each as 2026-04-03, or Unreadable where it is in doubt, or as it was if it is no date."""
    guess: str = ""
    """A sentence for the user, if the order of day and month was inferred."""


def read_dates(cells: Sequence[object]) -> DateColumn:
    """Read a column of dates.

    03/04/2026 is read only if a day past 12 settles the order, or one order alone makes a run of nights.
    """
    if all(isinstance(cell, date | Unreadable) or not cell_text(cell) or iso_date(cell_text(cell)) for cell in cells):
        return DateColumn(list(cells))
    texts = [cell_text(dates.without_time(cell)) for cell in cells]
    orders = [] if dates.put_year_first(texts) else dates.possible_orders(texts)
    ways = {order: [dates.read_date(text, order) for text in texts] for order in ("day-first", "month-first")}
    runs = [order for order in orders if _is_run(ways[order])]
    if len(orders) == 2 and len(runs) == 1:
        text, day = next((t, d) for t, d in zip(texts, ways[runs[0]], strict=True) if d and d.day != d.month)
        guess = f'"{text}" was taken for {written_date(day)}, since the dates then run night by night.'
        return DateColumn(_filled(cells, ways[runs[0]]), guess)
    if len(orders) == 1:
        return DateColumn(_without_swaps(cells, ways[orders[0]], ways["day-first"] != ways["month-first"]))
    return DateColumn([_if_plain(*each) for each in zip(cells, *ways.values(), strict=True)])


def _is_run(days: Sequence[date | None]) -> bool:
    nights = sorted({day.toordinal() for day in days if day})
    return len(nights) >= _SHORTEST_RUN and all(later - earlier == 1 for earlier, later in pairwise(nights))


def _filled(cells: Sequence[object], days: Sequence[date | None]) -> list[object]:
    return [day.isoformat() if day else cell for cell, day in zip(cells, days, strict=True)]


def _if_plain(cell: object, day_first: date | None, month_first: date | None) -> object:
    if day_first and month_first and day_first != month_first:
        either = f"{written_date(day_first)} or {written_date(month_first)}"
        return Unreadable(f'"{cell_text(cell)}" could be {either}. Write it as one of those.')
    return day.isoformat() if (day := day_first or month_first) else cell


def _without_swaps(cells: Sequence[object], days: Sequence[date | None], order_matters: bool) -> list[object]:
    """Excel, given dates in the other country's order, swaps those that it can read and leaves the rest as text."""
    filled = _filled(cells, days)
    converted = {at: day for at, day in enumerate(days) if day and isinstance(cells[at], date)}
    if not order_matters or not converted or any(day.day > 12 for day in converted.values()):
        return filled
    swapped = {at: date(day.year, day.day, day.month) for at, day in converted.items()}
    if _span([swapped.get(at, day) for at, day in enumerate(days)]) < _span(days):
        for at, day in converted.items():
            if day != swapped[at]:
                either = f"{written_date(day)} for {written_date(swapped[at])}"
                filled[at] = Unreadable(f"Excel seems to have put {either}. Enter the dates again, all in one way.")
    return filled


def _span(days: Sequence[date | None]) -> int:
    known = [day for day in days if day]
    return (max(known) - min(known)).days
