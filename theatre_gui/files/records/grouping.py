"""Which rows belong to one admission: one for each procedure, episode or ward."""

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import Field, Values
from theatre_gui.files.records.remarks import numbered
from theatre_gui.hospital.arrays import BoolArray, IntArray

_MOST_ROWS, _SAMPLE, _BEYOND_CHANCE = 500, 50_000, 0.25
_ENOUGH_ROWS, _APART = 100, 12
"""Rows this far apart are of different admissions, though in a sorted file of the same procedure."""
_NEVER = 1 << 21
"""Later than any day."""


class Groups:
    """Each row's patient, and what a patient's rows come to together."""

    def __init__(self, patient_of: IntArray) -> None:
        self.patient_of = patient_of  # [row]
        self.sizes = np.bincount(patient_of)  # [patient]

    def most(self, values: IntArray) -> IntArray:
        """Each patient's greatest value, or UNKNOWN."""
        found = np.full(len(self.sizes), UNKNOWN)
        np.maximum.at(found, self.patient_of, values)
        return found

    def least(self, values: IntArray) -> IntArray:
        """Each patient's least known value, or UNKNOWN."""
        top = int(values.max())
        turned = self.most(np.where(values >= 0, top - values, UNKNOWN))
        return np.where(turned >= 0, top - turned, UNKNOWN)

    def total(self, values: IntArray) -> IntArray:
        """The sum of each patient's known values."""
        return np.bincount(self.patient_of, np.maximum(values, 0)).astype(int)

    def any(self, rows: BoolArray) -> BoolArray:
        """Whether each patient has one of these rows."""
        return np.bincount(self.patient_of[rows], minlength=len(self.sizes)) > 0

    def vary(self, values: IntArray) -> BoolArray:
        """Whether a patient's known values differ."""
        differ: BoolArray = self.least(values) != self.most(values)
        return differ

    def first(self, values: IntArray, rank: IntArray) -> IntArray:
        """The value in the row of least rank that has one. Of equals, the highest in the file."""
        rows = len(values)
        best = self.least(np.where(values != UNKNOWN, rank * rows + np.arange(rows), UNKNOWN))
        return np.where(best >= 0, values[best % rows], UNKNOWN)


def group_rows(extract: Extract, rows: Values, same_clock: bool, warnings: list[str]) -> Groups:
    """Join rows by an admission's ID, or else by a patient's ID and dates that overlap.

    `same_clock` says that the dates of one row can be compared with those of another.
    """
    admission, patient = (_ids(extract, field, warnings) for field in (Field.ADMISSION_ID, Field.PATIENT_ID))
    is_certain = admission != 0
    # Some systems number each patient's admissions from 1.
    key = np.where(is_certain, admission + 31 * patient * patient[is_certain].all(), patient * same_clock)
    if not key.any():
        by_dates = same_clock and _repeat_beyond_chance(rows)
        if by_dates or _stays_come_in_runs(rows):
            warnings.append(
                f"Far more rows have {'the very same dates' if by_dates else 'the same stay as the row above'} "
                "than chance would give, yet each was taken for a patient. "
                f"If an admission has several rows, choose a column for {Field.ADMISSION_ID}."
            )
        return Groups(np.arange(len(key)))
    begin = np.full(len(key), _NEVER)
    for field in (Field.OPERATION, Field.START, Field.ADMISSION):
        begin = np.where(rows[field] > 0, rows[field], begin)
    counted_on = np.where((rows[Field.STAY] >= 0) & (begin < _NEVER), begin + rows[Field.STAY], 0)
    left = np.where(rows[Field.DISCHARGE] > 0, rows[Field.DISCHARGE], counted_on)

    order = np.lexsort((begin, key))
    key, begin, left, is_certain = key[order], begin[order], left[order], is_certain[order]
    same_id = (key == np.roll(key, 1)) & (key != 0)
    same_id[0] = False
    is_dated = begin < _NEVER
    gone = (np.roll(left, 1) > 0) & is_dated & (begin > _latest_above(left, same_id) + 1)
    reach = _latest_above(np.maximum(left, rows[Field.END][order]), same_id) + (rows[Field.START][order] > 0)
    overlaps = is_dated & ((begin == np.roll(begin, 1)) | (begin < reach))
    joins = same_id & np.where(is_certain, ~gone, overlaps)

    if (again := same_id & is_certain & gone).any():
        warnings.append(
            f'An ID in "{extract.headers[Field.ADMISSION_ID]}" comes again after its discharge, in '
            f"{numbered(np.sort(extract.numbers[order[again]]))}. Each was taken as a new admission."
        )
    if (unsure := same_id & ~is_certain & ~is_dated).any():
        warnings.append(
            f'A patient in "{extract.headers[Field.PATIENT_ID]}" comes again in '
            f"{numbered(np.sort(extract.numbers[order[unsure]]))}. With no dates or {Field.ADMISSION_ID} to go by, "
            "each row was taken as an admission."
        )
    return Groups(_in_file_order(order, joins))


