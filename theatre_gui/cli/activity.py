"""Reading a verb's ACTIVITY, the patient records, as its flags and the document's corrections say."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from theatre_gui.beds.fitting.records import Records
from theatre_gui.cli.fit_flags import chosen_columns, chosen_matches, in_flags, pairs, with_flags
from theatre_gui.files.formats import read_file
from theatre_gui.files.records.choices import Matches
from theatre_gui.files.records.corrections import kept_choices, kept_columns, kept_matches, remembering
from theatre_gui.files.records.days import DateOrderError
from theatre_gui.files.records.extract import read_extract
from theatre_gui.files.records.fields import Field
from theatre_gui.files.records.layout import find_layout
from theatre_gui.files.records.matching import SAFE_TO_NAME, Unknown, declared, plain_matches, unmatched
from theatre_gui.files.records.reading import Reading, read_records
from theatre_gui.files.records.specialty_codes import coded_specialty
from theatre_gui.hospital.corrections.records import RecordCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.wording import counted, listed
from theatre_gui.hospital.variant import Project


class Activity(NamedTuple):
    """Patient records, and how they were read."""

    reading: Reading
    columns: dict[str, str]
    """The header of each field's column."""
    not_used: list[str]
    """The other columns."""
    problems: list[str]
    """Skipped rows, unknown names, and whatever else may have been misread."""
    corrections: RecordCorrections
    """The document's, with those that the flags make."""

    @property
    def records(self) -> Records:
        return self.reading.records


def read_activity(args: argparse.Namespace, project: Project) -> Activity:
    """Read the patient records `args.activity`, by the flags of `add_reading_flags`."""
    hospital, lender = project.variant.hospital, getattr(args, "corrections", None)
    kept = (read_file(lender).project if lender else project).record_corrections
    named = pairs(args.column, "--column", "Length of stay=los")
    layout = find_layout(args.activity, [*named.values(), *(header for _, header in kept.columns)])
    choices = with_flags(kept_choices(layout, kept, hospital), args, hospital)
    columns = chosen_columns(layout, kept_columns(layout, kept), named, args.activity.name, choices.specialty)
    said = []
    if choices.specialty and not args.specialty and Field.SPECIALTY not in columns:
        said.append(f"Every patient was taken as {choices.specialty}, as last time. If not, give --specialty NAME.")
    try:
        extract = read_extract(args.activity, layout, columns, hidden_rows=choices.hidden_rows)
        unknown = unmatched(extract, hospital)
        given = chosen_matches(hospital, unknown, pairs(args.match, "--match", "Gen Surg=General"))
        own = kept_matches(unknown, kept, hospital) | given
        plain = {name: meant for name, meant in plain_matches(extract, unknown, hospital).items() if name not in own}
        said += _about_names(hospital, {name: rows for name, rows in unknown.items() if name not in own}, plain)
        reading = read_records(extract, hospital, replace(choices, matches=plain | own))
    except DateOrderError as error:
        raise InputError(f"{error} Add --date-order day-first or --date-order month-first.") from error
    except InputError as error:
        raise InputError([*(in_flags(str(each)) for each in error.problems), *said]) from error
    used = {field: columns[field] for field in Field if field in reading.fields}
    return Activity(
        reading,
        {str(field): layout.headers[at] for field, at in used.items()},
        layout.not_used(used),
        [*reading.skipped_in_words(), *said, *map(in_flags, reading.warnings)],
        remembering(kept, layout, columns, replace(choices, matches=own), unknown),
    )


def _about_names(hospital: Hospital, unknown: Unknown, plain: Matches) -> Iterator[str]:
    if taken := [f'"{name}" as {meant}' for (_, name), meant in plain.items() if meant != name]:
        yield f'Took {listed(taken, 30)}. To change one, give --match "THEIRS=OURS".'
    for (field, name), rows in unknown.items():
        known = declared(hospital, field)
        usual = coded_specialty(name, known) if field is Field.SPECIALTY else None
        told = (
            f'The {field.lower()} "{name}" ({f"{usual}, " * bool(usual)}{counted(rows, "row")}) is not in the hospital.'
        )
        if (field, name) in plain:
            continue
        if field is Field.ADMISSION_TYPE:
            if rows >= SAFE_TO_NAME:
                yield f'If the admission type "{name}" is an emergency, give --match "{name}=Emergency".'
        elif guess := known.guess(usual or name):
            yield f'{told} Did you mean "{guess}"? If so, give --match "{name}={guess}".'
        elif rows >= SAFE_TO_NAME:
            yield f'{told} Give --match "{name}=NAME", with one of its names or a new one.'
