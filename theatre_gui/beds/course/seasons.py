"""The parts of the year, each of which is in its own steady state."""

from dataclasses import replace
from typing import NamedTuple

from theatre_gui.hospital.model import Hospital


class SeasonShare(NamedTuple):
    """A season's share of the year, and its multipliers of a session's patients and of Admissions."""

    share: float
    surgery: float
    admissions: float


def season_shares(hospital: Hospital) -> list[SeasonShare]:
    """The seasons that have any weeks. A hospital with no seasons has one."""
    year = sum(row.weeks or 0 for row in hospital.seasons)
    shares = [SeasonShare(row.weeks / year, row.surgery, row.admissions) for row in hospital.seasons if row.weeks]
    return shares or [SeasonShare(1.0, 1.0, 1.0)]


def in_season(hospital: Hospital, name: str) -> Hospital:
    """The hospital as it would be if one season lasted all year."""
    return replace(hospital, seasons=tuple(replace(row, weeks=52) for row in hospital.seasons if row.name == name))
