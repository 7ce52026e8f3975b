"""The `.theatre` document: versioned JSON that holds every variant, however unfinished."""

import io
import json
from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any

from theatre_gui.files.delimited import encoding_of
from theatre_gui.files.source import HOSPITAL, MEGABYTE, opened, past_limit
from theatre_gui.files.typed_json import DamageError, from_json, to_json
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.checks.types import require_types, type_problems
from theatre_gui.hospital.limits import MAX_PARTS, MAX_TABLE_ROWS, MAX_WEEKS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.schema.tables import TABLES
from theatre_gui.hospital.variant import Project, Variant

_ONE_LINE = json.JSONEncoder(ensure_ascii=False, default=to_json)
FORMAT = "theatre-planner"
VERSION = 2
"""The fields of Project and of all that it holds are the format. To rename one, raise this and upgrade on reading.

Version 2 only adds fields, so a version 1 file is migrated by their defaults, which leave every figure as it was.
"""


def document_bytes(project: Project) -> bytes:
    """The file's content. Raises InputError rather than give one that would not open again."""
    for variant in _all_variants(project):
        require_types(variant.hospital)
    try:
        _require_sound(project)
        content = {"format": FORMAT, "version": VERSION, **to_json(project)}
        text = _laid_out(content | {"variants": list(_with_occupancy_shared(project.variants))})
    except DamageError as error:
        raise InputError(f"The document cannot be written: {error}. Correct that first.") from error
    # Half of an emoji, which a clipboard can deliver, becomes its JSON escape.
    data = (text + "\n").encode(errors="backslashreplace")
    if len(data) > HOSPITAL.megabytes * MEGABYTE:
        raise past_limit("The document would have a size of", -(-len(data) // MEGABYTE), HOSPITAL.megabytes, "MB")
    return data


def read_document(path: Path) -> tuple[Project, tuple[str, ...]]:
    """The project, whatever its problems, and any remarks. Raises InputError if the file is damaged or too new."""
    with opened(path, HOSPITAL) as file:
        data = file.read()
    try:
        content = json.loads(data.decode(encoding := _encoding(data)))
    except json.JSONDecodeError as error:
        raise _damaged(path, f"it is cut short or broken at line {error.lineno}") from error
    except (ValueError, RecursionError) as error:
        raise _damaged(path, "its text cannot be read") from error
    if not isinstance(content, dict) or content.pop("format", None) != FORMAT:
        raise InputError(f"{path.name} is not a Theatre Planner document. Choose one that this program saved.")
    try:
        version = from_json(int, content.pop("version", None), "version")
        if version > VERSION:
            newer = f"was saved by a newer Theatre Planner (file version {version}; this one reads {VERSION})"
            raise InputError(f"{path.name} {newer}. Update the program, or ask for it as an Excel workbook.")
        _require(version > 0 and "variants" in content, "its version or its variants are missing")
        project = _project(content)
        _require_sound(project)
    except DamageError as error:
        raise _damaged(path, str(error)) from error
    return project, _encoding_remarks(path, encoding)


def _encoding_remarks(path: Path, encoding: str) -> tuple[str, ...]:
    """A warning if the document's encoding had to be guessed, since a wrong guess garbles its names."""
    text = f"{path.name} was saved by another program, and not as UTF-8. It is read as {encoding}. If names look wrong,"
    return () if encoding.startswith("utf") else (f"{text} close it unsaved, and save it as UTF-8 from that program.",)


def _encoding(data: bytes) -> str:
    """Among all the English keys a few names tell little, so a Windows code page that suits them alone comes first."""
    of_all = encoding_of(io.BytesIO(data))
    if of_all.startswith("utf"):
        return of_all
    of_names = encoding_of(io.BytesIO(b" ".join(text for text in data.split(b'"') if not text.isascii())))
    return of_names if of_names.startswith("cp125") else of_all


def _with_occupancy_shared(variants: Sequence[Variant]) -> Iterator[dict[str, Any]]:
    """Thousands of nights are written once. A later variant with the same has the first one's position instead."""
    held = [variant.hospital.occupancy for variant in variants]
    for at, variant in enumerate(variants):
        content, first = to_json(variant), held.index(held[at])
        if held[at] and first < at:
            content["hospital"] = {**to_json(variant.hospital), "occupancy": first}
        yield content


def _project(content: dict[str, Any]) -> Project:
    shared = {}
    for at, variant in enumerate(content["variants"] if isinstance(content["variants"], list) else ()):
        hospital = variant.get("hospital") if isinstance(variant, dict) else None
        if isinstance(hospital, dict) and type(hospital.get("occupancy")) is int:
            shared[at] = hospital.pop("occupancy")
            _require(0 <= shared[at] < at, "a variant shares the occupancy of no earlier one")
    project: Project = from_json(Project, content, "")
    variants = list(project.variants)
    for at, first in shared.items():
        hospital = replace(variants[at].hospital, occupancy=variants[first].hospital.occupancy)
        variants[at] = replace(variants[at], hospital=hospital)
    return replace(project, variants=tuple(variants))


def _all_variants(project: Project) -> tuple[Variant, ...]:
    return (*project.variants, *filter(None, [project.kept_today]))


def _require_sound(project: Project) -> None:
    """Refuse what no edit in the window could produce, since the checks take it for granted."""
    _require(0 <= project.active < len(project.variants), "the active variant does not exist")
    for variant in _all_variants(project):
        hospital = variant.hospital
        if problems := type_problems(hospital):
            raise DamageError(str(problems[0]).removesuffix("."))
        for table in TABLES.values():
            if (rows := len(table.rows(hospital))) > MAX_TABLE_ROWS:
                raise past_limit(f"{table.title} has", rows, table.max_rows, "rows")
        _require(set(hospital.settings.operating_days) <= set(DAYS), "an operating day is not one of Mon to Sun")
        bookings = variant.schedule.bookings | variant.baseline.bookings
        _require(all(isinstance(name, str) for name, _ in bookings), "a session's holder is not a name")
        held = (*(session for _, session in bookings), *variant.locks.sessions)
        _require(all(map(_possible, held)), "a session's theatre, day or part is out of range")


def _possible(session: Session) -> bool:
    theatre, day, part = session
    return isinstance(theatre, str) and day in range(7 * MAX_WEEKS) and part in range(MAX_PARTS)


def _require(sound: bool, otherwise: str) -> None:
    if not sound:
        raise DamageError(otherwise)


def _damaged(path: Path, how: str) -> InputError:
    return InputError(f"{path.name} is damaged: {how}. Open an earlier copy.")


def _laid_out(value: Any, depth: int = 0) -> str:
    """JSON with a line for each row of a table and each booking, so that two files can be compared."""
    if is_dataclass(value) or isinstance(value, frozenset):
        value = to_json(value)
    if not isinstance(value, dict | list | tuple) or not value or depth > 4:
        return _ONE_LINE.encode(value)
    if isinstance(value, dict):
        ends, lines = "{}", [f'"{key}": {_laid_out(each, depth + 1)}' for key, each in value.items()]
    else:
        ends, lines = "[]", [_laid_out(each, depth + 1) for each in value]
    indent = "\n" + " " * depth
    return f"{ends[0]}{indent} {f',{indent} '.join(lines)}{indent}{ends[1]}"
