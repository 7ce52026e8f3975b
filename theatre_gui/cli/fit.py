"""`fit`: estimate stays, routing and case mix from patient records."""

import argparse
from collections.abc import Iterator, Mapping
from dataclasses import replace

from theatre_gui.beds.fitting.fit import fit
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.cli.fit_flags import as_of, chosen_columns, chosen_matches, pairs, stand_in
from theatre_gui.files.formats import read_file, write_project
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.matching import declared, unmatched
from theatre_gui.files.records.reading import Choices, DateOrderError, read_records
from theatre_gui.hospital.checks.inputs import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted

_SAFE_TO_NAME = 5
"""A value that fewer rows share, and that is like no known name, may be a patient's own."""
_MOST_ROWS_LISTED = 1000


def run(args: argparse.Namespace) -> Answer:
    into = read_file(args.into)
    project, hospital = into.project, into.project.variant.hospital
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
    fitted = fit(hospital, reading.records)
    write_project(args.out, project.with_variant(replace(project.variant, hospital=fitted.hospital)))

    to_mend = [str(problem) for problem in input_problems(fitted.hospital)]
    problems = [*reading.skipped_in_words(), *advice, *reading.warnings, *fitted.warnings, *into.warnings, *to_mend]
    data: dict[str, object] = {
        "rows_used": len(reading.records),
        "rows_skipped": reading.rows_skipped,
        "problems": problems,
        "columns": {str(field): layout.headers[at] for field, at in columns.items()},
        "skipped": {reason: rows[:_MOST_ROWS_LISTED].tolist() for reason, rows in reading.skipped.items()},
        "stays": [
            {"specialty": name, "procedure": procedure, "stage": stage, "patients": curve.patients, "mean": curve.mean}
            for name, procedure, stage, curve in fitted.stays
        ],
    }
    used = (
        field if field == layout.headers[at] else f"{field} ({layout.headers[at]})" for field, at in columns.items()
    )
    lines = [f"Used {counted(len(reading.records), 'row')} and skipped {reading.rows_skipped:,}."]
    lines.append(f"Columns: {', '.join(used)}.")
    if reading.as_of:
        lines.append(f"{counted(int(reading.records.still_in.sum()), 'patient')} still in hospital on {reading.as_of}.")
    for stay in fitted.stays:
        patients = counted(stay.curve.patients, "patient")
        lines.append(f"  {stay.who}, {stay.stage.lower()}: {stay.curve.mean:.2f} nights, from {patients}")
    return Answer(data, [*lines, *problems, f"Written to {args.out}"], BAD_NEWS if to_mend else DONE)


def _advice(hospital: Hospital, unknown: Mapping[tuple[Field, str], int]) -> Iterator[str]:
    for (field, name), patients in unknown.items():
        told = f'The {field.lower()} "{name}" ({counted(patients, "row")}) is not in the hospital.'
        if guess := declared(hospital, field).guess(name):
            yield f'{told} Did you mean "{guess}"? If so, give --match "{name}={guess}".'
        elif patients >= _SAFE_TO_NAME:
            yield f'{told} Give --match "{name}=NAME", with one of its names or a new one.'
