"""Questions about beds that the forecast answers for a given schedule."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.beds.forecast.exact import Forecast, beds_filled, forecast
from theatre_gui.hospital.limits import MAX_BEDS
from theatre_gui.hospital.model import Hospital, Ward
from theatre_gui.hospital.schedule import Booking, Schedule

_NO_GAIN = 1e-9


class BedWorth(NamedTuple):
    """Bed-nights short a week: saved by one bed more, and added by one fewer."""

    one_more: float
    one_fewer: float


def bed_worth(expected: Forecast, ward: str) -> BedWorth:
    """What one bed more or fewer on a ward does to the shortfall."""
    now = expected.ward_shortfall(ward)
    return BedWorth(now - expected.ward_shortfall(ward, 1), expected.ward_shortfall(ward, -1) - now)


def beds_needed(expected: Forecast, ward: str, risk: float) -> int:
    """The fewest beds that keep the chance of running out within `risk` at every count."""
    return max(int(each[ward].quantile(1 - risk).max()) for each in (expected.wards, expected.noon) if ward in each)


def best_bed_moves(hospital: Hospital, schedule: Schedule, most: int, keep: Collection[str] = ()) -> dict[str, int]:
    """The change in each ward's beds that cuts the shortfall most, moving at most `most` beds.

    Beds move only between wards of one type. Each further bed is worth less to a ward than the one
    before, so moving the best single bed again and again is optimal.
    """
    expected = forecast(hospital, schedule)
    wards = [ward for ward in hospital.wards if ward.name not in keep]
    change: Counter[str] = Counter()

    def cost(ward: Ward, step: int) -> float:
        beds, now = [ward.beds or 0, *ward.weekly_beds], change[ward.name]
        if min(beds) + now + step < 0 or max(beds) + now + step > MAX_BEDS:
            return float("inf")
        return expected.ward_shortfall(ward.name, now + step) - expected.ward_shortfall(ward.name, now)

    giving, taking = ({ward: cost(ward, step) for ward in wards} for step in (-1, 1))
    for _ in range(most):
        pairs = (
            (giver, taker) for giver in wards for taker in wards if giver is not taker and giver.type == taker.type
        )
        best = min(pairs, key=lambda pair: giving[pair[0]] + taking[pair[1]], default=None)
        if best is None or giving[best[0]] + taking[best[1]] > -_NO_GAIN:
            break
        for ward, step in zip(best, (-1, 1), strict=True):
            change[ward.name] += step
            giving[ward], taking[ward] = cost(ward, -1), cost(ward, 1)
    return {ward.name: change[ward.name] for ward in wards if change[ward.name]}


def with_beds_moved(hospital: Hospital, change: Mapping[str, int]) -> Hospital:
    """Add beds to wards or take them away, on every night."""

    def moved(ward: Ward, by: int) -> Ward:
        nightly = tuple((day, max(beds + by, 0)) for day, beds in ward.nightly)
        return replace(ward, beds=max((ward.beds or 0) + by, 0), nightly=nightly) if by else ward

    return replace(hospital, wards=tuple(moved(ward, change.get(ward.name, 0)) for ward in hospital.wards))


def occupants(hospital: Hospital, schedule: Schedule, ward: str, night: int) -> dict[Booking, float]:
    """The beds that each session fills on a ward on one night, on average, the most first."""
    found = {
        Booking(holder.name, session): float(daily[session.day])
        for holder, daily in zip(hospital.holders, beds_filled(hospital, ward, night), strict=True)
        for session in sorted(schedule.sessions_of(holder.name))
        if session.day < len(daily)
    }
    return dict(sorted(((booking, beds) for booking, beds in found.items() if beds > 0), key=lambda item: -item[1]))
