"""The part of a schedule that one annealing may rearrange, as plain arrays that can go to another process."""

from typing import NamedTuple

from theatre_gui.hospital.arrays import BoolArray, IntArray


class Quotas(NamedTuple):
    """The limits on a neighbourhood's session counts.

    A row for each period of each quota, and a last one, never binding, for padding.
    """

    rows: IntArray  # [occupant, cell, quota]: those that it counts towards there
    least: IntArray  # [row], less what the rest of the schedule holds
    most: IntArray


class Layout(NamedTuple):
    """Who is where in a neighbourhood, and who may be.

    Cells are the sessions of some theatres' days, `width` to a day; or whole days, where `width` is 1.

    An occupant is one of the freed holders, or then the last but one for an empty cell, or the last for a frozen one.
    """

    occupant: IntArray  # [cell]
    allowed: BoolArray  # [occupant, cell]
    width: int
    whole_days: BoolArray  # [occupant]
    week: IntArray  # [cell], numbered within the layout
    changes_week: BoolArray  # [occupant]: whether the quotas may let it
    quotas: Quotas | None
    kept: IntArray  # [occupant, cell]: the sessions there that the baseline gives it
    spare_changes: float
    """Infinite where there is no limit."""
