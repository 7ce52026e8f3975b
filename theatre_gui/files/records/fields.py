"""The columns that patient records may have, and the headers that hospitals give them."""

import re
from collections.abc import Collection, Sequence
from enum import StrEnum
from functools import cache

from theatre_gui.files.headers import header_key, slip_for


class Field(StrEnum):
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


DATES = (Field.ADMISSION, Field.OPERATION, Field.DISCHARGE)
Columns = dict[Field, int]
"""The position of each field that the records have."""

_CRITICAL = "(critical ?care|intensive ?care|icu|itu|ccu|hdu|cc)"
_WHEN = "(date|dt|day|datetime|dttm|on)"
_SOMETHING_ELSE = re.compile(
    rf"\(.*\b(h(ou)?rs?|min(ute)?s|weeks|pre|preop|planned|expected)\b|^(?!{_CRITICAL}).*\(.*\b{_CRITICAL}\b", re.I
)
"""Brackets that change what a header means: 'LOS (hours)', 'Discharge date (ICU)'."""
_ALSO = {
    Field.SPECIALTY: "(surgical|treatment|main)?(specialty|spec|service)(name|desc|description)?",
    Field.OPERATION: f"(op|operation|operated|surgery|procedure|theatre){_WHEN}|dateof(op|operation|surgery|procedure)",
    Field.DISCHARGE: f"(discharged?|disch|dis){_WHEN}|discharged?|date(of)?discharged?",
    Field.STAY: "(postop(erative)?|total)?(los?|lengthofstay|stay)(days?|nights?)?|night|nightsafter(op|surgery)",
    Field.ADMISSION: f"(admission|admitted|admit|adm){_WHEN}|admitted|date(of)?(admission|admitted)",
    Field.WARD: "(postop(erative)?|discharge|recovery)?ward(name|code)?",
    Field.UNIT: f"{_CRITICAL}(unit|ward|name)",
    Field.CRITICAL_CARE: f"{_CRITICAL}(night|day|los?|stay|lengthofstay)|(nights|days)in{_CRITICAL}",
    Field.DIED: "(died|death|deceased|dead)(inhospital|flag)?|inhospital(death|mortality)|mortality",
    Field.PROCEDURE: "(primary|main)?(procedure|proc)(name|code|group|type)?|operation(name|type)|opcs?(code)?",
}


def guess_columns(headers: Sequence[str]) -> Columns:
    """A field's own name wins, then the usual other names, then a slip. One with brackets yields to one without."""
    columns: Columns = {}
    guesses = ((found[0], "(" in text, at, found[1]) for at, text in enumerate(headers) if (found := _guess(text)))
    for *_, at, field in sorted(guesses):
        columns.setdefault(field, at)
    return {field: columns[field] for field in Field if field in columns}


def lacking(fields: Collection[Field], has_stand_in: bool) -> list[str]:
    """What must be found before stays can be estimated."""
    found = [] if Field.SPECIALTY in fields or has_stand_in else ["Specialty"]
    has_start = Field.OPERATION in fields or Field.ADMISSION in fields
    if Field.STAY not in fields and not (has_start and Field.DISCHARGE in fields):
        dates = " and ".join(field for field in (Field.OPERATION, Field.DISCHARGE) if field not in fields)
        found.append(f"{dates}, or else Length of stay")
    return found


def _guess(text: str) -> tuple[int, Field] | None:
    is_plain = 0 < len(text) < 60 and not _SOMETHING_ELSE.search(text)
    key = header_key(re.sub(r"\(.*\)", "", text)) if is_plain else ""
    if key in _own_names():
        return 0, _own_names()[key]
    if field := next((field for field, pattern in _ALSO.items() if re.fullmatch(pattern, key)), None):
        return 1, field
    slip = slip_for(key, Field) if key.isalpha() else None
    return (2, Field(slip)) if slip else None


@cache
def _own_names() -> dict[str, Field]:
    return {header_key(field): field for field in Field}
