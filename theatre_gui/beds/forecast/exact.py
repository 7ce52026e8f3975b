"""The exact distribution of demand for every ward and night."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.forecast.census import Census, censuses, session_counts
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.checks.inputs import require_usable
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule


def _read_only(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False)
class Demand:
    """One ward's demand for beds. Arrays have an entry a night, from the cycle's first Monday.

    They are read-only, because caches share them.
    """

    beds: IntArray
    mean: FloatArray
    distribution: FloatArray  # [night, patients]
    unmovable: FloatArray = field(default_factory=lambda: np.zeros(0))
    """The part of `mean` that comes from Admissions, which no timetable changes."""

    def __post_init__(self) -> None:
        for array in (self.beds, self.mean, self.distribution, self.unmovable):
            _read_only(array)

    @cached_property
    def low(self) -> IntArray:
        """The 5% point."""
        return _read_only(self.quantile(0.05))

    @cached_property
    def high(self) -> IntArray:
        """The 95% point."""
        return _read_only(self.quantile(0.95))

    @cached_property
    def overflow_probability(self) -> FloatArray:
        """The chance that demand exceeds the beds."""
        chance: FloatArray = (self.distribution * (self._beyond(self.beds) > 0)).sum(axis=1)
        return _read_only(np.minimum(chance, 1))

    @cached_property
    def shortfall(self) -> FloatArray:
        """The expected number of patients beyond the beds."""
        return _read_only(self.shortfall_with(self.beds))

    def shortfall_with(self, beds: IntArray) -> FloatArray:
        """`shortfall` as it would be with these beds."""
        expected: FloatArray = (self.distribution * self._beyond(beds)).sum(axis=1)
        return expected

    def quantile(self, level: float) -> IntArray:
        """The fewest beds that are enough with this chance."""
        below: IntArray = (np.cumsum(self.distribution, axis=1) < level - 1e-12).sum(axis=1)
        return below

    def _beyond(self, beds: IntArray) -> IntArray:
        beyond: IntArray = np.maximum(np.arange(self.distribution.shape[1]) - beds[:, None], 0)
        return beyond


@dataclass(frozen=True, eq=False)
class Forecast:
    """Demand by ward, at midnight and where it is counted at noon. Totals are per week."""

    weeks: int
    wards: Mapping[str, Demand]
    noon: Mapping[str, Demand]

    @cached_property
    def expected_shortfall(self) -> float:
        """Bed-nights short a week: the sum of E[max(0, demand − beds)] over wards and nights."""
        return sum(float(demand.shortfall.sum()) for demand in self.wards.values()) / self.weeks

    @cached_property
    def noon_shortfall(self) -> float:
        """The same, over the noon counts."""
        return sum(float(demand.shortfall.sum()) for demand in self.noon.values()) / self.weeks

    @property
    def total_shortfall(self) -> float:
        """What the risk method minimises."""
        return self.expected_shortfall + self.noon_shortfall

    @property
    def unused_bed_days(self) -> float:
        """Beds less mean demand, summed over wards and nights, for one week."""
        return sum(float((demand.beds - demand.mean).sum()) for demand in self.wards.values()) / self.weeks

    @property
    def occupancy(self) -> float:
        """Mean demand as a share of all beds."""
        beds = sum(int(demand.beds.sum()) for demand in self.wards.values())
        return sum(float(demand.mean.sum()) for demand in self.wards.values()) / max(beds, 1)

    def ward_shortfall(self, ward: str, extra_beds: int = 0) -> float:
        """One ward's part of `total_shortfall`, if it had this many more beds on every night."""
        counts = [each[ward] for each in (self.wards, self.noon) if ward in each]
        return sum(float(c.shortfall_with(np.maximum(c.beds + extra_beds, 0)).sum()) for c in counts) / self.weeks


def forecast(hospital: Hospital, schedule: Schedule) -> Forecast:
    """Demand in the steady state, with no sampling. Raises InputError if the tables have problems."""
    require_usable(hospital)
    midnight, noon = _demands(hospital, schedule)
    return Forecast(hospital.calendar.weeks, dict(midnight), dict(noon))


def beds_filled(hospital: Hospital, ward: str, night: int) -> FloatArray:
    """[holder, day]: the beds that one session on that day fills on a ward on one night, on average."""
    days, filled = np.arange(hospital.calendar.nights), np.zeros((len(hospital.holders), hospital.calendar.nights))
    for census in censuses(hospital):
        if census.ward == ward and not census.noon:
            filled[census.feeders] += census.share * census.on_days(census.mean, days)[:, 0, :, night]
    return filled


def demand(census: Census, counts: FloatArray) -> Demand:
    """One census's demand, given `session_counts`. After a small edit, most come from the cache."""
    return _demand(census, counts[census.feeders].tobytes())


@lru_cache(maxsize=16)
def _demands(hospital: Hospital, schedule: Schedule) -> tuple[Mapping[str, Demand], Mapping[str, Demand]]:
    counts = session_counts(hospital, schedule)
    seasons: dict[tuple[bool, str], list[tuple[float, Demand]]] = defaultdict(list)
    for census in censuses(hospital):
        seasons[census.noon, census.ward].append((census.share, demand(census, counts)))
    midnight, noon = (
        {ward: _mixture(tuple(its)) for (at_noon, ward), its in seasons.items() if at_noon == wanted}
        for wanted in (False, True)
    )
    return midnight, noon


@lru_cache(maxsize=1024)
def _mixture(seasons: Sequence[tuple[float, Demand]]) -> Demand:
    first = seasons[0][1]
    if len(seasons) == 1:
        return first
    mean, unmovable = np.zeros((2, len(first.beds)))
    distribution = np.zeros((len(first.beds), max(each.distribution.shape[1] for _, each in seasons)))
    for share, each in seasons:
        mean += share * each.mean
        unmovable += share * each.unmovable
        distribution[:, : each.distribution.shape[1]] += share * each.distribution
    return Demand(first.beds, mean, distribution, unmovable)


@lru_cache(maxsize=1024)
def _demand(census: Census, feeder_counts: bytes) -> Demand:
    counts = np.zeros((census.feeders.max(initial=0) + 1, 2, len(census.beds)))
    counts[census.feeders] = np.frombuffer(feeder_counts).reshape(-1, *counts.shape[1:])
    return Demand(census.beds, census.mean_demand(counts), census.distribution(counts), census.admitted)
