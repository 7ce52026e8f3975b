"""The `.theatre` document: versioned JSON that holds every variant, however unfinished."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from theatre_gui.files.delimited import encoding_of
from theatre_gui.files.source import HOSPITAL, opened, past_limit
from theatre_gui.files.typed_json import DamageError, from_json, to_json
from theatre_gui.hospital.calendar import DAYS
from theatre_gui.hospital.limits import MAX_NIGHTS, MAX_PARTS, MAX_TABLE_ROWS, MAX_WEEKS
from theatre_gui.hospital.problems import InputError
from theatre_gui.hospital.schedule import Session
from theatre_gui.hospital.schema.tables import TABLES
from theatre_gui.hospital.variant import Project, Variant

FORMAT = "theatre-planner"
VERSION = 2
"""The fields of Project and of all that it holds are the format. To rename one, raise this and upgrade on reading."""


def document_bytes(project: Project) -> bytes:
    content = {"format": FORMAT, "version": VERSION, **to_json(project)}
    # Half of an emoji, which a clipboard can deliver, becomes its JSON escape.
    return (_laid_out(content) + "\n").encode(errors="backslashreplace")


def read_document(path: Path) -> Project:
    """It opens whatever problems its hospitals have. Raises InputError if it is damaged or too new."""
    with opened(path, HOSPITAL) as file:
        encoding = encoding_of(file)
        data = file.read()
    try:
        content = json.loads(data.decode(encoding))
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
        project: Project = from_json(Project, content, "")
        _require(0 <= project.active < len(project.variants), "the active variant does not exist")
        for variant in project.variants:
            _require_sound(variant)
    except DamageError as error:
        raise _damaged(path, str(error)) from error
    return project


def _require_sound(variant: Variant) -> None:
    """Refuse what no edit in the window could produce, since the checks take it for granted."""
    hospital = variant.hospital
    for table in TABLES.values():
        if (rows := len(table.rows(hospital))) > MAX_TABLE_ROWS:
            raise past_limit(f"{table.title} has", rows, table.max_rows, "rows")
    _require(set(hospital.settings.operating_days) <= set(DAYS), "an operating day is not one of Mon to Sun")
    _require(all(_rising(ward.nightly, 7) for ward in hospital.wards), "a ward's nights are out of range or order")
    in_order = all(_rising(stay.shares, 5 * MAX_NIGHTS + 1) for stay in hospital.stays)
    _require(in_order, "a stay's nights are out of range or order")
    held = [booking.session for booking in variant.schedule.bookings | variant.baseline.bookings]
    _require(all(map(_possible, (*held, *variant.locks.sessions))), "a session's day or part is out of range")


def _rising(pairs: Iterable[tuple[int, float]], stop: int) -> bool:
    keys = [key for key, _ in pairs]
    return keys == sorted(set(keys)) and all(0 <= key < stop for key in keys)


def _possible(session: Session) -> bool:
    return 0 <= session.day < 7 * MAX_WEEKS and 0 <= session.part < MAX_PARTS


def _require(sound: bool, otherwise: str) -> None:
    if not sound:
        raise DamageError(otherwise)


def _damaged(path: Path, how: str) -> InputError:
    return InputError(f"{path.name} is damaged: {how}. Open an earlier copy.")


def _laid_out(value: Any, depth: int = 0) -> str:
    """JSON with a line for each row of a table and each booking, so that two files can be compared."""
    if not value or not isinstance(value, dict | list) or depth > 4:
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict):
        ends, lines = "{}", [f'"{key}": {_laid_out(each, depth + 1)}' for key, each in value.items()]
    else:
        ends, lines = "[]", [_laid_out(each, depth + 1) for each in value]
    indent = "\n" + " " * depth
    return f"{ends[0]}{indent} {f',{indent} '.join(lines)}{indent}{ends[1]}"
