"""The exact distribution of demand for every ward and night."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from theatre_gui.beds.forecast.census import Census, censuses, session_counts
from theatre_gui.hospital.arrays import FloatArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule


@dataclass(frozen=True, eq=False)
class Demand:
    """One ward's demand for beds. Arrays have an entry a night, from the cycle's first Monday."""

    beds: IntArray
    mean: FloatArray
    distribution: FloatArray  # [night, patients]

    @cached_property
    def overflow_probability(self) -> FloatArray:
        """The chance that demand exceeds the beds."""
        chance: FloatArray = (self.distribution * (self._beyond(self.beds) > 0)).sum(axis=1)
        return np.minimum(chance, 1)

    @cached_property
    def shortfall(self) -> FloatArray:
        """The expected number of patients beyond the beds."""
        return self.shortfall_with(self.beds)

    def shortfall_with(self, beds: IntArray) -> FloatArray:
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
        return sum(float(demand.shortfall.sum()) for demand in self.wards.values()) / self.weeks

    @cached_property
    def noon_shortfall(self) -> float:
        return sum(float(demand.shortfall.sum()) for demand in self.noon.values()) / self.weeks

    @property
    def total_shortfall(self) -> float:
        """What the risk method minimises."""
        return self.expected_shortfall + self.noon_shortfall

    @property
    def unused_bed_days(self) -> float:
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


@lru_cache(maxsize=16)
def forecast(hospital: Hospital, schedule: Schedule) -> Forecast:
    """Demand in the steady state, with no sampling. Raises InputError if the tables have problems."""
    counts = session_counts(hospital, schedule)
    demands: dict[bool, dict[str, Demand]] = {False: {}, True: {}}
    for census in censuses(hospital):
        demands[census.noon][census.ward] = demand(census, counts)
    return Forecast(hospital.calendar.weeks, demands[False], demands[True])


def demand(census: Census, counts: FloatArray) -> Demand:
    """One count's demand, given `session_counts`. After a small edit, most counts come from the cache."""
    return _demand(census, counts[census.feeders].tobytes())


@lru_cache(maxsize=1024)
def _demand(census: Census, feeder_counts: bytes) -> Demand:
    counts = np.zeros((census.feeders.max(initial=0) + 1, 2, len(census.beds)))
    counts[census.feeders] = np.frombuffer(feeder_counts).reshape(-1, *counts.shape[1:])
    size = census.size_for(counts.sum(axis=(1, 2)))
    distribution = np.fft.irfft(np.exp(census.total(counts, census.log_transforms(size))), size)
    distribution[distribution < 1e-15] = 0  # rounding noise, some of it negative
    return Demand(census.beds, census.total(counts, census.mean), distribution)
