"""The real nights, from the Occupancy table or counted in patient records."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.nights import nightly_counts
from theatre_gui.beds.fitting.period import dates_in_words, period, settled
from theatre_gui.beds.fitting.records import UNKNOWN, Records
from theatre_gui.beds.fitting.routing import on_their_only_ward
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import Hospital, Occupancy
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted

_NOBODY_COMES = 6
"""An extract may begin or end this many days beyond its patients' dates."""


class Nights(NamedTuple):
    """One ward's counts, in order of date."""

    days: IntArray
    """As `date.toordinal`."""
    patients: IntArray

    def between(self, first: int | None, last: int | None) -> "Nights":
        """Both included. None is no limit."""
        chosen = (self.days >= (first or 0)) & (self.days <= (last or date.max.toordinal()))
        return Nights(self.days[chosen], self.patients[chosen])


Observed = Mapping[str, Nights]
"""By ward."""


def from_occupancy(rows: tuple[Occupancy, ...]) -> Observed:
    """Each ward's counts in Occupancy. Blank cells and rows with no date are left out."""
    wards = defaultdict[str, dict[int, int]](dict)
    for row in rows:
        try:
            day = date.fromisoformat(row.date).toordinal()
        except ValueError:
            continue
        for ward, patients in row.counts:
            wards[ward][day] = patients
    return {ward: Nights(*np.array(sorted(counts.items())).T) for ward, counts in wards.items()}


def from_records(
    hospital: Hospital, records: Records, first: int | None, last: int | None
) -> tuple[Observed, list[str]]:
    """Each ward's nightly counts from patient records, and warnings about them.

    An end that is not given, or lies beyond the records, leaves out the nights that would count too few.
    """
    days, whole = period(records), settled(records)
    if not days:
        raise InputError("The records have no dates, so no night can be counted. Add Operation date or Admission date.")
    dated = records.where(records.start_day != UNKNOWN)
    earliest = int(dated.start_day.min()) - _NOBODY_COMES
    latest = max(int((dated.start_day + dated.nights).max()), int(dated.start_day.max()) + _NOBODY_COMES)
    latest = min(latest, records.as_of) if records.still_in.any() else latest
    wanted = range(whole.start if first is None else first, whole.stop if last is None else last + 1)
    start = wanted.start if wanted.start >= earliest else whole.start
    nights = range(start, wanted.stop if wanted.stop <= latest + 1 else whole.stop)
    covered = dates_in_words(days[0], days[-1])
    if not nights:
        raise InputError(f"No night is left to check: the records cover {covered}. Choose other dates, or add records.")
    warnings = []
    if outside := len(wanted) - len(nights):
        warnings.append(
            f"The records cover {covered}, which leaves out {counted(outside, 'night')} of those asked for."
        )
    if doubtful := len(nights) - len(range(max(nights.start, whole.start), min(nights.stop, whole.stop))):
        warnings.append(
            f"The records cover {covered}. On {counted(doubtful, 'night')} near their ends, the beds may have held "
            "earlier or later patients who are not counted."
        )
    counts = nightly_counts(on_their_only_ward(hospital, records), nights)
    if not counts:
        raise InputError("The records do not say which ward the patients were on. Add a Ward column.")
    return {ward: Nights(np.array(nights), patients) for ward, patients in counts.items()}, warnings
