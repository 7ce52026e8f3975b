"""Remembering the user's corrections, and applying them to the next file."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import TypeVar, get_args

from theatre_gui.beds.fitting.parts import Part
from theatre_gui.files.records.choices import Choices, DateOrder, Matches, StayFrom, StayUnit
from theatre_gui.files.records.fields import Columns, Field
from theatre_gui.files.records.layout import Layout
from theatre_gui.files.records.matching import SAFE_TO_NAME, Unknown, declared
from theatre_gui.hospital.corrections.records import RecordCorrections
from theatre_gui.hospital.model import Hospital
from theatre_gui.hospital.text.wording import fold

_Word = TypeVar("_Word", bound=str)


def with_column(columns: Columns, field: Field, at: int) -> Columns:
    """The columns with one chosen for a field. It no longer stands for any other."""
    return {each: other for each, other in columns.items() if other != at} | {field: at}


def kept_columns(layout: Layout, kept: RecordCorrections) -> Columns:
    """The guesses, corrected wherever this file has the same header."""
    headers, wrong = list(map(fold, layout.headers)), {(field, fold(header)) for field, header in kept.not_used}
    columns = {field: at for field, at in layout.guessed.items() if (field, headers[at]) not in wrong}
    for name, header in kept.columns:
        if (field := _one_of(Field, name)) and fold(header) in headers:
            columns = with_column(columns, field, headers.index(fold(header)))
    return columns


def kept_choices(layout: Layout, kept: RecordCorrections, hospital: Hospital) -> Choices:
    """The last file's answers, if this file has the same columns."""
    if not set(map(fold, kept.headers)) <= set(map(fold, layout.headers)):
        return Choices()
    return Choices(
        specialty=declared(hospital, Field.SPECIALTY).find(kept.specialty) or "",
        usual_order=_one_of(get_args(DateOrder), kept.date_order),
        stay_unit=_one_of(StayUnit, kept.stay_unit),
        stay_from=_one_of(StayFrom, kept.stay_from),
        hidden_rows=kept.hidden_rows,
    )


def kept_matches(unknown: Unknown, kept: RecordCorrections, hospital: Hospital) -> dict[tuple[Field, str], str | None]:
    """Last time's matches for these names, but for those to a name that the hospital no longer has."""
    meant = {(field, fold(name)): ours for field, name, ours in kept.names}
    found = {(field, name): meant[field, fold(name)] for field, name in unknown if (field, fold(name)) in meant}
    return {key: ours or None for key, ours in found.items() if not ours or declared(hospital, key[0]).find(ours)}


def kept_declined(kept: RecordCorrections) -> set[Part]:
    """The parts that the user did not want last time."""
    return {part for part in Part if part in kept.declined}


def remembering(
    kept: RecordCorrections, layout: Layout, columns: Columns, choices: Choices, unknown: Unknown
) -> RecordCorrections:
    """The kept corrections with this file's added. Those for headers and names that it lacks are still kept."""
    here = set(map(fold, layout.headers))

    def differing(these: Columns, those: Columns, old: Iterable[tuple[str, str]]) -> tuple[tuple[str, str], ...]:
        new = ((str(field), layout.headers[at]) for field, at in these.items() if those.get(field) != at)
        return (*(each for each in old if fold(each[1]) not in here), *(each for each in new if layout.has_headers))

    return replace(
        kept,
        columns=differing(columns, layout.guessed, kept.columns),
        not_used=differing(layout.guessed, columns, kept.not_used),
        names=_names(kept, choices.matches, unknown),
        headers=tuple(layout.headers[at] for at in columns.values() if layout.has_headers),
        specialty=choices.specialty,
        date_order=choices.date_order or choices.usual_order or "",
        stay_unit=str(choices.stay_unit or ""),
        stay_from=str(choices.stay_from or ""),
        hidden_rows=choices.hidden_rows,
    )


def declining(kept: RecordCorrections, parts: Collection[Part]) -> RecordCorrections:
    """The corrections with these parts, and no others, declined."""
    return replace(kept, declined=tuple(str(part) for part in Part if part in parts))


def _names(kept: RecordCorrections, matches: Matches, unknown: Unknown) -> tuple[tuple[str, str, str], ...]:
    """A rare value that was left out is not kept, since it may be a patient's own."""
    names = {(field, fold(name)): (field, name, ours) for field, name, ours in kept.names}
    for (field, name), ours in matches.items():
        names.pop((field, fold(name)), None)
        if ours != name and (ours or unknown.get((field, name), 0) >= SAFE_TO_NAME):
            names[field, fold(name)] = str(field), name, ours or ""
    return tuple(names.values())


def _one_of(words: Iterable[_Word], text: str) -> _Word | None:
    return next((word for word in words if word == text), None)
