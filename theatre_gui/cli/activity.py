"""Reading a verb's ACTIVITY, the patient records, as its flags and the document's corrections say."""

import argparse
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from theatre_gui.beds.fitting.records import Records
from theatre_gui.cli.fit_flags import as_of, chosen_columns, chosen_matches, pairs, stand_in
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.matching import declared, unmatched
from theatre_gui.files.records.reading import Choices, DateOrderError, Reading, read_records
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted
from theatre_gui.hospital.variant import Project

_SAFE_TO_NAME = 5
"""A value that fewer rows share, and that is like no known name, may be a patient's own."""


class Activity(NamedTuple):
    reading: Reading
    columns: dict[str, str]
    """The header of each field's column."""
    problems: list[str]
    """Skipped rows, unknown names, and whatever else may have been misread."""

    @property
    def records(self) -> Records:
        return self.reading.records


def read_activity(args: argparse.Namespace, project: Project) -> Activity:
    """`args` has `activity` and the flags of `add_reading_flags`."""
    hospital = project.variant.hospital
    named = pairs(args.column, "--column", "Length of stay=los")
    layout = find_layout(args.activity, named.values())
    columns = chosen_columns(layout, named, args)
    extract = read_extract(args.activity, layout, columns)
    unknown = unmatched(extract, hospital)
    matches = chosen_matches(hospital, unknown, pairs(args.match, "--match", "Gen Surg=General"))
    advice = list(_advice(hospital, {name: count for name, count in unknown.items() if name not in matches}))
    try:
        choices = Choices(stand_in(hospital, args.specialty), as_of(args), args.date_order, matches)
        reading = read_records(extract, hospital, choices)
    except DateOrderError as error:
        raise InputError(f"{error} Add --date-order day-first or --date-order month-first.") from error
    except InputError as error:
        raise InputError([*error.problems, *advice]) from error
    headers = {str(field): layout.headers[at] for field, at in columns.items()}
    return Activity(reading, headers, [*reading.skipped_in_words(), *advice, *reading.warnings])


def _advice(hospital: Hospital, unknown: Mapping[tuple[Field, str], int]) -> Iterator[str]:
    for (field, name), patients in unknown.items():
        told = f'The {field.lower()} "{name}" ({counted(patients, "row")}) is not in the hospital.'
        if guess := declared(hospital, field).guess(name):
            yield f'{told} Did you mean "{guess}"? If so, give --match "{name}={guess}".'
        elif patients >= _SAFE_TO_NAME:
            yield f'{told} Give --match "{name}=NAME", with one of its names or a new one.'
