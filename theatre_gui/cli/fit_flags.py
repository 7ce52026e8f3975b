"""The flags of `fit`, which answer what the window would ask."""

import argparse
from collections.abc import Mapping
from datetime import date

from theatre_gui.files.headers import header_key
from theatre_gui.files.records.dates import possible_orders, read_date
from theatre_gui.files.records.fields import Columns, Field, lacking
from theatre_gui.files.records.layout import Layout
from theatre_gui.files.records.matching import NAMED, Matches, declared
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.text.names import Names
from theatre_gui.hospital.text.wording import did_you_mean, fold, listed


def pairs(texts: list[str] | None, flag: str, example: str) -> dict[str, str]:
    parted = [text.partition("=") for text in texts or ()]
    if not all(name.strip() and sign for name, sign, _ in parted):
        raise InputError(f'{flag} takes two names joined by =. Write it as {flag} "{example}".')
    return {name.strip(): value.strip() for name, _, value in parted}


def chosen_columns(layout: Layout, named: Mapping[str, str], args: argparse.Namespace) -> Columns:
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


def chosen_matches(hospital: Hospital, unknown: Mapping[tuple[Field, str], int], given: Mapping[str, str]) -> Matches:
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


def stand_in(hospital: Hospital, name: str | None) -> str:
    known = declared(hospital, Field.SPECIALTY)
    if name and hospital.specialties and not known.find(name):
        raise InputError(f'--specialty: "{name}" is not in Specialties.{did_you_mean(name, known) or " Add it first."}')
    return known.spelt(name or "")


def as_of(args: argparse.Namespace) -> date | None:
    if args.as_of is None:
        return None
    text = args.as_of.strip()
    orders = [args.date_order] if args.date_order else possible_orders([text])
    if len(orders) != 1 or not (found := read_date(text, orders[0])):
        raise InputError(f'--as-of: "{text}" is not a date, or is ambiguous. Write it as 2026-03-31.')
    return found
