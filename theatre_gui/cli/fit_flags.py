"""The flags of `fit`, which answer what the window would ask."""

import argparse
from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from theatre_gui.beds.fitting.parts import Part
from theatre_gui.files.headers import header_key
from theatre_gui.files.records.choices import HIDDEN_ROWS, STAY_FROM, STAY_UNIT, Choices, DateOrder, StayFrom, StayUnit
from theatre_gui.files.records.corrections import with_column
from theatre_gui.files.records.dates import possible_orders, read_date
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.layout import Layout
from theatre_gui.files.records.matching import NAMED, Unknown, declared
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, fold, listed

_FLAGS = {
    f'change "{STAY_UNIT}"': "give --stay-unit",
    f'change "{STAY_FROM}"': "give --stay-from",
    f'choose "{HIDDEN_ROWS}"': "give --hidden-rows",
    "choose a column for": "name a column with --column as",
    "choose those columns for": "name them with --column as",
}


def in_flags(message: str) -> str:
    """A message with a flag wherever it names one of the window's controls."""
    for control, flag in _FLAGS.items():
        message = message.replace(control, flag)
    return message


def pairs(texts: list[str] | None, flag: str, example: str) -> dict[str, str]:
    """The two sides of each NAME=VALUE."""
    parted = [text.partition("=") for text in texts or ()]
    if not all(name.strip() and sign for name, sign, _ in parted):
        raise InputError(f'{flag} takes two names joined by =. Write it as {flag} "{example}".')
    return {name.strip(): value.strip() for name, _, value in parted}


def chosen_columns(layout: Layout, guessed: Columns, named: Mapping[str, str], file: str, specialty: str) -> Columns:
    """The guesses, corrected by --column. Nothing after the = leaves a field out."""
    columns, fields = dict(guessed), {header_key(field): field for field in Field}
    headers = [fold(header) for header in layout.headers]
    if specialty and Field.SPECIALTY in columns and headers[columns[Field.SPECIALTY]].startswith("dep"):
        del columns[Field.SPECIALTY]  # a department is only the last resort
    for name, header in named.items():
        if not (field := fields.get(header_key(name))):
            raise InputError(
                f'--column: "{name}" must be {listed(Field, len(Field), "or")}.{did_you_mean(name, Field)}'
            )
        if not header:
            columns.pop(field, None)
        elif fold(header) in headers:
            columns = with_column(columns, field, headers.index(fold(header)))
        else:
            near = did_you_mean(header, layout.headers if layout.has_headers else ()) or " Check its spelling."
            raise InputError(f'--column: {file} has no column headed "{header}".{near}')
    if missing := lacking(columns, bool(specialty)):
        problems = [
            f"{file} has no column for {what}. Name it with "
            + ('--column "Specialty=HEADER", or give --specialty NAME.' if what == Field.SPECIALTY else "")
            + ('--column "Length of stay=HEADER" or the like.' if what != Field.SPECIALTY else "")
            for what in missing
        ]
        others = layout.not_used(columns)
        raise InputError(problems + [f"These columns were not recognised: {listed(others, 40)}."] * bool(others))
    return columns


def chosen_matches(
    hospital: Hospital, unknown: Unknown, given: Mapping[str, str]
) -> dict[tuple[Field, str], str | None]:
    """What --match says, for each kind of name that it could be about."""
    matches: dict[tuple[Field, str], str | None] = {}
    for name, meant in given.items():
        fields = [field for field, each in unknown if fold(each) == fold(name)]
        fields += [field for field in NAMED if declared(hospital, field).find(name)]
        fields += [Field.ADMISSION_TYPE] * bool(declared(hospital, Field.ADMISSION_TYPE).find(meant))
        # One word may name both a specialty and a ward: the name that it is matched to tells which is meant.
        likely = [each for each in fields if declared(hospital, each).find(meant)]
        for field in likely or [each for each in fields if each is not Field.ADMISSION_TYPE]:
            matches[field, Names(each for which, each in unknown if which is field).spelt(name)] = meant or None
    return matches


def with_flags(kept: Choices, args: argparse.Namespace, hospital: Hospital) -> Choices:
    """The choices that the document remembers, overruled by the flags."""
    return replace(
        kept,
        specialty=kept.specialty if args.specialty is None else _stand_in(hospital, args.specialty),
        as_of=flag_date("--as-of", args.as_of, args.date_order),
        date_order=args.date_order,
        stay_unit=StayUnit(args.stay_unit) if args.stay_unit else kept.stay_unit,
        stay_from=StayFrom(args.stay_from) if args.stay_from else kept.stay_from,
        hidden_rows=args.hidden_rows or kept.hidden_rows,
    )


def declined_parts(texts: list[str]) -> set[Part]:
    """The parts that --decline names, in any spelling. It may list several, or say "all" or "none"."""
    known = {header_key(part): {part} for part in Part} | {"all": set(Part), "none": set(), "weekend": {Part.WEEKEND}}
    names = [name for text in texts for name in text.split(",")]
    for name in names:
        if header_key(name) not in known:
            raise InputError(f'--decline: "{name}" must be {listed([*Part, "all", "none"], last="or")}.')
    return {part for name in names for part in known[header_key(name)]}


def _stand_in(hospital: Hospital, name: str) -> str:
    known = declared(hospital, Field.SPECIALTY)
    if name and hospital.specialties and not known.find(name):
        raise InputError(f'--specialty: "{name}" is not in Specialties.{did_you_mean(name, known) or " Add it first."}')
    return known.spelt(name)


def flag_date(flag: str, text: str | None, order: DateOrder | None) -> date | None:
    """The date given with a flag, if it was given. Raises InputError unless it can be read in only one way."""
    if text is None:
        return None
    text = text.strip()
    orders = [order] if order else possible_orders([text])
    if len(orders) != 1 or not (found := read_date(text, orders[0])):
        raise InputError(f'{flag}: "{text}" is not a date, or is ambiguous. Write it as 2026-03-31.')
    return found
