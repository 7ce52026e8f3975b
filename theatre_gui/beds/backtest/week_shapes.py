"""The shape of each real week, from Monday to Sunday, against the forecast's."""

import numpy as np

from theatre_gui.beds.backtest.comparison import WardCheck
from theatre_gui.hospital.arrays import FloatArray

_SURE, _SURE_OF_CHANGE = 3.0, 3.5
"""Standard errors. The best of many dates must clear more."""
_LEAST_WEEKS_APART = 8
_WAITING = (0.3, 0.1, -0.2, -0.4, -0.7, 0.1, 0.8)
"""What slow weekend discharge adds to a week: it builds up to Sunday night, and drains until Friday."""


class WeekShapes:
    """Compares each real week's shape with the forecast's, allowing for busy weeks that add patients or scale them."""

    def __init__(self, ward: WardCheck) -> None:
        mondays, week = np.unique(ward.nights.days - ward.weekdays, return_inverse=True)
        real = np.full((len(mondays), 7), np.nan)
        real[week, ward.weekdays] = ward.nights.patients
        counted = (~np.isnan(real)).sum(axis=0)
        usual = counted > counted.max() / 2  # some wards are not counted at weekends
        whole = ~np.isnan(real[:, usual]).any(axis=1)
        real, expected = real[whole][:, usual], ward.demand.mean[usual]
        level = real.mean(axis=1, keepdims=True)
        self._mondays: list[int] = mondays[whole].tolist()
        self._added = real - (expected - expected.mean() + level)  # [week, weekday]
        self._scaled = real - expected * level / expected.mean() if expected.any() else self._added

    def differ(self, matters: float) -> bool:
        """Whether the mean shape is out by more than so many beds a night, and beyond chance."""
        return len(self._mondays) >= 3 and all(_is_out(each, matters) for each in (self._added, self._scaled))

    @property
    def wait_for_monday(self) -> bool:
        """Whether the difference looks like patients who do not go home at the weekend."""
        shape = self._added.mean(axis=0)
        return len(shape) == 7 and float(np.corrcoef(shape, _WAITING)[0, 1]) > 0.9

    def change_point(self, matters: float) -> int | None:
        """The Monday, as an ordinal, before and after which the shapes differ most, if they truly differ."""
        if len(self._mondays) < 2 * _LEAST_WEEKS_APART:
            return None
        week = _best_split(self._added, matters)
        return self._mondays[week] if week and _best_split(self._scaled, matters) else None


def _is_out(errors: FloatArray, matters: float) -> bool:
    shape, error = errors.mean(axis=0), np.sqrt(errors.var(axis=0, ddof=1).mean() / len(errors))
    return bool(np.abs(shape).mean() > matters and np.sqrt((shape**2).mean()) > _SURE * error)


def _best_split(errors: FloatArray, matters: float) -> int | None:
    """One step of binary segmentation, by the variance between the parts over that within them."""
    count, sums = len(errors), np.cumsum(errors, axis=0)
    before = np.arange(_LEAST_WEEKS_APART, count - _LEAST_WEEKS_APART + 1)
    steps = (sums[-1] - sums[before - 1]) / (count - before)[:, None] - sums[before - 1] / before[:, None]
    between = (steps**2).mean(axis=1) * before * (count - before) / count
    best = int(between.argmax())
    within = (errors.var(axis=0).mean() * count - between[best]) / (count - 2)
    sure = between[best] > _SURE_OF_CHANGE**2 * within
    return int(before[best]) if sure and np.abs(steps[best]).mean() > 1.5 * matters else None
