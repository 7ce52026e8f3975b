"""Each patient's ward, critical care unit, and nights there."""

from typing import NamedTuple

import numpy as np

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.fields import BAD, Field, Values
from theatre_gui.files.records.matching import UNNAMED_UNIT, sounds_like_critical_care
from theatre_gui.files.records.remarks import Remarks
from theatre_gui.files.records.stays import Stays
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.model import CRITICAL_CARE, Hospital


class Places(NamedTuple):
    """Each patient's ward, critical care unit and nights there, as in Records."""

    ward: IntArray
    unit: IntArray
    critical_care: IntArray


def units_among(wards: dict[str, int], unit: IntArray, hospital: Hospital) -> list[int]:
    """The positions of the hospital's critical care units, and of new places that are named or used as one."""
    types = {ward.name: ward.type for ward in hospital.wards}
    return [
        at
        for name, at in wards.items()
        if (types[name] == CRITICAL_CARE if name in types else at in unit or sounds_like_critical_care(name))
    ]


def read_places(
    patients: Values, stays: Stays, wards: dict[str, int], hospital: Hospital, slack: int, remarks: Remarks
) -> Places:
    """Where each patient stayed.

    A unit may be added to `wards`. Critical care may be `slack` more than the stay, where it is counted in days.
    """
    ward, unit, given = (patients[field] for field in (Field.WARD, Field.UNIT, Field.CRITICAL_CARE))
    remarks.skip(ward == BAD, "the ward is not one of the hospital's")
    remarks.skip(unit == BAD, "the critical care unit is not one of the hospital's")
    units = units_among(wards, unit, hospital)
    remarks.skip((unit >= 0) & ~np.isin(unit, units), "the critical care unit is an ordinary ward")
    # Some systems give the unit as the ward of a patient who never left it.
    never_left = np.isin(ward, units)
    unit, ward = np.where(never_left & (unit < 0), ward, unit), np.where(never_left, UNKNOWN, ward)
    unnamed = (unit == UNNAMED_UNIT) | ((unit == UNKNOWN) & (given > 0))
    if unnamed.any():
        seen, own = unit[unit >= 0], [row.name for row in hospital.wards if row.type == CRITICAL_CARE]
        usual = list(wards)[int(np.bincount(seen).argmax())] if len(seen) else [*own, CRITICAL_CARE][0]
        unit[unnamed] = wards.setdefault(usual, len(wards))
    untold, has_left = (unit != UNKNOWN) & (given == UNKNOWN), ~stays.still_in
    remarks.skip(untold & has_left & ~never_left, "a critical care unit is named but its nights are blank")
    remarks.skip((given > stays.nights + slack) & has_left, "the critical care nights are more than the whole stay")
    return Places(ward, unit, np.where(untold, stays.nights, np.clip(given, 0, np.maximum(stays.nights, 0))))
