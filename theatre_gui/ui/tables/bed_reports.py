"""A pasted bed report, in any of its usual layouts, as counts by night and ward."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from theatre_gui.files.date_column import read_dates
from theatre_gui.files.headers import header_key
from theatre_gui.files.sheet import Unreadable
from theatre_gui.files.table_headers import DATE_HEADERS, TOTALS
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.schema import tables
from theatre_gui.hospital.schema.cells import CellError, read_cell
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, listed
from theatre_gui.ui.tables.sheet import Cell

_Block = Sequence[Sequence[str]]
_Count = tuple[str, str, str]
"""A date, a ward and its patients, as they were written."""
_DATE = tables.OCCUPANCY.fixed_columns[0]
_HEADER_WITHIN = 10
_COUNT_HEADERS = ("patient", "occupied", "occupiedbed", "bedsoccupied", "occupancy", "count", "census", "midnightcount")


class BedReport(NamedTuple):
    """The cells of Occupancy to fill, sentences on what was left out, and one on what was inferred."""

    texts: dict[Cell, str]
    left_out: list[str]
    guess: str = ""


def read_bed_report(hospital: Hospital, block: _Block) -> BedReport | None:
    """Wards may run across, run down, or have a row for each night. None if the block names no ward.

    A night that the table has already is filled in where it stands, and any other is added.
    """
    wards = Names(hospital.ward_index)
    counts = _listed(block, wards) or _across(block, wards) or _across(list(zip_longest(*block, fillvalue="")), wards)
    return _placed(hospital, wards, counts) if counts else None


def _listed(block: _Block, wards: Names) -> list[_Count]:
    for at, header in enumerate(block[:_HEADER_WITHIN]):
        keys = [header_key(text) for text in header]
        date, ward = (_first(keys, wanted) for wanted in (DATE_HEADERS, ("ward", "wardname", "unit")))
        if date is None or ward is None or any(map(wards.find, header)):
            continue
        others = [place for place, key in enumerate(keys) if key and place not in (date, ward)]
        count = others[0] if len(others) == 1 else _first(keys, _COUNT_HEADERS)
        if count is not None:
            return [(row[date], row[ward], row[count]) for row in block[at + 1 :] if len(row) > max(date, ward, count)]
    return []


def _across(block: _Block, wards: Names) -> list[_Count]:
    named = [
        sum(bool(wards.find(text)) and not text.strip().isdigit() for text in row) for row in block[:_HEADER_WITHIN]
    ]
    if not any(named):
        return []
    at = named.index(max(named))
    header, body = block[at], block[at + 1 :]
    date = _first([header_key(text) for text in header], DATE_HEADERS) or 0
    is_dated = any(len(row) > date and any(map(str.isdigit, row[date])) for row in body)
    if wards.find(header[date]) or not is_dated or any(wards.find(row[0]) for row in body if row):
        return []
    places = [place for place, text in enumerate(header) if place != date and text.strip()]
    return [(row[date], header[place], row[place]) for row in body for place in places if len(row) > max(place, date)]


def _first(keys: list[str], wanted: Sequence[str]) -> int | None:
    return next((keys.index(key) for key in wanted if key in keys), None)


def _placed(hospital: Hospital, wards: Names, counts: list[_Count]) -> BedReport:
    counts = [each for each in counts if each[2].strip() and header_key(each[0]) not in TOTALS]
    spelt = {text: wards.find(text) for text in dict.fromkeys(ward for _, ward, _ in counts)}
    strangers = dict.fromkeys(
        ward
        for _, ward, count in counts
        if not spelt[ward] and count.strip().isdigit() and header_key(ward) not in TOTALS
    )
    written = list(dict.fromkeys(date for date, ward, _ in counts if spelt[ward]))
    dates, nights, left_out = read_dates(written), {}, []
    for text, raw in zip(written, dates.cells, strict=True):
        try:
            if isinstance(raw, Unreadable):
                raise CellError(raw.reason)
            nights[text] = str(read_cell(_DATE, raw) or "")
        except CellError as error:
            left_out.append(f"A night was left out: {error}")
    if "" in nights.values():
        left_out.append("Counts with no date were left out.")
    if strangers:
        names = listed(f'"{name}"' for name in strangers)
        left_out.insert(0, f"Not in Wards, and so left out: {names}.{did_you_mean(next(iter(strangers)), wards)}")

    rows = {row.date: index for index, row in enumerate(hospital.occupancy)}
    new = sorted(set(nights.values()) - rows.keys() - {""})
    rows |= {night: index for index, night in enumerate(new, len(hospital.occupancy))}
    texts: dict[Cell, str] = {(rows[night], _DATE): night for night in new}
    for date, ward, count in counts:
        if not (night := nights.get(date)) or not (name := spelt[ward]):
            continue
        if texts.setdefault((rows[night], tables.OCCUPANCY.ward_column(name)), count) != count:
            return BedReport({}, [f"{name} has two different counts for {night}. Paste only the one at midnight."])
    return BedReport(texts, left_out, dates.guess)
