"""How sure the shortfall and the gain are, given the number of patients behind the stays."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.bootstrap import resampled_shortfalls
from theatre_gui.hospital.arrays import FloatArray
from theatre_gui.hospital.model import WARD, Hospital
from theatre_gui.hospital.pathways import pathways
from theatre_gui.hospital.schedule import Schedule
from theatre_gui.hospital.text.wording import counted, listed


class Range(NamedTuple):
    """A 90% interval. In bed-nights a week. It holds nine draws in ten."""

    low: float
    high: float

    def __str__(self) -> str:
        return " to ".join(f"{round(each, 2) + 0:,.2f}".replace("-", "−") for each in self)


class Certainty(NamedTuple):
    """The ranges of the shortfall and of the gain, from resampling the fitted stays.

    With no other schedule to compare with, `gain` and `wins` are None.
    """

    patients: int
    shortfall: Range
    gain: Range | None = None
    wins: float | None = None
    """The share of draws in which the schedule is short of fewer beds than the baseline."""

    @property
    def brief(self) -> str:
        """A few words for the headline."""
        if self.gain is None or self.wins is None:
            return f"Likely range: {self.shortfall} bed-nights short"
        return f"Likely range: {self.shortfall} short, a gain of {self.gain}. Better in {_percent(self.wins)} of trials"

    @property
    def sentence(self) -> str:
        """For the report and the command line."""
        text = (
            f"The stays were fitted to {counted(self.patients, 'patient')}, and as many others would give a slightly "
            f"different forecast. Nine times in ten, the shortfall would be {self.shortfall} bed-nights a week"
        )
        if self.gain is None or self.wins is None:
            return f"{text}."
        return f"{text}, and the gain {self.gain}. The new schedule wins in {_percent(self.wins)} of such trials."

    def as_json(self) -> dict[str, object]:
        """The keys that `solve` and `propose` add."""
        return {"shortfall_range": list(self.shortfall), "gain_range": self.gain and list(self.gain), "wins": self.wins}


@lru_cache(maxsize=16)
def certainty(hospital: Hospital, schedule: Schedule, baseline: Schedule | None = None) -> Certainty | None:
    """None where no stay was fitted. Raises InputError if the tables have problems."""
    if not any(row.patients for row in hospital.stays):
        return None
    used = {pathway.ward or pathway.critical_care for mix in pathways(hospital) for pathway in mix}
    patients = sum(row.patients or 0 for row in used if row) or max(row.patients or 0 for row in hospital.stays)
    if not baseline or baseline == schedule:
        return Certainty(patients, _range(resampled_shortfalls(hospital, [schedule])[0]))
    after, before = resampled_shortfalls(hospital, [schedule, baseline])
    return Certainty(patients, _range(after), _range(before - after), float((before - after > 1e-9).mean()))


def stays_caveat(hospital: Hospital) -> str:
    """Says whose ward stays are assumed. Empty if all were fitted to records."""
    rows = [row for row in hospital.stays if row.stage == WARD] or hospital.stays
    assumed = list(dict.fromkeys(row.specialty for row in rows if not row.patients))
    if not assumed:
        return ""
    if not any(row.patients for row in rows):
        return "Stays are assumed, not fitted to patient records, so the figures are only as good as that guess."
    return f"Stays are assumed for {listed(assumed, 4)}, and no range allows for that guess being wrong."


def _range(draws: FloatArray) -> Range:
    return Range(*np.quantile(draws, (0.05, 0.95)).tolist())


def _percent(share: float) -> str:
    """A thousand draws cannot show that something is certain."""
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else f"{share:.0%}"
