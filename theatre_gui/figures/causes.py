"""Which wards are short of beds, when, and whose patients fill them, in sentences."""

import numpy as np

from theatre_gui.beds.course.seasons import in_season
from theatre_gui.beds.forecast.census import session_counts
from theatre_gui.beds.forecast.exact import beds_filled, forecast
from theatre_gui.figures.measures import ward_shortfalls
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Variant

_WORTH_NAMING = 0.1
"""A ward's share of the shortfall."""


def where_and_why(variant: Variant) -> list[str]:
    """The worst ward with its worst night, the cause, and the next wards. Nothing where the beds are enough."""
    expected = forecast(variant.hospital, variant.schedule)
    short = {name: float(each.shortfall.sum()) / expected.weeks for name, each in expected.wards.items()}
    if not expected.noon:
        short = dict(ward_shortfalls(expected))
    worst, *others = sorted(short, key=lambda name: -short[name])
    if short[worst] < 0.005:
        return []
    demand, total = expected.wards[worst], expected.expected_shortfall
    night = int(demand.shortfall.argmax())
    where = (
        f"{worst} accounts for {'all' if round(short[worst], 2) == round(total, 2) else f'{short[worst]:,.2f}'} of the"
        " bed-nights short."
        f" On {variant.hospital.calendar.day_name(night)} night it has {demand.mean[night]:,.1f} patients on average"
        f" for {counted(demand.beds[night], 'bed')}, and runs out {_how_often(demand.overflow_probability[night])}."
    )
    found = [where, _who_fills(variant, worst, night), _peak_or_size(variant, worst, night)]
    if runners_up := [f"{name} ({short[name]:,.2f})" for name in others[:3] if short[name] >= _WORTH_NAMING * total]:
        found.append(f"After {worst} {'comes' if len(runners_up) == 1 else 'come'} {listed(runners_up)}.")
    return list(filter(None, found))


def worst_season(variant: Variant) -> str:
    """Nothing unless there are seasons that differ."""
    hospital = variant.hospital
    short = {
        row.name: round(forecast(in_season(hospital, row.name), variant.schedule).expected_shortfall, 2)
        for row in hospital.seasons
        if row.weeks
    }
    if len(set(short.values())) < 2:
        return ""
    worst = max(short, key=short.__getitem__)
    return f"The worst season is {worst}, with {short[worst]:,.2f} bed-nights short a week."


def _how_often(chance: float) -> str:
    if chance > 0.995:
        return "nearly always"
    return f"{chance:.0%} of the time" if chance >= 0.005 else "now and then"


def _who_fills(variant: Variant, ward: str, night: int) -> str:
    hospital = variant.hospital
    by_holder = beds_filled(hospital, ward, night) * session_counts(hospital, variant.schedule).sum(axis=1)
    filled = np.zeros((len(hospital.specialties), by_holder.shape[1]))  # [specialty, day]
    np.add.at(filled, [hospital.specialty_index[each.specialty.name] for each in hospital.holders], by_holder)
    largest = zip(*np.unravel_index(np.argsort(-filled, axis=None, kind="stable")[:3], filled.shape), strict=True)
    lists = [
        f"{hospital.specialties[who].name} on {hospital.calendar.day_name(int(day))} ({filled[who, day]:,.1f} beds)"
        for who, day in largest
        if filled[who, day] >= 0.05
    ]
    sentences = [f"The lists that fill most beds that night are {listed(lists)}."] * (len(lists) > 1)
    sentences += [f"The list that fills them is {listed(lists)}."] * (len(lists) == 1)
    if (admitted := forecast(hospital, variant.schedule).wards[ward].unmovable[night]) >= 0.05:
        sentences.append(f"Admissions, which no timetable can move, fill {admitted:,.1f}.")
    return " ".join(sentences)


def _peak_or_size(variant: Variant, ward: str, night: int) -> str:
    """Whether moving sessions could help."""
    demand = forecast(variant.hospital, variant.schedule).wards[ward]
    spare = demand.beds - demand.mean
    if spare.mean() <= 0:
        return "The ward has more patients than beds on an average night, so no timetable alone can cure it."
    if spare.max() - spare[night] < max(1, 0.1 * demand.beds[night]):
        return "The ward is about as full on every night, so the shortage comes from chance more than from a peak."
    quiet = variant.hospital.calendar.day_name(int(spare.argmax()))
    return f"The load is uneven: on {quiet} night, {spare.max():,.1f} of its beds stand empty."