def _repeat_beyond_chance(rows: Values) -> bool:
    """Whether a specialty's rows that start on one day also end on one, far more often than its stays are equal."""
    start = np.where(rows[Field.OPERATION] > 0, rows[Field.OPERATION], rows[Field.ADMISSION])
    nights = np.where(rows[Field.DISCHARGE] > 0, rows[Field.DISCHARGE] - start, rows[Field.STAY])
    stayed = np.flatnonzero((start > 0) & (nights > 0))[:_SAMPLE]
    who, start, nights = rows[Field.SPECIALTY][stayed] * _NEVER, start[stayed], nights[stayed]

    def pairs(keys: IntArray) -> int:
        counts = np.unique(keys, return_counts=True)[1]
        return int(counts @ (counts - 1)) // 2

    same_day, same_stay = pairs(who + start), pairs((who + start) * _NEVER + nights)
    return same_stay >= 20 and same_stay / same_day > pairs(who + nights) / pairs(who) + _BEYOND_CHANCE


def _stays_come_in_runs(rows: Values) -> bool:
    """Whether the stay is often the same where the procedure or ward changes, in a file not sorted by stay."""
    if (rows[Field.OPERATION] > 0).any() or (rows[Field.ADMISSION] > 0).any():
        return False
    stayed = np.flatnonzero(rows[Field.STAY] > 0)[:_SAMPLE]
    stays = rows[Field.STAY][stayed]
    changes = (np.diff(rows[Field.PROCEDURE][stayed]) != 0) | (np.diff(rows[Field.WARD][stayed]) != 0)
    if changes.sum() < _ENOUGH_ROWS:
        return False
    steps, by_chance = np.diff(stays), (stays[_APART:] == stays[:-_APART]).mean()
    is_sorted = abs(int(np.sign(steps).sum())) > np.count_nonzero(steps) / 3
    return bool((steps[changes] == 0).mean() > by_chance + _BEYOND_CHANCE and not is_sorted)


def _ids(extract: Extract, field: Field, warnings: list[str]) -> IntArray:
    """An admission's ID that a great many rows share stands for none."""
    ids = extract.ids.get(field, np.zeros(len(extract.numbers), dtype=int))
    if not ids.any():
        return ids
    different, counts = np.unique(ids[ids != 0], return_counts=True)
    shared = np.isin(ids, different[counts > min(_MOST_ROWS, max(len(ids) // 3, 20))])
    if field is Field.ADMISSION_ID and Field.PATIENT_ID in extract.ids:
        return ids
    if shared.any():
        warnings.append(
            f'{int(shared.sum()):,} rows share too few values of "{extract.headers[field]}" to be their {field}, '
            "so it was not used to join them."
        )
    return np.where(shared, 0, ids)


def _latest_above(days: IntArray, same_id: BoolArray) -> IntArray:
    """The latest day in the rows above that have the same ID: a running maximum that starts afresh at each ID."""
    floor: IntArray = np.cumsum(~same_id) * _NEVER
    return np.roll(np.maximum.accumulate(floor + np.maximum(days, 0)), 1) - floor


def _in_file_order(order: IntArray, joins: BoolArray) -> IntArray:
    """Each row's patient, numbered as they first appear, so that nothing depends on the IDs' hashes."""
    first_row = np.minimum.reduceat(order, np.flatnonzero(~joins))
    is_first = np.zeros(len(order), dtype=bool)
    is_first[first_row] = True
    patient_of = np.empty_like(order)
    patient_of[order] = (np.cumsum(is_first) - 1)[first_row][np.cumsum(~joins) - 1]
    return patient_of
