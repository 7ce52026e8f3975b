"""The rows of one admission joined into one, as if the file had had a row a patient."""

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.fields import BAD, Field, Values
from theatre_gui.files.records.grouping import Groups
from theatre_gui.files.records.remarks import Remarks
from theatre_gui.hospital.arrays import BoolArray, IntArray


def joined(rows: Values, groups: Groups, units: list[int], as_of: int, remarks: Remarks) -> Values:
    """Each patient's values, from first admission to last discharge. `units` are the critical care units among wards.

    The specialty and the procedure are those of the first operation.
    """
    operated = groups.least(rows[Field.OPERATION])
    begin = np.where(rows[Field.START] > 0, rows[Field.START], rows[Field.ADMISSION])
    admitted, arrived = groups.least(rows[Field.ADMISSION]), groups.least(rows[Field.START])
    arrived[(operated > 0) & (arrived > operated)] = UNKNOWN  # straight from theatre, after midnight
    is_lead = (rows[Field.OPERATION] > 0) & (rows[Field.OPERATION] == operated[groups.patient_of])
    rank = np.where(is_lead, 0, 1 << 21) + np.maximum(begin, 0)
    in_parts = _stays_are_parts(rows, groups)
    if in_parts:
        remarks.warnings.append(f"{Field.STAY} differs between the rows of an admission, so they were added up.")
    stay = groups.most(rows[Field.STAY])
    patients = {
        Field.ADMISSION: np.where(admitted > 0, admitted, arrived),
        Field.OPERATION: operated,
        Field.DISCHARGE: _discharges(rows, groups, begin),
        Field.STAY: np.where(in_parts & (stay >= 0), groups.total(rows[Field.STAY]), stay),
        Field.DIED: groups.most(rows[Field.DIED]),
        Field.ADMISSION_TYPE: groups.first(rows[Field.ADMISSION_TYPE], np.maximum(begin, 0)),
        **{field: groups.first(rows[field], rank) for field in (Field.SPECIALTY, Field.PROCEDURE, Field.UNIT)},
    }
    patients[Field.STAY][(stay == UNKNOWN) & groups.any(rows[Field.STAY] == BAD)] = BAD

    since, in_unit = operated[groups.patient_of], np.isin(rows[Field.WARD], units)
    end = np.where(rows[Field.END] > 0, rows[Field.END], rows[Field.DISCHARGE])
    is_timed = (rows[Field.START] > 0) | (groups.vary(begin) | groups.vary(end))[groups.patient_of]
    nights = rows[Field.STAY] if in_parts else np.where(is_timed, _nights(groups, begin, end, since, as_of), UNKNOWN)
    patients |= _beds(rows[Field.WARD], in_unit, nights, groups, patients[Field.UNIT], remarks)
    given = rows[Field.CRITICAL_CARE]
    for told in (
        _total(groups, _nights(groups, rows[Field.UNIT_START], rows[Field.UNIT_END], since, as_of)),
        np.where(groups.vary(given), groups.total(given), groups.most(given)),
    ):
        patients[Field.CRITICAL_CARE] = np.where(told >= 0, told, patients[Field.CRITICAL_CARE])
    unknown_nights = (patients[Field.CRITICAL_CARE] < 0) & groups.any(in_unit) & ~np.isin(patients[Field.WARD], units)
    remarks.warn(
        unknown_nights,
        f"Nights in critical care count as nights on the ward for {{rows}}, as nothing says how many there were. "
        f"Add {Field.START} and {Field.END}, or {Field.CRITICAL_CARE}.",
    )
    return patients


def _stays_are_parts(rows: Values, groups: Groups) -> bool:
    """Whether each row has the length of its own episode or ward stay, rather than of the whole admission."""
    several = (groups.total(np.sign(rows[Field.STAY] + 1)) > 1) & ~groups.vary(rows[Field.OPERATION])
    return bool(several.any() and groups.vary(rows[Field.STAY])[several].mean() > 0.3)


def _discharges(rows: Values, groups: Groups, begin: IntArray) -> IntArray:
    """UNKNOWN where a patient's last ward stay or episode has not ended."""
    discharged, end = rows[Field.DISCHARGE], rows[Field.END]
    last = groups.most(discharged if (discharged > 0).any() else end)
    has_moved = begin > groups.least(begin)[groups.patient_of]
    is_open = (discharged == UNKNOWN) & (end == UNKNOWN) & (begin >= last[groups.patient_of])
    if (rows[Field.WARD] != UNKNOWN).any():  # some systems end with a row for the discharge itself, in no ward
        is_open &= rows[Field.WARD] != UNKNOWN
    return np.where(groups.any(is_open & (has_moved | (rows[Field.START] > 0))), UNKNOWN, last)


def _nights(groups: Groups, begin: IntArray, end: IntArray, since: IntArray, as_of: int) -> IntArray:
    """Each row's nights from the day of surgery. One that repeats another's, for a second procedure, has none."""
    nights = np.where(begin > 0, np.maximum(np.where(end > 0, end, as_of) - np.maximum(begin, since), 0), UNKNOWN)
    spent = np.flatnonzero(nights > 0)
    repeats = np.delete(spent, np.unique(groups.patient_of[spent] << 21 | begin[spent], return_index=True)[1])
    nights[repeats] = 0
    return nights


def _total(groups: Groups, nights: IntArray) -> IntArray:
    return np.where(groups.any(nights >= 0), groups.total(nights), UNKNOWN)


def _beds(
    ward: IntArray, in_unit: BoolArray, nights: IntArray, groups: Groups, unit: IntArray, remarks: Remarks
) -> Values:
    """The ward where a patient spent most nights, and the unit and nights of any rows in critical care."""
    # An unknown place in which no night was spent is a theatre, a lounge or the emergency department.
    passing = (ward == BAD) & (nights == 0) & (groups.sizes > 1)[groups.patient_of]
    rank = 2 * (int(nights.max()) - nights) + (ward == BAD)
    ordinary = np.where(in_unit | passing, UNKNOWN, ward)
    main, its_unit = groups.first(ordinary, rank), groups.first(np.where(in_unit, ward, UNKNOWN), rank)
    remarks.warn(
        groups.any((ordinary != UNKNOWN) & (ordinary != main[groups.patient_of]) & (nights != 0)),
        "Patients who moved between wards are counted on the one where they spent most nights: {rows}.",
    )
    critical_care = _total(groups, np.where(in_unit, nights, UNKNOWN))
    return {
        Field.WARD: np.where(main == UNKNOWN, its_unit, main),
        Field.UNIT: np.where((unit == UNKNOWN) & (critical_care > 0), its_unit, unit),
        Field.CRITICAL_CARE: critical_care,
    }
