"""The columns that patient records may have."""

from collections.abc import Collection
from enum import StrEnum

from theatre_gui.hospital.arrays import IntArray


class Field(StrEnum):
    """What a column of patient records holds. The value is the header that the manual gives it."""

    SPECIALTY = "Specialty"
    OPERATION = "Operation date"
    DISCHARGE = "Discharge date"
    STAY = "Length of stay"
    ADMISSION = "Admission date"
    WARD = "Ward"
    UNIT = "Critical care unit"
    CRITICAL_CARE = "Critical care nights"
    DIED = "Died"
    PROCEDURE = "Procedure"
    ADMISSION_TYPE = "Admission type"
    ADMISSION_ID = "Admission ID"
    PATIENT_ID = "Patient ID"
    START = "Ward start"
    END = "Ward end"
    UNIT_START = "Critical care start"
    UNIT_END = "Critical care end"
    STATUS = "Status"


DATES = (Field.ADMISSION, Field.OPERATION, Field.DISCHARGE, Field.START, Field.END, Field.UNIT_START, Field.UNIT_END)
IDS = (Field.ADMISSION_ID, Field.PATIENT_ID)
BAD = -2
"""A cell that cannot be read, among values in which UNKNOWN is a blank."""

Columns = dict[Field, int]
"""The position of each field that the records have."""
Values = dict[Field, IntArray]
"""Fields as numbers, with an entry for each row or for each patient. Dates are ordinals."""


def lacking(fields: Collection[Field], has_stand_in: bool) -> list[str]:
    """What must be found before stays can be estimated."""
    found = [] if Field.SPECIALTY in fields or has_stand_in else ["Specialty"]
    ends = {
        Field.OPERATION: (Field.OPERATION, Field.ADMISSION, Field.START),
        Field.DISCHARGE: (Field.DISCHARGE, Field.END),
    }
    missing = [field for field, stand_ins in ends.items() if not any(each in fields for each in stand_ins)]
    if missing and Field.STAY not in fields:
        found.append(f"{' and '.join(missing)}, or else Length of stay")
    return found
