"""Columns whose header promises what their cells do not hold."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from theatre_gui.files.records.choices import StayUnit
from theatre_gui.files.records.coding import Coded
from theatre_gui.files.records.dates import read_date, stands_for_no_date
from theatre_gui.files.records.elapsed import has_elapsed_times
from theatre_gui.files.records.extract import Extract
from theatre_gui.files.records.fields import BAD, DATES, Field, lacking
from theatre_gui.files.records.lengths import days_in
from theatre_gui.files.records.meanings import died
from theatre_gui.hospital.problems import InputError

_ENOUGH_TO_TELL, _ROWS_TO_A_GROUP = 3, 5


def vetted(extract: Extract) -> Extract:
    """The extract without columns that mostly cannot be read. Raises InputError if the stays need one of those."""
    for field in list(extract.columns):
        if not (check := _check(extract, field)):
            continue
        is_wrong, why = check
        column = extract.columns[field]
        if column.count(is_wrong) >= max(column.count(bool) // 2 + 1, _ENOUGH_TO_TELL):
            if lacking(set(extract.columns) - {field}, has_stand_in=True):
                raise InputError(f'"{extract.headers[field]}" cannot be the {field}, as {why}. Choose another column.')
            extract = extract.without(field, why)
    return _with_specialties_carried(extract)


def _with_specialties_carried(extract: Extract) -> Extract:
    """A report writes each specialty once, on the first of its rows."""
    texts, codes = extract.column(Field.SPECIALTY)
    written = np.flatnonzero(codes)
    if not codes[0] or len(written) != len(texts) - 1 or len(codes) < _ROWS_TO_A_GROUP * len(written):
        return extract
    carried = Coded(texts, np.repeat(codes[written], np.diff(written, append=len(codes))))
    said = f'"{extract.headers[Field.SPECIALTY]}" has each name only once, so it was taken for the rows below it too.'
    return replace(extract, columns=extract.columns | {Field.SPECIALTY: carried}, warnings=(*extract.warnings, said))


def _check(extract: Extract, field: Field) -> tuple[Callable[[str], bool], str] | None:
    if field in DATES and (Field.STAY in extract.columns or not has_elapsed_times(extract)):
        return (
            lambda text: not (_is_date(text) or (text != "1" and stands_for_no_date(text))),
            "most of it is not dates",
        )
    if field in (Field.STAY, Field.CRITICAL_CARE):
        why = "most of it is not numbers of nights (a band, such as 11-20, will not do)"
        return lambda text: days_in(text, StayUnit.SECONDS) == BAD, why
    if field is Field.DIED:
        return lambda text: died(text, extract.headers[field]) == BAD, "most of it is neither Yes nor No"
    if field is Field.PROCEDURE:
        return lambda text: len(text) in range(8, 20) and not text.isdigit() and _is_date(text), "it holds dates"
    return None


def _is_date(text: str) -> bool:
    return bool(read_date(text, "day-first") or read_date(text, "month-first"))
