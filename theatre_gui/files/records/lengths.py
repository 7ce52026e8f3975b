"""Lengths of stay as systems write them: 3, 2.6, "120 +", "36 hours", "2 days 04:30:00"."""

import math
import re
from typing import NamedTuple

from theatre_gui.beds.fitting.records import UNKNOWN
from theatre_gui.files.records.choices import StayUnit
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, Field
from theatre_gui.files.records.known_headers import unit_in
from theatre_gui.hospital.arrays import IntArray
from theatre_gui.hospital.limits import MAX_NIGHTS
from theatre_gui.hospital.schema.cells import CellError, read_number
from theatre_gui.hospital.text.wording import counted

LONGEST_STAY = 20 * MAX_NIGHTS
_NOT_KNOWN = ("", "NA", "999", "9999", "-99")
_AT_LEAST = re.compile(r"^(>=?|≥|over|more than|at least)\s*|\s*(\+|or more|and over)(?=\s*[a-z]*$)")
_DAY_CASE = re.compile(r"(<|under|less than) ?(1( ?days?| ?nights?)?|24 ?h[a-z]*)|day ?case|same ?day")
_CLOCK = re.compile(r"(?:(\d+)(?: ?days?,? | ?d |[ .]))?(\d+):(\d\d)(?::\d\d(?:\.\d+)?)?")
_PART = r"(\d+(?:[.,]\d+)?) ?(d(?:ays?)?|n(?:ights?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?|w(?:eeks?|ks?)?)[, ]*"
_UNITS = {"d": StayUnit.NIGHTS, **{unit[0]: unit for unit in StayUnit}}


class Lengths(NamedTuple):
    """A column of lengths of stay, in whole nights."""

    nights: IntArray
    are_rounded: bool


def read_lengths(extract: Extract, field: Field, unit: StayUnit | None, warnings: list[str]) -> Lengths:
    """A column of lengths to the nearest night, the likeliest count of midnights in a stay that begins by day."""
    column, header = extract.column(field), extract.headers.get(field, "")
    unit = unit or unit_in(header) or StayUnit.NIGHTS
    days = {text: days_in(text, unit) for text in column.texts}
    are_rounded = column.count(lambda text: days[text] % 1) > 0
    if unit is not StayUnit.NIGHTS and field in extract.columns:
        warnings.append(f'"{header}" was read as {unit}, and taken to the nearest whole night.')
    elif are_rounded:
        warnings.append(f'"{header}" has parts of a day. Each stay was taken to the nearest whole night.')
    if capped := column.count(lambda text: days[text] >= 0 and _AT_LEAST.search(text.lower())):
        warnings.append(
            f'"{header}" gives only a lower limit, such as 120+, in {counted(capped, "row")}. '
            "Each was taken at its limit, so the mean is a little low."
        )
    return Lengths(column.mapped(lambda text: math.floor(days[text] + 0.5)), are_rounded)


def days_in(text: str, unit: StayUnit = StayUnit.NIGHTS) -> float:
    """A length of stay in days, or else UNKNOWN or BAD. `unit` is for a bare number."""
    if text in _NOT_KNOWN and (unit is StayUnit.NIGHTS or not text.isdigit()):
        return UNKNOWN
    if len(text) > 40:
        return BAD
    plain = _AT_LEAST.sub("", text.lower())
    if _DAY_CASE.fullmatch(plain):
        return 0
    if clock := _CLOCK.fullmatch(plain):
        days = int(clock[1] or 0) + int(clock[2]) / 24 + int(clock[3]) / 1440
    elif re.fullmatch(f"(?:{_PART})+", plain):
        days = sum(float(count.replace(",", ".")) * _UNITS[name[0]].days for count, name in re.findall(_PART, plain))
    else:
        try:
            days = read_number(plain, 0) * unit.days if "%" not in plain else BAD
        except CellError:
            return BAD
        if re.fullmatch(r"\d{1,2},\d{3}", plain) and unit in (StayUnit.NIGHTS, StayUnit.WEEKS):
            days = float(plain.replace(",", ".")) * unit.days  # 2,375 nights is likelier a decimal than six years
    return days if 0 <= days <= LONGEST_STAY else BAD
