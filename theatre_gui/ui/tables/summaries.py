"""Columns that the window works out, so that Routing and Stays can be read at a glance."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.course.stays import stay_shares
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.checks.unused import is_mean_overruled
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.model import Route, Stay
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.columns import Column, Kind, Row, Value

# fmt: off
TOTAL = Column("Total", "", Kind.SHARE, "The row's shares added up. It must come to 100%.", caption="must be 100%")
GOES_TO = Column("Goes to", "", Kind.TEXT, "The wards with a share, largest first. Change them in the wards' columns.",
                 caption="largest first")
MEDIAN = Column("Median", "", Kind.WHOLE, "Half of the patients stay this many nights or fewer.", caption="nights")
LONG_STAY = Column("9 in 10", "", Kind.WHOLE, "Nine patients in ten stay this many nights or fewer (90th percentile).",
                   caption="gone within")
CURVE = Column("Curve", "", Kind.TEXT, "Patients by nights stayed. The last bar is all of 28 or more.",
               caption="0 to 28 nights; click for the shares")
# fmt: on
PATIENTS = next(column for column in tables.STAYS.fixed_columns if column.field == "patients")
SUMMARIES = {tables.ROUTING: (GOES_TO, TOTAL), tables.STAYS: (PATIENTS, MEDIAN, LONG_STAY, CURVE)}
"""They follow the table's fixed columns. Tab and a pasted block pass over them."""


class StayCurve(NamedTuple):
    """A stay as the forecast has it."""

    shares: FloatArray  # [nights]
    sd: float
    median: int
    long_stay: int


@lru_cache(maxsize=1024)
def curve_of(stay: Stay) -> StayCurve | None:
    """None while the row has no length of stay, or a value out of range."""
    if stay.shares:
        if not all(0 <= share <= 1 for _, share in stay.shares) or sum(dict(stay.shares).values()) < 1e-9:
            return None
    elif stay.mean is None or not 0 <= stay.mean <= MAX_NIGHTS or not 0 <= (stay.sd or 0) <= 10 * MAX_NIGHTS:
        return None
    shares = stay_shares(stay)
    nights = np.arange(len(shares))
    median, long_stay = np.searchsorted(np.cumsum(shares), [0.5 - 1e-9, 0.9 - 1e-9]).tolist()
    return StayCurve(shares, math.sqrt(shares @ (nights - shares @ nights) ** 2), median, long_stay)


def is_worked_out(column: Column, row: Row) -> bool:
    """Whether the cell shows a result. Shares give their own Mean and SD, though a Mean at odds with them is shown."""
    if isinstance(row, Stay) and row.shares and column.field in ("mean", "sd"):
        return column.field == "sd" or not is_mean_overruled(row)
    return not column.field


def shown_value(column: Column, row: Row) -> Value:
    """The cell's own value, or the one that is worked out for it."""
    if not is_worked_out(column, row):
        return column.get(row)
    if isinstance(row, Route):
        return sum(dict(row.shares).values()) if column is TOTAL else _destinations(row)
    if (curve := curve_of(row)) is None:
        return None
    figures = {"Mean": round(mean_nights(row), 2), "SD": round(curve.sd, 2)}
    return (figures | {MEDIAN.header: curve.median, LONG_STAY.header: curve.long_stay}).get(column.header)


def percentage(share: float, *, exact: bool = False) -> str:
    """'12.5%'. A share too small for one decimal never shows as 0%."""
    if exact:
        return f"{100 * share:.12g}%"
    return f"{100 * share:.1g}%" if 0.000001 <= share < 0.001 else f"{round(100 * share, 1):g}%"


def _destinations(route: Route) -> str:
    used = sorted((pair for pair in route.shares if pair[1]), key=lambda pair: -pair[1])
    return ", ".join(f"{ward} ({percentage(share)})" for ward, share in used)
