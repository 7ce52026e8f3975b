"""`fit`: estimate stays, routing and case mix from patient records."""

import argparse
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date

from theatre_gui.beds.fitting import fit
from theatre_gui.cli.answer import BAD_NEWS, DONE, Answer
from theatre_gui.files.formats import read_project, write_project
from theatre_gui.files.headers import header_key
from theatre_gui.files.records.dates import possible_orders, read_date
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.layout import Layout, find_layout
from theatre_gui.files.records.matching import NAMED, Matches, declared, unmatched
from theatre_gui.files.records.reading import Choices, DateOrderError, read_records
from theatre_gui.hospital.checks import input_problems
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.names import Names
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.wording import counted, did_you_mean, fold, listed

_SAFE_TO_NAME = 5
"""A value that fewer rows share, and that is like no known name, may be a patient's own."""
_MOST_ROWS_LISTED = 1000


def run(args: argparse.Namespace) -> Answer:
    for source in (args.activity, args.into):
        if args.out.exists() and source.exists() and args.out.samefile(source):
            raise InputError(f"--out would overwrite {source.name}. Give another name.")
    project = read_project(args.into)
    hospital = project.variant.hospital
    named = _pairs(args.column, "--column", "Length of stay=los")
    layout = find_layout(args.activity, named.values())
    columns = _columns(layout, named, args)
    extract = read_extract(args.activity, layout, columns)
    unknown = unmatched(extract, hospital)
    matches = _matches(hospital, unknown, _pairs(args.match, "--match", "Gen Surg=General"))
    advice = list(_advice(hospital, {name: count for name, count in unknown.items() if name not in matches}))
    try:
        choices = Choices(_stand_in(hospital, args.specialty), _as_of(args), args.date_order, matches)
        reading = read_records(extract, hospital, choices)
    except DateOrderError as error:
        raise InputError(f"{error} Add --date-order day-first or --date-order month-first.") from error
    except InputError as error:
        raise InputError([*error.problems, *advice]) from error
    fitted = fit(hospital, reading.records)
    write_project(args.out, project.with_variant(replace(project.variant, hospital=fitted.hospital)))

    to_mend = [str(problem) for problem in input_problems(fitted.hospital)]
    problems = [*reading.skipped_in_words(), *advice, *reading.warnings, *fitted.warnings, *to_mend]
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
    return Answer(data, [*lines, *problems, f"Wrote {args.out}."], BAD_NEWS if to_mend else DONE)


def _pairs(texts: list[str] | None, flag: str, example: str) -> dict[str, str]:
    pairs = [text.partition("=") for text in texts or ()]
    if not all(name.strip() and sign for name, sign, _ in pairs):
        raise InputError(f'{flag} takes two names joined by =. Write it as {flag} "{example}".')
    return {name.strip(): value.strip() for name, _, value in pairs}


def _columns(layout: Layout, named: Mapping[str, str], args: argparse.Namespace) -> Columns:
    """The guesses, corrected by --column. Nothing after the = leaves a field out."""
    columns, fields = dict(layout.guessed), {header_key(field): field for field in Field}
    headers = [fold(header) for header in layout.headers]
    for name, header in named.items():
        if not (field := fields.get(header_key(name))):
            raise InputError(f'--column: "{name}" must be {listed(Field, 10, "or")}.{did_you_mean(name, Field)}')
        if not header:
            columns.pop(field, None)
        elif fold(header) in headers:
            at = headers.index(fold(header))
            columns = {each: other for each, other in columns.items() if other != at} | {field: at}
        else:
            near = did_you_mean(header, layout.headers) or " Check its spelling."
            raise InputError(f'--column: {args.activity.name} has no column headed "{header}".{near}')
    if missing := lacking(columns, bool(args.specialty)):
        raise InputError(
            f"{args.activity.name} has no column for {what}. Name it with "
            + ('--column "Specialty=HEADER", or give --specialty NAME.' if what == Field.SPECIALTY else "")
            + ('--column "Length of stay=HEADER" or the like.' if what != Field.SPECIALTY else "")
            for what in missing
        )
    return columns


def _matches(hospital: Hospital, unknown: Mapping[tuple[Field, str], int], given: Mapping[str, str]) -> Matches:
    """New names are added only on request, or to a table that is still empty."""
    matches: dict[tuple[Field, str], str | None] = {
        (field, name): name for field, name in unknown if not list(declared(hospital, field))
    }
    for name, meant in given.items():
        fields = [field for field, each in unknown if fold(each) == fold(name)]
        fields += [field for field in NAMED if declared(hospital, field).find(name)]
        # One word may name both a specialty and a ward: the name that it is matched to tells which is meant.
        for field in [each for each in fields if declared(hospital, each).find(meant)] or fields:
            matches[field, Names(each for which, each in unknown if which is field).spelt(name)] = meant or None
    return matches


def _advice(hospital: Hospital, unknown: Mapping[tuple[Field, str], int]) -> Iterator[str]:
    for (field, name), patients in unknown.items():
        told = f'The {field.lower()} "{name}" ({counted(patients, "row")}) is not in the hospital.'
        if guess := declared(hospital, field).guess(name):
            yield f'{told} Did you mean "{guess}"? If so, give --match "{name}={guess}".'
        elif patients >= _SAFE_TO_NAME:
            yield f'{told} Give --match "{name}=NAME", with one of its names or a new one.'


def _stand_in(hospital: Hospital, name: str | None) -> str:
    known = declared(hospital, Field.SPECIALTY)
    if name and hospital.specialties and not known.find(name):
        raise InputError(f'--specialty: "{name}" is not in Specialties.{did_you_mean(name, known) or " Add it first."}')
    return known.spelt(name or "")


def _as_of(args: argparse.Namespace) -> date | None:
    if args.as_of is None:
        return None
    text = args.as_of.strip()
    orders = [args.date_order] if args.date_order else possible_orders([text])
    if len(orders) != 1 or not (found := read_date(text, orders[0])):
        raise InputError(f'--as-of: "{text}" is not a date, or is ambiguous. Write it as 2026-03-31.')
    return found
