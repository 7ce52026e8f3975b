"""Figures that are given but play no part. They stop nothing, and the user is told."""

from theatre_gui.hospital.checks.cells import row_problem
from theatre_gui.hospital.edits.stay_scaling import mean_nights
from theatre_gui.hospital.model import Hospital, Stay
from theatre_gui.hospital.problems import Fault, Problem
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.variant import Variant

_ROUNDING = 0.05 + 1e-9
"""A mean written to one decimal agrees with its shares."""


def is_mean_overruled(stay: Stay) -> bool:
    """Whether the row has a Mean, and shares that give another."""
    return stay.mean is not None and abs(stay.mean - mean_nights(stay)) > _ROUNDING


def unused_means(hospital: Hospital) -> list[Problem]:
    """A problem for each Mean in Stays that the shares beside it overrule."""
    found = []
    for index, stay in enumerate(hospital.stays):
        if is_mean_overruled(stay):
            text = f"Mean is {stay.mean:g}, but is not used: the numbered shares win, and their mean is "
            text += f"{mean_nights(stay):.2f}. Enter it again in the window to rescale them, or clear it or them."
            found.append(row_problem(hospital, tables.STAYS, index, "Mean", text, Fault.UNUSED))
    return found


def listed_problems(variant: Variant) -> tuple[Problem, ...]:
    """What the window lists and marks: the variant's problems, and then what it does not use."""
    return (*variant.problems, *unused_means(variant.hospital))
