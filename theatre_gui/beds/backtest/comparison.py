"""How well the forecast describes each ward's real nights. In a longer cycle, each weekday's nights are pooled."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from theatre_gui.beds.backtest.observed import Nights, Observed
from theatre_gui.beds.fitting.period import from_text, weekday
from theatre_gui.beds.forecast.exact import Demand, forecast
from theatre_gui.hospital.arrays import BoolArray, FloatArray, IntArray
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schedule import Schedule


@dataclass(frozen=True, eq=False)
class WardCheck:
    """One ward's real nights beside its forecast. Arrays by weekday run from Monday to Sunday."""

    nights: Nights
    demand: Demand
    """The forecast by weekday."""

    @cached_property
    def weekdays(self) -> IntArray:
        """Of each real night."""
        return weekday(self.nights.days)

    @cached_property
    def observed_mean(self) -> FloatArray:
        """By weekday, and NaN for one that was never counted."""
        nights = np.bincount(self.weekdays, minlength=7)
        return np.bincount(self.weekdays, self.nights.patients, 7) / np.where(nights, nights, np.nan)

    @cached_property
    def inside(self) -> BoolArray:
        """Whether each night was in the forecast's band."""
        patients = self.nights.patients
        return (self.demand.low[self.weekdays] <= patients) & (patients <= self.demand.high[self.weekdays])

    @property
    def coverage(self) -> float:
        """The share of nights in the band."""
        return float(self.inside.mean())

    @cached_property
    def errors(self) -> FloatArray:
        """Each night's patients less the forecast mean."""
        return self.nights.patients - self.demand.mean[self.weekdays]

    @property
    def bias(self) -> float:
        """The patients that the ward really had beyond the forecast, on an average night."""
        return float(self.errors.mean())

    @property
    def shape_error(self) -> float:
        """The mean absolute error of the weekday means, once their common bias is taken out."""
        errors = self.observed_mean - self.demand.mean
        return float(np.nanmean(np.abs(errors - np.nanmean(errors))))

    @cached_property
    def sd_ratio(self) -> float | None:
        """The forecast's standard deviation over the real one, each about its weekday's mean. None if that is 0."""
        squares = float(((self.nights.patients - self.observed_mean[self.weekdays]) ** 2).sum())
        if not squares:
            return None
        real = squares / (len(self.weekdays) - len(np.unique(self.weekdays)))
        return float(np.sqrt(self.forecast_variance / real))

    @cached_property
    def forecast_variance(self) -> float:
        """Of one night's patients, averaged over the nights counted."""
        deviations = np.arange(self.demand.distribution.shape[1]) - self.demand.mean[:, None]
        return float((self.demand.distribution * deviations**2).sum(axis=1)[self.weekdays].mean())

    @property
    def observed_overflow(self) -> float:
        """The share of nights with more patients than beds."""
        return float((self.nights.patients > self.demand.beds[self.weekdays]).mean())

    @property
    def forecast_overflow(self) -> float:
        """The chance of that, over the same nights."""
        return float(self.demand.overflow_probability[self.weekdays].mean())


@dataclass(frozen=True, eq=False)
class Backtest:
    """Real nights beside the forecast, for the wards that have any, in the hospital's order."""

    hospital: Hospital
    wards: Mapping[str, WardCheck]

    @cached_property
    def days(self) -> IntArray:
        """The nights on which some ward was counted, as ordinals."""
        return np.unique(np.concatenate([ward.nights.days for ward in self.wards.values()]))

    @property
    def coverage(self) -> float:
        """The share of ward-nights in the band."""
        return float(np.concatenate([ward.inside for ward in self.wards.values()]).mean())

    @property
    def fitted_nights(self) -> int:
        """How many of the nights lie within the records that the stays were fitted to."""
        fitted = np.zeros(len(self.days), dtype=bool)
        for days in map(from_text, {row.period for row in self.hospital.stays if row.patients}):
            fitted |= (self.days >= days.start) & (self.days < days.stop)
        return int(fitted.sum())


def backtest(
    hospital: Hospital, schedule: Schedule, observed: Observed, first: int | None = None, last: int | None = None
) -> Backtest | None:
    """Compare the nights `first` to `last`, as ordinals; None with none. Raises InputError as `forecast` does."""
    chosen = {ward: observed[ward].between(first, last) for ward in hospital.ward_index if ward in observed}
    demands = forecast(hospital, schedule).wards
    wards = {ward: WardCheck(nights, _by_weekday(demands[ward])) for ward, nights in chosen.items() if len(nights.days)}
    return Backtest(hospital, wards) if wards else None


def _by_weekday(demand: Demand) -> Demand:
    def pooled(nightly: FloatArray) -> FloatArray:
        mean: FloatArray = nightly.reshape(-1, 7, *nightly.shape[1:]).mean(axis=0)
        return mean

    return Demand(demand.beds[:7], pooled(demand.mean), pooled(demand.distribution), pooled(demand.unmovable))
